import { securityPlans } from "../reports/security-cost.ts";
import type { RunResult } from "../simulation/results.ts";
import type { Study } from "../study/types.ts";
import { counted } from "../study/values.ts";
import type { Engine, JobOptions } from "./engine.ts";

/** A finished run with the cost of security, from a `diff` on the samples that it drew. */
export async function withSecurityCost(
  engine: Engine,
  study: Study,
  run: RunResult,
  { signal, onProgress }: Pick<JobOptions<never>, "signal" | "onProgress">,
): Promise<RunResult> {
  const warned = (warning: string): RunResult => ({ ...run, warnings: [...run.warnings, warning] });
  if (run.stoppedBy === "cancelled")
    return warned("The run was stopped, so the cost of security is left out.");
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
    ...(samples === run.samples ? run : warned(fewer)),
    securityCost: { samples, totals, baseTotals },
  };
}
