import { RUN_TOTALS } from "../../study/types.ts";
import { Moments } from "../moments.ts";

/** The curve has from half this many points to this many, and a few more at its ends. */
const MOST_FULL_BLOCKS = 256;

/** `size` is a power of two, and `before`, the count of the run's earlier samples, a multiple of it. */
interface Span {
  before: number;
  size: number;
}

interface Block extends Span {
  moments: Moments;
}

export interface BlockState extends Span {
  count: number;
  mean: number[];
  squares: number[];
}

/**
 * The moments of the totals over blocks of samples. A block is always made of its two halves, and the halves are
 * fixed by the samples' numbers, so every digit is the same wherever the run was cut into shards.
 */
export class Blocks {
  private readonly blocks: Block[] = [];
  private fullSize = 1;
  /** Moments go round, so that a sample allocates none. */
  private readonly spare: Moments[] = [];

  add(sample: number, outputs: ArrayLike<number>): void {
    this.skipTo(sample - 1);
    const moments = this.emptyMoments();
    moments.add(outputs);
    this.extend({ before: sample - 1, size: 1, moments });
  }

  /** Takes the blocks of later samples. */
  append(later: BlockState[]): void {
    for (const { before, size, ...found } of later) {
      this.skipTo(before);
      const moments = this.emptyMoments();
      moments.merge(found);
      this.extend({ before, size, moments });
    }
  }

  state(): BlockState[] {
    return this.blocks.map(({ before, size, moments: { count, mean, squares } }) => ({
      before,
      size,
      count,
      mean: [...mean],
      squares: [...squares],
    }));
  }

  /** The moments of all samples up to the end of each block, in one object that goes on changing. */
  *running(): Generator<Moments> {
    const soFar = new Moments(RUN_TOTALS.length);
    for (const { moments } of this.blocks) {
      soFar.merge(moments);
      if (moments.count > 0) yield soFar;
    }
  }

  private emptyMoments(): Moments {
    return this.spare.pop()?.clear() ?? new Moments(RUN_TOTALS.length);
  }

  /** A failed sample keeps its place, and adds nothing. */
  private skipTo(end: number): void {
    const last = this.blocks.at(-1);
    for (let before = last ? last.before + last.size : end; before < end; before++)
      this.extend({ before, size: 1, moments: this.emptyMoments() });
  }

  private extend(block: Block): void {
    this.push(block);
    while (block.before + block.size - this.blocks[0].before > MOST_FULL_BLOCKS * this.fullSize) {
      this.fullSize *= 2;
      for (const shorter of this.blocks.splice(0)) this.push(shorter);
    }
  }

  private push(block: Block): void {
    const { before, size, moments } = block;
    const half = this.blocks.at(-1);
    if (half?.size !== size || size >= this.fullSize || before % (2 * size) === 0)
      return void this.blocks.push(block);
    this.blocks.pop();
    half.moments.merge(moments);
    this.spare.push(moments);
    this.push({ before: half.before, size: 2 * size, moments: half.moments });
  }
}
