import { securityPlans } from "../reports/security-cost.ts";
import type { RunResult } from "../simulation/results.ts";
import type { Study } from "../study/types.ts";
import { counted } from "../study/values.ts";
import type { Engine, JobOptions } from "./engine.ts";

type Options = Pick<JobOptions<never>, "signal" | "onProgress">;

function warned(run: RunResult, warning: string): RunResult {
  return { ...run, warnings: [...new Set([...run.warnings, warning])] };
}

/** A run with the cost of security, from a `diff` on the samples that it drew. */
export async function solveSecurityCost(
  engine: Engine,
  study: Study,
  run: RunResult,
  { signal, onProgress }: Options,
): Promise<RunResult> {
  const { base, other } = securityPlans(study);
  const { planned, year, drawn } = run;
  const { samples, totals, baseTotals } = await engine.diff(base, other, {
    planned,
    year,
    samples: drawn,
    signal,
    interimResults: false,
    onProgress:
      onProgress && (({ result, ...progress }) => onProgress({ ...progress, stage: "cost of security" })),
  });
  const fewer = `The cost of security is of ${counted(samples, "sample")}, where the run has ${run.samples}: the others were stopped, or could not be solved both with and without it.`;
  return {
    ...(samples === run.samples ? run : warned(run, fewer)),
    securityCost: { samples, totals, baseTotals },
  };
}

/** For a job that goes on from a run to its cost of security, and that one stop must end. */
export async function withSecurityCost(
  engine: Engine,
  study: Study,
  run: RunResult,
  options: Options,
): Promise<RunResult> {
  return run.stoppedBy === "cancelled"
    ? warned(run, "The run was stopped, so the cost of security is left out.")
    : solveSecurityCost(engine, study, run, options);
}
