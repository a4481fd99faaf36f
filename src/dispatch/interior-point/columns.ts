import { MW_TOLERANCE } from "../model/check.ts";
import { nameOf } from "../model/formulation.ts";
import { CONSTRAINTS, VARIABLES } from "../model/kinds.ts";
import type { LevelProgram } from "../model/level-program.ts";
import { TIE_BREAK } from "../model/losses/form.ts";
import { pieceAt } from "../model/losses/segment-plan.ts";
import { injectionSign, isPenalty } from "../model/offers.ts";
import { ABSENT, type Axis, type Point } from "../model/program.ts";
import { LEAST_STIFFNESS } from "./barrier.ts";
import type { Newton } from "./newton.ts";
import { Penalties } from "./penalties.ts";

const { angle, output, step, extra, unserved, excess, busExcess, sentForward, sentBackward } = VARIABLES;
const { flow, overload, overloadBackward, forwardSegment, backwardSegment, forward, backward, loss } =
  VARIABLES;
const { balance, flowLaw, segments, sides, line } = CONSTRAINTS;

/** By kind: 1 for the variables and constraints that the Newton system was derived for. */
const KNOWN = new Uint8Array(256);
for (const { id } of [
  ...[balance, angle, output, step, extra, unserved, excess, busExcess, sentForward, sentBackward],
  ...[flowLaw, flow, overload, overloadBackward],
  ...[segments, forwardSegment, backwardSegment],
  ...[sides, line, forward, backward, loss],
])
  KNOWN[id] = 1;

/** Puts a program's variables into the barrier, and reads the iterate back as a point of that program. */
export class Columns {
  readonly penalties: Penalties;
  private readonly level: LevelProgram;
  private readonly newton: Newton;
  private readonly place: Int32Array;
  private readonly ofOffer: Int32Array;
  private readonly ofPiece: Int32Array;
  private readonly ofLink: Int32Array;
  /** Stands in for a bound that is endless or absurdly wide. An answer that reaches it fails the check. */
  private far = 0;

  constructor(level: LevelProgram, newton: Newton, place: Int32Array) {
    const { problem } = level;
    this.level = level;
    this.newton = newton;
    this.place = place;
    this.penalties = new Penalties(newton.barrier, problem.offers.bus.length + 2 * problem.circuitIn.length);
    this.ofOffer = new Int32Array(problem.offers.bus.length);
    this.ofPiece = new Int32Array(problem.plan.extent.length);
    this.ofLink = new Int32Array(2 * problem.linkIn.length);
  }

  /** A row or column of another kind is a fault of the code, not of the study, so no fallback may hide it. */
  refuseUnknown(): void {
    const { program, problem } = this.level;
    const refuse = (axis: Axis, what: string): void => {
      for (let index = 0; index < axis.count; index++) {
        if (KNOWN[axis.kind[index]]) continue;
        const name = nameOf(axis, index, problem.network);
        throw new Error(`The interior-point method does not know the ${what} ${name}.`);
      }
    };
    refuse(program.rows, "constraint");
    refuse(program.columns, "variable");
  }

  fill(): void {
    const { level, newton, place } = this;
    const { offers, circuitIn, linkIn, linkLossRate, positiveDemand } = level.problem;
    const { lower, upper, cost, quadraticCost } = level.program.columns;
    let forced = positiveDemand;
    for (let offer = 0; offer < offers.count; offer++) {
      if (offers.lower[offer] > -Infinity) forced += Math.abs(offers.lower[offer]);
    }
    this.far = 5 * forced + 1000;
    this.penalties.clear();
    for (let offer = 0; offer < offers.count; offer++) {
      const column = level.offerColumn[offer];
      if (column === ABSENT) continue;
      const row = place[offers.bus[offer]];
      const sign = injectionSign(offers.kind[offer]);
      this.ofOffer[offer] = isPenalty(offers.kind[offer])
        ? this.penalties.add(row, sign * upper[column], sign * cost[column])
        : this.add(row, lower[column], upper[column], cost[column], quadraticCost[column]);
    }
    for (let circuit = 0; circuit < circuitIn.length; circuit++) {
      if (!circuitIn[circuit]) continue;
      this.addLimits(circuit);
      if (level.problem.forms[circuit].segmented) this.addPieces(circuit);
    }
    for (let link = 0; link < linkIn.length; link++) {
      if (!linkIn[link]) continue;
      // A lossless link is one variable of either sign. Two would tie, and make the matrix singular.
      const along = upper[level.index(sentForward)[link]];
      const against = upper[level.index(sentBackward)[link]];
      const lossless = linkLossRate[link] === 0;
      const row = newton.firstLinkRow + 2 * link;
      this.ofLink[2 * link] = this.add(row, lossless ? -against : 0, along, 0, 0);
      this.ofLink[2 * link + 1] = this.add(row + 1, 0, lossless ? 0 : against, 0, 0);
    }
  }

  read(): Point {
    const { level, newton, place } = this;
    const { barrier } = newton;
    const { offers, islands, busIn, circuitIn, linkIn } = level.problem;
    const { columns, rows } = level.program;
    const point = { primal: new Float64Array(columns.count), dual: new Float64Array(rows.count) };
    const { primal, dual } = point;
    for (let bus = 0; bus < busIn.length; bus++) {
      if (!busIn[bus]) continue;
      const reference = newton.angle[place[islands.firstBus[islands.of[bus]]]];
      primal[level.index(angle)[bus]] = newton.angle[place[bus]] - reference;
      dual[level.index(balance)[bus]] = barrier.price[place[bus]];
    }
    for (let offer = 0; offer < offers.count; offer++) {
      const column = level.offerColumn[offer];
      if (column === ABSENT) continue;
      primal[column] = isPenalty(offers.kind[offer])
        ? Math.abs(this.penalties.settled(this.ofOffer[offer]))
        : barrier.settled(this.ofOffer[offer], columns.lower[column]);
    }
    for (let circuit = 0; circuit < circuitIn.length; circuit++) {
      if (circuitIn[circuit]) this.readCircuit(circuit, point);
    }
    for (let link = 0; link < linkIn.length; link++) {
      if (!linkIn[link]) continue;
      const along = barrier.settled(this.ofLink[2 * link], 0);
      const against = barrier.settled(this.ofLink[2 * link + 1], 0);
      primal[level.index(sentForward)[link]] = Math.max(0, along);
      primal[level.index(sentBackward)[link]] = against + Math.max(0, -along);
    }
    return point;
  }

  private add(row: number, lower: number, upper: number, cost: number, quadraticCost: number): number {
    const low = Math.max(lower, Math.min(upper, 0) - this.far);
    const high = Math.min(upper, Math.max(lower, 0) + this.far);
    return this.newton.barrier.add(row, low, high, cost, quadraticCost, LEAST_STIFFNESS);
  }

  private addLimits(circuit: number): void {
    const { level, newton, far } = this;
    const { lower, upper, cost } = level.program.columns;
    const safe = level.index(flow)[circuit];
    if (upper[safe] >= far && lower[safe] <= -far) return;
    const row = newton.firstLimitRow + circuit;
    newton.limited[circuit] = 1;
    this.add(row, lower[safe], upper[safe], 0, 0);
    const over = level.index(overload)[circuit];
    if (over !== ABSENT) this.penalties.add(row, Math.min(far, upper[over]), cost[over]);
    const under = level.index(overloadBackward)[circuit];
    if (under !== ABSENT) this.penalties.add(row, -Math.min(far, upper[under]), -cost[under]);
  }

  /** The lines of (15) allow the same flows and losses as free segments and a spill, and are solved as those. */
  private addPieces(circuit: number): void {
    const { level, newton } = this;
    const { plan, forms } = level.problem;
    const { lower, upper } = level.program.columns;
    const { spills } = forms[circuit];
    const count = plan.fits[circuit].length;
    const first = level.index(forwardSegment)[circuit];
    for (let index = 0; index < 2 * count + Number(spills); index++) {
      const piece = plan.first[circuit] + index;
      // Only a piece's loss costs anything, so a flat one can hold a huge flow both ways, and must move easily.
      const slope = Math.max(1e-3, Math.abs(plan.slope[piece]));
      const least = spills ? 0 : lower[first + index];
      const most = Math.min(this.far / slope, spills ? Math.abs(plan.extent[piece]) : upper[first + index]);
      const isBackward = index >= count && index < 2 * count;
      this.ofPiece[piece] = newton.barrier.add(
        newton.firstPieceRow + piece,
        isBackward ? -most : least,
        isBackward ? -least : most,
        0,
        0,
        LEAST_STIFFNESS * slope * slope,
        2 * count,
      );
    }
  }

  private readCircuit(circuit: number, point: Point): void {
    const { level, newton, place } = this;
    const { primal, dual } = point;
    const { from, to } = level.problem.network.circuits;
    const { lower, upper } = level.program.columns;
    const { segmented, spills } = level.problem.forms[circuit];
    const { price } = newton.barrier;
    const safe = level.index(flow)[circuit];
    const over = level.index(overload)[circuit];
    const under = level.index(overloadBackward)[circuit];
    let rest = newton.flow[circuit];
    if (over !== ABSENT && rest > upper[safe]) [primal[over], rest] = [rest - upper[safe], upper[safe]];
    if (under !== ABSENT && rest < lower[safe]) [primal[under], rest] = [lower[safe] - rest, lower[safe]];
    primal[safe] = rest;
    const sumDual = segmented ? newton.lossPrice[circuit] : 0;
    dual[level.index(flowLaw)[circuit]] =
      price[place[from[circuit]]] -
      price[place[to[circuit]]] +
      price[newton.firstLimitRow + circuit] +
      sumDual;
    if (!segmented) return;
    dual[level.index(spills ? sides : segments)[circuit]] = sumDual;
    if (spills) this.readLines(circuit, point);
    else this.readSegments(circuit, point);
  }

  private readSegments(circuit: number, { primal }: Point): void {
    const { level, newton } = this;
    const { plan } = level.problem;
    const count = 2 * plan.fits[circuit].length;
    for (let index = 0; index < count; index++) {
      const column = level.index(forwardSegment)[circuit] + index;
      const variable = this.ofPiece[plan.first[circuit] + index];
      primal[column] = Math.abs(newton.barrier.settled(variable, level.program.columns.lower[column], count));
    }
  }

  /** The price of the loss goes to the line that the flow is on. At a breakpoint, two lines share it. */
  private readLines(circuit: number, { primal, dual }: Point): void {
    const { level, newton } = this;
    const { plan } = level.problem;
    const first = plan.first[circuit];
    const megawatts = newton.flow[circuit];
    primal[level.index(forward)[circuit]] = Math.max(0, megawatts);
    primal[level.index(backward)[circuit]] = Math.max(0, -megawatts);
    for (let piece = first; piece < plan.first[circuit + 1]; piece++) {
      const filled = newton.barrier.settled(this.ofPiece[piece], 0, 2 * plan.fits[circuit].length);
      primal[level.index(loss)[circuit]] += plan.slope[piece] * filled;
    }
    const price = Math.max(0, level.meanDual(dual, circuit) + TIE_BREAK);
    const low = pieceAt(plan, circuit, Math.max(0, Math.abs(megawatts) - MW_TOLERANCE));
    const high = pieceAt(plan, circuit, Math.abs(megawatts) + MW_TOLERANCE);
    const aboveLow = Math.abs(newton.lossPrice[circuit]) - price * plan.slope[low];
    const onHigh = Math.min(price, Math.max(0, aboveLow / (plan.slope[high] - plan.slope[low]) || 0));
    dual[level.index(line)[circuit] + low - first] += price - onHigh;
    dual[level.index(line)[circuit] + high - first] += onHigh;
  }
}
