import { STORE_TOTALS } from "../simulation/first-outputs.ts";
import type { Totals } from "../simulation/results.ts";
import { unitOf } from "../study/catalogue.ts";
import { currencyOf, isSecure, samplingOf } from "../study/defaults.ts";
import { MEASURES, OUTPUTS, type Output } from "../study/outputs/index.ts";
import { RUN_TOTALS, type RunTotal, type Study } from "../study/types.ts";

export const TOTALS: Record<RunTotal, Output> = OUTPUTS.totals;

/** What a plan is judged by. Penalties count, or shedding load would look like a saving. */
export const JUDGED_TOTAL = "objective" satisfies RunTotal;

const USUAL_TARGET = 0.01;

/** A study of version 1 has none. */
export function hasStores({ version, storage = [] }: Study): boolean {
  return version > 1 && storage.length > 0;
}

/** The totals that are worth showing for these studies: those of stores and of security only where they are used. */
export function shownTotals(...studies: Study[]): RunTotal[] {
  const hidden: RunTotal[] = studies.some(hasStores) ? [] : [...STORE_TOTALS];
  if (!studies.some(isSecure)) hidden.push("securityViolation");
  return RUN_TOTALS.filter((total) => !hidden.includes(total));
}

/** Of the totals that a result holds: the one chosen, or else the first that the stopping rule watches. */
export function watchedTotal(
  study: Study,
  { totals }: { totals: Totals },
  chosen?: RunTotal | null,
): RunTotal {
  const wanted = [chosen, ...samplingOf(study).stopOn.map(({ output }) => output)];
  return wanted.find((total) => total && total in totals) ?? "productionCost";
}

/** The relative length that the stopping rule asks of a total, or else of the first that it watches. */
export function targetOf(study: Study, total: RunTotal): number {
  const { stopOn } = samplingOf(study);
  return (stopOn.find(({ output }) => output === total) ?? stopOn[0])?.relativeLength ?? USUAL_TARGET;
}

/** The unit of a total over the scope. */
export function scopeUnit(total: RunTotal, study: Study): string {
  return unitOf({ unit: MEASURES[TOTALS[total].measure].scope }, currencyOf(study));
}

/** The unit of a total in one level. */
export function levelUnit(total: RunTotal, study: Study): string {
  return unitOf({ unit: MEASURES[TOTALS[total].measure].level }, currencyOf(study));
}

export function priceUnit(study: Study): string {
  return `${currencyOf(study)}/MWh`;
}
