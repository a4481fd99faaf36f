import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { Connection, type Thread, causeOf } from "../connection.ts";
import type { SolverWorker } from "../pool.ts";
import type { SolverService } from "../solver-service.ts";
import { endpointOf } from "./endpoint.ts";
import { compileHighs } from "./wasm.ts";

/** Left alone, V8 doubles this space as a run goes on, and memory with it, though it holds only garbage. */
const YOUNG_HEAP_MB = 12;

interface Starting {
  worker: SolverWorker;
  loaded: Promise<void>;
}

const exits = new Set<Promise<unknown>>();
const early: Starting[] = [];

/** A worker would inherit `--input-type`, which Node refuses for a file. */
function workerFlags(): string[] | undefined {
  return process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
}

function launch(): Thread {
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

function start(): Starting {
  const worker = new Connection<SolverService>(launch());
  return { worker, loaded: worker.call(async (solver) => solver.load(await compileHighs())) };
}

/** Has so many solvers under way before any is asked for. `startSolver` takes them over, or their failures. */
export function startSolversEarly(count: number): void {
  try {
    while (early.length < count) {
      const starting = start();
      starting.loaded.catch(() => {});
      early.push(starting);
    }
  } catch {
    // Whoever needs a solver tries again, and reports the cause.
  }
}

export function endUnusedSolvers(): void {
  for (const { worker } of early.splice(0)) worker.end();
}

export async function startSolver(): Promise<SolverWorker> {
  const { worker, loaded } = early.shift() ?? start();
  await loaded;
  return worker;
}

/** Resolves when the workers that have been ended are gone. */
export async function workersGone(): Promise<void> {
  await Promise.all(exits);
}
