import { startAnswer, type Answer } from "../model/answer.ts";
import { TIE_BREAK } from "../model/losses/form.ts";
import { isPenalty } from "../model/offers.ts";
import { pieceLower, pieceUpper, type LevelProblem } from "../model/problem.ts";
import { LEAST_STIFFNESS } from "./barrier.ts";
import type { Newton } from "./newton.ts";
import { Penalties } from "./penalties.ts";

/** Puts a level's variables into the barrier, and reads them back as an answer. */
export class Columns {
  readonly penalties: Penalties;
  private readonly problem: LevelProblem;
  private readonly newton: Newton;
  private readonly place: Int32Array;
  private readonly ofOffer: Int32Array;
  private readonly ofPiece: Int32Array;
  private readonly ofLink: Int32Array;
  /** Stands in for a bound that is endless or absurdly wide. An answer that reaches it fails the check. */
  private far = 0;

  constructor(problem: LevelProblem, newton: Newton, place: Int32Array) {
    this.problem = problem;
    this.newton = newton;
    this.place = place;
    this.penalties = new Penalties(newton.barrier, problem.offers.bus.length + 2 * problem.circuitIn.length);
    this.ofOffer = new Int32Array(problem.offers.bus.length);
    this.ofPiece = new Int32Array(problem.plan.extent.length);
    this.ofLink = new Int32Array(2 * problem.linkIn.length);
  }

  fill(): void {
    const { problem, newton, place } = this;
    const { offers, busIn, circuitIn, linkIn } = problem;
    let forced = problem.positiveDemand;
    for (let offer = 0; offer < offers.count; offer++) {
      if (offers.lower[offer] > -Infinity) forced += Math.abs(offers.lower[offer]);
    }
    this.far = 5 * forced + 1000;
    this.penalties.clear();
    for (let offer = 0; offer < offers.count; offer++) {
      const bus = offers.bus[offer];
      if (!busIn[bus]) continue;
      this.ofOffer[offer] = isPenalty(offers.kind[offer])
        ? this.penalties.add(place[bus], offers.lower[offer] + offers.upper[offer], offers.cost[offer])
        : this.add(
            place[bus],
            offers.lower[offer],
            offers.upper[offer],
            offers.cost[offer],
            offers.quadraticCost[offer],
          );
    }
    for (let circuit = 0; circuit < circuitIn.length; circuit++)
      if (circuitIn[circuit]) this.addCircuit(circuit);
    for (let link = 0; link < linkIn.length; link++) {
      if (!linkIn[link]) continue;
      // A lossless link is one variable of either sign. Two would tie, and make the matrix singular.
      const backward = problem.linkBackward[link];
      const lossless = problem.linkLossRate[link] === 0;
      const row = newton.firstLinkRow + 2 * link;
      this.ofLink[2 * link] = this.add(row, lossless ? -backward : 0, problem.linkForward[link], 0, 0);
      this.ofLink[2 * link + 1] = this.add(row + 1, 0, lossless ? 0 : backward, 0, 0);
    }
  }

  read(): Answer {
    const { problem, newton, place } = this;
    const { barrier } = newton;
    const { offers, busIn, circuitIn, linkIn } = problem;
    const answer = startAnswer(problem);
    for (let bus = 0; bus < busIn.length; bus++) {
      if (!busIn[bus]) continue;
      answer.angle[bus] = newton.angle[place[bus]];
      answer.dual[bus] = barrier.price[place[bus]];
    }
    for (let offer = 0; offer < offers.count; offer++) {
      if (!busIn[offers.bus[offer]]) continue;
      const index = this.ofOffer[offer];
      answer.offer[offer] = isPenalty(offers.kind[offer])
        ? this.penalties.settled(index)
        : barrier.settled(index, offers.lower[offer]);
    }
    for (let circuit = 0; circuit < circuitIn.length; circuit++) {
      if (circuitIn[circuit]) this.readCircuit(circuit, answer);
    }
    for (let link = 0; link < linkIn.length; link++) {
      if (!linkIn[link]) continue;
      const forward = barrier.settled(this.ofLink[2 * link], 0);
      const backward = barrier.settled(this.ofLink[2 * link + 1], 0);

      answer.sentForward[link] = Math.max(0, forward);
      answer.sentBackward[link] = backward + Math.max(0, -forward);
    }
    return answer;
  }

  private add(row: number, lower: number, upper: number, cost: number, quadraticCost: number): number {
    const low = Math.max(lower, Math.min(upper, 0) - this.far);
    const high = Math.min(upper, Math.max(lower, 0) + this.far);
    return this.newton.barrier.add(row, low, high, cost, quadraticCost, LEAST_STIFFNESS);
  }

  private addCircuit(circuit: number): void {
    const { problem, newton } = this;
    const { circuits } = problem.network;
    const forward = circuits.safeForward[circuit];
    const backward = circuits.safeBackward[circuit];
    const capacity = circuits.capacity[circuit];
    if (forward < this.far || backward < this.far) {
      const row = newton.firstLimitRow + circuit;
      newton.limited[circuit] = 1;
      this.add(row, -backward, forward, 0, 0);
      if (forward < capacity)
        this.penalties.add(
          row,
          Math.min(this.far, capacity - forward),
          circuits.overloadCostForward[circuit],
        );
      if (backward < capacity)
        this.penalties.add(
          row,
          -Math.min(this.far, capacity - backward),
          -circuits.overloadCostBackward[circuit],
        );
    }
    if (!problem.forms[circuit].segmented) return;
    for (let piece = problem.plan.first[circuit]; piece < problem.plan.first[circuit + 1]; piece++) {
      // Only a piece's loss costs anything, so a flat one can hold a huge flow both ways, and must move easily.
      const slope = Math.max(1e-3, Math.abs(problem.plan.slope[piece]));
      const far = this.far / slope;
      const lower = Math.max(-far, pieceLower(problem, circuit, piece));
      const upper = Math.min(far, pieceUpper(problem, circuit, piece));
      this.ofPiece[piece] = newton.barrier.add(
        newton.firstPieceRow + piece,
        lower,
        upper,
        0,
        0,
        LEAST_STIFFNESS * slope * slope,
        2 * problem.plan.fits[circuit].length,
      );
    }
  }

  private readCircuit(circuit: number, answer: Answer): void {
    const { problem, newton } = this;
    const { from, to, susceptance, conductance } = problem.network.circuits;
    const { first, slope } = problem.plan;
    const { curve, segmented } = problem.forms[circuit];
    answer.flow[circuit] = newton.flow[circuit];
    answer.limitPrice[circuit] = newton.barrier.price[newton.firstLimitRow + circuit];
    if (curve) {
      const angle = newton.flow[circuit] / susceptance[circuit];
      const mean = (answer.dual[from[circuit]] + answer.dual[to[circuit]]) / 2 + TIE_BREAK;
      answer.loss[circuit] = curve.loss(conductance[circuit], angle);
      answer.lossPrice[circuit] = (mean * curve.slope(conductance[circuit], angle)) / susceptance[circuit];
    } else if (segmented) {
      answer.lossPrice[circuit] = newton.lossPrice[circuit];
      for (let piece = first[circuit]; piece < first[circuit + 1]; piece++) {
        answer.piece[piece] = newton.barrier.settled(
          this.ofPiece[piece],
          pieceLower(problem, circuit, piece),
          2 * problem.plan.fits[circuit].length,
        );
        answer.loss[circuit] += slope[piece] * answer.piece[piece];
      }
    }
  }
}
