import type { LevelProgram } from "../level-program.ts";
import type { Curve } from "./curves.ts";

/** How one circuit's loss enters a level. A study's circuits share one form until a suppression changes some. */
export interface LossForm {
  /** The loss is exactly this curve. */
  curve?: Curve;
  /** The loss is built from the circuit's segments. */
  segmented: boolean;
  /** The loss may rise without bound above its segments. */
  spills: boolean;
  /** Adds the circuit's loss to the full problem. */
  formulate(level: LevelProgram, circuit: number): void;
}

/**
 * Money per MWh of loss, added while solving and left out of every cost. Where burning power is free, it picks
 * the least loss among equally cheap solutions.
 */
export const TIE_BREAK = 5e-5;
