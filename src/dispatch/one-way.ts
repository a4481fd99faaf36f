/** Links and stores that go both ways at once, which burns power. */
import { windowObjective, type Answer } from "./model/answer.ts";
import { MW_TOLERANCE } from "./model/check.ts";
import { overlapOf, sentThrough, type Corridor } from "./model/corridors.ts";
import { LevelFailure, OutOfTime } from "./model/failure.ts";
import { storePowers, twoWayLosses } from "./model/fictitious.ts";
import { beyondOf } from "./model/flow-limits.ts";
import { CHARGE, DISCHARGE, injectionSign } from "./model/offers.ts";
import type { LevelProblem } from "./model/problem.ts";
import type { WindowProblem } from "./model/window.ts";

/** Solves a window as it stands, without binaries. */
export type Solve = () => Answer[];

/** Each trial solves the whole window, so past this many corridors the levels take their turns together. */
const MOST_TRIALS = 12;

const BURNING_MW = 1e-7;
/** Above what the optimality check lets a store burn. */
const BURNING_STORE_MW = 10 * MW_TOLERANCE;

/** The corridors that lose power by sending both ways. */
export function twoWayCorridors(problem: LevelProblem, answer: Answer): Corridor[] {
  const losses = twoWayLosses(problem, answer);
  return problem.network.links.corridors.filter(({ members }) =>
    members.some(({ link }) => losses[link] > BURNING_MW),
  );
}

/** The stores that gain by charging and discharging at once: they burn power, or are paid to discharge. */
export function twoWayStores(problem: LevelProblem, answer: Answer): { store: number; charging: boolean }[] {
  const { rows } = problem.network.storage;
  return storePowers(problem, answer).flatMap(({ charge, discharge, overlap, roundTrip }, store) => {
    const wasted = overlap * ((rows[store].cost ?? 0) < 0 ? 1 : 1 - roundTrip);
    return wasted > BURNING_STORE_MW ? { store, charging: charge >= discharge - MW_TOLERANCE } : [];
  });
}

/** Nothing where there is no solution. A solve that ran out of time has not shown that, and still throws. */
export function solvedOrNot(solve: Solve): Answer[] | undefined {
  try {
    return solve();
  } catch (error) {
    if (error instanceof LevelFailure && !(error instanceof OutOfTime)) return undefined;
    throw error;
  }
}

/** Holds each such store to the direction of its net power, where zero counts as charging. Returns whether there was one. */
export function holdStores({ levels }: WindowProblem, answers: Answer[]): boolean {
  const offenders = levels.flatMap((level, place) =>
    twoWayStores(level, answers[place]).map((offender) => ({ level, ...offender })),
  );
  for (const { level, store, charging } of offenders) level.holdStore(store, charging);
  return offenders.length > 0;
}

interface Held {
  level: LevelProblem;
  corridor: Corridor;
  isAlong: boolean;
}

function hold(corridors: Held[], turned: boolean): void {
  for (const { level, corridor, isAlong } of corridors)
    for (const { link, along } of corridor.members) {
      level.releaseLink(link);
      ((along === isAlong) !== turned ? level.linkBackward : level.linkForward)[link] = 0;
    }
}

/** The corridors that each trial turns round. */
function trialsOf(byLevel: Held[][]): Held[][] {
  const all = byLevel.flat();
  if (all.length <= MOST_TRIALS) return all.map((held) => [held]);
  const length = Math.max(...byLevel.map((own) => own.length));
  return Array.from({ length }, (_, index) => byLevel.flatMap((own) => own[index] ?? []));
}

/**
 * Holds each store and each corridor that goes both ways to the direction of its net power, and solves again. Each
 * corridor is then tried the other way round, since at negative prices either can be the cheaper. The problem keeps
 * the directions chosen.
 */
export function holdOneWay(
  window: WindowProblem,
  relaxed: Answer[],
  solve: Solve,
  withStores: boolean,
): Answer[] {
  for (let best = relaxed; ;) {
    const heldStores = withStores && holdStores(window, best);
    const corridors = window.levels.map((level, place) => {
      return twoWayCorridors(level, best[place]).map((corridor): Held => {
        const { along, against } = sentThrough(corridor, best[place]);
        return { level, corridor, isAlong: along >= against };
      });
    });
    const trials = trialsOf(corridors);
    if (!heldStores && trials.length === 0) return best;
    hold(trials.flat(), false);
    let held = solvedOrNot(solve);
    for (const trial of trials) {
      hold(trial, true);
      const turned = solvedOrNot(solve);
      if (
        turned &&
        (!held || windowObjective(window, turned) < windowObjective(window, held) - 1e-4 / window.costScale)
      )
        held = turned;
      else hold(trial, false);
    }
    best = held ?? solve();
  }
}

/** A store that loses nothing may charge and discharge at once for nothing. This takes that out. */
export function cancelFreeCycling(problem: LevelProblem, answer: Answer): void {
  const { offers, network } = problem;
  const powers = storePowers(problem, answer);
  for (let offer = 0; powers.length > 0 && offer < offers.count; offer++) {
    const [kind, store] = [offers.kind[offer], offers.owner[offer]];
    if (
      (kind === CHARGE || kind === DISCHARGE) &&
      powers[store].roundTrip === 1 &&
      !network.storage.rows[store].cost
    )
      answer.offer[offer] -= injectionSign(kind) * powers[store].overlap;
  }
}

/** Power that lossless links send there and back changes nothing, and would show as flow. This takes it out. */
export function cancelFreeOverlap(problem: LevelProblem, answer: Answer): void {
  const { corridors } = problem.network.links;
  if (corridors.length === problem.linkIn.length) return;
  const burning = twoWayCorridors(problem, answer);
  for (const corridor of corridors) {
    if (burning.includes(corridor)) continue;
    const overlap = overlapOf([corridor], answer);
    const [sentForward, sentBackward] = (["sentForward", "sentBackward"] as const).map((way) =>
      answer[way].map((megawatts, link) => megawatts - overlap[way][link]),
    );
    const without = { ...answer, sentForward, sentBackward };
    // An interface that counts only one of the two may need the flow.
    const isNeeded = problem.interfaceLimits.some(
      (limit) =>
        beyondOf(problem, limit, without) > Math.max(0, beyondOf(problem, limit, answer)) + MW_TOLERANCE,
    );
    if (!isNeeded) Object.assign(answer, without);
  }
}
