// Secure levels of networks that are too large for a baseline.
import { caseOf } from "./cases.js";
import { atMost, figure, printTable, trouble } from "./figures.js";
import { run } from "./runs.js";
import { withLevels } from "./variants.js";

const LEVELS = 4;
const MOST_SECONDS = 10;
const MOST_MEGABYTES = 500;

export function measureLargeSecure(cases) {
  const rows = cases.map(({ name, study }) => {
    const measured = run(caseOf(name, withLevels(study, LEVELS)), { contingencies: "all", samples: 1 });
    const seconds = measured.perLevel / 1000;
    return [
      name,
      `${figure(seconds)} (at most ${atMost(seconds, MOST_SECONDS)})`,
      `${figure(measured.megabytes)} (at most ${atMost(measured.megabytes, MOST_MEGABYTES)})`,
      trouble([measured]),
    ];
  });
  printTable(
    `All contingencies on large networks, under the cosine on one worker; one run of ${LEVELS} levels`,
    ["network", "seconds a level", "peak MB", "fell back"],
    rows,
  );
}
