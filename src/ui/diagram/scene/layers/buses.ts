import type { Frame } from "../frame.ts";
import { circle, rectangle, type Item, type Reach, type Shape } from "../marks.ts";
import type { Sheet } from "../sheet.ts";
import type { Station } from "../stations.ts";

export function busReach(frame: Frame, { at, halfWidth }: Station): Reach {
  if (halfWidth === 0) return { line: [at], radius: frame.dot };
  const ends = [-1, 1].map((side) => ({ x: at.x + side * halfWidth, y: at.y }));
  return { line: ends, radius: 4.5 * frame.scale };
}

function markOf(sheet: Sheet, { bus, at, halfWidth, feeders }: Station, radius: number): Shape {
  const { palette } = sheet;
  const ghost = bus.onlyIn === "base";
  const fill = ghost ? palette.paper : sheet.colouring.bus(bus);
  const dash = ghost ? [2, 3] : undefined;
  if (halfWidth > 0)
    return { d: rectangle(at, halfWidth, radius), fill, stroke: palette.ink, width: 1.2, dash };
  // Where a bus's units are not drawn, its shape tells that it has some.
  const square = bus.units.length > 0 && feeders.length === 0;
  const d = square ? rectangle(at, 0.92 * radius, 0.92 * radius) : circle(at, radius);
  const outlined = sheet.detail !== "dots" || fill === palette.paper;
  if (!outlined && radius < 2.5) return { d, fill };
  return {
    d,
    fill,
    stroke: outlined ? palette.ink : palette.paper,
    width: sheet.detail === "dots" ? 0.8 : 1.1,
    dash,
  };
}

export function busLayer(sheet: Sheet): Item[] {
  return sheet.stations.map((station) => {
    const { bus, at, halfWidth } = station;
    const reach = busReach(sheet, station);
    const keptClear = halfWidth ? reach.radius : 0.6 * reach.radius;
    sheet.space.takeAround(at, halfWidth || keptClear, keptClear);
    return {
      key: bus.key,
      ref: bus.ref,
      marks: [markOf(sheet, station, reach.radius)],
      reach,
      describe: () => sheet.wording.sentence(bus),
    };
  });
}
