import type { Amend } from "../formats/open.ts";
import { idleWindowWarnings } from "../simulation/overrides.ts";
import { requireSound } from "../study/check.ts";
import { withContingencies } from "../study/contingencies.ts";
import { lossesOf } from "../study/defaults.ts";
import { withSolver } from "../study/solver.ts";
import type { LossSettings, Study } from "../study/types.ts";
import { loadStudy } from "./files.ts";
import type { JobFlags, StudyFlags } from "./options.ts";
import { warn } from "./terminal/streams.ts";

export interface OpenedStudy {
  /** With the flags' overrides. */
  study: Study;
  warnings: string[];
}

/** The loss settings that the flags give. */
export function lossOverrides(flags: StudyFlags): Partial<LossSettings> {
  const { losses: model, segments, maxDeviation, fit, suppress, mipGap, mipSeconds } = flags;
  const given = Object.entries({ model, segments, maxDeviation, fit, suppress, mipGap, mipSeconds });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

function withOverrides(study: Study, flags: StudyFlags): Study {
  const losses = { ...study.losses, ...lossOverrides(flags) };
  // The file's largest deviation would replace the count that was just asked for.
  if (flags.segments !== undefined && flags.maxDeviation === undefined) delete losses.maxDeviation;
  return {
    ...study,
    ...(Object.keys(losses).length > 0 && { losses }),
    ...(flags.seed !== undefined && { sampling: { ...study.sampling, seed: flags.seed } }),
  };
}

/** Says so where a flag has no effect, since its user surely meant it to have one. */
export function warnOfIdleFlags(study: Study, flags: JobFlags): void {
  warn(idleWindowWarnings(study, flags));
  if (flags.planned && flags.samples !== undefined)
    warn(["--planned is one pass, so --samples changes nothing."]);
  const { model } = lossesOf(study);
  const shaping = { segments: flags.segments, "max-deviation": flags.maxDeviation, fit: flags.fit };
  const given = Object.entries(shaping).flatMap(([name, value]) => (value === undefined ? [] : `--${name}`));
  if (given.length > 0 && (model === "none" || model === "cosine" || model === "quadratic"))
    warn([
      `The loss model "${model}" has no segments, so ${given.join(" and ")} changes nothing. Add --losses variables.`,
    ]);
  else if (flags.segments !== undefined && flags.maxDeviation !== undefined)
    warn(["--max-deviation replaces --segments."]);
}

/** Reads a file, applies the flags, and checks the outcome. */
export async function openStudy(path: string, flags: StudyFlags, amend?: Amend): Promise<OpenedStudy> {
  const loaded = await loadStudy(path, flags, amend);
  const overridden = withOverrides(loaded.study, flags);
  // This may drop the file's strays, whose warnings must stay.
  const solved = withSolver(overridden, flags.solver);
  const study = withContingencies(solved, flags.contingencies);
  // Some warnings depend on the loss settings, so only the import's notes, which come first, still hold.
  const warnings =
    Object.keys(lossOverrides(flags)).length === 0
      ? loaded.warnings
      : [...loaded.notes, ...requireSound(overridden, path)];
  return {
    study,
    warnings: study === solved ? warnings : [...new Set([...warnings, ...requireSound(study, path)])],
  };
}

/** The flags that a report's own command cannot know of, as words. */
export function extraFlags({
  by,
  levels,
  method,
  decimal,
  dates,
  yearly,
  mipGap,
  mipSeconds,
  keepSamples,
  window,
  storage,
  contingencies,
}: JobFlags): string[] {
  const valued = { by, levels, method, decimal, dates, window, "mip-gap": mipGap, "mip-seconds": mipSeconds };
  return [
    ...Object.entries(valued).flatMap(([name, value]) =>
      value === undefined ? [] : [`--${name}`, `${value}`],
    ),
    ...(yearly ? ["--yearly"] : []),
    ...(storage === false ? ["--no-storage"] : []),
    ...(contingencies === "none" ? ["--contingencies", "none"] : []),
    ...(keepSamples ? ["--keep-samples"] : []),
  ];
}
