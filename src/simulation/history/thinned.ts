import { RUN_TOTALS } from "../../study/types.ts";
import { type Moments, criticalValue } from "../moments.ts";
import { type ByTotal, type History, byTotal } from "../results.ts";
import { type BlockState, Blocks } from "./blocks.ts";
import { Extremes, type SampleTotals } from "./extremes.ts";
import { QuantileSketch, type SketchState } from "./sketch.ts";

/** As checkpoints and parts store it. */
export interface ThinnedState {
  blocks: BlockState[];
  sketches: ByTotal<SketchState>;
  extremes: SampleTotals[];
}

/** What is kept of a long run's samples. Its size is bounded, and it does not depend on where the run was cut. */
export class ThinnedHistory {
  private readonly blocks = new Blocks();
  private readonly extremes = new Extremes();
  private readonly sketches = RUN_TOTALS.map(() => new QuantileSketch());

  add(sample: number, outputs: ArrayLike<number>): void {
    this.blocks.add(sample, outputs);
    this.extremes.add(sample, outputs);
    this.sketches.forEach((sketch, total) => Number.isNaN(outputs[total]) || sketch.add(outputs[total]));
  }

  /** Takes in the history of later samples. */
  append({ blocks, sketches, extremes }: ThinnedState): this {
    this.blocks.append(blocks);
    for (const { sample, totals } of extremes) this.extremes.add(sample, totals);
    RUN_TOTALS.forEach((total, index) => sketches[total] && this.sketches[index].merge(sketches[total]));
    return this;
  }

  state(): ThinnedState {
    return {
      blocks: this.blocks.state(),
      sketches: byTotal((_, index) => this.sketches[index].state()),
      extremes: this.extremes.state(),
    };
  }

  /** The moments of the totals at each point of the curve, in one object that goes on changing. */
  running(): Generator<Moments> {
    return this.blocks.running();
  }

  report(confidence: number): History {
    const whole = [...this.running()].at(-1);
    const ofHeld = <Value>(valueOf: (total: number) => Value): ByTotal<Value> =>
      byTotal((_, index) => (Number.isNaN(whole?.mean[index]) ? undefined : valueOf(index)));
    const z = criticalValue(confidence);
    const extremes = this.extremes.state();
    const curve = Array.from(this.running(), (moments) => ({
      samples: moments.count,
      totals: ofHeld((index) => moments.estimate(index, z)),
    }));
    const sketches = ofHeld((index) => {
      const { low, high, count } = this.sketches[index].state();
      return { low, high, count };
    });
    return {
      sample: extremes.map(({ sample }) => sample),
      totals: ofHeld((index) => extremes.map(({ totals }) => totals[index])),
      thinned: { curve, sketches },
    };
  }
}
