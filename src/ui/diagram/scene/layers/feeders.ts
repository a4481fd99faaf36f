import { isUnavailable } from "../../model/picture.ts";
import { hasUnserved, LEAST_FLOW } from "../../model/readings.ts";
import { fullness } from "../../model/wording.ts";
import type { Frame } from "../frame.ts";
import { line, offset, type Item, type Pose, type Shape } from "../marks.ts";
import type { Drawing } from "../drawing.ts";
import type { Feeder, Station } from "../stations.ts";
import { loadArrow, storedFill, tableSymbol } from "../symbols.ts";

/** Where a feeder's symbol stands, and half its width. */
export function symbolOf(
  frame: Frame,
  station: Station,
  { root, units }: Feeder,
): { at: Pose; size: number } {
  const isLoad = units.length === 0;
  const [lead, size] =
    station.halfWidth > 0
      ? [(isLoad ? 24 : 21) * frame.scale, (isLoad ? 8.5 : 14.5) * frame.scale]
      : [frame.dot + (isLoad ? 4 : 3), isLoad ? 3.8 : 6];
  return { at: offset(root, lead + size), size };
}

function loadItem(drawing: Drawing, station: Station, feeder: Feeder): Item {
  const { bus, halfWidth } = station;
  const { at, size } = symbolOf(drawing, station, feeder);
  const reading = drawing.readings.buses.get(bus.ref.id);
  const short = drawing.readings.kind === "level" && hasUnserved(reading);
  const colour = short ? drawing.palette.danger : halfWidth > 0 ? drawing.palette.ink : drawing.palette.muted;
  const inward = (reading?.demand ?? 0) < 0;
  const marks = [
    { d: line([feeder.root, at]), stroke: colour, width: halfWidth > 0 ? 1.8 * drawing.scale : 1.1 },
    loadArrow(inward ? { ...at, dx: -at.dx, dy: -at.dy } : at, size, colour),
  ];
  return { key: `load ${bus.key}`, ref: bus.ref, marks, reach: { line: [at], radius: size } };
}

function unitItem(drawing: Drawing, station: Station, feeder: Feeder): Item {
  const { palette, readings } = drawing;
  const { units, root } = feeder;
  const { at, size } = symbolOf(drawing, station, feeder);
  const absent = units.every((unit) => isUnavailable(unit, readings) || unit.onlyIn === "base");
  const idle =
    readings.kind !== "difference" &&
    units.every(({ ref }) => {
      const { output = 1, store } = readings.units.get(ref.id) ?? {};
      return (store ? store.charge + store.discharge : Math.abs(output)) < LEAST_FLOW;
    });
  const stroke = absent || idle ? palette.plain : palette.ink;
  const { table } = units[0].ref;
  const [ring, emblem] = tableSymbol(table, at, size, stroke, palette.paper);
  const dash = absent ? [size / 4, size / 3] : undefined;
  const marks: Shape[] = [{ d: line([root, offset(at, -size)]), stroke, width: ring.width, dash }];
  // A second ring behind the first stands for the rest of a group.
  if (units.length > 1)
    marks.push(
      tableSymbol(table, { x: at.x + size / 4, y: at.y - size / 4 }, size, stroke, palette.paper)[0],
    );
  const [unit] = units;
  const share = units.length === 1 && fullness(unit, readings.units.get(unit.ref.id)?.store);
  marks.push({ ...ring, dash }, ...(share ? [storedFill(at, size, share, palette.accent)] : []), emblem);
  const reach = { line: [at], radius: size };
  return units.length === 1
    ? { key: unit.key, ref: unit.ref, marks, reach, describe: () => drawing.wording.sentence(unit) }
    : { key: `units ${station.bus.key}`, ref: station.bus.ref, marks, reach };
}

/** Generators as circles, stores as squares and loads as arrows. */
export function feederLayer(drawing: Drawing): Item[] {
  return drawing.stations.flatMap((station) =>
    station.feeders.map((feeder) => {
      const { at, size } = symbolOf(drawing, station, feeder);
      drawing.space.trace([feeder.root, at]);
      drawing.space.takeAround(at, size - 1);
      return (feeder.units.length === 0 ? loadItem : unitItem)(drawing, station, feeder);
    }),
  );
}
