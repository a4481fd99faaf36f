import { fallbackNotice, isFallbackTimeout } from "../dispatch/highs/fallback.ts";
import type { ProblemSize } from "../dispatch/model/formulation.ts";
import type { Sampler } from "../simulation/sampler.ts";
import type { Batch } from "../simulation/steps.ts";
import { counted } from "../study/values.ts";
import { WorkerFault } from "./connection.ts";
import { ATTEMPTS, type Pool, type SolverWorker } from "./pool.ts";
import { handOver } from "./records.ts";
import { lastingFault } from "./single-levels.ts";
import { type Piece, WorkQueue, split } from "./work-queue.ts";

/** A worker hands back what it has after this long, so that slow levels still show as progress. */
const MOST_BATCH_SECONDS = 0.2;
/** With this many levels in a row lost to faults, and a whole sample's at least, the solver is taken as broken. */
const MOST_LOST_IN_A_ROW = 40;
/** With this many levels lost to the fallback's time limit and no sample complete, waiting on is pointless. */
const MOST_OUT_OF_TIME = 6;

let lastJob = 0;

/** Keeps a pool's workers solving a sampler's steps, and does the work of a broken worker again. */
export class Feed {
  /** Of the first level, once a timed job has begun. */
  size?: ProblemSize;
  /** Why the job ended early by itself. */
  breakdown?: string;
  private readonly job = ++lastJob;
  private readonly sampler: Sampler;
  private readonly pool: Pool;
  private readonly timed: boolean;
  private readonly queue: WorkQueue;
  private readonly prepared = new Set<SolverWorker>();
  private readonly running = new Set<AbortController>();
  /** The pieces in which HiGHS has taken a level over. */
  private readonly fallingBack = new Set<Piece>();
  private readonly stepsOutOfTime: { step: number; cause: string }[] = [];
  private lostInARow = 0;
  private over = false;
  private settle!: (error?: Error) => void;

  constructor(sampler: Sampler, pool: Pool, timed = false) {
    this.sampler = sampler;
    this.pool = pool;
    this.timed = timed;
    this.queue = new WorkQueue(sampler, pool.size);
  }

  /** Resolves when the sampler has finished, or at once when the signal aborts. */
  run(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const stop = (): void => this.settle();
      this.settle = (error) => {
        if (this.over) return;
        this.over = true;
        signal?.removeEventListener("abort", stop);
        for (const piece of this.running) piece.abort();
        for (const worker of this.prepared) worker.call((solver) => solver.release(this.job)).catch(() => {});
        if (error) reject(error);
        else resolve();
      };
      if (signal?.aborted) return stop();
      signal?.addEventListener("abort", stop);
      this.advance();
    });
  }

  /** For the progress. */
  get notice(): { notice?: string } {
    return this.fallingBack.size > 0 && !this.over
      ? { notice: fallbackNotice(this.fallingBack.size, this.sampler.studies) }
      : {};
  }

  private advance(): void {
    if (this.sampler.finished || this.breakdown) this.settle();
    while (!this.over && this.running.size < this.pool.size) {
      const piece = this.queue.take();
      if (!piece) return;
      this.work(piece).catch(this.settle);
    }
  }

  private async work(piece: Piece): Promise<void> {
    const unwanted = new AbortController();
    this.running.add(unwanted);
    try {
      const batch = await this.pool.use((worker) => this.solve(worker, piece), unwanted.signal);
      if (this.over) return;
      this.lostInARow = 0;
      this.queue.complete(piece, batch);
      this.countOutOfTime(batch);
    } catch (error) {
      if (this.over) return;
      if (!(error instanceof WorkerFault)) throw error;
      this.recover(piece, error);
    }
    this.fallingBack.delete(piece);
    this.running.delete(unwanted);
    this.advance();
  }

  private async solve(worker: SolverWorker, piece: Piece): Promise<Batch> {
    const { job, sampler, timed } = this;
    const { first, count } = piece;
    worker.onFallback = (underWay) =>
      underWay ? this.fallingBack.add(piece) : this.fallingBack.delete(piece);
    if (!this.prepared.has(worker)) {
      this.prepared.add(worker);
      this.size = await worker.call((solver) =>
        solver.prepare(job, sampler.studies, timed, sampler.pass, sampler.replay),
      );
      if (this.over) throw new WorkerFault("the job is over");
    }
    const records = this.queue.records();
    return worker.call((solver) =>
      solver.solveSteps(job, { first, count }, handOver(records, records), MOST_BATCH_SECONDS),
    );
  }

  private countOutOfTime({ failures }: Batch): void {
    const { finished, statistics, nextStep } = this.sampler;
    if (finished || statistics.moments.count > 0) return;
    for (const [step, cause] of failures)
      if (isFallbackTimeout(cause)) this.stepsOutOfTime.push({ step, cause });
    // A step that waits for an earlier one is not in the result yet, which would then list no failure.
    const lost = this.stepsOutOfTime.filter(({ step }) => step < nextStep);
    if (lost.length >= MOST_OUT_OF_TIME)
      this.breakdown = `The run was ended early, because ${counted(lost.length, this.sampler.stepNoun)} ran out of time before any sample was complete. ${lost[0].cause}`;
  }

  /** Nothing tells which step of a piece broke its worker, so each is tried alone before one is given up. */
  private recover(piece: Piece, fault: WorkerFault): void {
    const { first, count } = piece;
    for (const worker of this.prepared) if (worker.fault) this.prepared.delete(worker);
    if (count > 1) return this.queue.putBack(split(first, count, 1));
    if (++piece.faults < ATTEMPTS) return this.queue.putBack([piece]);
    const failures = new Map([[first, lastingFault(fault)]]);
    this.queue.complete(piece, { first, count, failures, records: this.queue.records(), seconds: 0 });
    if (
      ++this.lostInARow > Math.max(MOST_LOST_IN_A_ROW, this.sampler.steps.perSample) &&
      !this.sampler.finished
    )
      this.breakdown = `The run was ended early, because the solver broke down on ${counted(this.lostInARow, this.sampler.stepNoun)} in a row: ${fault.message}.`;
  }
}
