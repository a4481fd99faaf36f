/** An element's estimates over the scope, as the data tables and the inspector both show them. */
import { asRead } from "../../reports/tables/output-columns.ts";
import type { DiffResult, Estimate, RunResult } from "../../simulation/results.ts";
import { MEASURES, SCOPE_OUTPUTS, type Keyed } from "../../study/outputs/index.ts";
import type { TableName } from "../../study/types.ts";
import { axisOf } from "./level.ts";

export interface ScopeReadout extends Keyed {
  estimate: (id: string | undefined) => Estimate | null | undefined;
}

export function scopeReadouts(table: TableName, result: RunResult | DiffResult | null): ScopeReadout[] {
  const axis = table === "periods" ? "totals" : axisOf(table);
  const rows =
    axis === "totals" ? result?.periods.map(({ id, totals }) => ({ id, ...totals })) : result?.[axis];
  const byId = new Map<string | undefined, object>(rows?.map((row) => [row.id, row]));
  const sides = result && "onlyIn" in result ? Object.values(result.onlyIn) : [];
  const lone = new Set(sides.flatMap((side) => side[table === "buses" ? "buses" : "equipment"]));
  return SCOPE_OUTPUTS[axis].map((output) => {
    const { mean, needsBoth } = MEASURES[output.measure];
    return {
      ...output,
      // On the page it takes the place of a level's value, in the same unit.
      label: mean ? `Mean ${output.label.toLowerCase()}` : output.label,
      estimate: (id) =>
        needsBoth && lone.has(id!)
          ? null
          : asRead(output, (byId.get(id) as Record<string, Estimate | null> | undefined)?.[output.key]),
    };
  });
}
