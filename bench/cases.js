import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { source } from "./source.js";

const folder = mkdtempSync(join(tmpdir(), "ohmbench-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

let written = 0;

function caseOf(name, study) {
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
  if (source.canMakeYearly(study)) return source.makeYearly(study).study;
  const failing = (rows = [], outageRate) => rows.map((row) => ({ ...row, outageRate }));
  return { ...study, circuits: failing(study.circuits, 0.002), thermal: failing(study.thermal, 0.05) };
}

/** The given files, or else the bundled national system and chains of three and of ten copies of it. */
export async function loadCases(paths) {
  if (paths.length === 0) {
    const national = source.exampleStudy("national");
    return [
      caseOf("national", national),
      ...[3, 10].map((copies) => caseOf(`national × ${copies}`, tiled(national, copies))),
    ];
  }
  const cases = [];
  for (const path of paths) cases.push(caseOf(basename(path), sampled((await source.loadStudy(path)).study)));
  return cases;
}
