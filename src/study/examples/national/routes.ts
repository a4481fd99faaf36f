import type { Position } from "../../types.ts";
import { distance, isInland } from "./country.ts";
import { leastFirst } from "./random.ts";

export type Route = [from: number, to: number];

const NEAREST = 8;
const COUNTRY_WIDTH = 1000;

/** Pairs with no third site in the circle between them, shortest first. Such routes never cross. */
function candidates(sites: readonly Position[]): Route[] {
  const indices = [...sites.keys()];
  const reach = COUNTRY_WIDTH * Math.sqrt(NEAREST / sites.length);
  const routes = sites.flatMap((site, from) => {
    const inReach = indices.filter((other) => distance(site, sites[other]) < reach);
    const near = leastFirst(inReach, (other) => distance(site, sites[other])).slice(1, NEAREST + 1);
    return near.flatMap((to): Route[] => {
      const middle = { x: (site.x + sites[to].x) / 2, y: (site.y + sites[to].y) / 2 };
      const isClear = near.every(
        (third) => third === to || distance(middle, sites[third]) > distance(middle, site),
      );
      return from < to && isClear && isInland(middle) ? [[from, to]] : [];
    });
  });
  return leastFirst(routes, ([from, to]) => distance(sites[from], sites[to]));
}

function isWithin(neighbours: number[][], [from, to]: Route, hops: number): boolean {
  const steps = new Map([[from, 0]]);
  for (const [site, taken] of steps) {
    if (site === to) return true;
    if (taken < hops) for (const next of neighbours[site]) if (!steps.has(next)) steps.set(next, taken + 1);
  }
  return false;
}

/** A planner's order: join everything, give each dead end a second line, then close the longest loops first. */
export function planRoutes(sites: readonly Position[], count: number): Route[] {
  const open = new Set(candidates(sites));
  const neighbours = sites.map((): number[] => []);
  const routes: Route[] = [];
  const build = (isWanted: (route: Route) => boolean): void => {
    for (const route of open) {
      if (routes.length === count || !isWanted(route)) continue;
      open.delete(route);
      routes.push(route);
      neighbours[route[0]].push(route[1]);
      neighbours[route[1]].push(route[0]);
    }
  };
  build((route) => !isWithin(neighbours, route, Infinity));
  build((route) => route.some((site) => neighbours[site].length < 2));
  for (const hops of [16, 10, 7, 5, 4, 3, 2, 1]) build((route) => !isWithin(neighbours, route, hops));
  return routes;
}
