import type { FlowSum, Member, Network, Unit } from "../dispatch/model/network.ts";
import { areaPairId, tiesOf } from "../study/interchanges.ts";
import { RUN_TOTALS } from "../study/types.ts";
import { type Window, hasWindows, windowsOf } from "../study/windows.ts";
import { type Layout, byId, layoutOf, positionsOf } from "./layout.ts";

/** What one pass over a study visits, and where its outputs go. */
export interface Scope {
  network: Network;
  layout: Layout;
  /** In the order in which they are added up. */
  windows: Window[];
  /** For each of the network's periods, its place on the layout's axis. */
  periodPlace: Int32Array;
  /** For each bus its area's place, or −1. */
  areaPlace: Int32Array;
  technologyPlace: Int32Array;
  /** Along the axis of interchanges. */
  ties: FlowSum[];
}

const PLAIN_TECHNOLOGY = { thermal: "Thermal", hydro: "Hydro", renewable: "Renewable" };

export function technologyOf(unit: Unit): string {
  return (unit.kind !== "hydro" && unit.technology) || PLAIN_TECHNOLOGY[unit.kind];
}

/** Lone levels have no order in time. That of their ids gives sums the same last digit for any file. */
function windowsInOrder({ study, periods, levels }: Network): Window[] {
  const windows = windowsOf(study);
  if (hasWindows(study)) return windows;
  const periodId = (index: number): string => periods[levels[index].period].id;
  return windows.sort(([a], [b]) => byId(periodId(a), periodId(b)) || byId(levels[a].id, levels[b].id));
}

export function scopeOf(network: Network): Scope {
  const { periods, buses, units } = network;
  const listedIds = ({ rows, studyOrder }: { rows: { id: string }[]; studyOrder: Int32Array }): string[] =>
    Array.from(studyOrder, (index) => rows[index].id);
  const distinct = (names: string[]): string[] => [...new Set(names)].sort(byId);
  const ties = tiesOf(network.study);
  const layout = layoutOf({
    totals: RUN_TOTALS,
    periods: periods.map(({ id }) => id),
    buses: listedIds(buses),
    circuits: listedIds(network.circuits),
    links: listedIds(network.links),
    units: listedIds(units),
    storage: listedIds(network.storage),
    interfaces: listedIds(network.interfaces),
    technologies: distinct(units.rows.map(technologyOf)),
    areas: distinct(buses.rows.flatMap(({ area }) => (area ? [area] : []))),
    interchanges: ties.map(areaPairId),
  });
  const places = (axis: readonly string[], ids: string[]): Int32Array => {
    const positions = positionsOf(axis);
    return Int32Array.from(ids, (id) => positions.get(id) ?? -1);
  };
  const periodPlace = places(layout.axes.periods, [...layout.listed.periods]);
  const areas = buses.rows.map(({ area = "" }) => area);
  const among = (table: "circuits" | "links", { members }: (typeof ties)[number]): Member[] =>
    members.flatMap(({ id, factor }) => {
      const index = network[table].indexOf.get(id);
      return index === undefined ? [] : { index, factor };
    });
  return {
    network,
    layout,
    windows: windowsInOrder(network),
    periodPlace,
    areaPlace: places(layout.axes.areas, areas),
    technologyPlace: places(layout.axes.technologies, units.rows.map(technologyOf)),
    ties: ties.map((tie) => ({ circuits: among("circuits", tie), links: among("links", tie) })),
  };
}
