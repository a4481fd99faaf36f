import type { Remote } from "comlink";
import type { Study } from "../../study/types.ts";
import { Connection } from "../connection.ts";
import type { Checkpoint, CompareOptions, Progress, RunOptions, SeriesOptions } from "../engine.ts";
import { type Jobs, jobsOn } from "../jobs.ts";
import { Pool, type SolverWorker } from "../pool.ts";

/** What the page does for the coordinator. It starts the workers too, which a worker cannot do from `file://`. */
export interface Host {
  /** A worker with its solver loaded. Its batches go straight down the port, past the page. */
  startWorker(): Promise<{ worker: number; port: MessagePort }>;
  /** Resolves with the cause. */
  workerEnded(worker: number): Promise<string>;
  endWorker(worker: number): void;
  progress(job: number, progress: Progress<unknown>): void;
  checkpoint(job: number, checkpoint: Checkpoint): void;
}

export interface JobOrder {
  kind: "run" | "compare" | "diff" | "series";
  studies: Study[];
  options: Pick<
    RunOptions & CompareOptions & SeriesOptions,
    | "samples"
    | "keepSamples"
    | "shard"
    | "resumeFrom"
    | "rows"
    | "interimResults"
    | "planned"
    | "year"
    | "keepMeanAs"
    | "request"
    | "keepAs"
  >;
}

/** Runs the page's jobs from inside a worker, so that sums, results and checkpoints cost the page nothing. */
export class Coordinator {
  readonly jobs: Jobs;
  private readonly host: Remote<Host>;
  private readonly stops = new Map<number, AbortController>();

  constructor(host: Remote<Host>, workers: number) {
    this.host = host;
    this.jobs = jobsOn(new Pool(workers, () => this.startWorker()));
  }

  async perform(job: number, { kind, studies, options }: JobOrder): Promise<unknown> {
    const { host, jobs } = this;
    const stop = new AbortController();
    this.stops.set(job, stop);
    let delivered: Promise<void> | undefined;
    let lastResult: unknown;
    const settings = {
      ...options,
      signal: stop.signal,
      onProgress: ({ result, ...progress }: Progress<unknown>) => {
        // The page keeps the last result, so only a new one is sent.
        delivered = host.progress(job, result === lastResult ? progress : { ...progress, result });
        lastResult = result;
      },
      onCheckpoint: (checkpoint: Checkpoint) => (delivered = host.checkpoint(job, checkpoint)),
    };
    try {
      return await (kind === "diff"
        ? jobs.diff(studies[0], studies[1], settings)
        : jobs[kind](studies[0], settings));
    } finally {
      this.stops.delete(job);
      // The result travels by another port, and must not overtake the last checkpoint.
      await delivered?.catch(() => {});
    }
  }

  stop(job: number): void {
    this.stops.get(job)?.abort();
  }

  private async startWorker(): Promise<SolverWorker> {
    const { worker, port } = await this.host.startWorker();
    return new Connection({
      endpoint: port,
      died: this.host.workerEnded(worker),
      end: () => {
        port.close();
        void this.host.endWorker(worker);
      },
    });
  }
}
