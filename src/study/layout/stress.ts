import { randomLcg, shuffler } from "d3";
import { hopsFrom, type Neighbours } from "./neighbours.ts";
import type { Point } from "./projection.ts";

/** Asks that `bus` lie `length` away from `other`. Only `bus` moves for it. */
interface Term {
  bus: number;
  other: number;
  length: number;
  weight: number;
}

const NEARBY_BUSES = 48;
const LANDMARKS = 40;
const ROUNDS = 30;

/** Far buses are stood for by a few landmarks spread over the network, which keeps the work linear. */
function landmarkTerms(neighbours: Neighbours, free: number[]): Term[] {
  const terms: Term[] = [];
  const nearest = neighbours.map(() => Infinity);
  const stoodFor = neighbours.length / LANDMARKS;
  let landmark = 0;
  for (let count = 0; count < LANDMARKS; count++) {
    const hops = hopsFrom(neighbours, [landmark]);
    for (const bus of free) {
      const length = hops.get(bus)!;
      if (length > 0) {
        terms.push({ bus, other: landmark, length, weight: Math.min(stoodFor, length) / length ** 2 });
      }
    }
    for (const [bus, length] of hops) nearest[bus] = Math.min(nearest[bus], length);
    landmark = nearest.reduce((farthest, length, bus) => (length > nearest[farthest] ? bus : farthest), 0);
  }
  return terms;
}

function nearbyTerms(neighbours: Neighbours, free: number[], limit: number): Term[] {
  return free.flatMap((bus) =>
    [...hopsFrom(neighbours, [bus], limit)]
      .slice(1)
      .map(([other, length]) => ({ bus, other, length, weight: 1 / length ** 2 })),
  );
}

/**
 * Moves the free buses until distances on the plane match hops in the network, by stochastic gradient descent
 * on the stress (Zheng, Pawar and Goodman). Returns the stress that is left.
 */
export function relaxStress(neighbours: Neighbours, points: Point[], free: number[], seed: number): number {
  // A few buses among many placed ones need only suit their surroundings.
  const mostlyPlaced = free.length < neighbours.length / 2;
  const terms = nearbyTerms(neighbours, free, mostlyPlaced ? 12 : NEARBY_BUSES).concat(
    mostlyPlaced || neighbours.length <= NEARBY_BUSES ? [] : landmarkTerms(neighbours, free),
  );
  const shuffle = shuffler(randomLcg(seed));
  const firstStep = 1 / terms.reduce((least, term) => Math.min(least, term.weight), 1);
  const lastStep = 0.02;
  let stress = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const step = firstStep * (lastStep / firstStep) ** (round / (ROUNDS - 1));
    stress = 0;
    for (const { bus, other, length, weight } of shuffle(terms)) {
      const point = points[bus];
      const dx = point.x - points[other].x;
      const dy = point.y - points[other].y;
      const distance = Math.sqrt(dx * dx + dy * dy) || 1e-9;
      const pull = (Math.min(1, weight * step) * (distance - length)) / distance;
      point.x -= pull * dx;
      point.y -= pull * dy;
      stress += weight * (distance - length) ** 2;
    }
  }
  return stress;
}
