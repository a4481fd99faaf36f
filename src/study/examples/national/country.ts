/** An invented country in kilometres: mountains along the north, cities in the middle and on the south coast. */
import type { Position } from "../../types.ts";
import { leastFirst, type Random } from "./random.ts";

export interface Site extends Position {
  name: string;
  area: string;
  /** Near 0 in the countryside, and about a city's size at its centre. */
  urban: number;
}

function points(...coordinates: number[]): Position[] {
  return coordinates.flatMap((x, index) => (index % 2 === 0 ? [{ x, y: coordinates[index + 1] }] : []));
}

// prettier-ignore
const BORDER = points(
  20, 520, 70, 610, 230, 640, 400, 605, 560, 630, 740, 590, 930, 610, 1010, 520, 960, 410, 850, 350, 830, 250,
  890, 160, 790, 60, 640, 70, 540, 130, 440, 110, 350, 10, 210, 30, 120, 120, 160, 250, 110, 370,
);

export const MOUNTAINS = points(90, 540, 220, 585, 360, 555, 560, 585, 720, 550, 860, 565);
export const COALFIELDS = points(190, 400, 660, 400, 250, 250);
export const PORTS = points(320, 50, 760, 90, 950, 450, 560, 150, 830, 270, 160, 140);

export const CITIES = [
  { name: "Capital", x: 480, y: 330, size: 1 },
  { name: "Eastport", x: 880, y: 430, size: 0.7 },
  { name: "Southport", x: 290, y: 110, size: 0.6 },
  { name: "Bayside", x: 750, y: 150, size: 0.55 },
  { name: "Westgate", x: 230, y: 330, size: 0.3 },
];

export const AREAS = [
  { name: "North-West", x: 200, y: 560 },
  { name: "North", x: 590, y: 570 },
  { name: "East", x: 900, y: 430 },
  { name: "Centre", x: 460, y: 330 },
  { name: "South-West", x: 230, y: 160 },
  { name: "South-East", x: 730, y: 170 },
];

const NAME_STARTS =
  "Ald Ash Bel Brim Cal Cor Dun Elm Fen Gal Hal Ing Kel Lin Mar Nor Oak Pel Quar Ros Sel Tor Ul Ver Wyn Yar".split(
    " ",
  );
const NAME_ENDS = "bank brook by combe cross dale field ford gate holm ley mere moor stead ton wick".split(
  " ",
);

export function distance(a: Position, b: Position): number {
  return Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

export function distanceToAny(point: Position, others: readonly Position[]): number {
  return others.reduce((least, other) => Math.min(least, distance(point, other)), Infinity);
}

export function isInland({ x, y }: Position): boolean {
  const crossings = BORDER.filter((a, index) => {
    const b = BORDER[(index + 1) % BORDER.length];
    return a.y > y !== b.y > y && x < a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y);
  });
  return crossings.length % 2 === 1;
}

function urbanAt(point: Position): number {
  return CITIES.reduce((total, city) => {
    const spread = distance(point, city) / 55;
    return total + city.size / (1 + spread * spread * spread);
  }, 0);
}

/** Picks, one by one, the candidate that is farthest from those picked, with cities counting as wider. */
export function spreadOut<T extends Position & { urban: number }>(
  candidates: readonly T[],
  count: number,
  first: readonly T[],
): T[] {
  const picked = [...first];
  const gaps = candidates.map((candidate) => distanceToAny(candidate, picked));
  const room = (index: number): number => gaps[index] * (1 + 0.8 * candidates[index].urban);
  while (picked.length < count) {
    const next = candidates[gaps.reduce((best, _, index) => (room(index) > room(best) ? index : best), 0)];
    picked.push(next);
    candidates.forEach(
      (candidate, index) => (gaps[index] = Math.min(gaps[index], distance(candidate, next))),
    );
  }
  return picked;
}

/** The cities come first. */
export function placeSites(random: Random, count: number): Site[] {
  const scattered = Array.from({ length: 5 * count }, () => ({
    x: Math.round(random.between(0, 1020)),
    y: Math.round(random.between(0, 650)),
  }));
  const [cities, candidates] = [CITIES, scattered.filter(isInland)].map((list) =>
    list.map(({ x, y }) => ({ x, y, urban: urbanAt({ x, y }) })),
  );
  const names = random.shuffled(NAME_STARTS.flatMap((start) => NAME_ENDS.map((end) => start + end)));
  return spreadOut(candidates, count, cities).map((site, index) => ({
    ...site,
    name: CITIES[index]?.name ?? names[index],
    area: leastFirst(AREAS, (area) => distance(site, area))[0].name,
  }));
}
