import { Flags, Pairs, Records, recordsOf } from "../memory";
import { both, first, Pair, pairOf, second, sums } from "../pair";
import { Pattern } from "./pattern";

/** Shorter columns gain nothing from being eliminated together. */
const LEAST_SUPERNODE_ROWS: i32 = 6;

/** A 2 × 2 block, by columns. Its first row and column are an angle's, and its second a dual's. */
@unmanaged
export class Block {
  left!: Pair;
  right!: Pair;

  /** Its entry at a place, counted down the columns, in both lanes. */
  @inline at(place: i32): Pair {
    return v128.load_splat<f64>(changetype<usize>(this) + 8 * place);
  }

  @inline times(u: Pair, v: Pair): Pair {
    return this.left * u + this.right * v;
  }

  @inline apply(vector: Pair): Pair {
    return this.times(both(first(vector)), both(second(vector)));
  }

  @inline addToDuals(value: f64): void {
    this.right += pairOf(0, value);
  }
}

/**
 * L·D·Lᵀ of a symmetric sparse matrix of blocks: right-looking, in place and without pivoting. A vector holds a pair
 * for each column.
 */
export class BlockLdl {
  /** A diagonal block is given by its lower triangle. Once factorised, it is all of D's inverse. */
  readonly diagonal: Records<Block>;
  readonly below: Records<Block>;
  /** The inertia of the last factorisation. The other eigenvalues are positive. */
  negativeEigenvalues: i32 = 0;

  /** `fixed` marks the columns whose first unknown is held at zero. */
  constructor(
    readonly pattern: Pattern,
    private readonly fixed: Flags,
  ) {
    this.diagonal = recordsOf<Block>(pattern.size);
    this.below = recordsOf<Block>(pattern.entries);
  }

  clear(): void {
    this.diagonal.clear(this.pattern.size);
    this.below.clear(this.pattern.entries);
  }

  /** Returns false where it is singular. */
  factorise(): bool {
    const pattern = this.pattern;
    const columnStart = pattern.columnStart;
    this.negativeEigenvalues = 0;
    for (let pivot = 0; pivot < pattern.size; pivot++) {
      const start = columnStart[pivot];
      const end = columnStart[pivot + 1];
      const isWithNext = end - start >= LEAST_SUPERNODE_ROWS && pattern.joinsNext(pivot);
      if (!this.invert(pivot)) return false;
      this.eliminate(pivot, isWithNext ? start + 1 : end);
      if (!isWithNext) continue;
      if (!this.invert(++pivot)) return false;
      this.eliminateTwo(pivot);
    }
    return true;
  }

  /** Turns a pivot's entries before `stop` into L, and updates their columns of the Schur complement. */
  @inline private eliminate(pivot: i32, stop: i32): void {
    const below = this.below;
    const pattern = this.pattern;
    const end = pattern.columnStart[pivot + 1];
    let targets = pattern.targets.from(pattern.firstTarget[pivot]);
    for (let entry = pattern.columnStart[pivot]; entry < stop; entry++) {
      const l = below[entry];
      this.scale(l, pivot, pattern.rowIndex[entry]);
      const l00 = l.at(0),
        l10 = l.at(1),
        l01 = l.at(2),
        l11 = l.at(3);
      for (let other = entry + 1; other < end; other++, targets = targets.from(1)) {
        const target = below[targets[0]];
        const left = below[other].left,
          right = below[other].right;
        target.left -= left * l00 + right * l01;
        target.right -= left * l10 + right * l11;
      }
    }
  }

  /** The same for this pivot and the rest of the one before, which has the same rows. That halves the passes. */
  private eliminateTwo(pivot: i32): void {
    const below = this.below;
    const pattern = this.pattern;
    const start = pattern.columnStart[pivot];
    const end = pattern.columnStart[pivot + 1];
    const before = below.from(start - end);
    let targets = pattern.targets.from(pattern.firstTarget[pivot]);
    for (let entry = start; entry < end; entry++) {
      const k = before[entry],
        l = below[entry];
      this.scale(k, pivot - 1, pattern.rowIndex[entry]);
      this.scale(l, pivot, pattern.rowIndex[entry]);
      const k00 = k.at(0),
        k10 = k.at(1),
        k01 = k.at(2),
        k11 = k.at(3);
      const l00 = l.at(0),
        l10 = l.at(1),
        l01 = l.at(2),
        l11 = l.at(3);
      for (let other = entry + 1; other < end; other++, targets = targets.from(1)) {
        const target = below[targets[0]];
        const a = before[other].left,
          b = before[other].right,
          c = below[other].left,
          d = below[other].right;
        target.left -= a * k00 + b * k01 + (c * l00 + d * l01);
        target.right -= a * k10 + b * k11 + (c * l10 + d * l11);
      }
    }
  }

  /** Turns a block of a pivot's column into L, and updates the diagonal of its row. */
  @inline private scale(block: Block, pivot: i32, row: i32): void {
    const inverse = this.diagonal[pivot];
    const own = this.diagonal[row];
    const left = block.times(inverse.at(0), inverse.at(1));
    const right = block.times(inverse.at(1), inverse.at(3));
    own.left -= block.times(both(first(left)), both(first(right)));
    own.right -= block.times(both(second(left)), both(second(right)));
    block.left = left;
    block.right = right;
  }

  @inline private invert(pivot: i32): bool {
    const block = this.diagonal[pivot];
    const a = first(block.left);
    const b = second(block.left);
    const c = second(block.right);
    if (this.fixed[pivot]) {
      // A row that the earlier ones imply, as twin limits do, can cancel to zero. Its unknown then stays zero too.
      const inverse = c === 0 ? 0 : 1 / c;
      block.left = both(0);
      block.right = pairOf(0, inverse);
      this.negativeEigenvalues += i32(inverse <= 0);
      return isFinite(inverse);
    }
    const scale = 1 / (a * c - b * b);
    block.left = pairOf(c, -b) * both(scale);
    block.right = pairOf(-b, a) * both(scale);
    this.negativeEigenvalues += scale < 0 ? 1 : a < 0 ? 2 : 0;
    return isFinite(scale * (a - b + c));
  }

  /** Multiplies by L⁻¹. */
  forward(vector: Pairs): void {
    const below = this.below;
    const columnStart = this.pattern.columnStart;
    const rowIndex = this.pattern.rowIndex;
    for (let pivot = 0, entry = 0, size = this.pattern.size; pivot < size; pivot++) {
      const u = both(first(vector[pivot]));
      const v = both(second(vector[pivot]));
      for (const end = columnStart[pivot + 1]; entry < end; entry++) {
        const row = rowIndex[entry];
        vector[row] -= below[entry].times(u, v);
      }
    }
  }

  /** Multiplies by L⁻ᵀ·D⁻¹. */
  backward(vector: Pairs): void {
    const diagonal = this.diagonal;
    const below = this.below;
    const columnStart = this.pattern.columnStart;
    const rowIndex = this.pattern.rowIndex;
    for (let pivot = this.pattern.size - 1, entry = this.pattern.entries - 1; pivot >= 0; pivot--) {
      let left = both(0);
      let right = both(0);
      for (const start = columnStart[pivot]; entry >= start; entry--) {
        const known = vector[rowIndex[entry]];
        left += below[entry].left * known;
        right += below[entry].right * known;
      }
      vector[pivot] = diagonal[pivot].apply(vector[pivot]) - sums(left, right);
    }
  }
}
