import { quadraticLoss, type Curve } from "./curves.ts";
import type { LossForm } from "./form.ts";

const curve: Curve = {
  shape: "quadratic",
  loss: quadraticLoss,
  slope: (conductance, angle) => 2 * conductance * angle,
  curvature: (conductance) => 2 * conductance,
  convexUpTo: Infinity,
};

/** The paper's B (8). */
export const quadratic: LossForm = {
  curve,
  segmented: false,
  spills: false,
  formulate: (level, circuit) => level.chargeCurve(circuit, curve),
};
