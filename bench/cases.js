import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { source } from "./source.js";

/** The power of all added batteries, as a share of demand. */
const STORES_SHARE = 0.15;

const folder = mkdtempSync(join(tmpdir(), "ohmbench-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

let written = 0;

export function caseOf(name, study) {
  const path = join(folder, `${++written}.ohm.json`);
  const sampling = { ...study.sampling, minSamples: 100, maxSamples: 100 };
  writeFileSync(path, JSON.stringify({ ...study, losses: { model: "cosine" }, sampling }));
  return { name, study, path, buses: study.buses.length, levels: source.levelCount(study) };
}

/** Copies of a study in a chain, each tied to the next at a few buses. */
function tiled(study, copies) {
  const tiles = Array.from({ length: copies }, (_, tile) => tile);
  const copied = (rows = []) =>
    tiles.flatMap((tile) =>
      rows.map((row) => ({
        ...row,
        ...Object.fromEntries(
          ["id", "bus", "from", "to"].filter((key) => key in row).map((key) => [key, `${tile}/${row[key]}`]),
        ),
      })),
    );
  const ties = tiles.slice(1).flatMap((tile) =>
    study.buses.slice(0, 6).map(({ id }) => ({
      id: `tie ${tile}/${id}`,
      from: `${tile - 1}/${id}`,
      to: `${tile}/${id}`,
      r: 0.003,
      x: 0.03,
      capacity: 1000,
    })),
  );
  const tables = ["buses", "circuits", "links", "thermal", "hydro", "renewables"];
  const whole = { ...study, ...Object.fromEntries(tables.map((table) => [table, copied(study[table])])) };
  return { ...whole, circuits: [...whole.circuits, ...ties] };
}

/** With no outages of its own a study has one sample, too few levels to time; so it gets typical ones. */
function sampled(study) {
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

/**
 * The given files, by how they are solved. Without any: the bundled national system, chains of three and of ten
 * copies of it, and the first week of its hourly year.
 */
export async function loadCases(paths) {
  if (paths.length === 0) {
    const national = source.exampleStudy("national");
    return {
      byLevel: [
        caseOf("national", national),
        ...[3, 10].map((copies) => caseOf(`national × ${copies}`, tiled(national, copies))),
      ],
      byWindow: [
        caseOf("the hourly year's first week", withLevels(source.exampleStudy("national-hourly"), 168)),
      ],
    };
  }
  const cases = { byLevel: [], byWindow: [] };
  for (const path of paths) {
    const { study } = await source.loadStudy(path);
    cases[source.hasWindows(study) ? "byWindow" : "byLevel"].push(caseOf(basename(path), sampled(study)));
  }
  return cases;
}
