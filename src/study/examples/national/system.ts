import { placeSites, spreadOut, type Site } from "./country.ts";
import { busId, hydroFleet, thermalFleet } from "./fleet.ts";
import { buildGrid } from "./grid.ts";
import type { System } from "./planning.ts";
import { Random, roundTo, sum } from "./random.ts";

export const NATIONAL_NOTES =
  "Synthetic: a seeded generator invented this country, its names and all its data. It describes no real grid. Hydro in the northern mountains feeds distant cities over 400 and 220 kV lines. Positions are in km.";
export const UNSERVED_COST = 3000;

const SEED = 458;
const SITES = 348;
/** Sites that also have a 400 kV bus. */
const HUBS = 110;
const PEAK_DEMAND = 27_000;

export interface Country {
  sites: Site[];
  hubs: Site[];
  system: System;
}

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

export function buildCountry(): Country {
  const random = new Random(SEED);
  const sites = placeSites(random, SITES);
  const hubs = spreadOut(sites, HUBS, sites.slice(0, 1));
  const system = {
    buses: buildBuses(random, sites, hubs),
    thermal: thermalFleet(random, sites, hubs),
    hydro: hydroFleet(random, sites, hubs),
  };
  return { sites, hubs, system: { ...system, circuits: buildGrid(sites, hubs, system) } };
}
