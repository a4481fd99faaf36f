import { Connection } from "../connection.ts";
import { compileHighs } from "./wasm.ts";
import type { PageWorker } from "./worker.ts";
import EngineWorker from "./worker.ts?worker";

export type PageConnection = Connection<PageWorker>;

/** A browser sends no event when a worker is gone, but it does free the worker's locks. */
async function watchLock(connection: PageConnection): Promise<void> {
  const name = `ohmbench-worker-${crypto.getRandomValues(new Uint32Array(4)).join("-")}`;
  if (await connection.call((worker) => worker.holdLock(name)))
    await navigator.locks.request(name, () => connection.end("the worker ended unexpectedly"));
}

export function launchWorker(): PageConnection {
  const worker = new EngineWorker();
  const connection = new Connection<PageWorker>({
    endpoint: worker,
    died: new Promise((resolve) => {
      worker.addEventListener("error", (event) => {
        event.preventDefault();
        resolve(event.message || "the worker's script could not be loaded");
      });
    }),
    end: () => worker.terminate(),
  });
  watchLock(connection).catch(() => {});
  return connection;
}

async function loadSolver(): Promise<PageConnection> {
  const connection = launchWorker();
  await connection.call(async (worker) => worker.load(await compileHighs()));
  return connection;
}

let early: Promise<PageConnection> | undefined;

/** Starts a solver before any is asked for. The next `startSolver` takes it over, or its failure. */
export function startSolverEarly(): void {
  (early ??= loadSolver()).catch(() => {});
}

export function startSolver(): Promise<PageConnection> {
  const solver = early ?? loadSolver();
  early = undefined;
  return solver;
}
