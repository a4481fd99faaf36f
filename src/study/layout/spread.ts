import { forceCollide, forceLink, forceManyBody, forceSimulation, type SimulationNodeDatum } from "d3";
import { edgesOf, type Neighbours } from "./neighbours.ts";
import type { Point } from "./projection.ts";

/** d3's forces are tuned for links of about this length. */
const LINK = 30;

type Body = SimulationNodeDatum & Point;

function simulate(points: Point[], free: number[], run: (bodies: Body[]) => void): void {
  const isFree = new Set(free);
  const bodies = points.map(({ x, y }, bus): Body => {
    const place = { x: x * LINK, y: y * LINK };
    return isFree.has(bus) ? place : { ...place, fx: place.x, fy: place.y };
  });
  run(bodies);
  for (const bus of free) points[bus] = { x: bodies[bus].x / LINK, y: bodies[bus].y / LINK };
}

/** Stress lets separate feeders lie on top of each other; repulsion combs them apart. */
export function untangle(neighbours: Neighbours, points: Point[], free: number[]): void {
  const links = edgesOf(neighbours).map(([source, target]) => ({ source, target }));
  const ticks = points.length > 2000 ? 90 : 200;
  simulate(points, free, (bodies) =>
    forceSimulation(bodies)
      .stop()
      .alphaDecay(1 - 0.02 ** (1 / ticks))
      .force(
        "links",
        forceLink(links)
          .distance(0.6 * LINK)
          .iterations(3),
      )
      .force(
        "repulsion",
        forceManyBody()
          .strength(-24)
          .theta(1.1)
          .distanceMax(8 * LINK),
      )
      .tick(ticks),
  );
}

/** Leaves at least `gap`, in hops, around each free bus where there is room. */
export function separate(points: Point[], free: number[], gap: number): void {
  simulate(points, free, (bodies) =>
    forceSimulation(bodies)
      .stop()
      .force("room", forceCollide((gap * LINK) / 2))
      .tick(20),
  );
}
