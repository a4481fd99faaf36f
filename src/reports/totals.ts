import { currencyOf, samplingOf } from "../study/defaults.ts";
import type { RunTotal, Study } from "../study/types.ts";

interface TotalSpec {
  label: string;
  measure: "money" | "energy" | "hours";
  help: string;
}

export const TOTALS: Record<RunTotal, TotalSpec> = {
  objective: { label: "Total cost", measure: "money", help: "Production cost plus penalties." },
  productionCost: {
    label: "Production cost",
    measure: "money",
    help: "Fuel, water and fixed costs of the units.",
  },
  penaltyCost: {
    label: "Penalty cost",
    measure: "money",
    help: "Penalties on unserved power, excess generation and overloads.",
  },
  demand: { label: "Demand", measure: "energy", help: "What the buses ask for." },
  generation: {
    label: "Generation",
    measure: "energy",
    help: "Output of all units, before excess is dumped.",
  },
  losses: { label: "Losses", measure: "energy", help: "Ohmic losses of circuits and links." },
  fictitiousLosses: {
    label: "Fictitious losses",
    measure: "energy",
    help: "The part of the losses that a relaxed model invented.",
  },
  unserved: { label: "Unserved", measure: "energy", help: "Demand that was not met." },
  excess: { label: "Excess", measure: "energy", help: "Must-run output that was dumped." },
  revenue: {
    label: "Line revenue",
    measure: "money",
    help: "What demand pays minus what generation earns.",
  },
  lossOfLoadHours: { label: "Loss-of-load hours", measure: "hours", help: "Hours with any unserved power." },
};

/** What a plan is judged by. Penalties count, or shedding load would look like a saving. */
export const JUDGED_TOTAL = "objective" satisfies RunTotal;

const USUAL_TARGET = 0.01;

/** The total that the stopping rule watches first. */
export function watchedTotal(study: Study): RunTotal {
  return samplingOf(study).stopOn[0]?.output ?? "productionCost";
}

/** The relative length that the stopping rule asks of a total, or else of the first that it watches. */
export function targetOf(study: Study, total: RunTotal): number {
  const { stopOn } = samplingOf(study);
  return (stopOn.find(({ output }) => output === total) ?? stopOn[0])?.relativeLength ?? USUAL_TARGET;
}

/** The unit of a total over the scope. */
export function scopeUnit(total: RunTotal, study: Study): string {
  return { money: currencyOf(study), energy: "MWh", hours: "h" }[TOTALS[total].measure];
}

/** The unit of a total in one level. */
export function levelUnit(total: RunTotal, study: Study): string {
  return { money: `${currencyOf(study)}/h`, energy: "MW", hours: "h" }[TOTALS[total].measure];
}

export function priceUnit(study: Study): string {
  return `${currencyOf(study)}/MWh`;
}
