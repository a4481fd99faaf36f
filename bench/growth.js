// Time and memory against the size of the network.
import { atMost, figure, median, medianOf, printTable, repeated, spreadOf, trouble } from "./figures.js";
import { run, samplesAt } from "./runs.js";
import { GROWTH_POWER } from "./targets.js";

export function measureGrowth(cases, { repeats, floorMs }) {
  const sizes = cases.map(({ buses }) => buses / cases[0].buses);
  // The networks take turns, so that a drift in the machine's speed falls on all alike.
  const rounds = repeated(repeats, () =>
    cases.map((study, row) =>
      run(study, { samples: samplesAt(study, floorMs * sizes[row] ** GROWTH_POWER) }),
    ),
  );
  const rows = cases.map(({ name, buses }, row) => {
    const runs = rounds.map((round) => round[row]);
    const power = (key, ceiling) => {
      if (sizes[row] < 2) return "";
      const ratio = median(rounds.map((round) => round[row][key] / round[0][key]));
      const exponent = Math.log(ratio) / Math.log(sizes[row]);
      return `${exponent.toFixed(2)} (at most ${atMost(exponent, ceiling)})`;
    };
    return [
      name,
      buses,
      spreadOf(runs, "perLevel"),
      power("perLevel", GROWTH_POWER),
      figure(medianOf(runs, "megabytes")),
      power("megabytes", 1),
      trouble(runs),
    ];
  });
  printTable(
    "Growth, under the cosine on one worker",
    ["network", "buses", "ms a level", "power of size", "peak MB", "power of size", "fell back"],
    rows,
  );
}
