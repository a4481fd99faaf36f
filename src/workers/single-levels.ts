import type { Remote } from "comlink";
import { fallbackNotice } from "../dispatch/highs/fallback.ts";
import { LevelFailure } from "../dispatch/model/failure.ts";
import type { Study } from "../study/types.ts";
import { WorkerFault } from "./connection.ts";
import type { Engine, SolveOptions } from "./engine.ts";
import { ATTEMPTS, Pool, type StartWorker } from "./pool.ts";
import type { SolverService } from "./solver-service.ts";

/** The second worker starts only when a solve is asked for while the first is busy. */
const WORKERS = 2;

/** The cause of a failed level whose worker broke each time. */
export function lastingFault({ message }: WorkerFault): string {
  return `The solver broke down on this level ${ATTEMPTS} times, each time in a new worker: ${message}.`;
}

/** Solves single levels on workers of their own, so that they never wait for a run. */
export function singleLevels(
  startWorker: StartWorker,
): Pick<Engine, "solve" | "formulate" | "trips" | "close"> {
  const pool = new Pool(WORKERS, startWorker);

  async function ask<Result>(
    study: Study,
    request: (solver: Remote<SolverService>) => Promise<Result>,
    { signal, onNotice }: SolveOptions = {},
  ): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await pool.use((worker) => {
          // Suppression solves a level several times, and one notice does for them all.
          worker.onFallback = () => {
            worker.onFallback = undefined;
            onNotice?.(fallbackNotice(1, [study]));
          };
          return worker.call(request);
        }, signal);
      } catch (error) {
        if (!(error instanceof WorkerFault)) throw error;
        if (attempt === ATTEMPTS) throw new LevelFailure(lastingFault(error));
      }
    }
  }

  return {
    solve: (study, request = {}, options) => ask(study, (solver) => solver.explain(study, request), options),
    formulate: (study, request = {}, options) =>
      ask(study, (solver) => solver.formulate(study, request), options),
    trips: (study, request, options) => ask(study, (solver) => solver.trips(study, request), options),
    close: () => Promise.resolve(pool.close()),
  };
}
