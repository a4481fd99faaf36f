import { wrap } from "comlink";
import type { Point } from "../../../study/layout/index.ts";
import type { LayoutProblem, solveLayout } from "../../../study/layout/solve.ts";
import LayoutWorker from "./layout-worker.ts?worker&inline";

/** Lays a network out in a worker of its own, which ends with the work. Once aborted, it never settles. */
export function layOutInWorker(problem: LayoutProblem, signal?: AbortSignal): Promise<Point[]> {
  return new Promise((resolve, reject) => {
    const worker = new LayoutWorker();
    signal?.addEventListener("abort", () => worker.terminate());
    worker.addEventListener("error", () => {
      worker.terminate();
      reject(new Error("The browser could not start the work of laying out the diagram."));
    });
    wrap<typeof solveLayout>(worker)(problem)
      .then(resolve, reject)
      .finally(() => worker.terminate());
  });
}
