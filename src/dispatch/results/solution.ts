import type { LevelTotal } from "../../study/types.ts";

/** More unserved MW than this is a loss of load. */
export const LOSS_OF_LOAD_MW = 1e-4;
/** A flow within this many MW of its safe margin is congested. */
export const CONGESTION_MW = 1e-3;

/** A solved level in the engine's order (see `Table`), in MW, money per hour, money per MWh and radians. */
export interface LevelSolution {
  totals: Record<LevelTotal, number>;
  buses: {
    price: Float64Array;
    dual: Float64Array;
    angle: Float64Array;
    demand: Float64Array;
    unserved: Float64Array;
    excess: Float64Array;
    island: Int32Array;
  };
  circuits: {
    flow: Float64Array;
    loss: Float64Array;
    fictitiousLoss: Float64Array;
    revenue: Float64Array;
    congested: Uint8Array;
    /** What one more MW of forward flow costs at the circuit's limits; negative at its backward ones. */
    shadowPrice: Float64Array;
  };
  links: {
    /** Net power sent, positive from `from`. */
    flow: Float64Array;
    loss: Float64Array;
    fictitiousLoss: Float64Array;
    revenue: Float64Array;
    congested: Uint8Array;
  };
  units: {
    output: Float64Array;
    excess: Float64Array;
    cost: Float64Array;
    /** Price × (output − excess). */
    income: Float64Array;
  };
  /** The interior-point method found no answer that passed the check, so HiGHS solved the level. */
  fellBack: boolean;
  /** Set when binaries ran past `mipSeconds`: the best solution was kept with its gap, or the cosine took over. */
  timedOut?: { outcome: "incumbent"; gap: number } | { outcome: "cosine" };
}
