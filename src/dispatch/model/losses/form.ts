import type { LossModel } from "../../../study/types.ts";
import { COSINE, QUADRATIC, type Curve } from "./curves.ts";

type Curved = "cosine" | "quadratic";

/** How one circuit's loss enters a level. A study's circuits share one form until a suppression changes some. */
export type LossForm = {
  /** The loss is built from the circuit's segments. */
  segmented: boolean;
  /** The loss may rise without bound above its segments. */
  spills: boolean;
} & ({ model: Curved; curve: Curve } | { model: Exclude<LossModel, Curved>; curve: undefined });

export const LOSS_FORMS: Record<LossModel, LossForm> = {
  none: { model: "none", curve: undefined, segmented: false, spills: false },
  // The paper's A to E.
  cosine: { model: "cosine", curve: COSINE, segmented: false, spills: false },
  quadratic: { model: "quadratic", curve: QUADRATIC, segmented: false, spills: false },
  "mixed-binary": { model: "mixed-binary", curve: undefined, segmented: true, spills: false },
  variables: { model: "variables", curve: undefined, segmented: true, spills: false },
  inequalities: { model: "inequalities", curve: undefined, segmented: true, spills: true },
};

/**
 * Money per MWh of loss, added while solving and left out of every cost. Where burning power is free, it picks
 * the least loss among equally cheap solutions.
 */
export const TIE_BREAK = 5e-5;
