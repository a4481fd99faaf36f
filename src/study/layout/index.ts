import { BRANCH_TABLES, rowsIn } from "../catalogue.ts";
import type { Study } from "../types.ts";
import type { Neighbours } from "./neighbours.ts";
import { FLAT, projectionOf, type Point } from "./projection.ts";
import { solveLayout } from "./solve.ts";

export { projectionOf, type Point, type Projection } from "./projection.ts";

/** Joins that name no bus, or the same bus twice, are passed over: a study with errors is still drawn. */
export function neighboursOf(ids: string[], joins: { from: string; to: string }[]): Neighbours {
  const index = new Map(ids.map((id, bus): [string, number] => [id, bus]).reverse());
  const neighbours = ids.map(() => new Set<number>());
  for (const join of joins) {
    const [from, to] = [index.get(join.from), index.get(join.to)];
    if (from === undefined || to === undefined || from === to) continue;
    neighbours[from].add(to);
    neighbours[to].add(from);
  }
  return neighbours.map((set) => [...set].sort((a, b) => a - b));
}

/** Every bus at one spot, as a format's default leaves them, is as good as no positions. */
export function isPiledUp({ buses }: Pick<Study, "buses">): boolean {
  const first = FLAT.toPoint(buses[0]?.position);
  return (
    buses.length > 1 &&
    first !== undefined &&
    buses.every((bus) => {
      const point = FLAT.toPoint(bus.position);
      return point?.x === first.x && point.y === first.y;
    })
  );
}

/** Each bus's place on the drawing plane (y grows downward): projected where it has a position, else laid out. */
export function placeBuses(study: Study): Map<string, Point> {
  const projection = projectionOf(study);
  const piledUp = isPiledUp(study);
  const ids = study.buses.map((bus) => bus.id);
  const points = solveLayout({
    neighbours: neighboursOf(ids, rowsIn(study, BRANCH_TABLES)),
    given: study.buses.map((bus) => (piledUp ? undefined : projection.toPoint(bus.position))),
  });
  return new Map(ids.map((id, bus) => [id, points[bus]]));
}
