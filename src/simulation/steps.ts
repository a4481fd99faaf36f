import type { Window } from "../study/windows.ts";
import type { Scope } from "./scope.ts";

/**
 * A job is a row of steps: each window of each of its studies in sample 1, then in sample 2, and so on. Steps may
 * be solved anywhere, in batches of any size. They are always added up in this order, so that results are the
 * same to the last digit however the work was shared out.
 */
export interface Step {
  sample: number;
  /** Index into the job's studies. */
  study: number;
  window: Window;
}

export interface StepRange {
  /** Counted from 0. */
  first: number;
  count: number;
}

/** Solved steps. */
export interface Batch extends StepRange {
  /** The steps lie `Steps.stride` apart, each with its levels' records side by side. */
  records: Float64Array;
  /** The steps that have no record, with their causes. */
  failures: Map<number, string>;
  /** By step, each level's `pairRecord`. Only for the steps in which any pair binds or pays. */
  pairs?: Map<number, Float64Array[]>;
  seconds: number;
}

export class Steps {
  readonly perSample: number;
  readonly stride: number;
  private readonly pass: Omit<Step, "sample">[];

  constructor(scopes: Scope[]) {
    this.pass = scopes.flatMap(({ windows }, study) => windows.map((window) => ({ study, window })));
    this.perSample = this.pass.length;
    this.stride = this.pass.reduce(
      (most, { study, window }) => Math.max(most, window.length * scopes[study].layout.recordWidth),
      0,
    );
  }

  at(step: number): Step {
    const { study, window } = this.pass[step % this.perSample];
    return { sample: Math.floor(step / this.perSample) + 1, study, window };
  }
}
