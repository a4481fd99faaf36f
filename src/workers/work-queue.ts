import type { Sampler } from "../simulation/sampler.ts";
import type { Batch, StepRange } from "../simulation/steps.ts";
import { newRecords } from "./records.ts";

export interface Piece extends StepRange {
  /** How often a worker has broken on just this. */
  faults: number;
}

/** Long enough to make the messages cheap, short enough for smooth progress and little loss at a stop. */
const PIECE_SECONDS = 0.08;
const MOST_PIECE_BYTES = 2 * 2 ** 20;
const MOST_PIECE_STEPS = 2048;
/** Batches that may wait behind a slow one, for each worker. This bounds memory. */
const MOST_WAITING = 12;
/** Fewer wait where one step is larger than a piece, as a week of a national system is, but always this many. */
const LEAST_WAITING = 2;

/** Cuts a job's steps into pieces for the workers, and hands their batches to the sampler in order. */
export class WorkQueue {
  private readonly sampler: Sampler;
  private readonly workers: number;
  private readonly mostSteps: number;
  private readonly mostWaiting: number;
  private nextStep: number;
  private pieceSteps = 1;
  /** Pieces to do again, the earliest first. */
  private readonly returned: Piece[] = [];
  private readonly waiting = new Map<number, Batch>();
  private readonly spare: Float64Array[] = [];

  constructor(sampler: Sampler, workers: number) {
    this.sampler = sampler;
    this.workers = workers;
    this.nextStep = sampler.nextStep;
    const fitting = MOST_PIECE_BYTES / (sampler.steps.stride * Float64Array.BYTES_PER_ELEMENT);
    this.mostSteps = Math.max(1, Math.min(MOST_PIECE_STEPS, Math.floor(fitting)));
    this.mostWaiting = workers * Math.max(LEAST_WAITING, Math.floor(MOST_WAITING * Math.min(1, fitting)));
  }

  /** Nothing, when there is no work for now. */
  take(): Piece | undefined {
    if (this.returned.length > 0) return this.returned.shift();
    const left = this.sampler.endStep - this.nextStep;
    if (left <= 0 || this.waiting.size >= this.mostWaiting) return undefined;
    // Pieces shrink towards the end, so that the workers finish together.
    const count = Math.min(this.pieceSteps, Math.ceil(left / (2 * this.workers)));
    const first = this.nextStep;
    this.nextStep += count;
    return { first, count, faults: 0 };
  }

  /** Room for the records of any piece. The arrays go round, so a long run allocates none. */
  records(): Float64Array {
    return this.spare.pop() ?? newRecords(this.mostSteps * this.sampler.steps.stride);
  }

  putBack(pieces: Piece[]): void {
    this.returned.push(...pieces);
    this.returned.sort((a, b) => a.first - b.first);
  }

  /** The batch may hold only the first steps of its piece. */
  complete(piece: Piece, batch: Batch): void {
    const { sampler, waiting } = this;
    const inTime = Math.floor((PIECE_SECONDS * batch.count) / Math.max(batch.seconds, 1e-6));
    this.pieceSteps = Math.max(1, Math.min(inTime, 2 * this.pieceSteps, this.mostSteps));
    this.putBack(split(piece.first + batch.count, piece.count - batch.count, this.pieceSteps));
    waiting.set(batch.first, batch);
    for (let next; !sampler.finished && (next = waiting.get(sampler.nextStep));) {
      waiting.delete(next.first);
      sampler.accept(next);
      this.spare.push(next.records);
    }
  }
}

export function split(first: number, count: number, size: number): Piece[] {
  return Array.from({ length: Math.ceil(count / size) }, (_, piece) => ({
    first: first + piece * size,
    count: Math.min(size, count - piece * size),
    faults: 0,
  }));
}
