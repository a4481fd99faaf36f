import { create } from "zustand";
import type { DiffResult } from "../../simulation/results.ts";
import type { Study } from "../../study/types.ts";
import { engine } from "./engine.ts";
import { createJob, IDLE_JOB, type JobState } from "./job.ts";
import { fingerprintOf, matchesOpenStudy, useStudy } from "./study.ts";
import { showTab } from "./view.ts";

export interface PlansState extends JobState<DiffResult> {
  /** The pinned study, which has no errors. */
  base: Study | null;
  /** The study that `result` sets against the base. */
  other: Study | null;
  /** The result no longer matches the open study. */
  stale: boolean;
}

const NO_PLANS: PlansState = { ...IDLE_JOB, base: null, other: null, stale: false };

export const usePlans = create<PlansState>(() => NO_PLANS);

const job = createJob<DiffResult>(usePlans);

/** Drops the present base and difference for none, or for stored ones. */
export function replacePlans(plans: Partial<PlansState>): void {
  job.abandon();
  usePlans.setState({ ...NO_PLANS, ...plans });
}

/** Pins the open study as it is now. */
export function pinBase(): void {
  const { study, hasErrors } = useStudy.getState();
  if (hasErrors) showTab("problems");
  else replacePlans({ base: study });
}

export function unpinBase(): void {
  replacePlans({});
}

/** Runs the base and the open study on the same samples, with the seed and stopping rule on screen. */
export function startDiff(samples?: number): void {
  const { study, hasErrors } = useStudy.getState();
  const { base } = usePlans.getState();
  if (hasErrors) return showTab("problems");
  if (!base) return;
  replacePlans({ base, other: study });
  void job.start((options) =>
    engine.diff({ ...base, sampling: study.sampling }, study, { ...options, samples }),
  );
}

export const stopDiff = job.stop;

function markStale(): void {
  const { other, stale } = usePlans.getState();
  const staleNow = other !== null && !matchesOpenStudy(fingerprintOf(other));
  if (staleNow !== stale) usePlans.setState({ stale: staleNow });
}

useStudy.subscribe(markStale);
usePlans.subscribe(markStale);
