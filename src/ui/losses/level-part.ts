import type { Formulation } from "../../dispatch/model/formulation.ts";
import { parseName } from "./glossary.ts";

/** A flexible unit's water is shared by the whole window, though its names are those of the last level. */
const SHARED = new Set(["water", "extraWater", "unusedWater"]);

/**
 * What one level of a window adds to its problem. `place` counts from 0. The columns of other levels stay, at no
 * cost, for the rows that reach them, and `own` leaves them out.
 */
export function levelPart(
  window: Formulation,
  place: number,
): { part: Formulation; own: Formulation["columns"] } {
  const belongs = ({ name }: { name: string }): boolean =>
    name.endsWith(`,${place + 1}]`) || SHARED.has(parseName(name).kind);
  const columns = window.columns.map((column) =>
    belongs(column) ? column : { ...column, cost: 0, quadraticCost: 0 },
  );
  return {
    part: { constant: 0, columns, rows: window.rows.filter(belongs) },
    own: window.columns.filter(belongs),
  };
}
