import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  quadtree,
  type SimulationNodeDatum,
} from "d3";
import { boundsOf } from "./arrange.ts";
import { edgesOf, type Neighbours } from "./neighbours.ts";
import type { Point } from "./projection.ts";

/** d3's forces are tuned for links of about this length. */
const LINK = 30;
const CLEARANCE = 0.33 * LINK;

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
  // Hubs stand well apart, and a leaf stays near its bus.
  const links = edgesOf(neighbours).map(([source, target]) => {
    const degree = Math.min(neighbours[source].length, neighbours[target].length);
    return { source, target, length: LINK * (0.3 + 0.17 * Math.min(8, degree)) };
  });
  const ticks = points.length > 2000 ? 90 : 200;
  simulate(points, free, (bodies) =>
    forceSimulation(bodies)
      .stop()
      .alphaDecay(1 - 0.02 ** (1 / ticks))
      .force(
        "links",
        forceLink(links)
          .distance((link) => link.length)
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

/** A line that runs through a bus looks joined to it, so the two are pushed apart. */
function clearLines(edges: [number, number][], bodies: Body[]): void {
  const tree = quadtree(
    bodies,
    (body) => body.x,
    (body) => body.y,
  );
  const push = (body: Body, x: number, y: number): void => {
    body.vx! += x;
    body.vy! += y;
  };
  for (const [from, to] of edges) {
    const [a, b] = [bodies[from], bodies[to]];
    const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
    const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
    const box = boundsOf([a, b]);
    tree.visit((node, left, top, right, bottom) => {
      if (!("length" in node) && node.data !== a && node.data !== b) {
        const body = node.data;
        const along = (body.x - a.x) * dx + (body.y - a.y) * dy;
        const across = (body.y - a.y) * dx - (body.x - a.x) * dy;
        if (along > 0 && along < length && Math.abs(across) < CLEARANCE) {
          const shove = 0.4 * ((across < 0 ? -CLEARANCE : CLEARANCE) - across);
          push(body, -dy * shove, dx * shove);
          for (const end of [a, b]) push(end, (dy * shove) / 4, (-dx * shove) / 4);
        }
      }
      return (
        left > box.right + CLEARANCE ||
        right < box.left - CLEARANCE ||
        top > box.bottom + CLEARANCE ||
        bottom < box.top - CLEARANCE
      );
    });
  }
}

/** Leaves at least `gap`, in hops, around each free bus where there is room. */
export function separate(neighbours: Neighbours, points: Point[], free: number[], gap: number): void {
  const edges = edgesOf(neighbours);
  simulate(points, free, (bodies) =>
    forceSimulation(bodies)
      .stop()
      .force("room", forceCollide((gap * LINK) / 2))
      .force("clearance", () => clearLines(edges, bodies))
      .tick(30),
  );
}
