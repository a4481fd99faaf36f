import type { Sampler } from "../simulation/sampler.ts";
import type { Progress } from "./engine.ts";

/** Reports may take at most this share of the time, however large the study. */
const MOST_SHARE = 0.03;

/** Calls `report` after `firstMs`, then every `everyMs`, or more rarely if it is slow. Returns how to stop. */
export function repeat(report: () => void, firstMs: number, everyMs: number): () => void {
  let stopped = false;
  const tick = (): void => {
    const started = performance.now();
    report();
    if (!stopped) timer = setTimeout(tick, Math.max(everyMs, (performance.now() - started) / MOST_SHARE));
  };
  let timer = setTimeout(tick, firstMs);
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}

/** Follows a sampler's pace. The wait for the first step is left out, since it is mostly the workers' start. */
export class Pace {
  private readonly sampler: Sampler;
  private readonly resumedAt: number;
  private since?: { time: number; done: number };

  constructor(sampler: Sampler) {
    this.sampler = sampler;
    this.resumedAt = sampler.done;
  }

  /** A job of several samplers gives the samples that it expects of them all, and those that the others have drawn. */
  progress(all = this.sampler.expected, elsewhere = 0): Progress<never> {
    const { done, statistics } = this.sampler;
    const time = performance.now() / 1000;
    if (done > this.resumedAt) this.since ??= { time, done };
    const rate = this.since ? (done - this.since.done) / (time - this.since.time) : 0;
    const left = Math.max(0, all - elsewhere - done);
    return {
      done: elsewhere + statistics.drawn,
      expected: all,
      fraction: left === 0 ? 1 : 1 - left / all,
      secondsLeft: left === 0 ? 0 : rate > 0 ? left / rate : null,
    };
  }
}
