// npm run bench -- [--repeats N] [--no-page] [--highs | --windows | --security | --pypsa] [--window-floor N] [FILE…]
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { loadCases } from "./cases.js";
import { printNote } from "./figures.js";
import { highsRows, mainRows, measureGains, modelRows, secureRow, windowRows } from "./gains.js";
import { measureGrowth } from "./growth.js";
import { measureMemory } from "./memory.js";
import { measurePage } from "./page.js";
import { measurePypsa } from "./pypsa/compare.js";
import { baseline, samplesAt } from "./runs.js";
import { measureLargeSecure } from "./security.js";
import { measureStart } from "./start.js";
import { GAINS } from "./targets.js";
import { measureLengths, measureStores } from "./windows.js";
import { measureTwoWorkers, measureYears } from "./workers.js";

const PARTS = ["highs", "windows", "security", "pypsa"];
const GAINS_TITLE = "One worker against the baseline";
const MEMORY = { levels: { mostMegabytes: 400, mostGrowth: 1.1 }, windows: { mostMegabytes: 500 } };
const MEMORY_SAMPLES = 1;
/** With losses PyPSA takes minutes, so among all the rows it gets only the quicker of HiGHS's methods. */
const PYPSA = {
  amongAll: { methods: ["ipm"], mostSeconds: 120, repeats: 1 },
  alone: { methods: ["simplex", "ipm"], mostSeconds: 600 },
};

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const { values: options, positionals } = parseArgs({
  options: {
    repeats: { type: "string", default: "3" },
    "no-page": { type: "boolean" },
    "window-floor": { type: "string" },
    ...Object.fromEntries(PARTS.map((part) => [part, { type: "boolean" }])),
  },
  allowPositionals: true,
});
const repeats = Math.max(1, Number.parseInt(options.repeats) || 1);
const windowFloor = options["window-floor"] === undefined ? undefined : Number(options["window-floor"]);
const [part = "all", ...moreParts] = PARTS.filter((name) => options[name]);

if (windowFloor !== undefined && !(windowFloor > 0)) refuse("--window-floor must be a number above 0.");
if (moreParts.length > 0)
  refuse("--windows, --highs, --security and --pypsa measure different rows. Give one of them.");
if (part === "pypsa" && positionals.length > 0)
  refuse("--pypsa measures the bundled day, and takes no files.");

const cases = await loadCases(positionals);
const { first, others, large, years, weeks, days } = cases;
const national = first ? [first, ...others] : [];
const [windowed] = [...weeks, ...days];
if (part === "windows" && !windowed) refuse("--windows needs a study with a store or flexible hydro.");

async function aroundLevels() {
  const settings = { repeats, floorMs: baseline(first) / GAINS.cosine };
  measureTwoWorkers(first, settings);
  if (!options["no-page"]) await measurePage(first, settings);
  if (large.length > 0) measureGrowth([first, ...large], settings);
  else printNote("Growth is skipped: it needs a further network of more than 1,000 buses.");
  measureMemory(first, samplesAt(first, 2 * settings.floorMs), MEMORY.levels);
  measureGains("Other loss models, and HiGHS; one run each", [...modelRows(first), ...highsRows(first)], 1);
  measureLargeSecure(large.slice(-1));
}

function aroundWindows() {
  measureYears(years);
  measureMemory(windowed, MEMORY_SAMPLES, MEMORY.windows);
  measureLengths(windowed);
  measureStores(windowed);
}

const measures = {
  async all() {
    measureStart();
    measureGains(GAINS_TITLE, mainRows(cases, windowFloor), repeats);
    if (first) await aroundLevels();
    else printNote("The rows for single levels are skipped: they need a study without storage.");
    if (windowed) aroundWindows();
    else printNote("The rows for windows are skipped: they need a study with a store or flexible hydro.");
    measurePypsa(PYPSA.amongAll);
  },
  highs: () => measureGains(GAINS_TITLE, national.flatMap(highsRows), repeats),
  windows() {
    measureGains(GAINS_TITLE, windowRows(cases, windowFloor), repeats);
    aroundWindows();
  },
  security() {
    measureGains(GAINS_TITLE, national.map(secureRow), repeats);
    measureLargeSecure(large);
  },
  pypsa: () => measurePypsa({ ...PYPSA.alone, repeats }),
};

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
console.log(`A figure with a range is the median of ${repeats}, with the least and the most in brackets.`);
await measures[part]();
