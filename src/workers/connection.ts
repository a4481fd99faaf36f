import { type Endpoint, type Remote, wrap } from "comlink";
import { LevelFailure } from "../dispatch/model/failure.ts";
import { InputError } from "../study/problems.ts";

/** A worker, as the page or Node provides it. */
export interface Thread {
  endpoint: Endpoint;
  /** Gives the cause when the worker has died. */
  died: Promise<string>;
  end(): void;
  /** Under Node, a worker keeps the process alive only while it is busy. */
  setBusy?(busy: boolean): void;
}

/** The worker died, or threw something that leaves its solver in doubt. It has been ended. */
export class WorkerFault extends Error {
  override readonly name = "WorkerFault";
}

export class SolverUnavailable extends Error {
  override readonly name = "SolverUnavailable";
}

export function causeOf(error: unknown): string {
  const { message } = (error ?? {}) as { message?: unknown };
  return (typeof message === "string" && message ? message : String(error)).replace(/\.$/, "");
}

/** Errors cross threads as plain ones. These are answers, not faults, and get their class back. */
const ANSWERS = new Map<unknown, new (message: string) => Error>([
  ["InputError", InputError],
  ["LevelFailure", LevelFailure],
  ["SolverUnavailable", SolverUnavailable],
]);

/** What a solver posts, beside comlink's messages, while it is too busy to answer any call. */
export interface FallbackMessage {
  fallingBack: boolean;
}

/** Calls to one worker, which end when the worker does: comlink alone would wait for ever. */
export class Connection<Api> {
  fault?: WorkerFault;
  /** Called when HiGHS takes over the worker's level, and when that ends. */
  onFallback?: (underWay: boolean) => void;
  private readonly thread: Thread;
  private readonly remote: Remote<Api>;
  private readonly pending = new Set<(error: Error) => void>();
  private readonly listeners: ((fault: WorkerFault) => void)[] = [];

  constructor(thread: Thread) {
    this.thread = thread;
    this.remote = wrap<Api>(thread.endpoint);
    thread.endpoint.addEventListener("message", (event) => {
      const { fallingBack } = (event as MessageEvent<Partial<FallbackMessage>>).data;
      if (fallingBack !== undefined) this.onFallback?.(fallingBack);
    });
    void thread.died.then((cause) => this.end(cause));
  }

  call<Result>(request: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    if (this.fault) return Promise.reject(this.fault);
    return new Promise((resolve, reject) => {
      this.pending.add(reject);
      this.thread.setBusy?.(true);
      request(this.remote)
        .then(resolve, (error: Error | undefined) => {
          const Answer = ANSWERS.get(error?.name);
          if (Answer) reject(new Answer(error!.message));
          else this.end(causeOf(error));
        })
        .finally(() => {
          this.pending.delete(reject);
          // A worker that is being ended stays busy until it is gone.
          if (this.pending.size === 0 && !this.fault) this.thread.setBusy?.(false);
        });
    });
  }

  onEnd(listener: (fault: WorkerFault) => void): void {
    if (this.fault) listener(this.fault);
    else this.listeners.push(listener);
  }

  end(cause = "the worker was ended"): void {
    if (this.fault) return;
    const fault = (this.fault = new WorkerFault(cause));
    this.thread.end();
    for (const reject of this.pending) reject(fault);
    for (const listener of this.listeners) listener(fault);
  }
}
