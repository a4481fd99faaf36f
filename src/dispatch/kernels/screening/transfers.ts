import { Indices, Reals, Records, recordsOf, vectorOf } from "../memory";

/** Transfers that are solved together, so that each number that is read serves them all. */
export const LANES: i32 = 4;

/** A bus's angle under each transfer. */
@unmanaged
export class Angles {
  a!: f64;
  b!: f64;
  c!: f64;
  d!: f64;

  @inline get lanes(): Reals {
    return changetype<Reals>(this);
  }
}

/** The angles that transfers between neighbours give, from L·D·Lᵀ of the lossless power flow. */
export class Transfers {
  /** By permuted bus. */
  readonly angles: Records<Angles>;
  private readonly work: Reals;

  /** `inverse` is D's. */
  constructor(
    private readonly size: i32,
    private readonly columnStart: Indices,
    private readonly rowIndex: Indices,
    private readonly below: Reals,
    private readonly inverse: Reals,
  ) {
    this.angles = recordsOf<Angles>(size);
    this.work = vectorOf<f64>(size);
  }

  clear(): void {
    this.angles.clear(this.size);
  }

  /** Puts a transfer in a lane, multiplied by D⁻¹·L⁻¹. That touches one path of the elimination tree. */
  add(lane: i32, from: i32, to: i32, megawatts: f64): void {
    const work = this.work;
    const below = this.below;
    const rowIndex = this.rowIndex;
    work[from] = megawatts;
    work[to] = -megawatts;
    for (let column = min(from, to); ; column = rowIndex[this.columnStart[column]]) {
      const value = work[column];
      const start = this.columnStart[column];
      const end = this.columnStart[column + 1];
      work[column] = 0;
      this.angles[column].lanes[lane] = value * this.inverse[column];
      if (start === end) return;
      for (let entry = start; entry < end; entry++) work[rowIndex[entry]] -= below[entry] * value;
    }
  }

  /** Multiplies every lane by L⁻ᵀ. */
  solve(): void {
    const angles = this.angles;
    const below = this.below;
    const rowIndex = this.rowIndex;
    const columnStart = this.columnStart;
    for (let pivot = this.size - 1, entry = columnStart[this.size] - 1; pivot >= 0; pivot--) {
      const own = angles[pivot];
      let a = own.a,
        b = own.b,
        c = own.c,
        d = own.d;
      for (const start = columnStart[pivot]; entry >= start; entry--) {
        const known = angles[rowIndex[entry]];
        const multiplier = below[entry];
        a -= multiplier * known.a;
        b -= multiplier * known.b;
        c -= multiplier * known.c;
        d -= multiplier * known.d;
      }
      own.a = a;
      own.b = b;
      own.c = c;
      own.d = d;
    }
  }
}
