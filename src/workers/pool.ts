import { type Connection, SolverUnavailable, causeOf } from "./connection.ts";
import type { SolverService } from "./solver-service.ts";

export type SolverWorker = Connection<SolverService>;

/** Gives a new worker with its solver loaded. */
export type StartWorker = () => Promise<SolverWorker>;

/** How often the same work, or the start of a worker, is tried before its fault is taken as lasting. */
export const ATTEMPTS = 3;
/** Work that nobody wants any more gets this long to finish, which is cheaper than a new worker. */
const GRACE_MS = 250;
/** A small job is done before many workers could start, so they are added a few at a time. */
export const MOST_STARTING = 8;

interface Waiter {
  resolve(worker: SolverWorker): void;
  reject(error: unknown): void;
}

/** Up to `size` workers, started when work waits for them and replaced when they die. */
export class Pool {
  readonly size: number;
  private readonly startWorker: StartWorker;
  private readonly workers = new Set<SolverWorker>();
  /** The last used is at the end: it is the likeliest to hold the study already. */
  private idle: SolverWorker[] = [];
  private readonly waiters = new Set<Waiter>();
  private starting = 0;
  private failedStarts = 0;
  private closed = false;

  constructor(size: number, startWorker: StartWorker) {
    this.size = size;
    this.startWorker = startWorker;
  }

  /** Lends a worker to `work`. Aborting rejects at once, and ends the worker if the work goes on for long. */
  use<Result>(work: (worker: SolverWorker) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      let lent: SolverWorker | undefined;
      let grace: ReturnType<typeof setTimeout> | undefined;
      const abort = (): void => {
        this.waiters.delete(waiter);
        if (lent) grace = setTimeout(() => lent?.end(), GRACE_MS);
        reject(signal!.reason as Error);
      };
      const waiter: Waiter = {
        resolve: (worker) => {
          void work((lent = worker))
            .finally(() => {
              signal?.removeEventListener("abort", abort);
              clearTimeout(grace);
              if (!worker.fault) this.idle.push(worker);
              this.serve();
            })
            .then(resolve, reject);
        },
        reject: (error: Error) => {
          signal?.removeEventListener("abort", abort);
          reject(error);
        },
      };
      signal?.addEventListener("abort", abort, { once: true });
      this.waiters.add(waiter);
      this.serve();
    });
  }

  close(): void {
    this.closed = true;
    for (const worker of this.workers) worker.end();
    this.serve();
  }

  private serve(): void {
    if (this.closed) return this.refuse(new SolverUnavailable("The engine is closed."));
    for (const waiter of this.waiters) {
      const worker = this.idle.pop();
      if (!worker) break;
      this.waiters.delete(waiter);
      waiter.resolve(worker);
    }
    while (
      this.starting < Math.min(this.waiters.size, MOST_STARTING, this.size - this.workers.size) &&
      this.failedStarts < ATTEMPTS
    )
      void this.grow();
  }

  private async grow(): Promise<void> {
    this.starting++;
    try {
      const worker = await this.startWorker();
      this.starting--;
      this.admit(worker);
    } catch (error) {
      this.starting--;
      // With some workers alive the work goes on without more. With none, a later call tries afresh.
      if (++this.failedStarts >= ATTEMPTS && this.workers.size + this.starting === 0) {
        this.failedStarts = 0;
        const known = error instanceof SolverUnavailable;
        this.refuse(
          known ? error : new SolverUnavailable(`The solver could not be loaded: ${causeOf(error)}.`),
        );
      }
    }
    this.serve();
  }

  private admit(worker: SolverWorker): void {
    this.failedStarts = 0;
    this.workers.add(worker);
    this.idle.unshift(worker);
    worker.onEnd(() => {
      this.failedStarts = 0;
      this.workers.delete(worker);
      this.idle = this.idle.filter((other) => other !== worker);
      this.serve();
    });
    if (this.closed) worker.end();
  }

  private refuse(error: Error): void {
    for (const waiter of this.waiters) waiter.reject(error);
    this.waiters.clear();
  }
}
