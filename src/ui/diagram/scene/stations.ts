import { sum } from "d3";
import type { Point } from "../../../study/layout/index.ts";
import type { DrawnBranch, DrawnBus, DrawnUnit } from "../model/network.ts";
import { clamp, FEW_BUSES, type Frame } from "./frame.ts";
import type { Pose } from "./marks.ts";

/** −1 is above a busbar and 1 below. */
type Side = -1 | 1;

/** Where a branch leaves a busbar: straight out for `stub` pixels, and then toward its other end. */
export interface Tap {
  x: number;
  side: Side;
  stub: number;
}

/** A load, a unit, or several units that there is no room to draw apart. */
export interface Feeder {
  units: DrawnUnit[];
  /** Where it joins the bus, heading away from it. */
  root: Pose;
}

/** A bus with all that hangs on it. `halfWidth` is zero for a dot. */
export interface Station {
  bus: DrawnBus;
  at: Point;
  halfWidth: number;
  taps: Map<DrawnBranch, Tap>;
  feeders: Feeder[];
}

interface Exit {
  branch: DrawnBranch;
  side: Side;
  /** Sideways travel for each pixel outward; the taps of a side are in this order, so that none cross. */
  lean: number;
  tieBreak: number;
}

const STUB = 18;
const STUB_STEP = 11;
const WIDTHS = { tap: 20, load: 30, unit: 40 };
const LEAST_BAR_ROOM = 64;
/** Past this many branches a busbar would run over its neighbours. */
const MOST_TAPS = 24;

export function otherEnd(branch: DrawnBranch, bus: number): number {
  return branch.from === bus ? branch.to : branch.from;
}

/** Buses at about the same height are joined by a U, on the side away from the rest of their branches. */
function sideOfU({ places, network }: Frame, branch: DrawnBranch): Side {
  const pull = sum([branch.from, branch.to], (bus) =>
    sum(network.buses[bus].branches, (other) => {
      const [here, there] = [places[bus], places[otherEnd(other, bus)]];
      return (there.y - here.y) / (Math.hypot(there.x - here.x, there.y - here.y) || 1);
    }),
  );
  return pull > 0.3 ? -1 : 1;
}

function exitOf(frame: Frame, bus: DrawnBus, branch: DrawnBranch): Exit {
  const [here, there] = [frame.places[bus.index], frame.places[otherEnd(branch, bus.index)]];
  const [dx, dy] = [there.x - here.x, there.y - here.y];
  if (Math.abs(dy) < 1.6 * STUB * frame.scale && Math.abs(dx) > Math.abs(dy)) {
    const lean = 1e6 / dx;
    return { branch, side: sideOfU(frame, branch), lean, tieBreak: -Math.sign(dx) * branch.lane };
  }
  return { branch, side: dy < 0 ? -1 : 1, lean: dx / (Math.abs(dy) || 1), tieBreak: branch.lane };
}

function unitGroups(units: DrawnUnit[], most: number): DrawnUnit[][] {
  if (units.length <= most) return units.map((unit) => [unit]);
  return [...units.slice(0, most - 1).map((unit) => [unit]), units.slice(most - 1)];
}

function busbar(frame: Frame, bus: DrawnBus, few: boolean): Station {
  const { scale } = frame;
  const at = frame.places[bus.index];
  const exits = bus.branches
    .map((branch) => exitOf(frame, bus, branch))
    .sort((a, b) => a.lean - b.lean || a.tieBreak - b.tieBreak);
  const crowding = (side: Side): number =>
    sum(exits, (exit) => (exit.side === side ? 0.15 + 1 / (1 + exit.lean ** 2) : 0));
  const unitSide: Side = crowding(-1) > crowding(1) + 1.3 ? 1 : -1;
  const loadSide: Side =
    unitSide === -1 && bus.units.length === 0 && crowding(1) > crowding(-1) + 1.3 ? -1 : 1;
  const groups = unitGroups(
    bus.units,
    clamp(Math.floor(frame.room[bus.index] / (50 * scale)), few ? 3 : 1, 12),
  );

  const station: Station = { bus, at, halfWidth: 26 * scale, taps: new Map(), feeders: [] };
  for (const side of [-1, 1] as const) {
    const leaving = exits.filter((exit) => exit.side === side);
    const feeders = [
      ...(side === unitSide ? groups : []),
      ...(side === loadSide && bus.hasDemand ? [[]] : []),
    ];
    const widthOf = (units: DrawnUnit[]): number => scale * (units.length > 0 ? WIDTHS.unit : WIDTHS.load);
    const width = leaving.length * WIDTHS.tap * scale + sum(feeders, widthOf);
    station.halfWidth = Math.max(station.halfWidth, width / 2);
    let edge = at.x - width / 2;
    const take = (slot: number): number => (edge += slot) - slot / 2;
    const tap = ({ branch }: Exit, fromOutside: number): void => {
      const stub = scale * (STUB + STUB_STEP * Math.min(fromOutside, 3));
      station.taps.set(branch, { x: take(WIDTHS.tap * scale), side, stub });
    };
    leaving.filter((exit) => exit.lean < 0).forEach(tap);
    for (const units of feeders) {
      station.feeders.push({ units, root: { x: take(widthOf(units)), y: at.y, dx: 0, dy: side } });
    }
    leaving.filter((exit) => exit.lean >= 0).forEach((exit, index, all) => tap(exit, all.length - 1 - index));
  }
  return station;
}

/** The heading that is farthest from all that are taken, and of those the nearest to `wanted`. */
function freeHeading(taken: number[], wanted: number): number {
  const apart = (a: number, b: number): number => Math.acos(Math.cos(a - b));
  const merit = (heading: number): number =>
    taken.reduce((least, other) => Math.min(least, apart(heading, other)), 1) - 0.1 * apart(heading, wanted);
  const headings = Array.from({ length: 8 }, (_, step) => (step * Math.PI) / 4);
  return headings.reduce((best, heading) => (merit(heading) > merit(best) ? heading : best));
}

function dot(frame: Frame, bus: DrawnBus): Station {
  const at = frame.places[bus.index];
  const station: Station = { bus, at, halfWidth: 0, taps: new Map(), feeders: [] };
  if (frame.detail === "dots" || frame.room[bus.index] < 26) return station;
  const taken = bus.branches.map((branch) => {
    const there = frame.places[otherEnd(branch, bus.index)];
    return Math.atan2(there.y - at.y, there.x - at.x);
  });
  const hang = (units: DrawnUnit[], wanted: number): void => {
    const heading = freeHeading(taken, wanted);
    taken.push(heading);
    station.feeders.push({ units, root: { ...at, dx: Math.cos(heading), dy: Math.sin(heading) } });
  };
  if (bus.units.length > 0) hang(bus.units, -Math.PI / 2);
  if (bus.hasDemand) hang([], Math.PI / 2);
  return station;
}

export function stationOf(frame: Frame, bus: DrawnBus): Station {
  const few = frame.places.length <= FEW_BUSES;
  const hasRoom = few || frame.room[bus.index] >= LEAST_BAR_ROOM * frame.scale + 8 * bus.branches.length;
  return frame.detail === "bars" && hasRoom && bus.branches.length <= MOST_TAPS
    ? busbar(frame, bus, few)
    : dot(frame, bus);
}
