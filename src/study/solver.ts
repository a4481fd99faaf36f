import { DEFAULT_SOLVER, solverOf } from "./defaults.ts";
import type { LossSettings, SolverName, Study } from "./types.ts";
import { inEffect, withNeededVersion } from "./version.ts";

export const SOLVER_LABELS: Record<SolverName, string> = {
  "interior-point": "Interior point",
  highs: "HiGHS",
};

/** For a flag or a row of a comparison, which work on any version and must not wake the study's strays. */
export function withSolver(study: Study, solver = solverOf(study)): Study {
  return solver === solverOf(study) ? study : withNeededVersion({ ...inEffect(study), solver });
}

export function hasBinaries({ model, suppress }: LossSettings): boolean {
  return (
    model === "mixed-binary" || (suppress === "binary" && (model === "variables" || model === "inequalities"))
  );
}

/** Within a sentence. Given the losses, it owns up that only HiGHS chooses binaries. */
export function solverText(solver = DEFAULT_SOLVER, losses?: LossSettings): string {
  if (solver === "highs") return SOLVER_LABELS.highs;
  return losses && hasBinaries(losses) ? "interior point, with HiGHS for the binaries" : "interior point";
}
