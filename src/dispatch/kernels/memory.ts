/** Arrays in a kernel's memory. Nothing is freed but all at once, before the next task. No index is checked. */
import { outOfMemory } from "./host";
import { Pair } from "./pair";

const PAGE_BITS = 16;
const LARGEST_ARRAY: u64 = 1_000_000_000;
/** Room for the small objects that are made between two arrays, and for a pair that starts at an array's last number. */
const SPARE: u64 = 1 << 20;

/** It is not cleared. */
function reserve(bytes: u64): usize {
  const pages = i32((u64(heap.alloc(0)) + bytes + SPARE) >> PAGE_BITS) - memory.size();
  if (bytes > LARGEST_ARRAY || (pages > 0 && memory.grow(max(pages, 64)) < 0)) outOfMemory();
  return heap.alloc(usize(bytes));
}

export function allocate(bytes: f64): usize {
  return reserve(u64(bytes));
}

/** Frees everything. */
export function reset(): void {
  heap.reset();
}

function zeros(bytes: u64): usize {
  const address = reserve(bytes);
  memory.fill(address, 0, usize(bytes));
  return address;
}

@unmanaged
export class Vector<T> {
  [key: number]: T;

  @inline address(index: i32): usize {
    return changetype<usize>(this) + usize(index) * sizeof<T>();
  }

  @inline @operator("[]") get(index: i32): T {
    return load<T>(this.address(index));
  }

  @inline @operator("[]=") set(index: i32, value: T): void {
    store<T>(this.address(index), value);
  }

  @inline from(index: i32): Vector<T> {
    return changetype<Vector<T>>(this.address(index));
  }

  @inline clear(count: i32): void {
    memory.fill(this.address(0), 0, usize(count) * sizeof<T>());
  }

  @inline copy(source: Vector<T>, count: i32): void {
    memory.copy(this.address(0), source.address(0), usize(count) * sizeof<T>());
  }

  /** Of doubles: this one and the next. */
  @inline pair(index: i32): Pair {
    return load<Pair>(this.address(index));
  }

  @inline setPair(index: i32, value: Pair): void {
    store<Pair>(this.address(index), value);
  }

  @inline both(index: i32): Pair {
    return v128.load_splat<f64>(this.address(index));
  }

  @inline gather(first: i32, second: i32): Pair {
    return v128.load_lane<f64>(this.address(second), v128.load_zero<f64>(this.address(first)), 1);
  }
}

export type Reals = Vector<f64>;
export type Pairs = Vector<Pair>;
export type Indices = Vector<i32>;
export type Flags = Vector<u8>;

/** Zeros, with one more at the end, so that an odd count can be passed over in pairs. */
export function vectorOf<T>(count: i32): Vector<T> {
  return changetype<Vector<T>>(zeros(u64(count + 1) * sizeof<T>()));
}

/** Records side by side, so that a pass over them reads memory in order, through one pointer. */
@unmanaged
export class Records<T> {
  [key: number]: T;

  @inline @operator("[]") get(index: i32): T {
    return changetype<T>(changetype<usize>(this) + usize(index) * offsetof<T>());
  }

  @inline from(index: i32): Records<T> {
    return changetype<Records<T>>(this.get(index));
  }

  @inline clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, usize(count) * offsetof<T>());
  }

  /** A copy of the first `filled`, with room for `count`. */
  grown(filled: i32, count: i32): Records<T> {
    const copy = recordsOf<T>(count);
    memory.copy(changetype<usize>(copy), changetype<usize>(this), usize(filled) * offsetof<T>());
    return copy;
  }
}

/** They are not cleared. */
export function recordsOf<T>(count: i32): Records<T> {
  return changetype<Records<T>>(reserve(u64(count) * offsetof<T>()));
}
