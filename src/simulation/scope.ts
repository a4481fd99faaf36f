import type { Network, Unit } from "../dispatch/network.ts";
import { NAMEPLATE } from "../study/fields/elements.ts";
import { seriesValue } from "../study/series.ts";
import { RUN_TOTALS, type Series } from "../study/types.ts";
import { isInVersion } from "../study/version.ts";
import { type Layout, byId, layoutOf, positionsOf } from "./layout.ts";

/** What one pass over a study visits, and where its outputs go. */
export interface Scope {
  network: Network;
  layout: Layout;
  /** The levels in the order of their ids. Sums follow it, so that their last digit is the same for any file. */
  order: Int32Array;
  /** For each of the network's periods, its place on the layout's axis. */
  periodPlace: Int32Array;
  /** For each bus its area's place, or −1. */
  areaPlace: Int32Array;
  technologyPlace: Int32Array;
}

const PLAIN_TECHNOLOGY = { thermal: "Thermal", hydro: "Hydro", renewable: "Renewable" };

export function technologyOf(unit: Unit): string {
  return (unit.kind !== "hydro" && unit.technology) || PLAIN_TECHNOLOGY[unit.kind];
}

/**
 * MW that a capacity factor is measured against: the nameplate, or else the highest `max` or its base.
 * `null` where that is zero or has no limit.
 */
export function installedPower(unit: Unit, { levels, study }: Network): number | null {
  if (unit.nameplate !== undefined && isInVersion(NAMEPLATE, study.version)) return unit.nameplate || null;
  const highest = (series: Series): number => {
    if (typeof series === "number") return series;
    let most = Array.isArray(series) ? 0 : series.base;
    for (let level = 0; level < levels.length; level++)
      most = Math.max(most, seriesValue(series, level, study.profiles));
    return most;
  };
  if (unit.max === null) return null;
  const wet = unit.kind === "hydro" ? unit.wet?.max : undefined;
  const power = Math.max(highest(unit.max), highest(wet ?? 0));
  return power > 0 ? power : null;
}

export function scopeOf(network: Network): Scope {
  const { periods, levels, buses, units } = network;
  const listedIds = ({ rows, studyOrder }: { rows: { id: string }[]; studyOrder: Int32Array }): string[] =>
    Array.from(studyOrder, (index) => rows[index].id);
  const distinct = (names: string[]): string[] => [...new Set(names)].sort(byId);
  const layout = layoutOf({
    totals: RUN_TOTALS,
    periods: periods.map(({ id }) => id),
    buses: listedIds(buses),
    circuits: listedIds(network.circuits),
    links: listedIds(network.links),
    units: listedIds(units),
    technologies: distinct(units.rows.map(technologyOf)),
    areas: distinct(buses.rows.flatMap(({ area }) => (area ? [area] : []))),
  });
  const places = (axis: readonly string[], ids: string[]): Int32Array => {
    const positions = positionsOf(axis);
    return Int32Array.from(ids, (id) => positions.get(id) ?? -1);
  };
  const periodPlace = places(layout.axes.periods, [...layout.listed.periods]);
  const order = Int32Array.from(levels.keys()).sort(
    (a, b) =>
      periodPlace[levels[a].period] - periodPlace[levels[b].period] || byId(levels[a].id, levels[b].id),
  );
  const areas = buses.rows.map(({ area = "" }) => area);
  return {
    network,
    layout,
    order,
    periodPlace,
    areaPlace: places(layout.axes.areas, areas),
    technologyPlace: places(layout.axes.technologies, units.rows.map(technologyOf)),
  };
}
