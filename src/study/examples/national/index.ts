import { MONTHS } from "../../calendar.ts";
import { STUDY_FORMAT, STUDY_VERSION, type Period, type Study } from "../../types.ts";
import { placeSites, spreadOut, type Site } from "./country.ts";
import { busId, HYDRO_PROFILE, hydroFleet, thermalFleet } from "./fleet.ts";
import { buildGrid } from "./grid.ts";
import type { System } from "./planning.ts";
import { Random, roundTo, sum } from "./random.ts";

export const NATIONAL_NAME = "Synthetic national system";

const SEED = 458;
const SITES = 348;
/** Sites that also have a 400 kV bus. */
const HUBS = 110;
const PEAK_DEMAND = 27_000;

const MONTHLY_PEAK = [1, 0.97, 0.89, 0.83, 0.82, 0.86, 0.91, 0.84, 0.86, 0.86, 0.93, 0.98];
const MONTHLY_INFLOW = [1.15, 1.2, 1.25, 1.3, 1.25, 0.95, 0.7, 0.55, 0.6, 0.8, 1, 1.1];

function buildBuses(random: Random, sites: Site[], hubs: Site[]): System["buses"] {
  const weights = sites.map((site) => (0.07 + site.urban) * random.between(0.6, 1.4));
  const scale = PEAK_DEMAND / sum(weights);
  return [
    // Drawn a little apart from the 220 kV bus of the same substation.
    ...hubs.map((site) => ({
      id: busId(site, 400),
      area: site.area,
      kv: 400,
      position: { x: site.x + 8, y: site.y + 10 },
    })),
    ...sites.map((site, index) => ({
      id: busId(site, 220),
      area: site.area,
      kv: 220,
      demand: roundTo(weights[index] * scale, 10),
      position: { x: site.x, y: site.y },
    })),
  ];
}

function buildPeriods(): Period[] {
  return MONTHS.map(({ id, hours }, month) => ({
    id,
    // Wet months vary most.
    hydrology:
      MONTHLY_INFLOW[month] >= 1 ? { low: 0.5, mode: 0.95, high: 1.55 } : { low: 0.7, mode: 1, high: 1.3 },
    levels: [
      { id: "peak", hours: hours / 3, demandScale: MONTHLY_PEAK[month] },
      { id: "off-peak", hours: hours - hours / 3, demandScale: roundTo(0.7 * MONTHLY_PEAK[month], 1000) },
    ],
  }));
}

/** A system with the dimensions of the paper's national case. It is the same on every machine. */
export function nationalStudy(): Study {
  const random = new Random(SEED);
  const sites = placeSites(random, SITES);
  const hubs = spreadOut(sites, HUBS, sites.slice(0, 1));
  const system = {
    buses: buildBuses(random, sites, hubs),
    thermal: thermalFleet(random, sites, hubs),
    hydro: hydroFleet(random, sites, hubs),
  };
  return {
    format: STUDY_FORMAT,
    version: STUDY_VERSION,
    name: NATIONAL_NAME,
    notes:
      "Synthetic: a seeded generator invented this country, its names and all its data. It describes no real grid. Hydro in the northern mountains feeds distant cities over 400 and 220 kV lines. Positions are in km.",
    ...system,
    circuits: buildGrid(sites, hubs, system),
    periods: buildPeriods(),
    // Reservoirs save their water for the peak.
    profiles: {
      [HYDRO_PROFILE]: MONTHLY_INFLOW.flatMap((inflow) => [
        roundTo(1.4 * inflow, 1000),
        roundTo(0.7 * inflow, 1000),
      ]),
    },
    penalties: { unserved: 3000 },
  };
}
