import type { LossSettings, Penalties, SamplingSettings, SolverName, Study, ThermalUnit } from "./types.ts";

export const DEFAULT_BASE_MVA = 100;
export const DEFAULT_CURRENCY = "$";
export const DEFAULT_SOLVER: SolverName = "interior-point";
/** Levels: a week of hours. */
export const DEFAULT_WINDOW = 168;

export const DEFAULT_PENALTIES: Required<Penalties> = {
  unserved: 10000,
  excess: 1000,
  overload: 100,
  security: 1000,
};

export const DEFAULT_LOSSES: LossSettings = {
  model: "cosine",
  segments: 3,
  fit: "capacity",
  suppress: "off",
  mipGap: 0.001,
  mipSeconds: 10,
};

export const DEFAULT_SAMPLING: SamplingSettings = {
  seed: 1,
  confidence: 0.95,
  minSamples: 30,
  maxSamples: 1000,
  stopOn: [{ output: "productionCost", relativeLength: 0.01 }],
};

/** A reactance nearer to zero than this is solved as this, and lossless. */
export const SMALLEST_REACTANCE = 1e-6;

function withDefaults<T extends object>(defaults: T, given: Partial<T> = {}): T {
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}

export function penaltiesOf(study: Study): Required<Penalties> {
  return withDefaults<Required<Penalties>>(DEFAULT_PENALTIES, study.penalties);
}

export function lossesOf(study: Study): LossSettings {
  return withDefaults(DEFAULT_LOSSES, study.losses);
}

/** In version 1 the field is a stray. */
export function solverOf({ version, solver = DEFAULT_SOLVER }: Study): SolverName {
  return version > 1 ? solver : DEFAULT_SOLVER;
}

/** Whether the dispatch must stand the trip of any one circuit. In version 1 the field is a stray. */
export function isSecure({ version, contingencies }: Study): boolean {
  return version > 1 && contingencies === "all";
}

export function samplingOf(study: Study): SamplingSettings {
  return withDefaults(DEFAULT_SAMPLING, study.sampling);
}

/** What the carbon price adds to a unit's marginal cost. */
export function carbonCostOf(study: Study, { emissionRate = 0 }: ThermalUnit): number {
  return (study.carbonPrice ?? 0) * emissionRate;
}

/** It also takes a study with errors. */
export function currencyOf(study: Study): string {
  return typeof study.currency === "string" ? study.currency : DEFAULT_CURRENCY;
}
