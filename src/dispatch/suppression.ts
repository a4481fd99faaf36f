import type { Highs } from "highs";
import { objectiveOf, type Answer } from "./model/answer.ts";
import { withScaledCosts } from "./model/cost-scale.ts";
import { fictitiousLinkLosses, fictitiousLossOf } from "./model/fictitious.ts";
import type { SuppressionRound } from "./results/level-result.ts";
import { LOSS_FORMS } from "./model/losses/form.ts";
import { pieceAt } from "./model/losses/segment-plan.ts";
import { holdLinksOneWay, solvedOrNot, twoWayCorridors, type Solve } from "./one-way-links.ts";
import { NOT_HELD, type LevelProblem } from "./model/problem.ts";
import type { LevelSolution } from "./results/solution.ts";
import { chooseBinaries } from "./highs/cuts.ts";

/** Turning what the search found into a result takes about this many solves, so the search ends that much early. */
const CLOSING_SOLVES = 15;

export interface Suppressed {
  answer: Answer;
  rounds: SuppressionRound[];
  timedOut?: LevelSolution["timedOut"];
}

/** Solves a relaxed level again and again, changing only the offending circuits, until none is left. */
export class Suppression {
  private readonly highs: Highs;
  private readonly problem: LevelProblem;
  private readonly solve: Solve;
  private readonly rounds: SuppressionRound[] = [];
  private readonly changed: number[] = [];

  constructor(highs: Highs, problem: LevelProblem, solve: Solve) {
    this.highs = highs;
    this.problem = problem;
    this.solve = solve;
  }

  byCosine(relaxed: Answer): Suppressed {
    return { answer: this.repeat(relaxed, () => this.solveOnCosine()), rounds: this.rounds };
  }

  /**
   * Binaries on the offenders alone give the optimum of binaries everywhere, since the other circuits fill in
   * order unasked. Out of time, `keepBest` rounds the last solution to the segments instead of to the cosine.
   */
  byBinaries(relaxed: Answer, started: number, keepBest: boolean): Suppressed {
    const { problem } = this;
    const { mipGap, mipSeconds } = problem.network.losses;
    const limit = 1000 * mipSeconds;
    const closing = Math.min(limit / 3, Math.max(limit / 20, CLOSING_SOLVES * (performance.now() - started)));
    const deadline = started + limit - closing;
    let bound = objectiveOf(problem, relaxed);
    let outOfTime = false;
    let onCosine = false;

    const answer = this.repeat(relaxed, (last) => {
      let pieces: Int32Array | undefined;
      if (!outOfTime) {
        this.setForm(LOSS_FORMS["mixed-binary"]);
        const choice = withScaledCosts(problem, () => chooseBinaries(this.highs, problem, mipGap, deadline));
        bound = Math.max(bound, choice.bound / problem.costScale);
        outOfTime = choice.timedOut;
        pieces = choice.pieces;
        if (!outOfTime) return this.solveHeld((circuit) => pieces![circuit]);
      }
      if (keepBest && !onCosine) {
        const held = this.bestHeld(pieces, last);
        if (held) return held;
      }
      onCosine = true;
      return this.solveOnCosine();
    });

    if (!outOfTime) return { answer, rounds: this.rounds };
    const objective = objectiveOf(problem, answer);
    const gap = Math.max(0, objective - bound) / Math.max(Math.abs(objective), 1e-9);
    return {
      answer,
      rounds: this.rounds,
      timedOut: onCosine ? { outcome: "cosine" } : { outcome: "incumbent", gap },
    };
  }

  private repeat(relaxed: Answer, solveChanged: (last: Answer) => Answer): Answer {
    const { problem } = this;
    const { circuits, links } = problem.network;
    for (let answer = relaxed; ;) {
      const losses = circuits.rows.map((_, circuit) => fictitiousLossOf(problem, answer, circuit));
      const linkLosses = fictitiousLinkLosses(problem, answer);
      const offenders = [...losses.keys()].filter((circuit) => losses[circuit] > 0);
      const twoWay = twoWayCorridors(problem, answer);
      this.rounds.push({
        objective: objectiveOf(problem, answer),
        fictitiousLosses: [...losses, ...linkLosses].reduce((sum, loss) => sum + loss, 0),
        offenders: [
          ...offenders.map((circuit) => circuits.rows[circuit].id),
          ...twoWay.flatMap(({ members }) => members.map(({ link }) => links.rows[link].id)),
        ],
      });
      if (offenders.length > 0) {
        this.changed.push(...offenders);
        for (const link of links.rows.keys()) problem.releaseLink(link);
        answer = solveChanged(answer);
      } else if (twoWay.length > 0) answer = holdLinksOneWay(problem, answer, this.solve);
      else return answer;
    }
  }

  private setForm(form: LevelProblem["forms"][number]): void {
    for (const circuit of this.changed) {
      this.problem.forms[circuit] = form;
      this.problem.heldPiece[circuit] = NOT_HELD;
    }
  }

  private solveOnCosine(): Answer {
    this.setForm(LOSS_FORMS.cosine);
    return this.solve();
  }

  /** The problem with its binaries fixed, which also gives the duals. */
  private solveHeld(pieceOf: (circuit: number) => number): Answer {
    this.setForm(LOSS_FORMS.variables);
    for (const circuit of this.changed) this.problem.heldPiece[circuit] = pieceOf(circuit);
    return this.solve();
  }

  /** The cheapest way to fix the binaries among: the search's best, the last flows, and the cosine's flows. */
  private bestHeld(found: Int32Array | undefined, last: Answer): Answer | undefined {
    const { problem } = this;
    const piecesOf = (answer: Answer | undefined): Int32Array | undefined =>
      answer && Int32Array.from(answer.flow, (flow, circuit) => pieceAt(problem.plan, circuit, flow));
    let best: { pieces: Int32Array; objective: number } | undefined;
    for (const pieces of [found, piecesOf(last), piecesOf(solvedOrNot(() => this.solveOnCosine()))]) {
      const answer = pieces && solvedOrNot(() => this.solveHeld((circuit) => pieces[circuit]));
      const objective = answer ? objectiveOf(problem, answer) : Infinity;
      if (pieces && objective < (best?.objective ?? Infinity)) best = { pieces, objective };
    }
    return best && this.solveHeld((circuit) => best.pieces[circuit]);
  }
}
