import { Indices, vectorOf } from "../memory";

/**
 * Where the blocks of L lie, in compressed sparse columns, and where the factorisation puts each update.
 */
export class Pattern {
  readonly entries: i32;
  /** For each entry of a pivot's column in turn: the block that its product with each later entry updates. */
  readonly targets: Indices;
  readonly firstTarget: Indices;

  constructor(
    readonly size: i32,
    readonly columnStart: Indices,
    readonly rowIndex: Indices,
  ) {
    this.entries = columnStart[size];
    this.firstTarget = vectorOf<i32>(size);
    this.targets = vectorOf<i32>(countTargets(size, columnStart, rowIndex));
    this.listTargets();
  }

  /** The block between two different indices. */
  blockOf(a: i32, b: i32): i32 {
    let entry = this.columnStart[min(a, b)];
    for (const row = max(a, b); this.rowIndex[entry] !== row;) entry++;
    return entry;
  }

  /** In the elimination tree. A root has −1. */
  parentOf(column: i32): i32 {
    const start = this.columnStart[column];
    return start < this.columnStart[column + 1] ? this.rowIndex[start] : -1;
  }

  /** Its rows are the next column's, and that column itself. */
  joinsNext(pivot: i32): bool {
    return pivot + 1 < this.size && continuesSupernode(pivot + 1, this.columnStart, this.rowIndex);
  }

  private listTargets(): void {
    const columnStart = this.columnStart;
    const rowIndex = this.rowIndex;
    const targets = this.targets;
    for (let pivot = 0, next = 0; pivot < this.size; pivot++) {
      const start = columnStart[pivot];
      const end = columnStart[pivot + 1];
      if (continuesSupernode(pivot, columnStart, rowIndex)) {
        this.firstTarget[pivot] = this.firstTarget[pivot - 1] + end - start;
        continue;
      }
      this.firstTarget[pivot] = next;
      for (let entry = start; entry < end; entry++) {
        for (let other = entry + 1, target = columnStart[rowIndex[entry]]; other < end; other++) {
          while (rowIndex[target] !== rowIndex[other]) target++;
          targets[next++] = target++;
        }
      }
    }
  }
}

/** The column before has this one's row, and then the same rows. Its targets then end in this one's. */
function continuesSupernode(pivot: i32, columnStart: Indices, rowIndex: Indices): bool {
  if (pivot === 0) return false;
  const before = columnStart[pivot - 1];
  const start = columnStart[pivot];
  return start - before === columnStart[pivot + 1] - start + 1 && rowIndex[before] === pivot;
}

function countTargets(size: i32, columnStart: Indices, rowIndex: Indices): i32 {
  let total: u64 = 0;
  for (let pivot = 0; pivot < size; pivot++) {
    const count = u64(columnStart[pivot + 1] - columnStart[pivot]);
    if (!continuesSupernode(pivot, columnStart, rowIndex)) total += (count * count - count) >> 1;
  }
  return i32(min(total, 1 << 30));
}
