import { useDeferredValue, useMemo } from "react";
import { levelIndex, useLevel } from "../store/level.ts";
import { usePlans } from "../store/plans.ts";
import { useRun } from "../store/run.ts";
import { useStudy } from "../store/study.ts";
import { useView } from "../store/view.ts";
import type { ShownRun } from "./result-columns.ts";

/** The index in the scope of the level that the page shows. */
export function useShownLevel(): number {
  const request = useLevel((state) => state.request);
  return useStudy((state) => levelIndex(state.study, request));
}

/** The run or difference that the page shows, or nothing while it shows a level. It yields to typing and scrolling. */
export function useShownRun(): ShownRun | undefined {
  const mode = useView((state) => state.mode);
  const means = useRun((state) => (mode === "means" ? state.result : null));
  const meansStale = useRun((state) => state.stale);
  const differences = usePlans((state) => (mode === "difference" ? state.result : null));
  const differencesStale = usePlans((state) => state.stale);
  const difference = mode === "difference";
  const [result, stale] = difference ? [differences, differencesStale] : [means, meansStale];
  return useDeferredValue(
    useMemo(() => (result ? { result, stale, difference } : undefined), [result, stale, difference]),
  );
}
