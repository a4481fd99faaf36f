import { create } from "zustand";
import type { LevelResult } from "../../dispatch/results/level-result.ts";
import { scopeLevels } from "../../study/edits/index.ts";
import type { Study } from "../../study/types.ts";
import type { LevelRequest } from "../../workers/engine.ts";
import { useStudy } from "./study.ts";
import { setMode, showView } from "./view.ts";

export interface LevelView {
  /** The shown level, with what-if outages and the replayed sample. */
  request: LevelRequest;
  /** The last solution. It stays while the next is solved, and is `null` once the study has errors or a solve fails. */
  result: LevelResult | null;
  /** The study that `result` solves, whose rows are in the result's order. */
  solvedStudy: Study | null;
  /** "invalid": the study has errors. "failed": the level has no solution. "fault": the solver broke or did not load. */
  status: "solving" | "solved" | "invalid" | "failed" | "fault";
  /** Why, when the status is "failed" or "fault". */
  cause: string | null;
  /** Why the solve under way is slow. */
  notice: string | null;
}

export const useLevel = create<LevelView>(() => ({
  request: {},
  result: null,
  solvedStudy: null,
  status: "solving",
  cause: null,
  notice: null,
}));

function ask(change: LevelRequest): void {
  useLevel.setState(({ request }) => ({ request: { ...request, ...change } }));
  setMode("level");
}

export function showLevel(period: string, level: string): void {
  ask({ period, level });
}

/** By its index in the open study's scope, or the nearest that there is. */
export function showLevelAt(index: number): void {
  const levels = scopeLevels(useStudy.getState().study);
  const { periodId, id } = levels[Math.max(0, Math.min(levels.length - 1, index))];
  showLevel(periodId, id);
}

/** A weather year by its id; `undefined` goes back to the sample's, or to the study's own profiles. */
export function showYear(year: string | undefined): void {
  ask({ year });
}

/** A what-if: takes a circuit, link or unit out, or puts it back, and leaves the study unchanged. */
export function toggleOutage(id: string): void {
  const { outages = [] } = useLevel.getState().request;
  ask({ outages: outages.includes(id) ? outages.filter((other) => other !== id) : [...outages, id] });
}

export function clearOutages(): void {
  ask({ outages: undefined });
}

/** A what-if hydrology factor; `undefined` goes back to the period's mode. */
export function setHydrology(hydrology: number | undefined): void {
  ask({ hydrology });
}

/** Turns to a sample's outages, hydrology and weather year, without any what-if; `undefined` ends the replay. */
export function chooseSample(sample: number | undefined, at?: { period: string; level: string }): void {
  const place = at && { period: at.period, level: at.level };
  ask({ sample, year: undefined, outages: undefined, hydrology: undefined, ...place });
}

export function replaySample(...chosen: Parameters<typeof chooseSample>): void {
  chooseSample(...chosen);
  showView("network");
}

/** The index in the scope of the requested level. It tolerates a study with errors. */
export function levelIndex(study: Study, request: LevelRequest): number {
  const inPeriod = scopeLevels(study).filter(({ periodId }) => periodId === request.period);
  return (inPeriod.find(({ id }) => id === request.level) ?? inPeriod.at(0))?.index ?? 0;
}
