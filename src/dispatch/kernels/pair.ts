/** Two doubles in one SIMD register. +, −, × and ÷ work on both lanes at once. */
export type Pair = v128;

export function both(value: f64): Pair {
  return f64x2.splat(value);
}

export function pairOf(first: f64, second: f64): Pair {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

export function first(pair: Pair): f64 {
  return f64x2.extract_lane(pair, 0);
}

export function second(pair: Pair): f64 {
  return f64x2.extract_lane(pair, 1);
}

/** The lane of an element that is stored two to a record. */
export function laneOf(pair: Pair, index: i32): f64 {
  return index & 1 ? second(pair) : first(pair);
}

export function withLane(pair: Pair, index: i32, value: f64): Pair {
  return index & 1 ? f64x2.replace_lane(pair, 1, value) : f64x2.replace_lane(pair, 0, value);
}

export function firsts(a: Pair, b: Pair): Pair {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function seconds(a: Pair, b: Pair): Pair {
  return v128.shuffle<f64>(a, b, 1, 3);
}

export function sum(pair: Pair): f64 {
  return first(pair) + second(pair);
}

/** The sum of each. */
export function sums(a: Pair, b: Pair): Pair {
  return firsts(a, b) + seconds(a, b);
}

export function least(a: Pair, b: Pair): Pair {
  return f64x2.pmin(a, b);
}

export function most(a: Pair, b: Pair): Pair {
  return f64x2.pmax(a, b);
}

export function anyBelow(a: Pair, b: Pair): bool {
  return v128.any_true(f64x2.lt(a, b));
}

/** How many records hold this many elements. */
export function pairsFor(count: i32): i32 {
  return (count + 1) >> 1;
}
