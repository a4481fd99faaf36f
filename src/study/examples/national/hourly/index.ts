import { circuitRatings } from "../../../ratings.ts";
import { MONTHS } from "../../../calendar.ts";
import {
  STUDY_FORMAT,
  type Circuit,
  type HydroUnit,
  type Period,
  type Study,
  type ThermalUnit,
} from "../../../types.ts";
import { HYDRO_PROFILE, type Hydro, type Thermal } from "../fleet.ts";
import { leastFirst, Random, roundTo, sum } from "../random.ts";
import { hydrologyOf, MONTHLY_INFLOW } from "../seasons.ts";
import { buildCountry, NATIONAL_NOTES, UNSERVED_COST } from "../system.ts";
import { betweenMonths, everyHour, hourId, monthOfWeek, WEEK, weekId, WEEKS, YEAR } from "./clock.ts";
import { buildDemand } from "./demand.ts";
import { renewableFleet, storeFleet } from "./plants.ts";
import { buildWeather } from "./weather.ts";

export const HOURLY_NAME = "Synthetic national system, hour by hour";

const SEED = 8760;
const CARBON_PRICE = 15;
/** How many units of these kinds are still in use. */
const UNITS_LEFT: Partial<Record<string, number>> = { coal: 12, "combined cycle": 16 };
/** Water beyond the schedule is dearer, with less coal and gas to replace it. */
const WATER_VALUE_SCALE = 1.4;
const FLEXIBLE_UNITS = 8;
const UPRATING = 1.25;
const INFLOW_PROFILE = "inflow";

/** Tonnes of CO₂ per MWh, and hours to mend a forced outage. */
const THERMAL: Record<string, Pick<ThermalUnit, "emissionRate" | "repairHours">> = {
  nuclear: { repairHours: 150 },
  coal: { emissionRate: 0.92, repairHours: 60 },
  "combined cycle": { emissionRate: 0.36, repairHours: 45 },
  "gas turbine": { emissionRate: 0.58, repairHours: 30 },
};
const REPAIR_HOURS = { hydro: 40, line: 12, transformer: 200 };

const weeks = Array.from({ length: WEEKS }, (_, week) => week);

function buildPeriods(demand: number[]): Period[] {
  const levels = everyHour((hour) => ({ id: hourId(hour), hours: 1, demandScale: demand[hour] }));
  return weeks.map((week) => ({
    id: weekId(week),
    hydrology: hydrologyOf(monthOfWeek(week)),
    levels: levels.slice(WEEK * week, week === WEEKS - 1 ? YEAR : WEEK * (week + 1)),
  }));
}

/** The tight corridors have been given more margin, or the wind would keep them full all year. */
function uprated(circuit: Circuit): Circuit {
  const { id } = circuit;
  const { safeForward, capacity } = circuitRatings(circuit, 0);
  const safe = circuit.safeForward && Math.min(capacity, 50 * Math.round((UPRATING * safeForward) / 50));
  return {
    ...circuit,
    ...(safe && { safeForward: safe, safeBackward: safe }),
    repairHours: REPAIR_HOURS[id.startsWith("T") ? "transformer" : "line"],
  };
}

/** Maintenance takes the weeks of the same month. */
function thermalByWeek(fleet: Thermal[]): ThermalUnit[] {
  const isLeft = (unit: Thermal): boolean =>
    fleet.filter(({ technology }) => technology === unit.technology).indexOf(unit) <
    (UNITS_LEFT[unit.technology!] ?? Infinity);
  return fleet.filter(isLeft).map((unit) => ({
    ...unit,
    ...THERMAL[unit.technology!],
    maintenance: weeks.filter((week) => unit.maintenance!.includes(MONTHS[monthOfWeek(week)].id)).map(weekId),
  }));
}

/** The largest dams choose their own hours. The others keep to a schedule. */
function hydroByHour(fleet: Hydro[]): HydroUnit[] {
  const largest = leastFirst(fleet, ({ max }) => -max).slice(0, FLEXIBLE_UNITS);
  return fleet.map((unit) => ({
    ...unit,
    ...(largest.includes(unit) && {
      flexible: true,
      reference: { ...unit.reference, profile: INFLOW_PROFILE },
    }),
    waterValue: roundTo(WATER_VALUE_SCALE * unit.waterValue, 100),
    repairHours: REPAIR_HOURS.hydro,
  }));
}

/** The schedule spends the inflow, more of it where demand is above the week's mean. */
function waterProfiles(periods: Period[]): Record<string, number[]> {
  const inflow = everyHour((hour) => betweenMonths(MONTHLY_INFLOW, hour));
  const shares = periods.flatMap(({ levels }) => {
    const scales = levels.map(({ demandScale = 1 }) => demandScale);
    const mean = sum(scales) / scales.length;
    return scales.map((scale) => scale / mean);
  });
  return {
    [INFLOW_PROFILE]: inflow.map((value) => roundTo(value, 1000)),
    [HYDRO_PROFILE]: inflow.map((value, hour) => roundTo(value * shares[hour], 1000)),
  };
}

/** The national system's grid through 8,760 hours, with wind, sun and stores. It is the same on every machine. */
export function hourlyStudy(): Study {
  const country = buildCountry();
  const { buses, circuits, thermal, hydro } = country.system;
  const random = new Random(SEED);
  const weather = buildWeather(random);
  const periods = buildPeriods(buildDemand(random));
  const renewables = renewableFleet(random, country);
  return {
    format: STUDY_FORMAT,
    version: 2,
    name: HOURLY_NAME,
    notes: `${NATIONAL_NOTES} Wind and sun have replaced half of the coal and some gas. The weather is invented too. The year starts on a Monday, and its last week has eight days.`,
    buses,
    circuits: circuits.map(uprated),
    thermal: thermalByWeek(thermal),
    hydro: hydroByHour(hydro),
    renewables,
    storage: storeFleet(random, country, renewables),
    periods,
    profiles: { ...weather, ...waterProfiles(periods) },
    penalties: { unserved: UNSERVED_COST },
    carbonPrice: CARBON_PRICE,
  };
}
