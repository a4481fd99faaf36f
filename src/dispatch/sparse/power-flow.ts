import type { Pattern } from "./pattern.ts";

/** A series capacitor can cancel a pivot. It is then moved this share of its bus's susceptances away from zero. */
const LEAST_PIVOT = 1e-9;

/**
 * L·D·U of the transpose of the linearised power flow, J = Σ b·(e + m̄·ē)·eᵀ. Without losses that is the symmetric
 * Σ b·e·eᵀ. Buses are permuted. Each island's last bus is its reference, and stays at zero.
 */
export class PowerFlow {
  readonly pattern: Pattern;
  private readonly columnStart: Int32Array;
  private readonly rowIndex: Int32Array;
  /** By circuit. */
  private readonly entry: Int32Array;
  /** L, and the transpose of U. */
  readonly below: Float64Array;
  private readonly above: Float64Array;
  /** Of D. It is zero at a reference, which has no neighbour left. */
  readonly inverse: Float64Array;
  private readonly work: Float64Array;

  constructor(pattern: Pattern) {
    const { columnStart, rowIndex, permuted } = pattern;
    const { from, to } = pattern.circuits;
    this.pattern = pattern;
    this.columnStart = columnStart;
    this.rowIndex = rowIndex;
    this.entry = from.map((bus, circuit) =>
      rowIndex.indexOf(Math.max(bus, to[circuit]), columnStart[Math.min(bus, to[circuit])]),
    );
    this.below = new Float64Array(rowIndex.length);
    this.above = new Float64Array(rowIndex.length);
    this.inverse = new Float64Array(permuted.length);
    this.work = new Float64Array(permuted.length);
  }

  /** `lossSlope` is m̄ by circuit. Returns false where reactances cancel exactly, which may leave flows undefined. */
  factorise(susceptance: Float64Array, inService: Uint8Array, lossSlope?: Float64Array): boolean {
    const { below, above, inverse, columnStart, rowIndex, entry: entryOf } = this;
    const { from, to } = this.pattern.circuits;
    let isRegular = true;
    below.fill(0);
    above.fill(0);
    for (let circuit = 0; circuit < entryOf.length; circuit++) {
      const b = inService[circuit] * susceptance[circuit];
      const half = lossSlope ? ((from[circuit] < to[circuit] ? b : -b) * lossSlope[circuit]) / 2 : 0;
      below[entryOf[circuit]] -= b + half;
      above[entryOf[circuit]] -= b - half;
    }
    for (let pivot = 0; pivot < inverse.length; pivot++) {
      const start = columnStart[pivot];
      const end = columnStart[pivot + 1];
      // Each column sums to zero. A pivot from that sum loses no digits beside a bus coupler.
      let sum = 0;
      let size = 0;
      for (let entry = start; entry < end; entry++) {
        sum -= below[entry];
        size += Math.abs(below[entry]);
      }
      if (sum === 0 && size > 0) isRegular = false;
      const least = LEAST_PIVOT * size;
      inverse[pivot] = size === 0 ? 0 : 1 / (Math.abs(sum) < least ? least : sum);
      for (let entry = start; entry < end; entry++) {
        const ofL = (below[entry] *= inverse[pivot]);
        const ofU = (above[entry] *= inverse[pivot]);
        for (let other = entry + 1, target = columnStart[rowIndex[entry]]; other < end; other++) {
          while (rowIndex[target] !== rowIndex[other]) target++;
          below[target] -= ofU * below[other];
          above[target] -= ofL * above[other];
        }
      }
    }
    return isRegular;
  }

  /** The solution, by bus of the network, for these amounts into each circuit's `from` and out of its `to`. */
  solveAcross(transfers: Iterable<[circuit: number, amount: number]>): Float64Array {
    const { permuted, circuits } = this.pattern;
    const x = new Float64Array(permuted.length);
    for (const [circuit, amount] of transfers) {
      x[circuits.from[circuit]] += amount;
      x[circuits.to[circuit]] -= amount;
    }
    this.solve(x);
    return x.map((_, bus) => x[permuted[bus]]);
  }

  /** Radians between two neighbours, per MW sent between them without losses. That touches one path of the elimination tree. */
  angleAcross(from: number, to: number): number {
    const { work, below, inverse, columnStart, rowIndex } = this;
    let angle = 0;
    work[from] = 1;
    work[to] = -1;
    for (let column = Math.min(from, to); ; column = rowIndex[columnStart[column]]) {
      const value = work[column];
      const end = columnStart[column + 1];
      work[column] = 0;
      angle += value * value * inverse[column];
      if (columnStart[column] === end) return angle;
      for (let entry = columnStart[column]; entry < end; entry++)
        work[rowIndex[entry]] -= below[entry] * value;
    }
  }

  private solve(x: Float64Array): void {
    const { below, above, inverse, columnStart, rowIndex } = this;
    for (let pivot = 0; pivot < x.length; pivot++)
      for (let entry = columnStart[pivot]; entry < columnStart[pivot + 1]; entry++)
        x[rowIndex[entry]] -= below[entry] * x[pivot];
    for (let pivot = x.length - 1; pivot >= 0; pivot--) {
      x[pivot] *= inverse[pivot];
      for (let entry = columnStart[pivot]; entry < columnStart[pivot + 1]; entry++)
        x[pivot] -= above[entry] * x[rowIndex[entry]];
    }
  }
}
