// How a window's time depends on its length and its stores: one run each, under the cosine on one worker.
import { caseOf, DAY, WEEK } from "./cases.js";
import { atMost, figure, printNote, printTable, trouble } from "./figures.js";
import { NoResult, run } from "./runs.js";
import { withLevels, withStores } from "./variants.js";

const LENGTHS = [DAY, WEEK, 2 * WEEK];
/** A longer window takes a few more iterations, so its time is a little more than linear. */
const HIGHEST_POWER = 1.2;
const STORE_COUNTS = [10, 100, 500];
/** Hundreds of stores can take minutes. */
const STORE_SECONDS = 30;

/** The same hours in every row, cut into windows of each length. */
export function measureLengths({ name, study }) {
  const hours = withLevels(study, LENGTHS.at(-1));
  const runs = LENGTHS.map((window) => run(caseOf(name, { ...hours, window }), {}));
  const rows = runs.map((measured, row) => {
    const power = 1 + Math.log(measured.perLevel / runs[0].perLevel) / Math.log(LENGTHS[row] / LENGTHS[0]);
    return [
      LENGTHS[row],
      figure(measured.perLevel),
      row === 0 ? "" : `${power.toFixed(2)} (at most ${atMost(power, HIGHEST_POWER)})`,
      figure(measured.megabytes),
      trouble([measured]),
    ];
  });
  printTable(
    `Length of a window, over ${LENGTHS.at(-1)} planned hours of ${name}`,
    ["levels", "ms an hour", "a window's time as a power of its length", "peak MB", "fell back"],
    rows,
  );
}

export function measureStores({ name, study }) {
  const day = withLevels(study, DAY);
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
    `Batteries in place of the stores and flexible hydro of ${name}, over ${DAY} planned hours`,
    ["stores", "ms an hour", "peak MB", "fell back"],
    rows,
  );
  causes.forEach(printNote);
}
