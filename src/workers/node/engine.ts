import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { InputError } from "../../study/problems.ts";
import { Connection, type Thread, causeOf } from "../connection.ts";
import type { Engine } from "../engine.ts";
import { jobsOn } from "../jobs.ts";
import { Pool, type SolverWorker } from "../pool.ts";
import { singleLevels } from "../single-levels.ts";
import type { SolverService } from "../solver-service.ts";
import { endpointOf } from "./endpoint.ts";
import { compileHighs } from "./wasm.ts";

export const MOST_WORKERS = 1024;
/** Left alone, V8 doubles this space as a run goes on, and memory with it, though it holds only garbage. */
const YOUNG_HEAP_MB = 12;

/** A worker would inherit `--input-type`, which Node refuses for a file. */
function workerFlags(): string[] | undefined {
  return process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
}

function launch(exits: Set<Promise<unknown>>): Thread {
  const worker = new Worker(createRequire(import.meta.url).resolve("#worker"), {
    execArgv: workerFlags(),
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
  });
  return {
    endpoint: endpointOf(worker),
    died: new Promise((resolve) => {
      worker.on("error", (error) => resolve(causeOf(error)));
      worker.on("exit", (code) => resolve(`the worker ended with exit code ${code}`));
    }),
    end() {
      const exit = worker.terminate().finally(() => exits.delete(exit));
      exits.add(exit);
    },
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
  };
}

/** An engine on worker threads: one for each core, unless told. Idle workers do not keep the process alive. */
export function createNodeEngine({ workers = availableParallelism() }: { workers?: number } = {}): Engine {
  if (!Number.isInteger(workers) || workers < 1 || workers > MOST_WORKERS)
    throw new InputError(
      `The number of workers is ${workers}, but must be a whole number from 1 to ${MOST_WORKERS}.`,
    );
  const exits = new Set<Promise<unknown>>();

  async function startWorker(): Promise<SolverWorker> {
    const worker = new Connection<SolverService>(launch(exits));
    await worker.call(async (solver) => solver.load(await compileHighs()));
    return worker;
  }

  const pool = new Pool(workers, startWorker);
  const levels = singleLevels(startWorker);
  return {
    ...levels,
    ...jobsOn(pool),
    async close() {
      pool.close();
      await levels.close();
      await Promise.all(exits);
    },
  };
}
