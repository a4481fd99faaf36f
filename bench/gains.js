// The rows that compare one worker with the baseline.
import { caseOf, WEEK } from "./cases.js";
import { atLeast, median, printTable, repeated, spreadOf, trouble } from "./figures.js";
import { baseline, repeatedShare, run, samplesAt } from "./runs.js";
import { GAINS, HIGHS_GAINS, OTHERS } from "./targets.js";
import { asHours, withStores } from "./variants.js";

const MOST_REPEATED = 0.01;

/** `pace` is the gain for which the run's length is chosen. */
const rowOf = (study, what, floor, settings = {}) => ({ study, what, floor, pace: floor, settings });

function otherRows(study) {
  const { leastBuses, mostBuses, stores } = OTHERS;
  const week = caseOf(study.name, withStores(asHours(study.study, WEEK), stores));
  const rows = [
    rowOf(study, "cosine", GAINS.other),
    rowOf(week, `a week with ${stores} stores, per hour`, GAINS.otherWithStores),
  ];
  const hasFloor = study.buses >= leastBuses && study.buses <= mostBuses;
  return hasFloor ? rows : rows.map((row) => ({ ...row, floor: undefined }));
}

export const secureRow = (study) =>
  rowOf(study, "cosine, all contingencies", GAINS.secure, { contingencies: "all" });

export const windowRows = ({ weeks, days }, floor) => [
  ...weeks.map((week) => rowOf(week, "a week with storage, per hour", floor ?? GAINS.week)),
  ...days.map((day) => rowOf(day, "a day with storage, per hour", floor ?? GAINS.day)),
];

export const mainRows = ({ first, others, ...spans }, windowFloor) => [
  ...(first
    ? [
        rowOf(first, "cosine", GAINS.cosine),
        rowOf(first, "three segments by variables", GAINS.segments, { model: "variables" }),
        secureRow(first),
      ]
    : []),
  ...windowRows(spans, windowFloor),
  ...others.flatMap(otherRows),
];

/** These are about as quick as the cosine, whatever their floors. */
export const modelRows = (study) =>
  ["quadratic", "none"].map((model) => ({
    ...rowOf(study, model, GAINS[model], { model }),
    pace: GAINS.cosine,
  }));

/** Longer runs, since each level's first solve starts from nothing. */
export const highsRows = (study) =>
  Object.entries(HIGHS_GAINS).map(([model, floor]) => ({
    ...rowOf(study, `${model}, by HiGHS`, floor, { model, solver: "highs" }),
    pace: 5 * floor,
  }));

function measure({ study, what, floor, pace, settings }, repeats) {
  // The machine's speed drifts, so each run has a baseline taken just before it.
  const runs = repeated(repeats, () => {
    const plain = baseline(study);
    const samples = samplesAt(study, plain / pace);
    return { plain, samples, ...run(study, { ...settings, samples }) };
  });
  const share = repeatedShare(study, runs[0].samples);
  return [
    study.name,
    share > MOST_REPEATED ? `${what} (FLATTERED: ${Math.round(100 * share)}% of the states repeat)` : what,
    spreadOf(runs, "plain"),
    spreadOf(runs, "perLevel"),
    ...atLeast(median(runs.map(({ plain, perLevel }) => plain / perLevel)), floor),
    trouble(runs),
  ];
}

export function measureGains(title, rows, repeats) {
  printTable(
    title,
    ["network", "work", "baseline, ms", "ms a level", "gain", "floor", "fell back"],
    rows.map((row) => measure(row, repeats)),
  );
}
