import { proxy, transfer } from "comlink";
import type { Checkpoint, Progress } from "../engine.ts";
import type { Host, JobOrder } from "./conductor.ts";
import { type PageConnection, launchWorker, startSolver } from "./launch.ts";

export interface JobListener {
  progress(progress: Progress<unknown>): void;
  checkpoint(checkpoint: Checkpoint): void;
}

/** The page's side of one conductor and its solver workers. They all end when the conductor does. */
export class Stage {
  readonly conductor = launchWorker();
  private readonly workers = new Map<number, PageConnection>();
  private readonly listeners = new Map<number, JobListener>();
  private lastId = 0;

  constructor(size: number) {
    this.conductor.onEnd(() => this.workers.forEach((worker) => worker.end()));
    const host: Host = {
      startWorker: () => this.startWorker(),
      workerEnded: (id) =>
        new Promise((resolve) => this.workers.get(id)?.onEnd(({ message }) => resolve(message))),
      endWorker: (id) => {
        this.workers.get(id)?.end();
        this.workers.delete(id);
      },
      progress: (job, progress) => this.listeners.get(job)?.progress(progress),
      checkpoint: (job, checkpoint) => this.listeners.get(job)?.checkpoint(checkpoint),
    };
    // A failure here ends the conductor, which the first job then reports.
    this.conductor.call((worker) => worker.becomeConductor(proxy(host), size)).catch(() => {});
  }

  async conduct(order: JobOrder, listener: JobListener, signal?: AbortSignal): Promise<unknown> {
    const job = ++this.lastId;
    const stop = (): void => void this.conductor.call((worker) => worker.stop(job)).catch(() => {});
    this.listeners.set(job, listener);
    const result = this.conductor.call((worker) => worker.conduct(job, order));
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
    try {
      return await result;
    } finally {
      signal?.removeEventListener("abort", stop);
      this.listeners.delete(job);
    }
  }

  private async startWorker(): Promise<{ worker: number; port: MessagePort }> {
    const connection = await startSolver();
    if (this.conductor.fault) connection.end();
    const port = await connection.call((worker) => worker.openPort());
    this.workers.set(++this.lastId, connection);
    return transfer({ worker: this.lastId, port }, [port]);
  }
}
