import type { Scope } from "./scope.ts";

/**
 * A job is a row of steps: each level of each of its studies in sample 1, then in sample 2, and so on. Steps may
 * be solved anywhere, in batches of any size. They are always added up in this order, so that results are the
 * same to the last digit however the work was shared out.
 */
export interface Step {
  sample: number;
  /** Index into the job's studies. */
  study: number;
  /** Index into that study's `Network.levels`. */
  level: number;
}

export interface StepRange {
  /** Counted from 0. */
  first: number;
  count: number;
}

/** Solved steps. */
export interface Batch extends StepRange {
  /** One level's record for each step, `Steps.stride` apart. */
  records: Float64Array;
  /** The steps that have no record, with their causes. */
  failures: Map<number, string>;
  seconds: number;
}

export class Steps {
  readonly perSample: number;
  readonly stride: number;
  private readonly pass: Omit<Step, "sample">[];

  constructor(scopes: Scope[]) {
    this.pass = scopes.flatMap(({ order }, study) => Array.from(order, (level) => ({ study, level })));
    this.perSample = this.pass.length;
    this.stride = Math.max(...scopes.map(({ layout }) => layout.recordWidth));
  }

  at(step: number): Step {
    const { study, level } = this.pass[step % this.perSample];
    return { sample: Math.floor(step / this.perSample) + 1, study, level };
  }
}
