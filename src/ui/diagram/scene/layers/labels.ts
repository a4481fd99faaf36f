import { quadtree } from "d3";
import type { Point } from "../../../../study/layout/index.ts";
import { isUnavailable } from "../../model/picture.ts";
import { hasFictitious, hasUnserved, isCutOff } from "../../model/readings.ts";
import type { Cut } from "../cuts.ts";
import { contains, FEW_BUSES } from "../frame.ts";
import { placeAlong, placeLabel, type Label } from "../label-placing.ts";
import { branchLabel, branchValue, busLabel, cutLabel, feederLabel } from "../label-texts.ts";
import type { Item } from "../marks.ts";
import type { Route } from "../routes.ts";
import type { Drawing } from "../drawing.ts";
import type { Station } from "../stations.ts";
import { branchWidth, largestFirst } from "./branches.ts";

/** Zoomed out, there is at most one name to this many square pixels. */
const AREA_PER_NAME = 14000;
const TROUBLE = 1000;
const MOST_NOTABLE = 40;

/** Buses in trouble come first, and then those with the most equipment. */
function importance(drawing: Drawing, { bus }: Station): number {
  const reading = drawing.readings.buses.get(bus.ref.id);
  const short = drawing.readings.kind === "level" && hasUnserved(reading);
  const trouble = short || isCutOff(reading) || bus.onlyIn;
  return (trouble ? TROUBLE : 0) + bus.branches.length + Math.min(3, bus.units.length);
}

function isSelected({ selected }: Drawing, key: string): boolean {
  return selected.size <= FEW_BUSES && selected.has(key);
}

function* busLabels(drawing: Drawing, stations: Station[]): Generator<Item | undefined> {
  const { window, detail } = drawing;
  const ranked = stations
    .map((station) => ({
      station,
      rank: isSelected(drawing, station.bus.key) ? 2 * TROUBLE : importance(drawing, station),
    }))
    .sort((a, b) => b.rank - a.rank);
  const sparse = detail === "dots" && drawing.pitch < 22 && stations.length > 40;
  const places = quadtree(
    stations,
    ({ at }) => at.x,
    ({ at }) => at.y,
  );
  let left = sparse
    ? ((window.right - window.left) * (window.bottom - window.top)) / AREA_PER_NAME
    : Infinity;
  const tried = sparse ? ranked.slice(0, Math.min(4 * left, stations.length / 3)) : ranked;
  for (const { station, rank } of tried) {
    // A name that lies nearer to another bus would be read as that one's.
    const misleads = ({ x, y }: Point): boolean => places.find(x, y) !== station;
    const refuses = detail === "dots" && rank < TROUBLE ? misleads : undefined;
    const item = placeLabel(drawing, { ...busLabel(drawing, station), refuses }, sparse ? 8 : 1);
    yield item;
    if (item && --left < 0) return;
  }
}

/** In a crowd, a branch with nothing special to say has its numbers written along it. */
function plainBranchLabel(drawing: Drawing, route: Route): Item | undefined {
  const value = branchValue(drawing, route);
  const { label } = route.branch;
  const gap = branchWidth(drawing, route.branch) + (drawing.detail === "bars" ? 5 : 4);
  const named = value
    ? { ...value, text: `${label} · ${value.text}` }
    : { text: label, size: drawing.textSize, fill: drawing.palette.muted };
  return (
    (drawing.detail === "bars" && placeAlong(drawing, route, named, gap)) ||
    (value && placeAlong(drawing, route, value, gap))
  );
}

/** Names and values, the most important first. One that finds no room is left out, so that none collide. */
export function labelLayer(drawing: Drawing, cuts: Cut[]): Item[] {
  const { detail, readings } = drawing;
  const place = (label: Label | undefined): Item | undefined => label && placeLabel(drawing, label, 1);
  const stations = drawing.stations.filter(({ at }) => contains(drawing.window, at));
  const notable = new Set(
    drawing.routes
      .filter(
        ({ branch }) =>
          isSelected(drawing, branch.key) || branch.onlyIn || readings.branches.get(branch.ref.id)?.tripped,
      )
      .slice(0, MOST_NOTABLE),
  );
  const placeNotable = (): (Item | undefined)[] => [
    ...[...notable].map((route) => place(branchLabel(drawing, route))),
    ...cuts.map((cut) => place(cutLabel(drawing, cut))),
  ];
  const items =
    detail === "bars"
      ? [...busLabels(drawing, stations), ...placeNotable()]
      : [...placeNotable(), ...busLabels(drawing, stations)];

  for (const station of stations.filter(({ halfWidth }) => halfWidth > 0)) {
    for (const feeder of station.feeders) items.push(place(feederLabel(drawing, station, feeder)));
  }
  const others =
    detail === "dots" ? [] : drawing.routes.filter((route) => !notable.has(route) && route.length > 12);
  for (const route of largestFirst(drawing, others)) {
    const invents = hasFictitious(readings.branches.get(route.branch.ref.id));
    const level =
      detail === "bars" &&
      (drawing.places.length <= FEW_BUSES || invents || isUnavailable(route.branch, readings));
    items.push((level && place(branchLabel(drawing, route))) || plainBranchLabel(drawing, route));
  }
  return items.filter((item) => item !== undefined);
}
