// The studies that are measured, and the part that each plays.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { source } from "./source.js";
import { enlarged, sampled, tiled, withLevels } from "./variants.js";

export const DAY = 24;
export const WEEK = 168;
const YEAR = 52 * WEEK;
/** The baseline is too slow to be worth measuring on larger networks. */
const NATIONAL_SIZE = 1000;
const OTHER_BUSES = 650;

const folder = mkdtempSync(join(tmpdir(), "ohmbench-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

let written = 0;

/** A study under the cosine, with a file for the command line and the page. */
export function caseOf(name, study) {
  const path = join(folder, `${++written}.ohm.json`);
  writeFileSync(path, JSON.stringify({ ...study, losses: { model: "cosine" } }));
  return { name, study, path, buses: study.buses.length, levels: source.levelCount(study) };
}

function bundled() {
  const national = source.exampleStudy("national");
  return [
    caseOf("national", national),
    caseOf(`national, grown to ${OTHER_BUSES} buses`, enlarged(national, OTHER_BUSES)),
    ...[3, 10].map((copies) => caseOf(`national × ${copies}`, tiled(national, copies))),
    caseOf("national-hourly", source.exampleStudy("national-hourly")),
  ];
}

async function given(path) {
  const { study } = await source.loadStudy(path);
  return caseOf(basename(path), sampled(study));
}

const opening = ({ name, study }, what, levels) =>
  caseOf(`${name}, first ${what}`, withLevels(study, levels));

/** Each span that no study has is cut from a longer one. */
function bySpan(cases) {
  const years = cases.filter(({ levels }) => levels >= YEAR);
  const weeks = cases
    .filter(({ levels }) => levels >= WEEK && levels < YEAR)
    .map((whole) => (whole.levels > WEEK ? opening(whole, "week", WEEK) : whole));
  const days = cases.filter(({ levels }) => levels < WEEK);
  const long = cases.find(({ levels }) => levels >= WEEK);
  return {
    years,
    weeks: weeks.length > 0 ? weeks : years.map((year) => opening(year, "week", WEEK)),
    days: days.length > 0 || !long ? days : [opening(long, "day", DAY)],
  };
}

/** The given files or, without any, the bundled systems. Of those without storage, the first is measured fully. */
export async function loadCases(paths) {
  const cases = paths.length > 0 ? await Promise.all(paths.map(given)) : bundled();
  const [first, ...rest] = cases.filter(({ study }) => !source.hasWindows(study));
  return {
    first,
    others: rest.filter(({ buses }) => buses <= NATIONAL_SIZE),
    large: rest.filter(({ buses }) => buses > NATIONAL_SIZE),
    ...bySpan(cases.filter(({ study }) => source.hasWindows(study))),
  };
}
