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
  private readonly lanes: Float64Array;

  constructor(pattern: BusMatrix) {
    const { columnStart, rowIndex, permuted } = pattern.symbolic;
    this.pattern = pattern;
    this.columnStart = columnStart;
    this.rowIndex = rowIndex;
    this.below = new Float64Array(rowIndex.length);
    this.inverse = new Float64Array(permuted.length);
    this.work = new Float64Array(permuted.length);
    this.lanes = new Float64Array(LANES * permuted.length);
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

  /** Radians between two neighbours, per MW sent from one to the other. */
  angleAcross(from: number, to: number): number {
    return this.forward(from, to, 1);
  }

  clearTransfers(): void {
    this.lanes.fill(0);
  }

  addTransfer(lane: number, from: number, to: number, megawatts: number): void {
    this.forward(from, to, megawatts, lane);
  }

  /** Each bus's angle in each lane, side by side. The array is used again. */
  solveTransfers(): Float64Array {
    const { lanes: x, below, columnStart, rowIndex } = this;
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
    return x;
  }

  /**
   * For a transfer r between neighbours, L⁻¹·r is zero off one path up the elimination tree. Writes D⁻¹·L⁻¹·r along
   * it into a lane, if one is given, and returns rᵀ·(L·D·Lᵀ)⁻¹·r.
   */
  private forward(from: number, to: number, megawatts: number, lane?: number): number {
    const { work, lanes, below, inverse, columnStart, rowIndex } = this;
    let energy = 0;
    work[from] = megawatts;
    work[to] = -megawatts;
    for (let column = Math.min(from, to); ; column = rowIndex[columnStart[column]]) {
      const value = work[column];
      const end = columnStart[column + 1];
      work[column] = 0;
      energy += value * value * inverse[column];
      if (lane !== undefined) lanes[LANES * column + lane] = value * inverse[column];
      if (columnStart[column] === end) return energy;
      for (let entry = columnStart[column]; entry < end; entry++)
        work[rowIndex[entry]] -= below[entry] * value;
    }
  }
}
