import { sum } from "d3";
import type { Point } from "../../../study/layout/index.ts";
import { loadingText } from "../../security/emergency.ts";
import { finite, type Drawn, type DrawnUnit } from "../model/network.ts";
import { isUnavailable } from "../model/picture.ts";
import {
  hasFictitious,
  hasUnserved,
  isCutOff,
  type BranchReading,
  type StoreReading,
  type TripReading,
} from "../model/readings.ts";
import { flowAlongArrow, fullness, loadingNote, ONLY_IN, percent } from "../model/wording.ts";
import { spotsBy, type Cut } from "./cuts.ts";
import { FEW_BUSES } from "./frame.ts";
import type { Label, Line } from "./label-placing.ts";
import { offset, type Pose } from "./marks.ts";
import { along, type Route } from "./routes.ts";
import type { Drawing } from "./drawing.ts";
import type { Feeder, Station } from "./stations.ts";
import { shortened } from "./text-width.ts";
import { branchWidth } from "./layers/branches.ts";
import { symbolOf } from "./layers/feeders.ts";

/** A tolerance that lets a label cover any length of line rather than be left out. */
const INSISTENT = 1e6;

// prettier-ignore
const COMPASS = { e: [1, 0], w: [-1, 0], n: [0, -1], s: [0, 1], ne: [0.7, -0.7], nw: [-0.7, -0.7], se: [0.7, 0.7], sw: [-0.7, 0.7] };

type Heading = keyof typeof COMPASS;

function around(at: Point, radius: number, headings: Heading[]): Pose[] {
  return headings.map((heading) => {
    const [dx, dy] = COMPASS[heading];
    return { x: at.x + dx * radius, y: at.y + dy * radius, dx, dy };
  });
}

function lines(...candidates: (Line | false | undefined)[]): Line[] {
  return candidates.filter((line) => !!line);
}

function note(drawing: Drawing, text: string, fill = drawing.palette.muted, bold = false): Line {
  return { text, fill, bold, size: drawing.textSize };
}

function noiseNote({ noise }: { noise?: boolean }): string {
  return noise ? " (noise)" : "";
}

function onlyInNote(drawing: Drawing, { onlyIn }: Drawn): Line | undefined {
  return (
    onlyIn &&
    note(drawing, ONLY_IN[onlyIn], onlyIn === "base" ? drawing.palette.danger : drawing.palette.added, true)
  );
}

export function busLabel(drawing: Drawing, { bus, at, halfWidth }: Station): Label {
  const { palette, wording, detail } = drawing;
  const reading = drawing.readings.buses.get(bus.ref.id);
  const selected = drawing.selected.has(bus.key);
  // Alone among other numbers, a number is not taken for a name.
  const text = halfWidth && /^\d+$/.test(bus.label) ? `Bus ${bus.label}` : bus.label;
  const name = {
    ...note(drawing, text, palette.ink, detail !== "dots" || selected),
    size: drawing.textSize * (halfWidth ? 1.2 : 1),
  };
  const priceFill = reading?.noise ? palette.muted : palette.ink;
  const price = reading && note(drawing, wording.price(reading.price) + noiseNote(reading), priceFill);
  const alerts = lines(
    !!reading &&
      hasUnserved(reading) &&
      (detail === "bars" || drawing.readings.kind === "level") &&
      note(drawing, `${wording.energy(reading.unserved)} unserved`, palette.danger, true),
    isCutOff(reading) &&
      (detail !== "dots" || selected) &&
      note(drawing, `island ${reading?.island}`, palette.warning, true),
    onlyInNote(drawing, bus),
  );
  const roomy = selected || drawing.pitch >= 48 || drawing.places.length <= FEW_BUSES;
  const ends = [-1, 1].map((side) => ({ x: at.x + side * halfWidth, y: at.y }));
  const inward = sum(
    bus.branches,
    ({ from, to }) => drawing.places[from].x + drawing.places[to].x - 2 * at.x,
  );
  const left = around(ends[0], 8 + 4 * drawing.scale, ["w", "nw", "sw"]);
  const right = around(ends[1], 8 + 4 * drawing.scale, ["e", "ne", "se"]);
  const farther = [...around(ends[0], 24, ["w", "nw", "sw"]), ...around(ends[1], 24, ["e", "se", "ne"])];
  const [near, far] = inward > 0 ? [left, right] : [right, left];
  return {
    key: bus.key,
    ref: bus.ref,
    forms: [
      ...(roomy ? [lines(name, price, ...alerts)] : []),
      ...(alerts.length ? [[name, ...alerts]] : []),
      [name],
    ],
    spots: halfWidth
      ? [...near.flatMap((spot, index) => [spot, far[index]]), ...farther]
      : [drawing.dot + (selected ? 8 : 3), ...(selected || alerts.length ? [drawing.dot + 14] : [])].flatMap(
          (radius) => around(at, radius, ["e", "w", "ne", "se", "nw", "sw", "n", "s"]),
        ),
    tolerance: selected || halfWidth || alerts.length ? INSISTENT : detail === "dots" ? 14 : 36,
  };
}

function fictitiousNote(
  drawing: Drawing,
  reading: BranchReading | StoreReading | undefined,
): Line | undefined {
  if (!reading || !hasFictitious(reading)) return undefined;
  return note(
    drawing,
    `${drawing.wording.energy(reading.fictitiousLoss)} fictitious`,
    drawing.palette.fictitious,
    true,
  );
}

function storeLines(drawing: Drawing, unit: DrawnUnit, store: StoreReading): Line[] {
  const share = fullness(unit, store);
  return lines(
    ...drawing.wording.activity(store).map((text) => note(drawing, text, drawing.palette.ink)),
    share !== undefined && note(drawing, `${percent(share)} full`),
    fictitiousNote(drawing, store),
  );
}

export function feederLabel(drawing: Drawing, station: Station, feeder: Feeder): Label | undefined {
  const { readings, wording, palette } = drawing;
  const { units } = feeder;
  const { bus } = station;
  const { at, size } = symbolOf(drawing, station, feeder);
  const [outward, corners]: [Heading, Heading[]] = at.dy < 0 ? ["n", ["ne", "nw"]] : ["s", ["se", "sw"]];
  if (units.length === 0) {
    const demand = readings.kind === "none" ? finite(bus.row.demand) : readings.buses.get(bus.ref.id)?.demand;
    if (demand === undefined) return undefined;
    const spots = around(at, size + 4, [outward, "w", "e", ...corners]);
    return {
      key: `load ${bus.key}`,
      ref: bus.ref,
      forms: [[note(drawing, wording.power(demand), palette.ink)]],
      spots,
      tolerance: 30,
    };
  }
  const [unit] = units;
  const single = units.length === 1;
  const name = note(drawing, single ? unit.label : `${units.length} units`);
  const output = units.every((one) => isUnavailable(one, readings))
    ? note(drawing, "out", palette.ink, true)
    : units.some(({ ref }) => readings.units.has(ref.id)) &&
      note(drawing, wording.power(sum(units, ({ ref }) => readings.units.get(ref.id)?.output)), palette.ink);
  const store = single && !isUnavailable(unit, readings) && readings.units.get(unit.ref.id)?.store;
  const full = store ? storeLines(drawing, unit, store) : [output];
  return {
    key: unit.key,
    ref: single ? unit.ref : bus.ref,
    forms: [
      lines(name, ...full, single && onlyInNote(drawing, unit)),
      ...(store ? [lines(name, output)] : []),
      [output || name],
    ],
    // A store's label is larger, and a badge may stand on its corner.
    spots: (store ? [7, 17] : [single ? 7 : 10]).flatMap((gap) =>
      around(at, size + gap, ["w", "e", outward, ...corners]),
    ),
    tolerance: drawing.selected.has(unit.key) ? INSISTENT : 30,
  };
}

function tripValue({ readings, wording }: Drawing, trip: TripReading): string {
  const power = wording.power(Math.abs(trip.flow));
  if (trip.limit === null) return power;
  return readings.trips === "after" ? `${power} · ${loadingText(trip)}` : loadingText(trip);
}

/** Names the trip behind a circuit's worst loading, or behind its being congested below its own limit. */
function causeNote(drawing: Drawing, reading: BranchReading | undefined): Line | undefined {
  const { readings, mode, palette } = drawing;
  if (!reading || readings.trips === "after" || mode === "losses" || mode === "revenue") return undefined;
  const cause = readings.trips ? reading.trip?.cause : reading.fullIf;
  if (typeof cause !== "string") return undefined;
  const text = `${readings.trips ? "" : "full "}if ${shortened(cause, 14)} trips`;
  return note(drawing, text, reading.congested ? palette.danger : palette.muted);
}

export function branchValue(drawing: Drawing, { branch }: Route): Line | undefined {
  const { readings, wording, palette, mode } = drawing;
  const reading = readings.branches.get(branch.ref.id);
  if (isUnavailable(branch, readings))
    return note(drawing, reading?.tripped ? "tripped" : "out", palette.ink, true);
  if (!reading) return undefined;
  if (mode === "losses") return note(drawing, `${wording.energy(reading.loss)} lost`, palette.ink);
  if (mode === "revenue") return note(drawing, wording.money(reading.revenue), palette.ink);
  const text = reading.trip
    ? tripValue(drawing, reading.trip)
    : wording.power(flowAlongArrow(branch, reading)) +
      noiseNote(reading) +
      (readings.kind === "difference" ? "" : loadingNote(readings.rated(branch.row), reading));
  const fill = reading.congested ? palette.danger : reading.noise ? palette.muted : palette.ink;
  return note(drawing, text, fill, reading.congested);
}

export function cutLabel(drawing: Drawing, cut: Cut): Label {
  const { palette, viewport } = drawing;
  const { element } = cut;
  const congested = drawing.readings.interfaces.get(element.ref.id)?.congested;
  const name = note(drawing, element.label, palette.cut, true);
  const facts = drawing.wording
    .facts(element)
    .map((fact) => note(drawing, fact, congested ? palette.danger : palette.ink, congested));
  return {
    key: element.key,
    ref: element.ref,
    forms: [[name, ...facts], [name, ...facts.slice(0, 1)], [name]],
    spots: spotsBy(cut, { x: viewport.right / 2, y: viewport.bottom / 2 }),
    tolerance:
      drawing.selected.has(element.key) || drawing.network.interfaces.length <= FEW_BUSES ? INSISTENT : 30,
  };
}

export function branchLabel(drawing: Drawing, route: Route): Label {
  const { branch } = route;
  const reading = drawing.readings.branches.get(branch.ref.id);
  const name = note(drawing, branch.label);
  const value = branchValue(drawing, route);
  const cause = causeNote(drawing, reading);
  const alerts = lines(fictitiousNote(drawing, reading), onlyInNote(drawing, branch));
  const selected = drawing.selected.has(branch.key);
  const gap = branchWidth(drawing, branch) + (drawing.detail === "bars" ? 8 * drawing.scale : 4);
  const { x, y, dx, dy } = along(route, 0.5);
  // The side that faces away from the middle of the view is the likelier to be free.
  const outer = (y - drawing.viewport.bottom / 2) * dx - (x - drawing.viewport.right / 2) * dy > 0 ? 1 : -1;
  const spots = [0.5, 0.38, 0.62, 0.26, 0.74].flatMap((share) =>
    [outer, -outer].map((side) => ({
      ...offset(along(route, share), 0, side * gap),
      dx: -side * dy,
      dy: side * dx,
    })),
  );
  const named = selected || drawing.detail === "bars" || alerts.length > 0 || reading?.tripped;
  return {
    key: branch.key,
    ref: branch.ref,
    forms: [
      cause && named ? lines(name, value, cause, ...alerts) : [],
      cause ? lines(value, cause, ...alerts) : [],
      named ? lines(name, value, ...alerts) : [],
      lines(value, ...alerts),
      lines(value),
    ].filter((form) => form.length > 0),
    spots,
    tolerance:
      selected || reading?.tripped
        ? INSISTENT
        : alerts.length > 0 || drawing.places.length <= FEW_BUSES
          ? 40
          : 6,
  };
}
