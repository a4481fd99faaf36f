import { anyBelow, both, first, Pair, pairOf, second } from "../pair";

/** Up to this square of its argument, the series is exact to the last digit. */
const SERIES_UP_TO: f64 = 0.05;

/** The loss curves of two circuits at once. A lane whose `cosine` is 0 has the quadratic, and 1 the cosine. */
export class Curve {
  /** sin x, or x on the quadratic. */
  @inline static sine(x: Pair, cosine: Pair): Pair {
    const s = cosine * x * x;
    if (anyBelow(both(SERIES_UP_TO), s))
      return v128.bitselect(pairOf(Math.sin(first(x)), Math.sin(second(x))), x, f64x2.lt(both(0), s));
    const low = both(-1.0 / 6) + s * both(1.0 / 120);
    const high = both(-1.0 / 5040) + s * (both(1.0 / 362880) + s * both(-1.0 / 39916800));
    return x + x * s * (low + s * s * high);
  }

  /** 1 − cos x, or x²/2 on the quadratic. The half angle's sine keeps its digits at small angles. */
  @inline static versine(x: Pair, cosine: Pair): Pair {
    const half = Curve.sine(both(0.5) * x, cosine);
    return both(2) * half * half;
  }
}
