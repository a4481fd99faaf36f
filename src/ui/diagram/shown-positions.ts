import { idText, moveBuses } from "../../study/edits/index.ts";
import { isPiledUp, type Point, type Projection } from "../../study/layout/index.ts";
import { FLAT } from "../../study/layout/projection.ts";
import type { Position, Study } from "../../study/types.ts";
import { useStudy } from "../store/study.ts";
import { Placer } from "./placing/placer.ts";

let current = { opened: -1, placer: new Placer() };

/** The open study's placer, which outlives the diagram's being hidden. */
export function placerOf(opened: number): Placer {
  if (current.opened !== opened) current = { opened, placer: new Placer() };
  return current.placer;
}

/** A point as a study stores it, to about a five-hundredth of the `spacing` between buses. */
export function positionOf(point: Point, projection: Projection, spacing: number): Position {
  const { x, y } = projection.toPosition(point);
  const digits = projection.geographic ? 5 : Math.ceil(Math.log10(100 / spacing));
  const rounded = (value: number): number => Number(value.toFixed(Math.max(0, Math.min(20, digits)))) + 0;
  return { x: rounded(x), y: rounded(y) };
}

/**
 * The open study with a position for each bus that the diagram has laid out. A geographic study is left
 * alone, since a made-up longitude would pass for data.
 */
export function withShownPositions(study: Study): Study {
  if (study.geographic === true) return study;
  const placer = placerOf(useStudy.getState().opened);
  const piledUp = isPiledUp(study);
  const places = study.buses.flatMap((bus) => {
    const point = (piledUp || bus.position === undefined) && placer.placeOf(idText(bus.id));
    return point ? { id: idText(bus.id), point } : [];
  });
  const extent = places.reduce(
    (most, { point }) =>
      Math.max(most, Math.abs(point.x - places[0].point.x), Math.abs(point.y - places[0].point.y)),
    0,
  );
  const spacing = extent / Math.sqrt(places.length) / 10 || 1e-4;
  return moveBuses(study, new Map(places.map(({ id, point }) => [id, positionOf(point, FLAT, spacing)])));
}
