import { create } from "zustand";
import { defaultCompareRows } from "../../simulation/compare-rows.ts";
import type { CompareChoice, CompareResult } from "../../simulation/results.ts";
import { levelCount } from "../../study/series.ts";
import type { Study } from "../../study/types.ts";
import { engine } from "../store/engine.ts";
import { createJob, IDLE_JOB, type JobState } from "../store/job.ts";
import { useStudy } from "../store/study.ts";
import { showTab } from "../store/view.ts";

export interface CompareState extends JobState<CompareResult> {
  /** The user's rows, where they differ from the usual ones. */
  rows: CompareChoice[] | null;
  /** The user's number of samples, or "rule" to follow the study's stopping rule. */
  samples: number | "rule" | null;
  /** What `result` was started with. */
  started: { study: Study; rows: CompareChoice[] } | null;
}

const NOT_STARTED: CompareState = { ...IDLE_JOB, rows: null, samples: null, started: null };
const LARGE_BUS_LEVELS = 2000;

export const useCompare = create<CompareState>(() => NOT_STARTED);

const job = createJob<CompareResult>(useCompare);

/** Paired deviations settle within a few samples, and every sample is solved once for each row. */
export function usualSamples(study: Study): number {
  return study.buses.length * levelCount(study) > LARGE_BUS_LEVELS ? 3 : 30;
}

export function startCompare(): void {
  const { study, hasErrors } = useStudy.getState();
  if (hasErrors) return showTab("problems");
  const chosen = useCompare.getState();
  const rows = chosen.rows ?? defaultCompareRows(study);
  const samples = chosen.samples === "rule" ? undefined : (chosen.samples ?? usualSamples(study));
  useCompare.setState({ started: { study, rows }, result: null });
  void job.start((options) => engine.compare(study, { ...options, rows, samples }));
}

export const stopCompare = job.stop;

useStudy.subscribe((state, before) => {
  if (state.opened === before.opened) return;
  job.abandon();
  useCompare.setState(NOT_STARTED);
});
