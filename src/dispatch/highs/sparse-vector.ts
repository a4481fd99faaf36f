/** The entries that are not zero, in rising order of index. */
export interface SparseVector {
  indices: Int32Array;
  values: Float64Array;
}

/** Makes sparse vectors of one length, an entry at a time. */
export class SparseBuilder {
  private readonly indices: Int32Array;
  private readonly values: Float64Array;
  private count = 0;

  constructor(length: number) {
    this.indices = new Int32Array(length);
    this.values = new Float64Array(length);
  }

  push(index: number, value: number): void {
    if (value === 0) return;
    this.indices[this.count] = index;
    this.values[this.count++] = value;
  }

  take(): SparseVector {
    const { indices, values, count } = this;
    this.count = 0;
    return { indices: indices.slice(0, count), values: values.slice(0, count) };
  }
}

export function addSparse(to: Float64Array, factor: number, { indices, values }: SparseVector): void {
  for (let entry = 0; entry < indices.length; entry++) to[indices[entry]] += factor * values[entry];
}

export function dotSparse({ indices, values }: SparseVector, other: Float64Array): number {
  let sum = 0;
  for (let entry = 0; entry < indices.length; entry++) sum += values[entry] * other[indices[entry]];
  return sum;
}

export function entryOf({ indices, values }: SparseVector, index: number): number {
  let [low, high] = [0, indices.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (indices[middle] < index) low = middle + 1;
    else high = middle;
  }
  return indices[low] === index ? values[low] : 0;
}

export function withoutBelow(vector: SparseVector, least: number): SparseVector {
  const { indices, values } = vector;
  const kept = (_: number, entry: number): boolean => Math.abs(values[entry]) >= least;
  return values.every(kept) ? vector : { indices: indices.filter(kept), values: values.filter(kept) };
}

/**
 * The products of all pairs of vectors, as the rows of a lower triangle, with `ridge` added to its diagonal. Only
 * entries that meet cost anything.
 */
export function gramOf(
  vectors: SparseVector[],
  length: number,
  ridge: (index: number, diagonal: number) => number,
): SparseVector[] {
  const starts = new Int32Array(length + 1);
  for (const { indices } of vectors) for (const index of indices) starts[index + 1]++;
  for (let index = 0; index < length; index++) starts[index + 1] += starts[index];
  const ends = starts.slice();
  const owners = new Int32Array(starts[length]);
  const entries = new Float64Array(starts[length]);
  const row = new Float64Array(vectors.length);
  const builder = new SparseBuilder(vectors.length);
  return vectors.map(({ indices, values }, owner) => {
    row.fill(0, 0, owner);
    for (let entry = 0; entry < indices.length; entry++) {
      const value = values[entry];
      const last = ends[indices[entry]]++;
      owners[last] = owner;
      entries[last] = value;
      for (let at = starts[indices[entry]]; at <= last; at++) row[owners[at]] += value * entries[at];
    }
    row[owner] += ridge(owner, row[owner]);
    for (let other = 0; other <= owner; other++) builder.push(other, row[other]);
    return builder.take();
  });
}
