import { median, randomLcg, range } from "d3";
import { boundsOf, cornerBeside, enlarged, orient, shelve } from "./arrange.ts";
import { connectedParts, edgesOf, hopsFrom, neighboursWithin, type Neighbours } from "./neighbours.ts";
import type { Point } from "./projection.ts";
import { separate, untangle } from "./spread.ts";
import { relaxStress } from "./stress.ts";

export interface LayoutProblem {
  neighbours: Neighbours;
  /** The buses that must stay where they are. */
  given: (Point | undefined)[];
}

/** The length of a circuit on the plane, where no given position sets a scale. */
export const USUAL_LENGTH = 100;

/** A part of at most this many buses is cheap enough to lay out several times and keep the best. */
const SMALL_PART = 30;

function crossings(neighbours: Neighbours, points: Point[]): number {
  const side = (a: number, b: number, c: number): number =>
    (points[b].x - points[a].x) * (points[c].y - points[a].y) -
    (points[b].y - points[a].y) * (points[c].x - points[a].x);
  const edges = edgesOf(neighbours);
  let count = 0;
  edges.forEach(([a, b], index) => {
    for (const [c, d] of edges.slice(0, index)) {
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) count++;
    }
  });
  return count;
}

function layOutLoose(neighbours: Neighbours): Point[] {
  const all = range(neighbours.length);
  if (all.length === 1) return [{ x: 0, y: 0 }];
  const attempt = (seed: number): { points: Point[]; stress: number } => {
    const random = randomLcg(seed);
    const points = all.map(() => ({ x: random(), y: random() }));
    return { points, stress: relaxStress(neighbours, points, all, seed) };
  };
  if (all.length > SMALL_PART) {
    const { points } = attempt(1);
    untangle(neighbours, points, all);
    // Prising a crowd apart without room for it would tangle the lines again.
    const roomy = enlarged(points, 0.62);
    separate(neighbours, roomy, all, 0.9);
    return orient(roomy);
  }
  const attempts = range(1, 9)
    .map(attempt)
    .map(({ points, stress }) => ({ points, faults: stress + 2 * crossings(neighbours, points) }));
  const { points } = attempts.reduce((best, next) => (next.faults < best.faults ? next : best));
  separate(neighbours, points, all, 0.8);
  return orient(points);
}

/** Each free bus starts beside a neighbour that is placed, and then finds its own place. */
function layOutAround(neighbours: Neighbours, given: (Point | undefined)[]): Point[] {
  const all = range(neighbours.length);
  const free = all.filter((bus) => !given[bus]);
  const points = given.slice() as Point[];
  if (free.length === 0) return points;
  const random = randomLcg(1);
  const anchors = all.filter((bus) => given[bus]);
  for (const bus of hopsFrom(neighbours, anchors).keys()) {
    if (given[bus]) continue;
    const beside = points[neighbours[bus].find((next) => points[next])!];
    const angle = 2 * Math.PI * random();
    points[bus] = { x: beside.x + Math.cos(angle), y: beside.y + Math.sin(angle) };
  }
  relaxStress(neighbours, points, free, 1);
  if (free.length > SMALL_PART && free.length > anchors.length) untangle(neighbours, points, free);
  separate(neighbours, points, free, 0.7);
  return points;
}

/** What one hop measures among the given positions, whatever their unit. */
function hopLength({ neighbours, given }: LayoutProblem): number {
  const lengths = edgesOf(neighbours).map(([a, b]) =>
    given[a] && given[b] ? Math.hypot(given[a].x - given[b].x, given[a].y - given[b].y) : 0,
  );
  const placed = given.filter((point) => point !== undefined);
  const box = boundsOf(placed);
  const span = placed.length > 1 ? Math.hypot(box.right - box.left, box.bottom - box.top) : 0;
  return median(lengths.filter((length) => length > 0)) ?? (span / Math.sqrt(given.length) || USUAL_LENGTH);
}

/** A place for every bus. The same problem always gives the same places. */
export function solveLayout(problem: LayoutProblem): Point[] {
  const { neighbours, given } = problem;
  const unit = hopLength(problem);
  const points = new Array<Point>(given.length);
  const keep = (part: number[], places: Point[]): void =>
    part.forEach((bus, index) => (points[bus] = places[index]));

  const loose: number[][] = [];
  for (const part of connectedParts(neighbours)) {
    const anchors = part.map((bus) => given[bus] && { x: given[bus].x / unit, y: given[bus].y / unit });
    if (anchors.some(Boolean)) keep(part, layOutAround(neighboursWithin(neighbours, part), anchors));
    else loose.push(part);
  }
  const shapes = loose.map((part) => layOutLoose(neighboursWithin(neighbours, part)));
  shelve(shapes, cornerBeside(points.filter(Boolean))).forEach((places, index) => keep(loose[index], places));
  return points.map(({ x, y }, bus) => given[bus] ?? { x: x * unit, y: y * unit });
}
