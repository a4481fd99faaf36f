/** Where an interface is drawn: a cut across each of its members, joined up where no other branch lies between. */
import { least } from "d3";
import type { Point } from "../../../study/layout/index.ts";
import type { DrawnBranch, DrawnInterface } from "../model/network.ts";
import type { Drawing } from "./drawing.ts";
import { clamp } from "./frame.ts";
import { offset, type Pose } from "./marks.ts";
import { along, type Route } from "./routes.ts";

export interface Cut {
  element: DrawnInterface;
  /** On each member in view, heading the interface's forward way. */
  crossings: Pose[];
  /** Across the members, and between them. */
  strokes: [Point, Point][];
  /** Half the length of a stroke across a member. */
  size: number;
}

/** Toward a member's receiving end, clear of its arrowhead. Interfaces that share a member take these in turn. */
const SHARES = [0.7, 0.84, 0.16, 0.6];
/** An interface with more members in view is not joined up, which would take long and only add clutter. */
const MOST_JOINED = 24;

const distance = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);

function crosses(a: Point, b: Point, { points }: Route): boolean {
  const side = (p: Point, q: Point, r: Point): number =>
    (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
  return points
    .slice(1)
    .some(
      (d, at) =>
        side(a, b, points[at]) * side(a, b, d) < 0 && side(points[at], d, a) * side(points[at], d, b) < 0,
    );
}

/** Joins the nearest free ends first, and never into a ring. */
function joins(across: [Point, Point][], routes: Route[], longest: number): [Point, Point][] {
  const ends = across.flatMap((stroke, member) => stroke.map((at) => ({ at, member })));
  const chain = across.map((_, member) => member);
  const used = new Set<Point>();
  const found: [Point, Point][] = [];
  const candidates = ends
    .flatMap((a, index) => ends.slice(index + 1).map((b) => ({ a, b, length: distance(a.at, b.at) })))
    .filter(({ length }) => length <= longest)
    .sort((one, other) => one.length - other.length);
  for (const { a, b } of candidates) {
    const [kept, merged] = [chain[a.member], chain[b.member]];
    if (kept === merged || used.has(a.at) || used.has(b.at)) continue;
    if (routes.some((route) => crosses(a.at, b.at, route))) continue;
    chain.forEach((own, member) => own === merged && (chain[member] = kept));
    used.add(a.at).add(b.at);
    found.push([a.at, b.at]);
  }
  return found;
}

export function cutsOf(drawing: Drawing): Cut[] {
  const { network, routes, detail } = drawing;
  if (network.interfaces.length === 0) return [];
  const routeOf = new Map(routes.map((route) => [route.branch, route]));
  const taken = new Map<DrawnBranch, number>();
  const size = detail === "bars" ? 15 * drawing.scale : clamp(2 * drawing.dot, 6, 12);
  return network.interfaces.flatMap((element): Cut[] => {
    const crossings = element.members.flatMap(({ branch, factor }) => {
      const [route, turn] = [routeOf.get(branch), taken.get(branch) ?? 0];
      taken.set(branch, turn + 1);
      if (!route) return [];
      const [share, sign] = [SHARES[turn % SHARES.length], factor < 0 ? -1 : 1];
      const { x, y, dx, dy } = along(route, sign > 0 ? share : 1 - share);
      return { x, y, dx: sign * dx, dy: sign * dy };
    });
    const across = crossings.map((at): [Point, Point] => [offset(at, 0, -size), offset(at, 0, size)]);
    const between = crossings.length <= MOST_JOINED ? joins(across, routes, 1.2 * drawing.pitch) : [];
    return crossings.length > 0 ? [{ element, crossings, strokes: [...across, ...between], size }] : [];
  });
}

/** Where its label may go: beyond the ends of its strokes, those nearest the middle of the view first. */
export function spotsBy({ crossings, size }: Cut, middle: Point): Pose[] {
  const first = least(crossings, (at) => distance(at, middle))!;
  const near = crossings.toSorted((a, b) => distance(a, first) - distance(b, first)).slice(0, 6);
  return [4, 18, 32].flatMap((gap) =>
    near.flatMap((at) =>
      [1, -1].map((side) => ({ ...offset(at, 0, side * (size + gap)), dx: -side * at.dy, dy: side * at.dx })),
    ),
  );
}
