import { useMemo } from "react";
import type { LevelReport, RunReport } from "../../reports/report.ts";
import { useLevel } from "../store/level.ts";
import { useRun } from "../store/run.ts";
import { usePaced } from "./use-paced.ts";

/** The run's result with the study that it is of, renewed at most once in `milliseconds` while it streams. */
export function useRunReport(milliseconds: number): RunReport | null {
  const result = useRun((state) => state.result);
  const study = useRun((state) => state.study);
  const running = useRun((state) => state.running);
  const report = useMemo(() => result && study && { kind: "run" as const, study, result }, [result, study]);
  return usePaced(report, running, milliseconds);
}

/** The level that the diagram shows. */
export function useLevelReport(): LevelReport | null {
  const result = useLevel((state) => state.result);
  const study = useLevel((state) => state.solvedStudy);
  const request = useLevel((state) => state.request);
  return useMemo(
    () => result && study && { kind: "level", study, result, request },
    [result, study, request],
  );
}
