// The rows for studies that are solved by windows. All are under the cosine, on one worker.
import { caseOf, withLevels, withStores } from "./cases.js";
import {
  atLeast,
  atMost,
  figure,
  median,
  medianOf,
  printTable,
  spread,
  spreadOf,
  trouble,
} from "./figures.js";
import { baseline, NoResult, run, samplesFor } from "./runs.js";

const WEEK = 168;
const LENGTHS = [24, WEEK, 2 * WEEK];
/** A longer window takes a few more iterations, so its time is a little more than linear. */
const HIGHEST_POWER = 1.2;
const STORE_COUNTS = [10, 100, 500];
/** Hundreds of stores take long, so their rows have a short window. */
const STORE_LEVELS = 24;
const STORE_SECONDS = 300;
const MEMORY_SAMPLES = [1, 3];
const MOST_MEGABYTES = 500;

/** A year would take minutes a row, and its windows are alike. */
function firstWeek(whole) {
  return whole.levels > WEEK
    ? caseOf(`the first week of ${whole.name}`, withLevels(whole.study, WEEK))
    : whole;
}

function speed(week, { repeated, floor }) {
  const withoutStores = { ...week, study: withStores(week.study, 0) };
  const rows = [undefined, samplesFor(week, 2 * WEEK)].map((samples) => {
    // The machine's speed drifts, so each run has a baseline taken just before it.
    const runs = repeated(() => ({ plain: baseline(withoutStores), ...run(week, { samples }) }));
    return [
      samples === undefined ? "the planned pass" : `${samples} samples`,
      spread(runs.map(({ plain }) => plain)),
      spreadOf(runs, "perLevel"),
      ...atLeast(median(runs.map(({ plain, perLevel }) => plain / perLevel)), floor),
      trouble(runs),
    ];
  });
  printTable(
    `Speed by windows on ${week.name}`,
    ["what", "baseline, ms a level", "ms an hour", "gain", "floor", "fell back"],
    rows,
  );
}

/** The same hours in every row, cut into windows of each length. */
function lengths({ name, study }, { repeated }) {
  const hours = withLevels(study, LENGTHS.at(-1));
  const measured = LENGTHS.map((window) => {
    const cut = caseOf(name, { ...hours, window });
    return repeated(() => run(cut, {}));
  });
  const rows = measured.map((runs, row) => {
    const slower = medianOf(runs, "perLevel") / medianOf(measured[0], "perLevel");
    const power = 1 + Math.log(slower) / Math.log(LENGTHS[row] / LENGTHS[0]);
    return [
      LENGTHS[row],
      spreadOf(runs, "perLevel"),
      row === 0 ? "" : `${power.toFixed(2)} (at most ${atMost(power, HIGHEST_POWER)})`,
      figure(medianOf(runs, "megabytes")),
      trouble(runs),
    ];
  });
  printTable(
    `Length of a window, over ${LENGTHS.at(-1)} planned hours of ${name}`,
    ["levels", "ms an hour", "a window's time as a power of its length", "peak MB", "fell back"],
    rows,
  );
}

function memory(whole) {
  const rows = MEMORY_SAMPLES.map((samples) => {
    const { megabytes } = run(whole, { samples });
    return [samples, figure(megabytes), atMost(megabytes, MOST_MEGABYTES, " MB")];
  });
  printTable(
    `Peak memory of the whole process with one worker, on ${whole.name}`,
    ["samples", "MB", "ceiling"],
    rows,
  );
}

function stores({ name, study }) {
  const day = withLevels(study, STORE_LEVELS);
  const causes = [];
  const rows = STORE_COUNTS.map((count) => {
    try {
      const measured = run(caseOf(name, withStores(day, count)), { mostSeconds: STORE_SECONDS });
      return [count, figure(measured.perLevel), figure(measured.megabytes), trouble([measured])];
    } catch (error) {
      if (!(error instanceof NoResult)) throw error;
      causes.push(`${count} stores. ${error.message}`);
      return [count, "no result"];
    }
  });
  printTable(
    `Batteries in place of the stores and flexible hydro of ${name}, over ${STORE_LEVELS} planned hours`,
    ["stores", "ms an hour", "peak MB", "fell back"],
    rows,
  );
  for (const cause of causes) console.log(`\n${cause}`);
}

/** Speed and memory for every case; the length of a window and the number of stores for the first. */
export function measureWindows(cases, settings) {
  for (const whole of cases) {
    const week = firstWeek(whole);
    speed(week, settings);
    memory(whole);
    if (whole !== cases[0]) continue;
    lengths(week, settings);
    stores(week);
  }
}
