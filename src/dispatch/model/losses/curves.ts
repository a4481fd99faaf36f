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
  /** From the loss at that angle, which spares a cosine. */
  curvature(conductance: number, loss: number): number;
  /** The curve is convex for angles up to this size. */
  convexUpTo: number;
}

export const COSINE: Curve = {
  shape: "cosine",
  loss: cosineLoss,
  slope: (conductance, angle) => 2 * conductance * Math.sin(angle),
  curvature: (conductance, loss) => 2 * conductance - loss,
  convexUpTo: Math.PI / 2,
};

export const QUADRATIC: Curve = {
  shape: "quadratic",
  loss: quadraticLoss,
  slope: (conductance, angle) => 2 * conductance * angle,
  curvature: (conductance) => 2 * conductance,
  convexUpTo: Infinity,
};
