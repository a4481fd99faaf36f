import type { RunTotal } from "../../study/types.ts";
import { type Moments, criticalValue } from "../moments.ts";
import { type History, byTotal } from "../results.ts";
import { type BlockState, Blocks } from "./blocks.ts";
import { Extremes, type SampleTotals } from "./extremes.ts";
import { QuantileSketch, type SketchState } from "./sketch.ts";

/** As checkpoints and parts store it, so a change needs a new version. */
export interface ThinnedState {
  blocks: BlockState[];
  sketches: Record<RunTotal, SketchState>;
  extremes: SampleTotals[];
}

/** What is kept of a long run's samples. Its size is bounded, and it does not depend on where the run was cut. */
export class ThinnedHistory {
  private readonly blocks = new Blocks();
  private readonly extremes = new Extremes();
  private readonly sketchOf = byTotal(() => new QuantileSketch());
  private readonly sketches = Object.values(this.sketchOf);

  add(sample: number, outputs: ArrayLike<number>): void {
    this.blocks.add(sample, outputs);
    this.extremes.add(sample, outputs);
    this.sketches.forEach((sketch, total) => sketch.add(outputs[total]));
  }

  /** Takes in the history of later samples. */
  append({ blocks, sketches, extremes }: ThinnedState): this {
    this.blocks.append(blocks);
    for (const { sample, totals } of extremes) this.extremes.add(sample, totals);
    for (const [total, sketch] of Object.entries(this.sketchOf)) sketch.merge(sketches[total as RunTotal]);
    return this;
  }

  state(): ThinnedState {
    return {
      blocks: this.blocks.state(),
      sketches: byTotal((total) => this.sketchOf[total].state()),
      extremes: this.extremes.state(),
    };
  }

  /** The moments of the totals at each point of the curve, in one object that goes on changing. */
  running(): Generator<Moments> {
    return this.blocks.running();
  }

  report(confidence: number): History {
    const z = criticalValue(confidence);
    const extremes = this.extremes.state();
    const curve = Array.from(this.running(), (moments) => ({
      samples: moments.count,
      totals: byTotal((_, index) => moments.estimate(index, z)),
    }));
    const sketches = byTotal((total) => {
      const { low, high, count } = this.sketchOf[total].state();
      return { low, high, count };
    });
    return {
      sample: extremes.map(({ sample }) => sample),
      totals: byTotal((_, index) => extremes.map(({ totals }) => totals[index])),
      thinned: { curve, sketches },
    };
  }
}
