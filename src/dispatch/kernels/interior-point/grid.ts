/** Equation numbers are those of docs/interior-point.md. */
import { Flags, Indices, Pairs, Reals, Records, recordsOf } from "../memory";
import { both, firsts, Pair, pairOf, seconds } from "../pair";
import { Block } from "./block-ldl";
import { Pattern } from "./pattern";

/** Two circuits, one in each lane. One that is out has a susceptance of zero, and adds nothing anywhere. */
@unmanaged
export class TwoCircuits {
  firstFrom!: i32;
  secondFrom!: i32;
  firstTo!: i32;
  secondTo!: i32;
  firstBlock!: i32;
  secondBlock!: i32;
  /** 1 where `from` is the row of its block, and −1 where it is the column. */
  side!: Pair;
  susceptance!: Pair;
  reactance!: Pair;
  /** Zero where its loss is no curve. */
  conductance!: Pair;
  /** 1 on the cosine, and 0 on the quadratic. */
  cosine!: Pair;
  /** Infinite where it has no limits, and else zero. */
  unlimited!: Pair;

  /** ȳ, or its step, without the tie-break. */
  @inline meanOf(y: Reals): Pair {
    return both(0.5) * (y.gather(this.firstFrom, this.secondFrom) + y.gather(this.firstTo, this.secondTo));
  }

  /** Adds terms of H and J. A circuit's own are h·b², b and b·m̄/2. */
  @inline addToMatrix(
    diagonal: Records<Block>,
    below: Records<Block>,
    angles: Pair,
    b: Pair,
    halfSlope: Pair,
  ): void {
    const sending = b + halfSlope;
    const receiving = b - halfSlope;
    const byRow = b + this.side * halfSlope;
    const byColumn = b - this.side * halfSlope;
    const firstBlock = below[this.firstBlock];
    const secondBlock = below[this.secondBlock];
    addLeft(diagonal[this.firstFrom], firsts(angles, sending));
    addLeft(diagonal[this.secondFrom], seconds(angles, sending));
    addLeft(diagonal[this.firstTo], firsts(angles, receiving));
    addLeft(diagonal[this.secondTo], seconds(angles, receiving));
    firstBlock.left -= firsts(angles, byRow);
    firstBlock.right -= firsts(byColumn, both(0));
    secondBlock.left -= seconds(angles, byRow);
    secondBlock.right -= seconds(byColumn, both(0));
  }

  /** Adds to the right-hand side of (I.13) at both ends. */
  @inline addResiduals(vector: Pairs, flowDual: Pair, flow: Pair, halfLoss: Pair): void {
    const gradient = this.susceptance * flowDual;
    const sent = flow + halfLoss;
    const received = flow - halfLoss;
    addAt(vector, this.firstFrom, -firsts(gradient, sent));
    addAt(vector, this.secondFrom, -seconds(gradient, sent));
    addAt(vector, this.firstTo, firsts(gradient, received));
    addAt(vector, this.secondTo, seconds(gradient, received));
  }
}

function addLeft(block: Block, amount: Pair): void {
  block.left += amount;
}

function addAt(vector: Pairs, node: i32, amount: Pair): void {
  vector[node] += amount;
}

/** The circuits as they stand in a level. Levels in a row share one until something changes. */
export class Grid {
  readonly records: Records<TwoCircuits>;
  readonly pairs: i32;

  /** Their `count` is even. `limited` ones have variables in their rows. `firstFlow` is where each starts. */
  constructor(
    pattern: Pattern,
    readonly count: i32,
    readonly from: Indices,
    readonly to: Indices,
    readonly susceptance: Reals,
    conductance: Reals,
    cosine: Flags,
    limited: Flags,
    readonly firstFlow: Reals,
  ) {
    const records = recordsOf<TwoCircuits>(count >> 1);
    this.pairs = count >> 1;
    this.records = records;
    for (let i = 0; i < count; i += 2) {
      const c = records[i >> 1];
      const b = susceptance.pair(i);
      c.firstFrom = from[i];
      c.secondFrom = from[i + 1];
      c.firstTo = to[i];
      c.secondTo = to[i + 1];
      c.firstBlock = pattern.blockOf(from[i], to[i]);
      c.secondBlock = pattern.blockOf(from[i + 1], to[i + 1]);
      c.side = pairOf(from[i] > to[i] ? 1 : -1, from[i + 1] > to[i + 1] ? 1 : -1);
      c.susceptance = b;
      c.reactance = v128.and(both(1) / b, f64x2.lt(both(0), f64x2.abs(b)));
      c.conductance = conductance.pair(i);
      c.cosine = pairOf(cosine[i], cosine[i + 1]);
      c.unlimited = pairOf(limited[i] ? 0 : Infinity, limited[i + 1] ? 0 : Infinity);
    }
  }
}
