import { availableParallelism, constants } from "node:os";
import type { Engine, HistoryOptions } from "../workers/engine.ts";
import { createNodeEngine } from "../workers/node/engine.ts";
import { startSolversEarly } from "../workers/node/launch.ts";
import { MOST_STARTING } from "../workers/pool.ts";
import type { JobFlags } from "./options.ts";
import { progressBar } from "./terminal/progress-bar.ts";
import { tell } from "./terminal/streams.ts";

/** npm passes a Ctrl+C on to a child that has had it already, so a second signal this soon is the same one. */
const ECHO_MS = 1000;

export interface Finished<Result> {
  result: Result;
  /** Where a signal cut the job short, the status with which a shell would report that. */
  signalStatus?: number;
}

/** Lets the job's first workers start while its study is read, as far as there are cores for them. */
export function startWorkers({ workers = Infinity }: JobFlags): void {
  startSolversEarly(Math.min(workers, availableParallelism(), MOST_STARTING));
}

/** Does a job with a progress bar. Ctrl+C or SIGTERM ends it with the result so far; a later one ends the process. */
export async function withEngine<Result>(
  { workers, samples, keepSamples, planned, year }: JobFlags,
  job: (engine: Engine, options: HistoryOptions<unknown>) => Promise<Result>,
): Promise<Finished<Result>> {
  const engine = createNodeEngine({ workers });
  const bar = progressBar();
  const stop = new AbortController();
  let signalled: { name: NodeJS.Signals; time: number; status: number } | undefined;
  const onSignal = (name: NodeJS.Signals): void => {
    signalled ??= { name, time: performance.now(), status: 128 + constants.signals[name] };
    if (performance.now() - signalled.time > ECHO_MS) process.exit(signalled.status);
    stop.abort();
  };
  process.on("SIGINT", onSignal).on("SIGTERM", onSignal);
  try {
    const options = {
      samples,
      keepSamples,
      planned,
      year,
      signal: stop.signal,
      onProgress: bar.draw,
      interimResults: false,
    };
    const result = await job(engine, options).finally(() => bar.clear());
    if (signalled) tell("Stopped before the end.");
    // Ctrl+C is how a user says that the samples are enough. A scheduler's SIGTERM is not.
    if (signalled?.name === "SIGTERM") process.exitCode = signalled.status;
    return { result, signalStatus: signalled?.status };
  } finally {
    await engine.close();
  }
}
