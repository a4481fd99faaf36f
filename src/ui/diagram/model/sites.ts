import { median } from "d3";
import { roomAround } from "../../../study/layout/arrange.ts";
import type { Point } from "../../../study/layout/index.ts";
import { USUAL_LENGTH } from "../../../study/layout/solve.ts";

/** Where the buses are drawn on the plane, by index. */
export interface Sites {
  points: Point[];
  /** From each bus to the nearest other. */
  room: number[];
  /** The usual room. */
  spacing: number;
}

const GOLDEN_ANGLE = 2.39996;

function usual(room: number[]): number {
  return median(room.filter((distance) => distance > 0 && distance < Infinity)) ?? USUAL_LENGTH;
}

/** Buses at the very same position, such as a substation's two voltages, are drawn a little apart. */
export function sitesOf(positions: Point[]): Sites {
  const first = new Map<string, Point>();
  const counts = new Map<Point, number>();
  const shared = positions.map(({ x, y }) => {
    const site = first.get(`${x} ${y}`) ?? { x, y };
    first.set(`${x} ${y}`, site);
    return site;
  });
  const apart = roomAround([...first.values()]);
  const spacing = usual(apart);
  if (first.size === positions.length) return { points: shared, room: apart, spacing };

  const points = shared.map((site) => {
    const count = counts.get(site) ?? 0;
    counts.set(site, count + 1);
    const [radius, angle] = [0.6 * spacing * Math.sqrt(count), 1 + (count - 1) * GOLDEN_ANGLE];
    return { x: site.x + radius * Math.cos(angle), y: site.y + radius * Math.sin(angle) };
  });
  const room = roomAround(points);
  return { points, room, spacing: usual(room) };
}
