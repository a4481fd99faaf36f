// Studies made from other studies.
import { source } from "./source.js";

/** The power of all added batteries, as a share of demand. */
const STORES_SHARE = 0.15;
const TIES = 6;
const TABLES = ["buses", "circuits", "links", "thermal", "hydro", "renewables"];
const ENDS = ["bus", "from", "to"];

/** Copies of a study in a chain, each tied to the next at a few buses. */
export function tiled(study, copies) {
  const tiles = Array.from({ length: copies }, (_, tile) => tile);
  const copied = (rows = []) =>
    tiles.flatMap((tile) =>
      rows.map((row) => ({
        ...row,
        ...Object.fromEntries(
          ["id", ...ENDS].filter((key) => key in row).map((key) => [key, `${tile}/${row[key]}`]),
        ),
      })),
    );
  const ties = tiles.slice(1).flatMap((tile) =>
    study.buses.slice(0, TIES).map(({ id }) => ({
      id: `tie ${tile}/${id}`,
      from: `${tile - 1}/${id}`,
      to: `${tile}/${id}`,
      r: 0.003,
      x: 0.03,
      capacity: 1000,
    })),
  );
  const whole = { ...study, ...Object.fromEntries(TABLES.map((table) => [table, copied(study[table])])) };
  return { ...whole, circuits: [...whole.circuits, ...ties] };
}

/** A study and the nearest part of a copy of it, with so many buses in all. */
export function enlarged(study, count) {
  const whole = tiled(study, 2);
  const kept = new Set(whole.buses.slice(0, study.buses.length).map(({ id }) => id));
  for (const bus of kept)
    for (const { from, to } of whole.circuits)
      if (kept.size < count && (from === bus || to === bus)) kept.add(from).add(to);
  const isKept = (row) => ENDS.every((key) => !(key in row) || kept.has(row[key]));
  return {
    ...whole,
    ...Object.fromEntries(TABLES.map((table) => [table, whole[table].filter(isKept)])),
    buses: whole.buses.filter(({ id }) => kept.has(id)),
  };
}

/** With no outages of its own a study has one sample, too few levels to time; so it gets typical ones. */
export function sampled(study) {
  if (source.isRandom(study)) return study;
  if (!source.hasWindows(study) && source.canMakeYearly(study)) return source.makeYearly(study).study;
  const failing = (rows = [], outageRate) => rows.map((row) => ({ ...row, outageRate }));
  return { ...study, circuits: failing(study.circuits, 0.002), thermal: failing(study.thermal, 0.05) };
}

/** A study with one period of so many levels: its first, and from the start again where it has too few. */
export function withLevels(study, count) {
  const levels = study.periods.flatMap((period) => period.levels);
  const taken = (values) => Array.from({ length: count }, (_, level) => values[level % levels.length]);
  const [first] = study.periods;
  const copy = (value, key) => {
    if (typeof value !== "object" || value === null) return value;
    if (!Array.isArray(value))
      return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, copy(inner, name)]));
    // Only series and profiles are lists of numbers.
    if (typeof value[0] === "number") return taken(value);
    return key === "maintenance" ? value.filter((id) => id === first.id) : value.map((row) => copy(row));
  };
  const renamed = taken(levels).map((level, index) => ({ ...level, id: `h${index + 1}` }));
  return { ...copy({ ...study, periods: [] }), periods: [{ ...first, levels: renamed }] };
}

/** So many of a study's levels, as single hours that follow each other. */
export function asHours(study, count) {
  const cut = withLevels(study, count);
  const [period] = cut.periods;
  const levels = period.levels.map((level) => ({ ...level, hours: 1 }));
  return { ...cut, periods: [{ ...period, cycles: undefined, levels }] };
}

/** The same network with so many batteries, on as many buses as it has, and nothing else that stores energy. */
export function withStores(study, count) {
  const { buses, hydro = [], profiles } = study;
  const demand = buses.reduce((total, bus) => total + source.seriesValue(bus.demand ?? 0, 0, profiles), 0);
  const power = (STORES_SHARE * demand) / count;
  const storage = Array.from({ length: count }, (_, index) => ({
    id: `battery ${index + 1}`,
    bus: buses[Math.floor((index * buses.length) / count)].id,
    power,
    energy: (2 + (index % 5)) * power,
    chargeEfficiency: 0.93,
    dischargeEfficiency: 0.93,
  }));
  return { ...study, storage, hydro: hydro.map((unit) => ({ ...unit, flexible: false })) };
}
