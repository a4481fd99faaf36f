import { MONTHS } from "../../calendar.ts";
import { STUDY_FORMAT, STUDY_VERSION, type Period, type Study } from "../../types.ts";
import { HYDRO_PROFILE } from "./fleet.ts";
import { roundTo } from "./random.ts";
import { hydrologyOf, MONTHLY_INFLOW, MONTHLY_PEAK } from "./seasons.ts";
import { buildCountry, NATIONAL_NOTES, UNSERVED_COST } from "./system.ts";

export const NATIONAL_NAME = "Synthetic national system";

function buildPeriods(): Period[] {
  return MONTHS.map(({ id, hours }, month) => ({
    id,
    hydrology: hydrologyOf(month),
    levels: [
      { id: "peak", hours: hours / 3, demandScale: MONTHLY_PEAK[month] },
      { id: "off-peak", hours: hours - hours / 3, demandScale: roundTo(0.7 * MONTHLY_PEAK[month], 1000) },
    ],
  }));
}

/** A system with the dimensions of the paper's national case. It is the same on every machine. */
export function nationalStudy(): Study {
  const { buses, thermal, hydro, circuits } = buildCountry().system;
  return {
    format: STUDY_FORMAT,
    version: STUDY_VERSION,
    name: NATIONAL_NAME,
    notes: NATIONAL_NOTES,
    buses,
    thermal,
    hydro,
    circuits,
    periods: buildPeriods(),
    // Reservoirs save their water for the peak.
    profiles: {
      [HYDRO_PROFILE]: MONTHLY_INFLOW.flatMap((inflow) => [
        roundTo(1.4 * inflow, 1000),
        roundTo(0.7 * inflow, 1000),
      ]),
    },
    penalties: { unserved: UNSERVED_COST },
  };
}
