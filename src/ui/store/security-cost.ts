/** The cost of security joins the run's result, so it is stored, exported and put out of date with that. */
import { create } from "zustand";
import type { RunResult } from "../../simulation/results.ts";
import { solveSecurityCost } from "../../workers/security-cost.ts";
import { engine } from "./engine.ts";
import { createJob, IDLE_JOB, type JobState } from "./job.ts";
import { useRun } from "./run.ts";
import { useStudy } from "./study.ts";

/** `result` is the run with what a stopped job had found, which the run itself does not keep. */
export const useSecurityCost = create<JobState<RunResult>>(() => IDLE_JOB);

const job = createJob<RunResult>(useSecurityCost);

export function startSecurityCost(): void {
  const { result: run, running, stale } = useRun.getState();
  if (!run || running || stale) return;
  // Only the open study is known to match results that came in a file.
  const open = useStudy.getState().study;
  const study = { ...open, sampling: { ...open.sampling, confidence: run.confidence } };
  void job.start(async (options) => {
    const result = await solveSecurityCost(engine, study, run, options);
    if (!options.signal.aborted) useRun.setState({ result });
    return result;
  });
}

export const stopSecurityCost = job.stop;

useRun.subscribe((now, before) => {
  if (now.result === before.result && now.running === before.running) return;
  job.abandon();
  useSecurityCost.setState(IDLE_JOB);
});
