import { MW_TOLERANCE } from "../model/check.ts";
import type { LevelProgram } from "../model/level-program.ts";
import { TIE_BREAK } from "../model/losses/form.ts";
import { pieceAt } from "../model/losses/segment-plan.ts";
import { isLinked, isPenalty } from "../model/offers.ts";
import { ABSENT, type Point } from "../model/program.ts";
import type { Address, Kernel } from "./kernel.ts";
import type { SentLevel } from "./presolve.ts";

/** A level's iterate, with each variable that is on a bound put exactly there. */
interface Iterate {
  /** In the order in which they were sent. */
  values: Float64Array;
  penalties: Float64Array;
  /** By node. The duals of the circuits' limits follow those of the nodes. */
  angle: Float64Array;
  y: Float64Array;
  /** By circuit. */
  flow: Float64Array;
  lambda: Float64Array;
}

function lengthsOf({ level, pattern, variables, penalties }: SentLevel): number[] {
  const [nodes, circuits] = [pattern.permuted.length, level.problem.circuitIn.length + 1];
  return [variables, penalties, nodes, nodes + circuits, circuits, circuits];
}

/** How many doubles `postsolve` needs in the kernel. */
export function roomFor(sent: SentLevel): number {
  return lengthsOf(sent).reduce((sum, length) => sum + length);
}

/** Reads a level's iterate, by way of `room`, into a point of the program. */
export function postsolve(kernel: Kernel, sent: SentLevel, room: Address, point: Point): void {
  const views = lengthsOf(sent).map((length) => {
    const view = kernel.view(room, length);
    room += view.byteLength;
    return view;
  });
  kernel.call("reportLevel", sent.address, ...views.map(({ byteOffset }) => byteOffset));
  const [values, penalties, angle, y, flow, lambda] = views;
  const iterate = { values, penalties, angle, y, flow, lambda };
  const { level, pattern } = sent;
  readBuses(level, pattern.permuted, iterate, point);
  readCircuits(sent, iterate, point);
  const firstLink = readOffers(level, iterate, point);
  const firstPiece = readLinks(level, values, firstLink, point);
  if (level.problem.plan.extent.length > 0) readSegments(level, iterate, firstPiece, point);
  readSums(sent, iterate, point);
}

function readBuses(
  level: LevelProgram,
  permuted: Int32Array,
  { angle, y }: Iterate,
  { primal, dual }: Point,
): void {
  const { islands, busIn } = level.problem;
  const [ofAngle, ofBalance] = [level.column.angle, level.row.balance];
  for (let bus = 0; bus < busIn.length; bus++) {
    if (!busIn[bus]) continue;
    primal[ofAngle[bus]] = angle[permuted[bus]] - angle[permuted[islands.firstBus[islands.of[bus]]]];
    dual[ofBalance[bus]] = y[permuted[bus]];
  }
}

function readCircuits({ level, pattern }: SentLevel, { flow, y }: Iterate, { primal, dual }: Point): void {
  const { circuitIn } = level.problem;
  const { from, to } = pattern.circuits;
  const { lower, upper } = level.program.columns;
  const { flow: ofFlow, overload, overloadBackward } = level.column;
  const { flowLaw } = level.row;
  const firstLimit = pattern.permuted.length;
  for (let circuit = 0; circuit < circuitIn.length; circuit++) {
    if (!circuitIn[circuit]) continue;
    const mw = flow[circuit];
    const safe = ofFlow[circuit];
    primal[safe] = mw;
    if (mw > upper[safe] && overload[circuit] !== ABSENT)
      primal[overload[circuit]] = mw - (primal[safe] = upper[safe]);
    if (mw < lower[safe] && overloadBackward[circuit] !== ABSENT)
      primal[overloadBackward[circuit]] = (primal[safe] = lower[safe]) - mw;
    dual[flowLaw[circuit]] = y[from[circuit]] - y[to[circuit]] + y[firstLimit + circuit];
  }
}

/** This and the next return the first variable that they have not read. */
function readOffers(
  { problem, offerColumn }: LevelProgram,
  { values, penalties }: Iterate,
  { primal }: Point,
): number {
  const { count, kind } = problem.offers;
  let [variable, penalty] = [0, 0];
  for (let offer = 0; offer < count; offer++) {
    const column = offerColumn[offer];
    if (column === ABSENT || isLinked(kind[offer])) continue;
    primal[column] = isPenalty(kind[offer]) ? Math.abs(penalties[penalty++]) : values[variable++];
  }
  return variable;
}

function readLinks(
  { problem: { linkIn }, column }: LevelProgram,
  values: Float64Array,
  variable: number,
  { primal }: Point,
): number {
  for (let link = 0; link < linkIn.length; link++) {
    if (!linkIn[link]) continue;
    const [forward, backward] = [values[variable++], values[variable++]];
    primal[column.sentForward[link]] = Math.max(0, forward);
    primal[column.sentBackward[link]] = backward + Math.max(0, -forward);
  }
  return variable;
}

function readSegments(level: LevelProgram, iterate: Iterate, variable: number, point: Point): void {
  const { plan, forms } = level.problem;
  const { values, lambda } = iterate;
  const { primal, dual } = point;
  const { row, column } = level;
  for (let circuit = 0; circuit < forms.length; circuit++) {
    const { segmented, spills } = forms[circuit];
    if (!segmented) continue;
    dual[row.flowLaw[circuit]] += lambda[circuit];
    dual[(spills ? row.sides : row.segments)[circuit]] = lambda[circuit];
    if (spills) {
      for (let piece = plan.first[circuit]; piece < plan.first[circuit + 1]; piece++)
        primal[column.loss[circuit]] += plan.slope[piece] * values[variable++];
      readLines(level, circuit, iterate, point);
    } else
      for (let index = 0, count = 2 * plan.fits[circuit].length; index < count; index++)
        primal[column.forwardSegment[circuit] + index] = Math.abs(values[variable++]);
  }
}

/** The price of the loss goes to the line that the flow is on. At a breakpoint, two lines share it. */
function readLines(level: LevelProgram, circuit: number, iterate: Iterate, { primal, dual }: Point): void {
  const { plan } = level.problem;
  const first = plan.first[circuit];
  const flow = iterate.flow[circuit];
  primal[(flow > 0 ? level.column.forward : level.column.backward)[circuit]] = Math.abs(flow);
  const price = Math.max(0, level.meanDual(dual, circuit) + TIE_BREAK);
  const low = pieceAt(plan, circuit, Math.max(0, Math.abs(flow) - MW_TOLERANCE));
  const high = pieceAt(plan, circuit, Math.abs(flow) + MW_TOLERANCE);
  const aboveLow = Math.abs(iterate.lambda[circuit]) - price * plan.slope[low];
  const onHigh = Math.min(price, Math.max(0, aboveLow / (plan.slope[high] - plan.slope[low]) || 0));
  dual[level.row.line[circuit] + low - first] += price - onHigh;
  dual[level.row.line[circuit] + high - first] += onHigh;
}

function readSums({ level, pattern }: SentLevel, iterate: Iterate, { primal, dual }: Point): void {
  const { busIn, circuitIn, linkIn, flowLimits } = level.problem;
  const { lower, upper } = level.program.rows;
  const { flowLaw } = level.row;
  const { sentForward, sentBackward } = level.column;
  flowLimits.forEach(({ circuits, links }, limit) => {
    const { row, forward, backward } = level.limits[limit];
    const y = iterate.y[pattern.permuted[busIn.length + limit]];
    let sum = 0;
    for (const { index, factor } of circuits) {
      if (!circuitIn[index]) continue;
      sum += factor * iterate.flow[index];
      dual[flowLaw[index]] += factor * y;
    }
    for (const { index, factor } of links)
      if (linkIn[index]) sum += factor * (primal[sentForward[index]] - primal[sentBackward[index]]);
    dual[row] = -y;
    if (sum > upper[row]) primal[forward] = sum - upper[row];
    if (sum < lower[row]) primal[backward] = lower[row] - sum;
  });
}
