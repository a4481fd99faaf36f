/** A level makes some forty arrays. A buffer for each would cost more to make and to free than to fill. */
const SHARED_LENGTH = 15_000;

let shared = new Float64Array(0);
let used = 0;

/** It may share its buffer with others, so it must not be transferred or sent to another thread. */
export function zeros(length: number): Float64Array {
  if (length > SHARED_LENGTH / 4) return new Float64Array(length);
  if (used + length > shared.length) [shared, used] = [new Float64Array(SHARED_LENGTH), 0];
  return shared.subarray(used, (used += length));
}

export function copyOf(values: Float64Array): Float64Array {
  const copy = zeros(values.length);
  copy.set(values);
  return copy;
}
