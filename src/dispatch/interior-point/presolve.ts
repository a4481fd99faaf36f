import { MW_TOLERANCE } from "../model/check.ts";
import type { FlowLimit } from "../model/flow-limits.ts";
import { nameOf } from "../model/formulation.ts";
import { CONSTRAINTS, KINDS, VARIABLES } from "../model/kinds.ts";
import type { LevelProgram } from "../model/level-program.ts";
import { TIE_BREAK } from "../model/losses/form.ts";
import { pieceAt } from "../model/losses/segment-plan.ts";
import { injectionSign, isLinked, isPenalty } from "../model/offers.ts";
import { ABSENT, type Axis, type Point } from "../model/program.ts";
import type { WindowProgram } from "../model/window-program.ts";
import { PRIMAL_REGULARISATION } from "./barrier.ts";
import type { KktSystem } from "./kkt.ts";
import { Penalties } from "./penalties.ts";

/** What the Newton system was derived for. */
const KNOWN_CONSTRAINTS = [
  "balance",
  "flowLaw",
  "segments",
  "sides",
  "line",
  "energy",
  "water",
  "security",
  "interface",
] as const;
const KNOWN_VARIABLES = [
  ...(["angle", "output", "step", "extra", "unserved", "excess", "busExcess"] as const),
  ...(["flow", "overload", "overloadBackward", "sentForward", "sentBackward"] as const),
  ...(["forwardSegment", "backwardSegment", "forward", "backward", "loss"] as const),
  ...(["charge", "discharge", "spill", "stored", "shortfall"] as const),
  ...(["flexibleOutput", "extraWater", "unusedWater"] as const),
  ...(["violation", "violationBackward", "interfaceOverload", "interfaceOverloadBackward"] as const),
];

const isKnown = new Uint8Array(KINDS.length);
for (const name of KNOWN_CONSTRAINTS) isKnown[CONSTRAINTS[name].id] = 1;
for (const name of KNOWN_VARIABLES) isKnown[VARIABLES[name].id] = 1;

/** Another kind of row or column is a fault of the code, not of the study, so no fallback may hide it. */
export function refuseUnknownKinds({ program, problem }: WindowProgram): void {
  const refuse = (axis: Axis, what: string): void => {
    for (let index = 0, { count, kind } = axis; index < count; index++) {
      if (isKnown[kind[index]]) continue;
      throw new Error(`The interior-point method does not know the ${what} ${nameOf(axis, index, problem)}.`);
    }
  };
  refuse(program.rows, "constraint");
  refuse(program.columns, "variable");
}

/** Puts a level's own columns into its barrier, and reads the iterate back into a point of the program. */
export class Presolve {
  readonly penalties: Penalties;
  private readonly level: LevelProgram;
  private readonly kkt: KktSystem;
  private readonly permuted: Int32Array;
  private readonly ofOffer: Int32Array;
  private readonly ofPiece: Int32Array;
  private readonly ofLink: Int32Array;
  /** Stands in for a bound that is infinite or absurdly wide. A point that reaches it fails the check. */
  bigM = 0;

  constructor(level: LevelProgram, kkt: KktSystem) {
    const { offers, plan, network } = level.problem;
    this.level = level;
    this.kkt = kkt;
    this.permuted = kkt.matrix.permuted;
    this.penalties = new Penalties(kkt.barrier, offers.bus.length + 2 * network.circuits.count);
    this.ofOffer = new Int32Array(offers.bus.length);
    this.ofPiece = new Int32Array(plan.extent.length);
    this.ofLink = new Int32Array(2 * network.links.count);
  }

  load(): void {
    const { level, kkt, permuted } = this;
    const { offers, circuitIn, forms, linkIn, linkLossRate, positiveDemand } = level.problem;
    const { lower, upper, cost, quadraticCost } = level.program.columns;
    let forced = positiveDemand;
    for (let offer = 0; offer < offers.count; offer++) {
      if (offers.lower[offer] > -Infinity) forced += Math.abs(offers.lower[offer]);
    }
    this.bigM = 5 * forced + 1000;
    this.penalties.clear();
    for (let offer = 0; offer < offers.count; offer++) {
      const column = level.offerColumn[offer];
      if (column === ABSENT || isLinked(offers.kind[offer])) continue;
      const row = permuted[offers.bus[offer]];
      const sign = injectionSign(offers.kind[offer]);
      this.ofOffer[offer] = isPenalty(offers.kind[offer])
        ? this.penalties.add(row, sign * upper[column], sign * cost[column])
        : this.add(row, lower[column], upper[column], cost[column], quadraticCost[column]);
    }
    for (let circuit = 0; circuit < circuitIn.length; circuit++) {
      if (circuitIn[circuit]) this.addLimits(circuit);
      if (forms[circuit].segmented) this.addPieces(circuit);
    }
    for (let link = 0; link < linkIn.length; link++) {
      if (!linkIn[link]) continue;
      // A free, lossless link is one variable of either sign. Two would tie, and make the matrix singular.
      const forward = upper[level.column.sentForward[link]];
      const backward = upper[level.column.sentBackward[link]];
      const charge = cost[level.column.sentForward[link]];
      const isFree = linkLossRate[link] === 0 && charge === 0;
      const row = kkt.firstLinkRow + 2 * link;
      this.ofLink[2 * link] = this.add(row, isFree ? -backward : 0, forward, charge);
      this.ofLink[2 * link + 1] = this.add(row + 1, 0, isFree ? 0 : backward, charge);
    }
    level.limits.forEach(({ row, forward, backward }, limit) => {
      const { rows } = level.program;
      const node = kkt.sums.nodes[limit];
      this.add(node, rows.lower[row], rows.upper[row]);
      // These penalties are few and often paid, so they do not wait for pricing.
      if (forward !== ABSENT) this.add(node, 0, Infinity, cost[forward]);
      if (backward !== ABSENT) this.add(node, -Infinity, 0, -cost[backward]);
    });
  }

  private add(row: number, lower: number, upper: number, cost = 0, quadraticCost = 0): number {
    const low = Math.max(lower, Math.min(upper, 0) - this.bigM);
    const high = Math.min(upper, Math.max(lower, 0) + this.bigM);
    return this.kkt.barrier.add(row, low, high, cost, quadraticCost);
  }

  private addLimits(circuit: number): void {
    const { level, kkt, penalties, bigM } = this;
    const { lower, upper, cost } = level.program.columns;
    const safe = level.column.flow[circuit];
    const forward = level.column.overload[circuit];
    const backward = level.column.overloadBackward[circuit];
    if (upper[safe] >= bigM && lower[safe] <= -bigM) return;
    const row = kkt.firstLimitRow + circuit;
    kkt.limited[circuit] = 1;
    this.add(row, lower[safe], upper[safe]);
    if (forward !== ABSENT) penalties.add(row, Math.min(bigM, upper[forward]), cost[forward]);
    if (backward !== ABSENT) penalties.add(row, -Math.min(bigM, upper[backward]), -cost[backward]);
  }

  /** The lines of (15) allow the same flows and losses as free segments and a spill, and are solved as those. */
  private addPieces(circuit: number): void {
    const { level, kkt } = this;
    const { plan, forms } = level.problem;
    const { lower, upper } = level.program.columns;
    const { spills } = forms[circuit];
    const count = 2 * plan.fits[circuit].length;
    for (let index = 0; index < count + Number(spills); index++) {
      const piece = plan.first[circuit] + index;
      const column = level.column.forwardSegment[circuit] + index;
      // Only a piece's loss costs anything, so a flat one can hold a huge flow both ways, and must move easily.
      const slope = Math.max(1e-3, Math.abs(plan.slope[piece]));
      const least = spills ? 0 : lower[column];
      const most = Math.min(this.bigM / slope, spills ? Math.abs(plan.extent[piece]) : upper[column]);
      const forward = plan.extent[piece] > 0;
      this.ofPiece[piece] = kkt.barrier.add(
        kkt.firstPieceRow + piece,
        forward ? least : -most,
        forward ? most : -least,
        0,
        0,
        PRIMAL_REGULARISATION * slope * slope,
        count,
      );
    }
  }

  postsolve(point: Point): void {
    const { level, permuted } = this;
    const { barrier, angle } = this.kkt;
    const { offers, islands, busIn, circuitIn, linkIn } = level.problem;
    const { columns } = level.program;
    const { primal, dual } = point;
    for (let bus = 0; bus < busIn.length; bus++) {
      if (!busIn[bus]) continue;
      primal[level.column.angle[bus]] =
        angle[permuted[bus]] - angle[permuted[islands.firstBus[islands.of[bus]]]];
      dual[level.row.balance[bus]] = barrier.y[permuted[bus]];
    }
    for (let offer = 0; offer < offers.count; offer++) {
      const column = level.offerColumn[offer];
      if (column === ABSENT || isLinked(offers.kind[offer])) continue;
      primal[column] = isPenalty(offers.kind[offer])
        ? Math.abs(this.penalties.snapped(this.ofOffer[offer]))
        : barrier.snapped(this.ofOffer[offer], columns.lower[column]);
    }
    for (let circuit = 0; circuit < circuitIn.length; circuit++)
      if (circuitIn[circuit]) this.readCircuit(circuit, point);
    for (let link = 0; link < linkIn.length; link++) {
      if (!linkIn[link]) continue;
      const forward = barrier.snapped(this.ofLink[2 * link], 0);
      const backward = barrier.snapped(this.ofLink[2 * link + 1], 0);
      primal[level.column.sentForward[link]] = Math.max(0, forward);
      primal[level.column.sentBackward[link]] = backward + Math.max(0, -forward);
    }
    level.problem.flowLimits.forEach((limit, index) => this.readSum(limit, index, point));
  }

  private readSum({ circuits, links }: FlowLimit, index: number, { primal, dual }: Point): void {
    const { level, kkt } = this;
    const { circuitIn, linkIn } = level.problem;
    const { lower, upper } = level.program.rows;
    const { row, forward, backward } = level.limits[index];
    const { flowLaw } = level.row;
    const { sentForward, sentBackward } = level.column;
    const y = kkt.barrier.y[kkt.sums.nodes[index]];
    let sum = 0;
    for (const { index: circuit, factor } of circuits) {
      if (!circuitIn[circuit]) continue;
      sum += factor * kkt.flow[circuit];
      dual[flowLaw[circuit]] += factor * y;
    }
    for (const { index: link, factor } of links)
      if (linkIn[link]) sum += factor * (primal[sentForward[link]] - primal[sentBackward[link]]);
    dual[row] = -y;
    if (sum > upper[row]) primal[forward] = sum - upper[row];
    if (sum < lower[row]) primal[backward] = lower[row] - sum;
  }

  private readCircuit(circuit: number, point: Point): void {
    const { level, kkt, permuted } = this;
    const { primal, dual } = point;
    const { network, plan, forms } = level.problem;
    const { from, to } = network.circuits;
    const { lower, upper } = level.program.columns;
    const { segmented, spills } = forms[circuit];
    const { y } = kkt.barrier;
    const flow = kkt.flow[circuit];
    const safe = level.column.flow[circuit];
    const beyond = (flow > 0 ? level.column.overload : level.column.overloadBackward)[circuit];
    primal[safe] = beyond === ABSENT ? flow : Math.min(upper[safe], Math.max(lower[safe], flow));
    if (beyond !== ABSENT) primal[beyond] = Math.abs(flow - primal[safe]);
    const lambda = segmented ? kkt.lambda[circuit] : 0;
    dual[level.row.flowLaw[circuit]] =
      y[permuted[from[circuit]]] - y[permuted[to[circuit]]] + y[kkt.firstLimitRow + circuit] + lambda;
    if (!segmented) return;
    dual[(spills ? level.row.sides : level.row.segments)[circuit]] = lambda;
    if (spills) return this.readLines(circuit, point);
    for (let index = 0, count = 2 * plan.fits[circuit].length; index < count; index++) {
      const column = level.column.forwardSegment[circuit] + index;
      primal[column] = Math.abs(
        kkt.barrier.snapped(this.ofPiece[plan.first[circuit] + index], lower[column], count),
      );
    }
  }

  /** The price of the loss goes to the line that the flow is on. At a breakpoint, two lines share it. */
  private readLines(circuit: number, { primal, dual }: Point): void {
    const { level, kkt } = this;
    const { plan } = level.problem;
    const first = plan.first[circuit];
    const flow = kkt.flow[circuit];
    primal[(flow > 0 ? level.column.forward : level.column.backward)[circuit]] = Math.abs(flow);
    for (let piece = first; piece < plan.first[circuit + 1]; piece++) {
      const filled = kkt.barrier.snapped(this.ofPiece[piece], 0, 2 * plan.fits[circuit].length);
      primal[level.column.loss[circuit]] += plan.slope[piece] * filled;
    }
    const price = Math.max(0, level.meanDual(dual, circuit) + TIE_BREAK);
    const low = pieceAt(plan, circuit, Math.max(0, Math.abs(flow) - MW_TOLERANCE));
    const high = pieceAt(plan, circuit, Math.abs(flow) + MW_TOLERANCE);
    const aboveLow = Math.abs(kkt.lambda[circuit]) - price * plan.slope[low];
    const onHigh = Math.min(price, Math.max(0, aboveLow / (plan.slope[high] - plan.slope[low]) || 0));
    dual[level.row.line[circuit] + low - first] += price - onHigh;
    dual[level.row.line[circuit] + high - first] += onHigh;
  }
}
