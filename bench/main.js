// npm run bench -- [--repeats N] [--no-page] [--highs | --windows | --security] [--window-floor N] [FILE…]
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { loadCases } from "./cases.js";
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
import { visitPage } from "./page.js";
import { baseline, run, samplesFor } from "./runs.js";
import { measureSecurity } from "./security.js";
import { measureWindows } from "./windows.js";

/** The baseline is too slow to be worth measuring on larger networks. */
const NATIONAL_SIZE = 1000;

const { values: options, positionals } = parseArgs({
  options: {
    repeats: { type: "string", default: "3" },
    "no-page": { type: "boolean" },
    highs: { type: "boolean" },
    security: { type: "boolean" },
    windows: { type: "boolean" },
    "window-floor": { type: "string", default: "12" },
  },
  allowPositionals: true,
});
const repeats = Math.max(1, Number.parseInt(options.repeats) || 1);
const windowFloor = Number(options["window-floor"]);

function refuse(message) {
  console.error(message);
  process.exit(2);
}

if (!(windowFloor > 0)) refuse("--window-floor must be a number above 0.");
if ([options.windows, options.highs, options.security].filter(Boolean).length > 1)
  refuse("--windows, --highs and --security measure different rows. Give one of them.");

const repeated = (measure) => Array.from({ length: repeats }, measure);

function speed(study, isFirst) {
  const plain = repeated(() => baseline(study));
  const floors = isFirst ? { cosine: 25, quadratic: 25, none: 40, variables: 6 } : { cosine: 10 };
  const rows = [["baseline", spread(plain)]];
  const runs = {};
  const measure = (name, floor, levels, settings) => {
    runs[name] = repeated(() => run(study, { ...settings, samples: samplesFor(study, levels) }));
    const gain = median(plain) / medianOf(runs[name], "perLevel");
    rows.push([name, spreadOf(runs[name], "perLevel"), ...atLeast(gain, floor), trouble(runs[name])]);
  };
  for (const [model, floor] of Object.entries(options.highs ? {} : floors))
    measure(model, floor, model === "variables" ? 600 : 2400, { model });
  if (isFirst && !options.highs) {
    const two = repeated(() => run(study, { workers: 2, samples: samplesFor(study, 2400) }));
    const gain = medianOf(runs.cosine, "perLevel") / medianOf(two, "perLevel");
    rows.push([
      "cosine, two workers against one",
      spreadOf(two, "perLevel"),
      ...atLeast(gain, 1.6),
      trouble(two),
    ]);
  }
  for (const [model, floor] of Object.entries(
    isFirst ? { none: 25, variables: 5, cosine: 2 } : { cosine: 1 },
  ))
    measure(`${model}, by HiGHS`, floor, model === "none" ? 2400 : 600, { model, solver: "highs" });
  printTable(`Speed on ${study.name}`, ["what", "ms a level", "gain", "floor", "fell back"], rows);
}

function growth(cases) {
  const measured = cases.map((study) => ({
    ...study,
    runs: repeated(() => run(study, { samples: samplesFor(study, 1.2e6 / study.buses) })),
  }));
  const [first] = measured;
  const rows = measured.map((study) => {
    const power = (key, ceiling) => {
      if (study.buses < 2 * first.buses) return [];
      const exponent =
        Math.log(medianOf(study.runs, key) / medianOf(first.runs, key)) / Math.log(study.buses / first.buses);
      return `${exponent.toFixed(2)} (at most ${atMost(exponent, ceiling)})`;
    };
    const { name, buses, runs } = study;
    return [
      name,
      buses,
      spreadOf(runs, "perLevel"),
      power("perLevel", 1.5),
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

function memory(study) {
  const [short, long] = [100, 1000].map((samples) => run(study, { samples }).megabytes);
  printTable(
    `Peak memory of the whole process with one worker, on ${study.name}`,
    ["samples", "MB", "ceiling"],
    [
      [100, figure(short), atMost(short, 400, " MB")],
      [1000, figure(long), atMost(long, Math.round(1.1 * short), " MB")],
    ],
  );
}

async function page(study) {
  const terminal = repeated(() => run(study, { workers: availableParallelism(), samples: 100 }));
  const visits = await visitPage(study, repeats);
  const changes = visits.flatMap((visit) => visit.changes);
  const ratio = medianOf(terminal, "seconds") / medianOf(visits, "seconds");
  printTable(
    `The page, on ${study.name}`,
    ["what", "measured", "limit"],
    [
      ["100 samples on the command line, s", spreadOf(terminal, "seconds")],
      ["100 samples in the page, s", spreadOf(visits, "seconds")],
      ["the page's speed against the command line", ...atLeast(ratio, 0.7)],
      [
        "first result after loading, ms",
        spreadOf(visits, "firstResult"),
        atMost(medianOf(visits, "firstResult"), 1000),
      ],
      ["a level solved again after a change, ms", spread(changes), atMost(median(changes), 100)],
      [
        "longest main-thread task in the run, ms (0 is under 50)",
        spreadOf(visits, "longestTask"),
        atMost(medianOf(visits, "longestTask"), 200),
      ],
    ],
  );
}

const { byLevel, byWindow } = await loadCases(positionals);
if (options.windows && byWindow.length === 0)
  refuse("--windows needs a study with a store or flexible hydro.");
const cases = options.windows || options.security ? [] : byLevel;
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
console.log(`Medians of ${repeats}, with the least and the most in brackets.`);
for (const study of cases)
  if (study === cases[0] || study.buses <= NATIONAL_SIZE) speed(study, study === cases[0]);
if (!options.highs && cases.length > 0) {
  if (!options["no-page"]) await page(cases[0]);
  memory(cases[0]);
  if (cases.length > 1) growth(cases);
}
if (!options.highs && !options.windows) measureSecurity(byLevel, { repeated, largest: NATIONAL_SIZE });
if (!options.highs && !options.security) measureWindows(byWindow, { repeated, floor: windowFloor });
