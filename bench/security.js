import { atLeast, atMost, figure, median, medianOf, printTable, spreadOf, trouble } from "./figures.js";
import { baseline, run, samplesFor } from "./runs.js";

const FLOOR = 6;
const MOST_SECONDS = 10;
const MOST_MEGABYTES = 500;

/** Networks of up to `largest` buses are sampled, each run just after a baseline. Larger ones get one sample. */
export function measureSecurity(cases, { repeated, largest }) {
  const rows = cases.map((study) => {
    const isLarge = study.buses > largest;
    const runs = repeated(() => ({
      plain: isLarge ? undefined : baseline(study),
      ...run(study, { contingencies: "all", samples: isLarge ? 1 : samplesFor(study, 720) }),
    }));
    const perLevel = medianOf(runs, "perLevel");
    const megabytes = medianOf(runs, "megabytes");
    const [gain, target] = isLarge
      ? ["", atMost(perLevel / 1000, MOST_SECONDS, " s")]
      : atLeast(median(runs.map(({ plain }) => plain)) / perLevel, FLOOR);
    const memory = `${figure(megabytes)} (at most ${atMost(megabytes, MOST_MEGABYTES)})`;
    return [study.name, spreadOf(runs, "perLevel"), gain, target, memory, trouble(runs)];
  });
  if (rows.length > 0)
    printTable(
      "All contingencies, under the cosine on one worker",
      ["network", "ms a level", "gain", "target", "peak MB", "fell back"],
      rows,
    );
}
