import type { HydroUnit, ThermalUnit } from "../../types.ts";
import { COALFIELDS, distance, distanceToAny, MOUNTAINS, PORTS, type Site } from "./country.ts";
import { leastFirst, roundTo, sum, type Random } from "./random.ts";

export type Thermal = ThermalUnit & { max: number; cost: number; min?: number };
export interface Hydro extends HydroUnit {
  max: number;
  waterValue: number;
  reference: { base: number; profile: string };
}

export const HYDRO_PROFILE = "hydro schedule";

const OUTAGE_RATE = 0.1;
const HYDRO_UNITS = 129;
const HYDRO_SITES = 58;
const HYDRO_CAPACITY = 10_000;
const MAINTENANCE_MONTHS = ["Mar", "Apr", "May", "Jun", "Aug", "Sep", "Oct"];

/** Each kind is built at the sites that score least. */
const PLANTS = [
  {
    technology: "nuclear",
    sites: 3,
    units: 2,
    size: 950,
    minimum: 0.7,
    costs: [8, 10],
    kv: 400,
    score: (site: Site) => Math.abs(site.urban - 0.06),
  },
  {
    technology: "coal",
    sites: 8,
    units: 3,
    size: 350,
    minimum: 0.3,
    costs: [30, 44],
    kv: 400,
    score: (site: Site) => distanceToAny(site, COALFIELDS),
  },
  {
    technology: "combined cycle",
    sites: 13,
    units: 2,
    size: 380,
    minimum: 0,
    costs: [52, 70],
    kv: 400,
    score: (site: Site) => distanceToAny(site, PORTS),
  },
  {
    technology: "gas turbine",
    sites: 19,
    units: 1,
    size: 140,
    minimum: 0,
    costs: [95, 140],
    kv: 220,
    score: (site: Site) => -site.urban,
  },
];

export function busId(site: Site, kv: number): string {
  return `${site.name}-${kv}`;
}

export function thermalFleet(random: Random, sites: Site[], hubs: Site[]): Thermal[] {
  const taken: Site[] = [];
  let built = 0;
  return PLANTS.flatMap(({ technology, size, minimum, costs: [cheapest, dearest], kv, score, ...plant }) => {
    const free = (kv === 400 ? hubs : sites).filter((site) => !taken.includes(site));
    const chosen: Site[] = [];
    for (const site of leastFirst(free, score)) {
      const apart = technology === "nuclear" ? 250 : 30;
      if (chosen.length < plant.sites && chosen.every((other) => distance(site, other) > apart))
        chosen.push(site);
    }
    taken.push(...chosen);
    return chosen.flatMap((site) => {
      const [max, cost] = [
        10 * Math.round((size / 10) * random.between(0.9, 1.1)),
        random.between(cheapest, dearest),
      ];
      return Array.from({ length: plant.units }, (_, index) => ({
        id: `${site.name}-G${index + 1}`,
        bus: busId(site, kv),
        technology,
        ...(minimum > 0 && { min: Math.round(minimum * max) }),
        max,
        cost: roundTo(cost + 0.6 * index, 100),
        outageRate: OUTAGE_RATE,
        maintenance: [MAINTENANCE_MONTHS[built++ % MAINTENANCE_MONTHS.length]],
      }));
    });
  });
}

/** Large dams feed the 400 kV grid where there is one, and small ones the 220 kV grid. */
export function hydroFleet(random: Random, sites: Site[], hubs: Site[]): Hydro[] {
  const dams = leastFirst(sites, (site) => distanceToAny(site, MOUNTAINS) + 500 * site.urban).slice(
    0,
    HYDRO_SITES,
  );
  const places = Array.from({ length: HYDRO_UNITS }, (_, index) => dams[index % HYDRO_SITES]);
  const sizes = places.map((site) => random.between(0.5, 1.5) * (hubs.includes(site) ? 3.5 : 1));
  const scale = HYDRO_CAPACITY / sum(sizes);
  const units = places.map((site, index): Hydro => {
    const max = Math.round(sizes[index] * scale);
    return {
      id: `${site.name}-H${Math.floor(index / HYDRO_SITES) + 1}`,
      bus: busId(site, hubs.includes(site) ? 400 : 220),
      min: Math.round(0.05 * max),
      reference: { base: roundTo(max * random.between(0.28, 0.42), 10), profile: HYDRO_PROFILE },
      max,
      waterValue: roundTo(random.between(58, 105), 100),
      dry: { max: Math.round(0.75 * max) },
      wet: { max },
      outageRate: OUTAGE_RATE,
    };
  });
  return leastFirst(units, (unit) => dams.findIndex((site) => unit.id.startsWith(`${site.name}-`)));
}
