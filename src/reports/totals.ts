import { currencyOf } from "../study/defaults.ts";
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
