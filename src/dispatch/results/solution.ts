import type { Axis, LevelKey } from "../../study/outputs/index.ts";
import type { LevelTotal } from "../../study/types.ts";

/** A flow within this many MW of its limit is congested. */
export const CONGESTION_MW = 1e-3;

export type Columns<A extends Axis> = Record<LevelKey<A>, Float64Array | Int32Array | Uint8Array>;

export type SolvedAxis = Exclude<Axis & keyof LevelSolution, "totals">;

/** A circuit, and what it would carry if the circuit `outage` tripped. All in MW, and money per MWh. */
export interface SecurityPair<Circuit = string> {
  circuit: Circuit;
  outage: Circuit;
  flow: number;
  /** Its emergency capacity. */
  limit: number;
  violation: number;
  /** What one more MW of that capacity would save through this pair. */
  shadowPrice: number;
}

/** A solved level: each output of the catalogue, in the engine's order (see `Table`). */
export interface LevelSolution {
  totals: Record<LevelTotal, number>;
  buses: Columns<"buses"> & { dual: Float64Array };
  /** `limitPrice` is the shadow price with a sign: negative at the backward limits. */
  circuits: Columns<"circuits"> & { limitPrice: Float64Array };
  links: Columns<"links">;
  units: Columns<"units">;
  storage: Columns<"storage">;
  interfaces: Columns<"interfaces">;
  /** The pairs that bind or pay, by the circuit's index and then the outage's. */
  security: SecurityPair<number>[];
  /** The interior-point method found no answer, so HiGHS solved the level. */
  fellBack: boolean;
  /** Set when binaries ran past `mipSeconds`: the best solution was kept with its gap, or the cosine took over. */
  timedOut?: { outcome: "incumbent"; gap: number } | { outcome: "cosine" };
}
