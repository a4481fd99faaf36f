import { LOSS_FIELDS, STUDY_FIELDS } from "../study/catalogue.ts";
import { DEFAULT_LOSSES, lossesOf } from "../study/defaults.ts";
import { solverText, withSolver } from "../study/solver.ts";
import type { LossSettings, SolverName, Study } from "../study/types.ts";
import type { CompareChoice } from "./results.ts";

/** A row as its user gives it. */
export type RowSettings = Partial<LossSettings> & { solver?: SolverName };

export const ROW_FIELDS = [...LOSS_FIELDS, ...STUDY_FIELDS.filter(({ name }) => name === "solver")];

/** With more circuits than this, binaries can take `mipSeconds` on every level. */
export const MOST_CIRCUITS_FOR_BINARIES = 30;

/** Names loss settings by what sets them apart, as in "variables, 3 segments, fitted to use". */
export function lossesLabel({ model, segments, maxDeviation, fit, suppress }: LossSettings): string {
  if (model === "none" || model === "cosine" || model === "quadratic") return model;
  const parts = [
    model,
    maxDeviation === undefined
      ? `${segments} segment${segments === 1 ? "" : "s"}`
      : `within ${maxDeviation} MW`,
  ];
  if (fit === "use") parts.push("fitted to use");
  if (suppress !== "off" && model !== "mixed-binary")
    parts.push(`suppressed by ${suppress === "binary" ? "binaries" : "cosine"}`);
  return parts.join(", ");
}

/** A row with complete settings. Of the study's own it takes only the solver and the limits on binaries. */
export function compareRow(study: Study, { solver, ...settings }: RowSettings): CompareChoice {
  const { mipGap, mipSeconds } = lossesOf(study);
  const losses = { ...DEFAULT_LOSSES, mipGap, mipSeconds, ...settings };
  const label = lossesLabel(losses);
  return solver ? { label: `${label}, by ${solverText(solver)}`, losses, solver } : { label, losses };
}

export function studyOfRow(study: Study, { losses, solver }: CompareChoice): Study {
  return { ...withSolver(study, solver), losses };
}

export function defaultCompareRows(study: Study): CompareChoice[] {
  const small = (study.circuits ?? []).length <= MOST_CIRCUITS_FOR_BINARIES;
  const rows: Partial<LossSettings>[] = [
    { model: "cosine" },
    { model: "none" },
    ...[1, 2, 3, 4].map((segments) => ({ model: "variables" as const, segments })),
    { model: "variables", segments: 3, suppress: small ? "binary" : "cosine" },
    { model: "variables", segments: 3, fit: "use" },
    { model: "inequalities", segments: 3 },
    { model: "quadratic" },
  ];
  if (small) rows.push({ model: "mixed-binary", segments: 3 });
  return rows.map((settings) => compareRow(study, settings));
}
