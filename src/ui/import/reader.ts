import { wrap, type Remote } from "comlink";
import { useCallback } from "react";
import { useAsync, type Answer } from "../common/use-async.ts";
import type { Reader } from "./reader.worker.ts";
import ReaderWorker from "./reader.worker.ts?worker";

export type Job<T> = (reader: Remote<Reader>) => Promise<T>;

/** Runs one job in a worker of its own. Ending the worker frees a large file's memory, and is how a job is cancelled. */
export async function inWorker<T>(job: Job<T>, signal?: AbortSignal): Promise<T> {
  const worker = new ReaderWorker();
  const stopped = new Promise<never>((_, reject) => {
    signal?.addEventListener("abort", () => reject(new Error("Cancelled.")));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      reject(
        new Error("The part of the page that reads and writes files stopped. Reload the page and try again."),
      );
    });
  });
  try {
    return await Promise.race([job(wrap<Reader>(worker)), stopped]);
  } finally {
    worker.terminate();
  }
}

/** Runs a memoised job in the worker, and again whenever it changes. */
export function useReader<T>(job: Job<T>): Answer<T> {
  return useAsync(useCallback((signal: AbortSignal) => inWorker(job, signal), [job]));
}
