import type { Point } from "../../../../study/layout/index.ts";
import type { Drawn } from "../../model/network.ts";
import { isUnavailable } from "../../model/picture.ts";
import { hasFictitious, hasUnserved, isPastEmergency } from "../../model/readings.ts";
import { clamp } from "../frame.ts";
import type { Item, Shape } from "../marks.ts";
import { along } from "../routes.ts";
import type { Drawing } from "../drawing.ts";
import {
  cross,
  emergencyBadge,
  fictitiousBadge,
  gate,
  onlyInBadge,
  trippedBadge,
  unservedBadge,
} from "../symbols.ts";
import { symbolOf } from "./feeders.ts";

/** The marks that must be seen at any zoom, and without telling colours apart. */
export function alertLayer(drawing: Drawing): Item[] {
  const { palette, readings, detail } = drawing;
  const size = detail === "bars" ? 10 * drawing.scale : clamp(drawing.dot + 1.5, 4.5, 8);
  const items: Item[] = [];
  const add = (kind: string, element: Drawn, at: Point, marks: Shape[], name?: string): void => {
    drawing.space.takeAround(at, 0.8 * size);
    const describe = name === undefined ? undefined : (): string => `${name} ${element.label}`;
    items.push({ key: `${kind} ${element.key}`, ref: element.ref, marks, describe });
  };
  const addOnlyIn = (element: Drawn, at: Point): void => {
    const badge = Math.max(6, 0.8 * size);
    if (element.onlyIn) add("only", element, at, onlyInBadge(at, badge, element.onlyIn === "other", palette));
  };

  for (const route of drawing.routes) {
    const { branch } = route;
    const reading = readings.branches.get(branch.ref.id);
    // Badges keep to either side of the arrowhead, where there is one.
    const apart = route.length < 30 ? 0 : Math.min(0.3, (4.5 * size) / route.length);
    const [before, after] = [along(route, 0.5 - apart), along(route, 0.5 + apart)];
    addOnlyIn(branch, before);
    if (isUnavailable(branch, readings)) {
      const at = branch.kind === "line" ? along(route, 0.5) : after;
      if (reading?.tripped) add("tripped", branch, at, trippedBadge(at, Math.max(7, 0.85 * size), palette));
      else add("out", branch, at, [cross(at, 0.6 * size, palette.ink)]);
    } else if (isPastEmergency(reading)) {
      add(
        "emergency",
        branch,
        before,
        emergencyBadge(before, 0.85 * size, palette),
        "Past its emergency capacity:",
      );
    } else if (reading?.congested) add("limit", branch, before, [gate(before, size, palette.heat[3])]);
    if (hasFictitious(reading)) {
      add("fictitious", branch, after, fictitiousBadge(after, 1.15 * size, palette), "Fictitious loss on");
    }
  }

  for (const station of drawing.stations) {
    const { bus, at, halfWidth, feeders } = station;
    const corner = {
      x: at.x + (halfWidth || drawing.dot),
      y: at.y - (halfWidth ? 4 * drawing.scale : drawing.dot) - 0.6 * size,
    };
    addOnlyIn(bus, corner);
    if (hasUnserved(readings.buses.get(bus.ref.id))) {
      const badge = readings.kind === "level" ? Math.max(7, size) : size;
      add("unserved", bus, corner, unservedBadge(corner, badge, palette), "Unserved power at");
    }
    const symbols = feeders.filter(({ units }) => units.length > 0);
    if (symbols.length === 0) for (const unit of bus.units) addOnlyIn(unit, corner);
    // A unit that is out must show also where it has no symbol of its own.
    const hidden =
      symbols.length === 0
        ? bus.units
        : symbols.flatMap(({ units }) => (units.every((unit) => isUnavailable(unit, readings)) ? [] : units));
    const out = hidden.find((unit) => unit.row.inService !== false && isUnavailable(unit, readings));
    if (out) {
      const group = symbols.find(({ units }) => units.includes(out));
      const host = group ? symbolOf(drawing, station, group) : { at, size: drawing.dot };
      const beside = { x: host.at.x - host.size - 2, y: host.at.y - host.size - 1 };
      add("out", out, beside, [cross(beside, 0.4 * size, palette.ink)]);
    }
    for (const store of bus.units.filter(({ ref }) => hasFictitious(readings.units.get(ref.id)?.store))) {
      const feeder = symbols.find(({ units }) => units.includes(store));
      const host = feeder ? symbolOf(drawing, station, feeder) : { at, size: drawing.dot };
      const badge = { x: host.at.x + host.size, y: host.at.y - host.size };
      add("fictitious", store, badge, fictitiousBadge(badge, 0.9 * size, palette), "Fictitious loss in");
    }
    for (const feeder of symbols) {
      const { at: centre, size: radius } = symbolOf(drawing, station, feeder);
      for (const unit of feeder.units) addOnlyIn(unit, { x: centre.x - radius, y: centre.y - 0.8 * radius });
      if (feeder.units.every((unit) => isUnavailable(unit, readings))) {
        add("out", feeder.units[0], centre, [cross(centre, 0.5 * radius, palette.ink)]);
      }
    }
  }
  return items;
}
