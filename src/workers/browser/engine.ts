import type { Study } from "../../study/types.ts";
import { SolverUnavailable, WorkerFault } from "../connection.ts";
import type { CompareOptions, Engine, JobOptions, RunOptions } from "../engine.ts";
import { ATTEMPTS } from "../pool.ts";
import { singleLevels } from "../single-levels.ts";
import type { JobOrder } from "./coordinator.ts";
import { startSolver } from "./launch.ts";
import { type JobListener, CoordinatorHost } from "./coordinator-host.ts";

/** More than this would gain little, and could take more memory than a tab is given. */
const MOST_WORKERS = 16;

export const workerCount = (): number => Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2);

type PageOptions<Result> = JobOptions<Result> &
  Pick<RunOptions & CompareOptions, "resumeFrom" | "onCheckpoint" | "shard" | "rows">;

/** The page's engine. Nothing is started before the first call. */
export function createBrowserEngine(): Engine {
  const size = workerCount();
  const levels = singleLevels(startSolver);
  let host: CoordinatorHost | undefined;
  let closed = false;

  /** Should the coordinator die, a new one takes a run up at its last checkpoint, and any other job at its start. */
  async function job<Result>(
    kind: JobOrder["kind"],
    studies: Study[],
    given: PageOptions<Result> = {},
  ): Promise<Result> {
    const { signal, onProgress, onCheckpoint, ...options } = given;
    if (!onProgress) options.interimResults = false;
    let result: unknown;
    let faults = 0;
    const listener: JobListener = {
      progress(progress) {
        result = progress.result ?? result;
        onProgress?.({ ...progress, result: result as Result });
      },
      checkpoint(checkpoint) {
        options.resumeFrom = checkpoint;
        onCheckpoint?.(checkpoint);
      },
    };
    while (!closed) {
      if (!host || host.coordinator.fault) host = new CoordinatorHost(size);
      try {
        return (await host.perform({ kind, studies, options }, listener, signal)) as Result;
      } catch (error) {
        if (!(error instanceof WorkerFault)) throw error;
        if (++faults === ATTEMPTS)
          throw new SolverUnavailable(`The workers could not go on: ${error.message}.`);
      }
    }
    throw new SolverUnavailable("The engine is closed.");
  }

  return {
    ...levels,
    run: (study, options) => job("run", [study], options),
    compare: (study, options) => job("compare", [study], options),
    diff: (base, other, options) => job("diff", [base, other], options),
    series: (study, options) => job("series", [study], options),
    // What a coordinator kept is gone with it.
    readSeries: async (name, keys) =>
      host?.coordinator.call((worker) => worker.readSeries(name, keys)).catch(() => undefined),
    dropSeries: async () => host?.coordinator.call((worker) => worker.dropSeries()).catch(() => {}),
    close() {
      closed = true;
      host?.coordinator.end();
      return levels.close();
    },
  };
}
