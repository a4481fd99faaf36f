import { spawnSync } from "node:child_process";
import { commandLine, source } from "./source.js";

const BASELINE_LEVELS = 12;
const highs = await source.loadHighs();

/** The command refused the study, or took longer than it was given. */
export class NoResult extends Error {}

export const samplesFor = ({ levels }, wanted) => Math.ceil(wanted / levels);

/** Three segments by variables, a new full-size HiGHS model for each level, the solver's time alone: ms a level. */
export function baseline({ study, levels }) {
  const solver = new source.LevelSolver(highs, { ...study, losses: { model: "variables", segments: 3 } });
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

/** One `ohmbench run` in a new process: the planned pass, unless `samples` are given. Its time includes starting the workers and warming them up. */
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
  if (status === 2) throw new NoResult(`Refused: ${output[2].trim()}`);
  if (error?.code === "ETIMEDOUT") throw new NoResult(`Stopped after ${mostSeconds} s.`);
  // Status 1 still prints a result: some level had no solution.
  if (status !== 0 && status !== 1) throw new Error(output[2]);
  const { seconds, drawn, fallbackLevels, failedLevels } = JSON.parse(output[1]);
  return {
    seconds,
    perLevel: (1000 * seconds) / (drawn * levels),
    levels: drawn * levels,
    fallbacks: fallbackLevels,
    failures: failedLevels.length,
    megabytes: Number(output[3]) / 1024,
  };
}
