import { spawnSync } from "node:child_process";
import { commandLine, source } from "./source.js";
import { withStores } from "./variants.js";

const BASELINE_LEVELS = 12;
const RUN_MS = 5000;
/** A tiny network is far from any floor, and would run for minutes. */
const MOST_LEVELS = 25_000;
const highs = await source.loadHighs();

/** The command refused the study, or took longer than it was given. */
export class NoResult extends Error {}

/** How many samples fill a run of the usual length, at so many ms a level. */
export const samplesAt = ({ levels }, perLevel) =>
  Math.max(1, Math.round(Math.min(MOST_LEVELS, RUN_MS / perLevel) / levels));

/** Three segments by variables, a new full-size HiGHS model for each level, the solver's time alone: ms a level. */
export function baseline({ study, levels }) {
  const losses = { model: "variables", segments: 3 };
  const solver = new source.LevelSolver(highs, { ...withStores(study, 0), losses });
  const draws = new source.Draws(solver.network);
  let total = 0;
  for (let sample = 1; sample <= BASELINE_LEVELS; sample++) {
    const program = solver.programOf(draws.state(sample, (7 * sample) % levels));
    // The plain way has no tie-break on losses.
    program.columns.loss.fill(0);
    source.withLinearModel(highs, program, (model) => {
      const started = performance.now();
      model.run();
      total += performance.now() - started;
    });
  }
  return total / BASELINE_LEVELS;
}

/** The share of a run's levels whose state has come before, so that the engine may reuse its solution. */
export function repeatedShare({ study, levels }, samples) {
  const draws = new source.Draws(new source.LevelSolver(highs, study).network);
  const all = Array.from({ length: levels }, (_, level) => level);
  const windows = source.hasWindows(study) ? [all] : all.map((level) => [level]);
  const seen = new Set();
  let repeated = 0;
  for (let sample = 1; sample <= samples; sample++)
    for (const window of windows) {
      const states = draws.states(sample, window);
      if (states.some(({ probability }) => probability === 0)) continue;
      const key = states.map(({ level, year, available }) => `${level} ${year} ${available.join("")}`).join();
      if (seen.has(key)) repeated++;
      seen.add(key);
    }
  return repeated / (samples * windows.length);
}

/**
 * One `ohmbench run` in a new process: the planned pass, unless `samples` are given. `seconds` is the run's own
 * time, with the wait for its workers and their warm-up. `processSeconds` adds Node's start, reading and printing.
 */
export function run(
  { path, levels },
  { model = "cosine", solver = "interior-point", workers = 1, contingencies = "none", samples, mostSeconds },
) {
  const pass = samples === undefined ? ["--planned"] : ["--samples", samples];
  const flags = [
    "--losses",
    model,
    "--solver",
    solver,
    "--contingencies",
    contingencies,
    "--workers",
    workers,
    ...pass,
  ].map(String);
  const started = performance.now();
  const { status, output, error } = spawnSync(
    process.execPath,
    [
      "--import",
      new URL("report-memory.js", import.meta.url).href,
      commandLine,
      "run",
      path,
      "--json",
      ...flags,
    ],
    {
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      encoding: "utf8",
      maxBuffer: 2 ** 30,
      timeout: mostSeconds && 1000 * mostSeconds,
      killSignal: "SIGKILL",
    },
  );
  const processSeconds = (performance.now() - started) / 1000;
  if (status === 2) throw new NoResult(`Refused: ${output[2].trim()}`);
  if (error?.code === "ETIMEDOUT") throw new NoResult(`Stopped after ${mostSeconds} s.`);
  // Status 1 still prints a result: some level had no solution.
  if (status !== 0 && status !== 1) throw new Error(output[2]);
  const { seconds, drawn, fallbackLevels, failedLevels, totals } = JSON.parse(output[1]);
  return {
    seconds,
    processSeconds,
    totals,
    perLevel: (1000 * seconds) / (drawn * levels),
    levels: drawn * levels,
    fallbacks: fallbackLevels,
    failures: failedLevels.length,
    megabytes: Number(output[3]) / 1024,
  };
}
