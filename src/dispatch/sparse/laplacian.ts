import type { BusMatrix } from "./bus-matrix.ts";

/** Right-hand sides that are solved together, so that each number that is read serves them all. */
export const LANES = 4;
/** A series capacitor can cancel a pivot. It is then moved this share of its bus's susceptances away from zero. */
const LEAST_PIVOT = 1e-9;

/** L·D·Lᵀ of the lossless power flow's matrix, Σ b·e·eᵀ, on the pattern of a `BusMatrix`. Buses are permuted. */
export class Laplacian {
  private readonly pattern: BusMatrix;
  private readonly columnStart: Int32Array;
  private readonly rowIndex: Int32Array;
  private readonly below: Float64Array;
  /** Of D. It is zero at each island's last bus, its reference, which has no neighbour left. */
  private readonly inverse: Float64Array;
  private readonly work: Float64Array;

  constructor(pattern: BusMatrix) {
    const { columnStart, rowIndex, permuted } = pattern.symbolic;
    this.pattern = pattern;
    this.columnStart = columnStart;
    this.rowIndex = rowIndex;
    this.below = new Float64Array(rowIndex.length);
    this.inverse = new Float64Array(permuted.length);
    this.work = new Float64Array(permuted.length);
  }

  /** A circuit that is out has a susceptance of zero. */
  factorise(susceptance: Float64Array): void {
    const { below, inverse, columnStart, rowIndex } = this;
    const { block } = this.pattern.circuits;
    below.fill(0);
    susceptance.forEach((b, circuit) => (below[block[circuit] / 4] -= b));
    for (let pivot = 0; pivot < inverse.length; pivot++) {
      const [start, end] = [columnStart[pivot], columnStart[pivot + 1]];
      // Each row sums to zero. A pivot from that sum loses no digits beside a bus coupler.
      let [sum, size] = [0, 0];
      for (let entry = start; entry < end; entry++) {
        sum -= below[entry];
        size += Math.abs(below[entry]);
      }
      const least = LEAST_PIVOT * size;
      inverse[pivot] = size === 0 ? 0 : 1 / (Math.abs(sum) < least ? least : sum);
      for (let entry = start; entry < end; entry++) {
        const multiplier = (below[entry] *= inverse[pivot]);
        for (let other = entry + 1, target = columnStart[rowIndex[entry]]; other < end; other++) {
          while (rowIndex[target] !== rowIndex[other]) target++;
          below[target] -= multiplier * below[other];
        }
      }
    }
  }

  /** Radians between two neighbours, per MW sent from one to the other. That touches one path of the elimination tree. */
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

  /** Replaces each bus's injections, one for each lane side by side, by its angles. */
  solve(x: Float64Array): void {
    this.forward(x);
    this.backward(x);
  }

  /** Multiplies by D⁻¹·L⁻¹. Most of a transfer's entries stay zero. */
  private forward(x: Float64Array): void {
    const { below, inverse, columnStart, rowIndex } = this;
    for (let pivot = 0, at = 0; pivot < inverse.length; pivot++, at += LANES) {
      const a = x[at],
        b = x[at + 1],
        c = x[at + 2],
        d = x[at + 3];
      if (a === 0 && b === 0 && c === 0 && d === 0) continue;
      for (let lane = at; lane < at + LANES; lane++) x[lane] *= inverse[pivot];
      for (let entry = columnStart[pivot], end = columnStart[pivot + 1]; entry < end; entry++) {
        const row = LANES * rowIndex[entry];
        const multiplier = below[entry];
        x[row] -= multiplier * a;
        x[row + 1] -= multiplier * b;
        x[row + 2] -= multiplier * c;
        x[row + 3] -= multiplier * d;
      }
    }
  }

  /** Multiplies by L⁻ᵀ. */
  private backward(x: Float64Array): void {
    const { below, columnStart, rowIndex } = this;
    for (let pivot = this.inverse.length - 1, entry = rowIndex.length - 1; pivot >= 0; pivot--) {
      const at = LANES * pivot;
      let a = x[at],
        b = x[at + 1],
        c = x[at + 2],
        d = x[at + 3];
      for (const start = columnStart[pivot]; entry >= start; entry--) {
        const row = LANES * rowIndex[entry];
        const multiplier = below[entry];
        a -= multiplier * x[row];
        b -= multiplier * x[row + 1];
        c -= multiplier * x[row + 2];
        d -= multiplier * x[row + 3];
      }
      x[at] = a;
      x[at + 1] = b;
      x[at + 2] = c;
      x[at + 3] = d;
    }
  }
}
