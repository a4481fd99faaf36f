import type { Highs } from "highs";
import { chooseBinaries } from "./highs/cuts.ts";
import { objectiveOf, windowObjective, type Answer } from "./model/answer.ts";
import {
  fictitiousLinkLosses,
  fictitiousLossOf,
  fictitiousStoreLoss,
  storePowers,
} from "./model/fictitious.ts";
import { LOSS_FORMS, type LossForm } from "./model/losses/form.ts";
import { pieceAt } from "./model/losses/segment-plan.ts";
import { NOT_HELD, type LevelProblem } from "./model/problem.ts";
import type { WindowProblem } from "./model/window.ts";
import { holdOneWay, holdStores, solvedOrNot, twoWayCorridors, twoWayStores, type Solve } from "./one-way.ts";
import type { SuppressionRound } from "./results/level-result.ts";
import type { LevelSolution } from "./results/solution.ts";

/** Turning what the search found into a result takes about this many solves, so the search ends that much early. */
const CLOSING_SOLVES = 15;

/** Both by level. */
export interface Suppressed {
  answers: Answer[];
  rounds?: SuppressionRound[][];
  timedOut?: LevelSolution["timedOut"];
}

/** By level and circuit: the piece that its flow ends in. */
type Pieces = Int32Array[];

/** One level after one solve, and the circuits that show a fictitious loss in it. */
function roundOf(level: LevelProblem, answer: Answer): { round: SuppressionRound; offenders: number[] } {
  const { circuits, links, storage } = level.network;
  const losses = circuits.rows.map((_, circuit) => fictitiousLossOf(level, answer, circuit));
  const offenders = [...losses.keys()].filter((circuit) => losses[circuit] > 0);
  const all = [
    ...losses,
    ...fictitiousLinkLosses(level, answer),
    ...storePowers(level, answer).map(fictitiousStoreLoss),
  ];
  const round = {
    objective: objectiveOf(level, answer),
    fictitiousLosses: all.reduce((sum, loss) => sum + loss, 0),
    offenders: [
      ...offenders.map((circuit) => circuits.rows[circuit].id),
      ...twoWayCorridors(level, answer).flatMap(({ members }) =>
        members.map(({ link }) => links.rows[link].id),
      ),
      ...twoWayStores(level, answer).map(({ store }) => storage.rows[store].id),
    ],
  };
  return { round, offenders };
}

/** Solves a relaxed window again and again, changing only the offenders, until none is left. */
export class Suppression {
  private readonly highs: Highs;
  private readonly window: WindowProblem;
  private readonly solve: Solve;
  private readonly rounds: SuppressionRound[][];
  private readonly changed: { place: number; circuit: number }[] = [];

  constructor(highs: Highs, window: WindowProblem, solve: Solve) {
    this.highs = highs;
    this.window = window;
    this.solve = solve;
    this.rounds = window.levels.map(() => []);
  }

  byCosine(relaxed: Answer[]): Suppressed {
    return { answers: this.repeat(relaxed, () => this.solveOnCosine()), rounds: this.rounds };
  }

  /**
   * Binaries on the offenders alone give the optimum of binaries everywhere, since the other circuits fill in
   * order unasked. Out of time, `keepBest` rounds the last solution to the segments instead of to the cosine.
   */
  byBinaries(relaxed: Answer[], started: number, keepBest: boolean): Suppressed {
    const { window } = this;
    const { mipGap, mipSeconds } = window.network.losses;
    const offending = window.levels.filter(
      (level, place) => roundOf(level, relaxed[place]).offenders.length > 0,
    );
    const limit = 1000 * mipSeconds * Math.max(1, offending.length);
    const closing = Math.min(limit / 3, Math.max(limit / 20, CLOSING_SOLVES * (performance.now() - started)));
    const deadline = started + limit - closing;
    let bound = windowObjective(window, relaxed);
    let outOfTime = false;
    let onCosine = false;

    const answers = this.repeat(relaxed, (last) => {
      let pieces: Pieces | undefined;
      while (!outOfTime) {
        const limits = window.levels.map(({ flowLimits }) => flowLimits);
        this.setForm(LOSS_FORMS["mixed-binary"]);
        const choice = chooseBinaries(this.highs, window, mipGap, deadline);
        bound = Math.max(bound, choice.bound / window.costScale);
        outOfTime = choice.timedOut;
        pieces = choice.pieces ?? pieces;
        if (outOfTime) break;
        const held = this.solveHeld(pieces!);
        // Binaries that were chosen without a security limit that they violate are chosen again.
        if (window.levels.every(({ flowLimits }, place) => flowLimits === limits[place])) return held;
      }
      if (keepBest && !onCosine) {
        const held = this.bestHeld(pieces, last);
        if (held) return held;
      }
      onCosine = true;
      return this.solveOnCosine();
    });

    if (!outOfTime) return { answers, rounds: this.rounds };
    const objective = windowObjective(window, answers);
    const gap = Math.max(0, objective - bound) / Math.max(Math.abs(objective), 1e-9);
    return {
      answers,
      rounds: this.rounds,
      timedOut: onCosine ? { outcome: "cosine" } : { outcome: "incumbent", gap },
    };
  }

  private repeat(relaxed: Answer[], solveChanged: (last: Answer[]) => Answer[]): Answer[] {
    const { window, changed, rounds } = this;
    for (let answers = relaxed; ;) {
      const before = changed.length;
      window.levels.forEach((level, place) => {
        const { round, offenders } = roundOf(level, answers[place]);
        rounds[place].push(round);
        for (const circuit of offenders) changed.push({ place, circuit });
      });
      // A store is held before the binaries are chosen again, since the pieces that they fixed may need it to burn.
      if (changed.length > before || holdStores(window, answers)) {
        for (const level of window.levels)
          for (const link of window.network.links.rows.keys()) level.releaseLink(link);
        answers = changed.length > 0 ? solveChanged(answers) : this.solve();
      } else if (rounds.some((own) => own.at(-1)!.offenders.length > 0))
        answers = holdOneWay(window, answers, this.solve, false);
      else return answers;
    }
  }

  private setForm(form: LossForm, pieces?: Pieces): void {
    for (const { place, circuit } of this.changed) {
      this.window.levels[place].forms[circuit] = form;
      this.window.levels[place].heldPiece[circuit] = pieces ? pieces[place][circuit] : NOT_HELD;
    }
  }

  private solveOnCosine(): Answer[] {
    this.setForm(LOSS_FORMS.cosine);
    return this.solve();
  }

  /** The problem with its binaries fixed, which also gives the duals. */
  private solveHeld(pieces: Pieces): Answer[] {
    this.setForm(LOSS_FORMS.variables, pieces);
    return this.solve();
  }

  /** The cheapest way to fix the binaries among: the search's best, the last flows, and the cosine's flows. */
  private bestHeld(found: Pieces | undefined, last: Answer[]): Answer[] | undefined {
    const { window } = this;
    const piecesOf = (answers: Answer[] | undefined): Pieces | undefined =>
      answers?.map(({ flow }) => Int32Array.from(flow, (mw, circuit) => pieceAt(window.plan, circuit, mw)));
    let best: { pieces: Pieces; objective: number } | undefined;
    for (const pieces of [found, piecesOf(last), piecesOf(solvedOrNot(() => this.solveOnCosine()))]) {
      const answers = pieces && solvedOrNot(() => this.solveHeld(pieces));
      const objective = answers ? windowObjective(window, answers) : Infinity;
      if (pieces && objective < (best?.objective ?? Infinity)) best = { pieces, objective };
    }
    return best && this.solveHeld(best.pieces);
  }
}
