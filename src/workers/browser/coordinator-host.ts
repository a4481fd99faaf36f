import { proxy, transfer } from "comlink";
import type { Checkpoint, Progress } from "../engine.ts";
import type { Host, JobOrder } from "./coordinator.ts";
import { type PageConnection, launchWorker, startSolver } from "./launch.ts";

export interface JobListener {
  progress(progress: Progress<unknown>): void;
  checkpoint(checkpoint: Checkpoint): void;
}

/** The page's side of one coordinator and its solver workers. They all end when the coordinator does. */
export class CoordinatorHost {
  readonly coordinator = launchWorker();
  private readonly workers = new Map<number, PageConnection>();
  private readonly listeners = new Map<number, JobListener>();
  private lastId = 0;

  constructor(size: number) {
    this.coordinator.onEnd(() => this.workers.forEach((worker) => worker.end()));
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
    // A failure here ends the coordinator, which the first job then reports.
    this.coordinator.call((worker) => worker.becomeCoordinator(proxy(host), size)).catch(() => {});
  }

  async perform(order: JobOrder, listener: JobListener, signal?: AbortSignal): Promise<unknown> {
    const job = ++this.lastId;
    const stop = (): void => void this.coordinator.call((worker) => worker.stop(job)).catch(() => {});
    this.listeners.set(job, listener);
    const result = this.coordinator.call((worker) => worker.perform(job, order));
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
    if (this.coordinator.fault) connection.end();
    const port = await connection.call((worker) => worker.openPort());
    this.workers.set(++this.lastId, connection);
    return transfer({ worker: this.lastId, port }, [port]);
  }
}
