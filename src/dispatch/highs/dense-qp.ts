/** normal · x ≥ its present value + shortfall */
export interface Broken {
  normal: Float64Array;
  shortfall: number;
}

export function dot(one: Float64Array, other: Float64Array, count = one.length): number {
  let sum = 0;
  for (let index = 0; index < count; index++) sum += one[index] * other[index];
  return sum;
}

export function addMultiple(to: Float64Array, factor: number, of: Float64Array): void {
  for (let index = 0; index < of.length; index++) to[index] += factor * of[index];
}

/** L⁻¹b, for the rows of a lower triangle. */
function forward(rows: Float64Array[], b: Float64Array): Float64Array {
  const x = b.slice();
  rows.forEach((row, index) => (x[index] = (x[index] - dot(row, x, index)) / row[index]));
  return x;
}

/** L⁻ᵀb */
function backward(rows: Float64Array[], b: Float64Array): Float64Array {
  const x = b.slice();
  for (let index = rows.length - 1; index >= 0; index--) {
    x[index] /= rows[index][index];
    addMultiple(x, -x[index], rows[index].subarray(0, index));
  }
  return x;
}

/**
 * Minimises ½ xᵀHx + gradient·x by Goldfarb and Idnani's dual active-set method, which needs to hear only of
 * the constraints that it breaks. H is positive definite, and given as the rows of its lower triangle.
 * HiGHS's own quadratic solver cycles or fails on several of these problems in a hundred.
 */
export function solveDenseQp(
  hessian: Float64Array[],
  gradient: Float64Array,
  brokenAt: (x: Float64Array) => Broken | undefined,
): Float64Array | undefined {
  const cholesky: Float64Array[] = [];
  for (const [index, given] of hessian.entries()) {
    const row = forward(cholesky, given);
    row[index] = Math.sqrt(given[index] - dot(row, row, index));
    cholesky.push(row);
  }
  // The active normals, times L⁻¹, are kept as QR. `triangle` holds the columns of R.
  const active: { normal: Float64Array; multiplier: number }[] = [];
  const orthonormal: Float64Array[] = [];
  const triangle: Float64Array[] = [];
  const split = (normal: Float64Array): { along: Float64Array; rest: Float64Array } => {
    const rest = normal.slice();
    const along = Float64Array.from(orthonormal, (unit) => {
      const share = dot(unit, rest);
      addMultiple(rest, -share, unit);
      return share;
    });
    return { along, rest };
  };
  const extend = ({ along, rest }: ReturnType<typeof split>): void => {
    const length = Math.sqrt(dot(rest, rest));
    orthonormal.push(rest.map((value) => value / length));
    triangle.push(Float64Array.of(...along, length));
  };

  const x = backward(cholesky, forward(cholesky, gradient)).map((value) => -value);
  for (let turn = 0; turn < 50 + 5 * x.length; turn++) {
    const broken = brokenAt(x);
    if (!broken) return x;
    const entering = { normal: forward(cholesky, broken.normal), multiplier: 0 };
    for (let { shortfall } = broken; ;) {
      const parts = split(entering.normal);
      const rates = backward(triangle, parts.along);
      const gain = dot(parts.rest, parts.rest);
      const isDependent = gain <= 1e-20 * dot(entering.normal, entering.normal);
      const limits = active.map(({ multiplier }, index) =>
        rates[index] > 0 ? multiplier / rates[index] : Infinity,
      );
      const step = Math.min(isDependent ? Infinity : shortfall / gain, ...limits);
      if (!Number.isFinite(step)) return undefined;
      addMultiple(x, step, backward(cholesky, parts.rest));
      active.forEach((held, index) => (held.multiplier -= step * rates[index]));
      entering.multiplier += step;
      shortfall -= step * gain;
      const leaving = limits.indexOf(step);
      if (leaving < 0) {
        active.push(entering);
        extend(parts);
        break;
      }
      active.splice(leaving, 1);
      orthonormal.length = triangle.length = leaving;
      for (const { normal } of active.slice(leaving)) extend(split(normal));
    }
  }
  return undefined;
}
