// The rows for more than one worker.
import { availableParallelism } from "node:os";
import { atLeast, figure, median, printTable, repeated, spread, trouble } from "./figures.js";
import { run, samplesAt } from "./runs.js";
import { TWO_WORKERS } from "./targets.js";

export function measureTwoWorkers(study, { repeats, floorMs }) {
  const pairs = repeated(repeats, () =>
    [1, 2].map((workers) => run(study, { workers, samples: samplesAt(study, floorMs / workers) })),
  );
  printTable(
    `Two workers against one, under the cosine on ${study.name}`,
    ["one, ms a level", "two, ms a level", "gain", "floor", "fell back"],
    [
      [
        ...[0, 1].map((side) => spread(pairs.map((pair) => pair[side].perLevel))),
        ...atLeast(median(pairs.map(([one, two]) => one.perLevel / two.perLevel)), TWO_WORKERS),
        trouble(pairs.flat()),
      ],
    ],
  );
}

export function measureYears(years) {
  const workers = availableParallelism();
  printTable(
    `One sample of a whole year by the hour, under the cosine on ${workers} workers; one run`,
    ["network", "hours", "seconds", "peak MB", "fell back"],
    years.map((year) => {
      const sample = run(year, { workers, samples: 1 });
      return [year.name, year.levels, figure(sample.seconds), figure(sample.megabytes), trouble([sample])];
    }),
  );
}
