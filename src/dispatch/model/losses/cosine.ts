import { cosineLoss, type Curve } from "./curves.ts";
import type { LossForm } from "./form.ts";

const curve: Curve = {
  shape: "cosine",
  loss: cosineLoss,
  slope: (conductance, angle) => 2 * conductance * Math.sin(angle),
  curvature: (conductance, angle) => 2 * conductance * Math.cos(angle),
  convexUpTo: Math.PI / 2,
};

/** The paper's A (7). */
export const cosine: LossForm = {
  curve,
  segmented: false,
  spills: false,
  formulate: (level, circuit) => level.chargeCurve(circuit, curve),
};
