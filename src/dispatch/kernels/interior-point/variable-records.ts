/**
 * The numbers of two bounded variables, one in each lane. A long window waits on memory, so they are kept in three
 * records, and a pass reads only those that it needs.
 */
import { Reals } from "../memory";
import { first, Pair, second } from "../pair";

/** What every pass reads. */
@unmanaged
export class Scaled {
  firstRow!: i32;
  secondRow!: i32;
  weight!: Pair;
  zLower!: Pair;
  zUpper!: Pair;
  sLowerInverse!: Pair;
  sUpperInverse!: Pair;
  theta!: Pair;
  /** Only the part of (I.8) that does not depend on dy, until the corrector is completed. */
  dx!: Pair;

  @inline ofRows(values: Reals): Pair {
    return values.gather(this.firstRow, this.secondRow);
  }

  @inline addToRows(values: Reals, amounts: Pair): void {
    const firstRow = this.firstRow;
    const secondRow = this.secondRow;
    values[firstRow] += first(amounts);
    values[secondRow] += second(amounts);
  }
}

@unmanaged
export class Primal {
  cost!: Pair;
  hessian!: Pair;
  regularisation!: Pair;
  x!: Pair;
  sLower!: Pair;
  sUpper!: Pair;
}

/** dz at each bound. */
@unmanaged
export class DualStep {
  lower!: Pair;
  upper!: Pair;
}
