import { wrap, type Remote } from "comlink";
import type { Reader } from "./reader.worker.ts";
import ReaderWorker from "./reader.worker.ts?worker";

/** Runs one job in a worker of its own. Ending the worker frees a large file's memory, and is how a job is cancelled. */
export async function inWorker<T>(
  job: (reader: Remote<Reader>) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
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
