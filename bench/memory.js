// Whether memory grows as a run goes on.
import { atMost, figure, printTable } from "./figures.js";
import { run } from "./runs.js";

const LONGER = 5;

export function measureMemory(study, samples, { mostMegabytes, mostGrowth = Infinity }) {
  const [short, long] = [1, LONGER].map((times) => run(study, { samples: times * samples }).megabytes);
  printTable(
    `Peak memory of the whole process with one worker, on ${study.name}`,
    ["samples", "MB", "ceiling"],
    [
      [samples, figure(short), atMost(short, mostMegabytes, " MB")],
      [
        LONGER * samples,
        figure(long),
        atMost(long, Math.min(mostMegabytes, Math.round(mostGrowth * short)), " MB"),
      ],
    ],
  );
}
