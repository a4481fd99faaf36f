import { geoMercator } from "d3";
import type { Position, Study } from "../types.ts";

/** A place on the drawing plane, where y grows downward as on a screen. */
export interface Point {
  x: number;
  y: number;
}

/** How a study's positions lie on the drawing plane. */
export interface Projection {
  geographic: boolean;
  /** Nothing for a position that is missing, malformed or off the globe. */
  toPoint(position: unknown): Point | undefined;
  toPosition(point: Point): Position;
}

/** Past this, distances between positions overflow. */
const LARGEST_COORDINATE = 1e15;
const LARGEST_LATITUDE = 89;

/** Plane units to a degree of longitude. */
export const DEGREE = 200;

function isPosition(value: unknown): value is Position {
  if (typeof value !== "object" || value === null) return false;
  const { x, y } = value as Partial<Position>;
  return [x, y].every((part) => typeof part === "number" && Math.abs(part) < LARGEST_COORDINATE);
}

export const FLAT: Projection = {
  geographic: false,
  toPoint: (position) => (isPosition(position) ? { x: position.x, y: 0 - position.y } : undefined),
  toPosition: ({ x, y }) => ({ x, y: 0 - y }),
};

/** Mercator keeps local shapes true and north up, and does not shift when a bus moves. */
function mercator(centralMeridian: number): Projection {
  const project = geoMercator()
    .rotate([-centralMeridian, 0])
    .scale((DEGREE * 180) / Math.PI)
    .translate([0, 0]);
  return {
    geographic: true,
    toPoint(position) {
      if (!isPosition(position) || Math.abs(position.x) > 360 || Math.abs(position.y) > 90) return undefined;
      const latitude = Math.max(-LARGEST_LATITUDE, Math.min(LARGEST_LATITUDE, position.y));
      const [x, y] = project([position.x, latitude])!;
      return { x, y };
    },
    toPosition(point) {
      const [x, y] = project.invert!([point.x, point.y])!;
      return { x, y };
    },
  };
}

const GREENWICH = mercator(0);
const PACIFIC = mercator(180);

function widthUnder(projection: Projection, study: Pick<Study, "buses">): number {
  let [west, east] = [Infinity, -Infinity];
  for (const bus of study.buses) {
    const x = projection.toPoint(bus.position)?.x;
    if (x !== undefined) [west, east] = [Math.min(west, x), Math.max(east, x)];
  }
  return east - west;
}

/** A network that straddles the date line is drawn in one piece. */
export function projectionOf(study: Pick<Study, "buses" | "geographic">): Projection {
  if (study.geographic !== true) return FLAT;
  const width = widthUnder(GREENWICH, study);
  return width > 180 * DEGREE && widthUnder(PACIFIC, study) < width ? PACIFIC : GREENWICH;
}
