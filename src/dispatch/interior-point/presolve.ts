import type { LevelProgram } from "../model/level-program.ts";
import { FLEXIBLE_OUTPUT, injectionSign, isLinked, isPenalty } from "../model/offers.ts";
import type { LevelProblem } from "../model/problem.ts";
import { ABSENT } from "../model/program.ts";
import type { Pattern } from "../sparse/pattern.ts";
import type { Address, Kernel } from "./kernel.ts";
import { LevelNetwork, sendTerms } from "./level-network.ts";
import { pieceRowsOf, type PieceRows } from "./piece-rows.ts";
import { Penalties, Variables } from "./variables.ts";

/** A level in the kernel. Its variables are its offers', its links', its pieces' and then its limits', each in order. */
export interface SentLevel {
  level: LevelProgram;
  pattern: Pattern;
  address: Address;
  variables: number;
  penalties: number;
  /** Stands in for a bound that is infinite or absurdly wide. A point that reaches it fails the check. */
  bigM: number;
}

function bigMOf({ offers, positiveDemand }: LevelProblem): number {
  const { count, lower } = offers;
  let forced = positiveDemand;
  for (let offer = 0; offer < count; offer++) if (lower[offer] > -Infinity) forced += Math.abs(lower[offer]);
  return 5 * forced + 1000;
}

/** What the merit order must meet, with stores at rest and flexible units at their reference. */
function netDemand({ offers, unitReference }: LevelProblem, demand: Float64Array): number {
  let net = 0;
  for (let node = 0; node < demand.length; node++) net += demand[node];
  for (let offer = 0; offer < offers.count; offer++)
    if (offers.kind[offer] === FLEXIBLE_OUTPUT) net -= unitReference[offers.owner[offer]];
  return net;
}

/** Turns each level's own columns into the variables of a barrier, and sends the level to the kernel. */
export class Presolve {
  private readonly network: LevelNetwork;
  private readonly pieces: PieceRows;
  private readonly penalties: Penalties;
  private readonly mostVariables: number;
  private variables = new Variables(0);
  private bigM = 0;

  /** Of any level of the study, and the pattern of its buses. */
  constructor({ network, plan, offers }: LevelProblem, pattern: Pattern) {
    const { circuits, links } = network;
    this.network = new LevelNetwork(network, pattern);
    this.pieces = pieceRowsOf(plan);
    this.penalties = new Penalties(offers.bus.length + 2 * circuits.count);
    this.mostVariables = offers.bus.length + 2 * links.count + plan.extent.length + circuits.count;
  }

  /** `sentPattern` is the address of `pattern`. */
  send(kernel: Kernel, level: LevelProgram, pattern: Pattern, sentPattern: Address): SentLevel {
    const { problem } = level;
    const { flowLimits, linkLossRate } = problem;
    const { network, penalties, pieces } = this;
    const { permuted } = pattern;
    const sumNodes = permuted.subarray(problem.busIn.length);
    network.load(problem, pattern);
    const isSegmented = network.segmented.includes(1);
    const firstPieceRow = permuted.length + network.paddedCircuits;
    const firstLinkRow = firstPieceRow + (isSegmented ? pieces.slope.length : 0);

    const room = this.mostVariables + 3 * flowLimits.length;
    if (this.variables.capacity < room) this.variables = new Variables(room + 3 * flowLimits.length);
    const { variables } = this;
    variables.count = penalties.count = 0;
    this.bigM = bigMOf(problem);
    this.addOffers(level, permuted);
    const [offered, penalised] = [variables.count, penalties.count];
    this.addLinks(level, firstLinkRow);
    if (isSegmented) this.addPieces(level, firstPieceRow);
    this.addLimits(level, permuted.length);
    this.addSums(level, sumNodes);

    const { from, to } = pattern.links;
    const kept = linkLossRate.map((rate) => 1 - rate);
    const rows = firstLinkRow + 2 * kept.length;
    const nodes = kernel.call(
      "newNodes",
      sentPattern,
      network.fixed,
      rows,
      variables.count + (penalties.count >> 5),
    );
    const [ofVariables, ofPenalties] = [variables.sendTo(kernel), penalties.sendTo(kernel, firstPieceRow)];
    const circuits = kernel.call(
      "newCircuits",
      nodes,
      network.sendGrid(kernel, sentPattern, level.place === 0),
    );
    const address = kernel.call(
      "newLevel",
      nodes,
      ofVariables,
      ofPenalties,
      circuits,
      isSegmented &&
        kernel.call(
          "newSegments",
          nodes,
          circuits,
          firstPieceRow,
          pieces.start,
          pieces.slope,
          network.segmented,
        ),
      kernel.call("newLinks", nodes, kept.length, firstLinkRow, from, to, kept),
      sendTerms(kernel, flowLimits, sumNodes, "circuits"),
      sendTerms(kernel, flowLimits, sumNodes, "links"),
      network.demand,
      network.angle,
      network.isBus,
      kernel.call(
        "meritPrice",
        ofVariables,
        offered,
        ofPenalties,
        penalised,
        netDemand(problem, network.demand),
      ),
    );
    return {
      level,
      pattern,
      address,
      variables: variables.count,
      penalties: penalties.count,
      bigM: this.bigM,
    };
  }

  private add(row: number, lower: number, upper: number, cost: number, quadraticCost = 0): void {
    const { bigM } = this;
    const least = upper < 0 ? upper - bigM : -bigM;
    const most = lower > 0 ? lower + bigM : bigM;
    this.variables.add(row, lower < least ? least : lower, upper > most ? most : upper, cost, quadraticCost);
  }

  private addOffers({ problem: { offers }, program, offerColumn }: LevelProgram, permuted: Int32Array): void {
    const { lower, upper, cost, quadraticCost } = program.columns;
    const { count, kind, bus } = offers;
    for (let offer = 0; offer < count; offer++) {
      const column = offerColumn[offer];
      if (column === ABSENT || isLinked(kind[offer])) continue;
      const row = permuted[bus[offer]];
      const sign = injectionSign(kind[offer]);
      if (isPenalty(kind[offer])) this.penalties.add(row, sign * upper[column], sign * cost[column]);
      else this.add(row, lower[column], upper[column], cost[column], quadraticCost[column]);
    }
  }

  private addLinks({ problem, program, column }: LevelProgram, firstRow: number): void {
    const { linkIn, linkLossRate } = problem;
    const { upper, cost } = program.columns;
    for (let link = 0; link < linkIn.length; link++) {
      if (!linkIn[link]) continue;
      // A free, lossless link is one variable of either sign. Two would tie, and make the matrix singular.
      const forward = upper[column.sentForward[link]];
      const backward = upper[column.sentBackward[link]];
      const charge = cost[column.sentForward[link]];
      const isFree = linkLossRate[link] === 0 && charge === 0;
      this.add(firstRow + 2 * link, isFree ? -backward : 0, forward, charge);
      this.add(firstRow + 2 * link + 1, 0, isFree ? 0 : backward, charge);
    }
  }

  /** The lines of (15) allow the same flows and losses as free segments and a spill, and are solved as those. */
  private addPieces({ problem: { plan, forms }, program, column }: LevelProgram, firstRow: number): void {
    const { lower, upper } = program.columns;
    const { variables, pieces, bigM } = this;
    for (let circuit = 0; circuit < forms.length; circuit++) {
      const { segmented, spills } = forms[circuit];
      if (!segmented) continue;
      const count = 2 * plan.fits[circuit].length;
      for (let index = 0; index < (spills ? count + 1 : count); index++) {
        const piece = plan.first[circuit] + index;
        const segment = column.forwardSegment[circuit] + index;
        // Only a piece's loss costs anything, so a flat one can hold a huge flow both ways, and must move easily.
        const slope = Math.max(1e-3, Math.abs(plan.slope[piece]));
        const least = spills ? 0 : lower[segment];
        const most = Math.min(bigM / slope, spills ? Math.abs(plan.extent[piece]) : upper[segment]);
        const forward = plan.extent[piece] > 0;
        variables.add(
          firstRow + pieces.row[piece],
          forward ? least : -most,
          forward ? most : -least,
          0,
          0,
          slope,
          count,
        );
      }
    }
  }

  private addLimits({ problem: { circuitIn }, program, column }: LevelProgram, firstRow: number): void {
    const { penalties, bigM } = this;
    const { limited } = this.network;
    const { lower, upper, cost } = program.columns;
    const { flow, overload, overloadBackward } = column;
    for (let circuit = 0; circuit < circuitIn.length; circuit++) {
      const safe = flow[circuit];
      if (!circuitIn[circuit] || (upper[safe] >= bigM && lower[safe] <= -bigM)) continue;
      const row = firstRow + circuit;
      const forward = overload[circuit];
      const backward = overloadBackward[circuit];
      limited[circuit] = 1;
      this.add(row, lower[safe], upper[safe], 0);
      if (forward !== ABSENT) penalties.add(row, Math.min(bigM, upper[forward]), cost[forward]);
      if (backward !== ABSENT) penalties.add(row, -Math.min(bigM, upper[backward]), -cost[backward]);
    }
  }

  private addSums({ limits, program: { rows, columns } }: LevelProgram, nodes: Int32Array): void {
    limits.forEach(({ row, forward, backward }, limit) => {
      this.add(nodes[limit], rows.lower[row], rows.upper[row], 0);
      // These penalties are few and often paid, so they do not wait for pricing.
      if (forward !== ABSENT) this.add(nodes[limit], 0, Infinity, columns.cost[forward]);
      if (backward !== ABSENT) this.add(nodes[limit], -Infinity, 0, -columns.cost[backward]);
    });
  }
}
