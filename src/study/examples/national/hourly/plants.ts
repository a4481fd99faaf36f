/** What the country has built since: wind farms, solar parks, pumped hydro and batteries. */
import type { RenewableUnit, Store } from "../../../types.ts";
import { CITIES, distanceToAny, MOUNTAINS, spreadOut, type Site } from "../country.ts";
import { busId } from "../fleet.ts";
import { leastFirst, sum, type Random } from "../random.ts";
import type { Country } from "../system.ts";
import { sunProfile, windProfile } from "./weather.ts";

const WIND = { sites: 40, megawatts: 16_000 };
const SUN = { sites: 40, megawatts: 14_000 };
const PUMPED_PLANTS = 6;
const BATTERIES = 14;

const inTens = (megawatts: number): number => 10 * Math.round(megawatts / 10);

/** Sites far from each other, among the twice as many that score least. */
function chosen(sites: Site[], count: number, score: (site: Site) => number): Site[] {
  const suitable = leastFirst(sites, score).slice(0, 2 * count);
  return spreadOut(suitable, count, suitable.slice(0, 1));
}

function sizes(random: Random, { sites, megawatts }: typeof WIND): number[] {
  const weights = Array.from({ length: sites }, () => random.between(0.6, 1.4));
  return weights.map((weight) => inTens((weight * megawatts) / sum(weights)));
}

/** Wind stands in open country and feeds the 400 kV grid. Sun is mostly in the south, on the 220 kV grid. */
export function renewableFleet(random: Random, { sites, hubs }: Country): RenewableUnit[] {
  const [windSizes, sunSizes] = [sizes(random, WIND), sizes(random, SUN)];
  const farms = chosen(hubs, WIND.sites, (site) => site.urban).map((site, index) => ({
    id: `${site.name}-Wind`,
    bus: busId(site, 400),
    technology: "wind",
    nameplate: windSizes[index],
    max: { base: windSizes[index], profile: windProfile(site.area) },
    cost: 2,
  }));
  const parks = chosen(sites, SUN.sites, (site) => site.y * random.between(0.3, 1.7)).map((site, index) => ({
    id: `${site.name}-Sun`,
    bus: busId(site, 220),
    technology: "solar",
    nameplate: sunSizes[index],
    max: { base: sunSizes[index], profile: sunProfile(site.area) },
    cost: 1,
  }));
  return [...farms, ...parks];
}

/** Pumped hydro is in the mountains. Batteries stand in the cities, and beside the largest solar parks. */
export function storeFleet(random: Random, { sites, hubs }: Country, renewables: RenewableUnit[]): Store[] {
  const pumped = chosen(hubs, PUMPED_PLANTS, (site) => distanceToAny(site, MOUNTAINS)).map((site) => {
    const power = inTens(random.between(250, 550));
    return {
      id: `${site.name}-Pumped`,
      bus: busId(site, 400),
      technology: "pumped hydro",
      power,
      chargePower: inTens(0.9 * power),
      energy: power * random.pick([8, 10, 12, 16]),
      chargeEfficiency: 0.86,
      dischargeEfficiency: 0.89,
      cost: 1,
      outageRate: 0.04,
      repairHours: 40,
    };
  });
  const parks = leastFirst(
    renewables.filter(({ technology }) => technology === "solar"),
    ({ nameplate = 0 }) => -nameplate,
  ).map(({ bus }) => sites.find((site) => busId(site, 220) === bus)!);
  const places = [...new Set([...sites.slice(0, CITIES.length), ...parks])].slice(0, BATTERIES);
  const batteries = places.map((site) => {
    const power = inTens(random.between(80, 220));
    return {
      id: `${site.name}-Battery`,
      bus: busId(site, 220),
      technology: "battery",
      power,
      energy: power * random.pick([2, 4, 4]),
      chargeEfficiency: 0.94,
      dischargeEfficiency: 0.94,
      standingLoss: 0.0001,
      cost: 2,
      outageRate: 0.02,
      repairHours: 24,
    };
  });
  return [...pumped, ...batteries];
}
