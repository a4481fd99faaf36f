import { isSecure } from "./defaults.ts";
import type { Contingencies, Study } from "./types.ts";
import { inEffect, withNeededVersion } from "./version.ts";

export function contingenciesOf(study: Study): Contingencies {
  return isSecure(study) ? "all" : "none";
}

/** For a flag or a comparison, which work on any version and must not wake the study's strays. */
export function withContingencies(study: Study, contingencies = contingenciesOf(study)): Study {
  if (contingencies === contingenciesOf(study)) return study;
  if (contingencies === "all") return withNeededVersion({ ...inEffect(study), contingencies });
  const insecure = { ...study };
  delete insecure.contingencies;
  return insecure;
}
