// The page's rows.
import { availableParallelism } from "node:os";
import { caseOf } from "./cases.js";
import { atLeast, atMost, median, medianOf, printTable, spread, spreadOf } from "./figures.js";
import { run, samplesAt } from "./runs.js";
import { PAGE } from "./targets.js";
import { withPage } from "./visit.js";

/** The page uses no more. */
const MOST_WORKERS = 16;

export async function measurePage(given, { repeats, floorMs }) {
  const workers = Math.min(MOST_WORKERS, availableParallelism());
  const samples = Math.max(2, samplesAt(given, floorMs / workers));
  const sampling = { ...given.study.sampling, minSamples: samples, maxSamples: samples };
  const study = caseOf(given.name, { ...given.study, sampling });
  const visits = [];
  await withPage(async (visit) => {
    while (visits.length < repeats) {
      const inPage = await visit(study);
      visits.push({ ...inPage, terminal: run(study, { workers, samples }).seconds });
    }
  });
  const changes = visits.flatMap((visit) => visit.changes);
  const limited = (key, ceiling) => [spreadOf(visits, key), atMost(medianOf(visits, key), ceiling)];
  printTable(
    `The page, on ${study.name} with ${workers} workers`,
    ["what", "measured", "limit"],
    [
      [`${samples} samples on the command line, s`, spreadOf(visits, "terminal")],
      [`${samples} samples in the page, s`, spreadOf(visits, "seconds")],
      [
        "the page's speed against the command line",
        ...atLeast(median(visits.map(({ terminal, seconds }) => terminal / seconds)), PAGE),
      ],
      ["first result after loading, ms", ...limited("firstResult", 1000)],
      ["a level solved again after a change, ms", spread(changes), atMost(median(changes), 100)],
      ["longest main-thread task in the run, ms (0 is under 50)", ...limited("longestTask", 200)],
    ],
  );
}
