/** (7), in the unit of the conductance. The sine form keeps its digits at small angles. */
export function cosineLoss(conductance: number, angle: number): number {
  const half = Math.sin(angle / 2);
  return 4 * conductance * half * half;
}

/** (8), in the unit of the conductance. */
export function quadraticLoss(conductance: number, angle: number): number {
  return conductance * angle * angle;
}

/** A smooth loss curve and its derivatives with respect to the angle. */
export interface Curve {
  shape: "cosine" | "quadratic";
  loss(conductance: number, angle: number): number;
  slope(conductance: number, angle: number): number;
  curvature(conductance: number, angle: number): number;
  /** The curve is convex for angles up to this size. */
  convexUpTo: number;
}

/** At usual angles this series is as exact as Math.sin, and spares the solver's inner loop a call. */
function sin(x: number): number {
  const s = x * x;
  if (!(s < 0.05)) return Math.sin(x);
  return x + x * s * (-1 / 6 + s * (1 / 120 + s * (-1 / 5040 + s * (1 / 362880 + s * (-1 / 39916800)))));
}

export const COSINE: Curve = {
  shape: "cosine",
  loss: (conductance, angle) => 4 * conductance * sin(angle / 2) ** 2,
  slope: (conductance, angle) => 2 * conductance * sin(angle),
  curvature: (conductance, angle) => 2 * conductance - 4 * conductance * sin(angle / 2) ** 2,
  convexUpTo: Math.PI / 2,
};

export const QUADRATIC: Curve = {
  shape: "quadratic",
  loss: quadraticLoss,
  slope: (conductance, angle) => 2 * conductance * angle,
  curvature: (conductance) => 2 * conductance,
  convexUpTo: Infinity,
};
