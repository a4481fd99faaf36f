import type { Frame } from "../frame.ts";
import { circle, rectangle, type Item, type Reach, type Shape } from "../marks.ts";
import type { Drawing } from "../drawing.ts";
import type { Station } from "../stations.ts";

export function busReach(frame: Frame, { at, halfWidth }: Station): Reach {
  if (halfWidth === 0) return { line: [at], radius: frame.dot };
  const ends = [-1, 1].map((side) => ({ x: at.x + side * halfWidth, y: at.y }));
  return { line: ends, radius: 4.5 * frame.scale };
}

function markOf(drawing: Drawing, { bus, at, halfWidth, feeders }: Station, radius: number): Shape {
  const { palette } = drawing;
  const ghost = bus.onlyIn === "base";
  const fill = ghost ? palette.paper : drawing.colouring.bus(bus);
  const dash = ghost ? [2, 3] : undefined;
  if (halfWidth > 0)
    return { d: rectangle(at, halfWidth, radius), fill, stroke: palette.ink, width: 1.2, dash };
  // Where a bus's units are not drawn, its shape tells that it has some.
  const square = bus.units.length > 0 && feeders.length === 0;
  const d = square ? rectangle(at, 0.92 * radius, 0.92 * radius) : circle(at, radius);
  const outlined = drawing.detail !== "dots" || fill === palette.paper;
  if (!outlined && radius < 2.5) return { d, fill };
  return {
    d,
    fill,
    stroke: outlined ? palette.ink : palette.paper,
    width: drawing.detail === "dots" ? 0.8 : 1.1,
    dash,
  };
}

export function busLayer(drawing: Drawing): Item[] {
  return drawing.stations.map((station) => {
    const { bus, at, halfWidth } = station;
    const reach = busReach(drawing, station);
    const keptClear = halfWidth ? reach.radius : 0.6 * reach.radius;
    drawing.space.takeAround(at, halfWidth || keptClear, keptClear);
    return {
      key: bus.key,
      ref: bus.ref,
      marks: [markOf(drawing, station, reach.radius)],
      reach,
      describe: () => drawing.wording.sentence(bus),
    };
  });
}
