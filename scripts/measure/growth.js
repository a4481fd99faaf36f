// How reading, checking, saving and running grow with the network and with the levels.
import { writeFileSync } from "node:fs";
import { inScratch, source, succeeded } from "./command.js";

const { exampleStudy } = await source("study/examples/index.ts");
const { parseStudyFile, writeStudyFile } = await source("study/file.ts");
const { checkStudy } = await source("study/check.ts");
const national = exampleStudy("national");

/** Copies of the national system in a chain, each tied to the next at five 400 kV buses. */
function wider(copies) {
  const tiled = (rows) =>
    Array.from({ length: copies }, (_, copy) =>
      rows.map((row) => ({
        ...row,
        ...Object.fromEntries(
          ["id", "bus", "from", "to"].filter((key) => key in row).map((key) => [key, `${row[key]}/${copy}`]),
        ),
      })),
    ).flat();
  const ties = Array.from({ length: copies - 1 }, (_, copy) =>
    national.buses.slice(0, 5).map(({ id }) => ({
      id: `tie ${id}/${copy}`,
      from: `${id}/${copy}`,
      to: `${id}/${copy + 1}`,
      r: 0.002,
      x: 0.02,
      capacity: 1000,
    })),
  ).flat();
  const { buses, circuits, thermal, hydro } = national;
  return {
    ...national,
    buses: tiled(buses),
    circuits: [...tiled(circuits), ...ties],
    thermal: tiled(thermal),
    hydro: tiled(hydro),
  };
}

/** The national system in equal levels, with a list of its own for each bus's demand. */
function longer(count) {
  const series = (value) => Array.from({ length: count }, (_, level) => Number(value(level).toFixed(2)));
  const levels = Array.from({ length: count / 12 }, (_, level) => ({ id: `h${level}`, hours: 8760 / count }));
  return {
    ...national,
    buses: national.buses.map((bus, row) => ({
      ...bus,
      demand:
        bus.demand &&
        series((level) => bus.demand * (0.72 + 0.15 * Math.sin(level) + 0.03 * Math.sin(row * level))),
    })),
    periods: national.periods.map((period) => ({ ...period, levels })),
    profiles: Object.fromEntries(
      Object.keys(national.profiles).map((name) => [name, series((level) => 1 + 0.3 * Math.sin(level))]),
    ),
  };
}

/** The least processor time of three calls, in milliseconds. */
function timed(action) {
  const times = [1, 2, 3].map(() => {
    const start = process.cpuUsage();
    action();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return Math.round(Math.min(...times));
}

const STUDIES = [
  ["national", () => wider(1), 20],
  ["10 × national", () => wider(10), 20],
  ["876 levels", () => longer(876), 1],
  ["8,760 levels", () => longer(8760), 1],
];

console.table(
  STUDIES.map(([name, make, samples]) => {
    const text = writeStudyFile(make());
    const { study } = parseStudyFile(text);
    writeFileSync(inScratch("study.ohm.json"), text);
    const { seconds, megabytes } = succeeded([
      "run",
      inScratch("study.ohm.json"),
      "--samples",
      samples,
      "--workers",
      1,
    ]);
    const [read, check, save] = [
      () => parseStudyFile(text),
      () => checkStudy(study),
      () => writeStudyFile(study),
    ].map(timed);
    return {
      name,
      "file MB": Number((text.length / 1e6).toFixed(2)),
      "read ms": read,
      "check ms": check,
      "save ms": save,
      samples,
      "run s": seconds,
      "run MB": megabytes,
    };
  }),
);
