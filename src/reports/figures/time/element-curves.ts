import { COLOURS } from "../palette.ts";
import type { Curve, Limit } from "./curves.ts";
import { type RatedBranch, capacityFor, marginFor } from "../../loading.ts";
import type { Line } from "../../series/lines.ts";
import { BRANCH_TABLES, rowsIn } from "../../../study/catalogue.ts";
import type { Study } from "../../../study/types.ts";
import { windowsOf } from "../../../study/windows.ts";

/** MW. Less is the solver's rounding. */
const LEAST_FLOW = 1e-3;

/** Only in the directions in which it ever flows, since the other would waste half the chart. */
function limitsOf(branch: RatedBranch, { values }: Line): Limit[] {
  const signs = [1, -1].filter((sign) => values.some((flow) => sign * flow > LEAST_FLOW));
  return (signs.length > 0 ? signs : [1]).flatMap((sign) => {
    const [capacity, margin] = [capacityFor(branch, sign), marginFor(branch, sign)];
    return [
      ...(capacity === undefined ? [] : [{ label: "capacity", value: sign * capacity }]),
      ...(margin === undefined ? [] : [{ label: "safe margin", value: sign * margin, isSoft: true }]),
    ];
  });
}

/** How an element's series is drawn, with the limits that the study gives it. */
export function curveOf(study: Study, line: Line): Curve {
  if (line.axis === "buses") return { line, colour: COLOURS.green };
  if (line.axis === "totals") return { line, colour: "currentColor" };
  if (line.axis !== "storage") {
    const branch = rowsIn(study, BRANCH_TABLES).find(({ id }) => id === line.id);
    const direction = branch && `from ${branch.from} to ${branch.to}`;
    return { line, colour: COLOURS.blue, direction, limits: branch && limitsOf(branch, line) };
  }
  const store = study.storage?.find(({ id }) => id === line.id);
  const limits = store && [{ label: "full at", value: store.energy }];
  return {
    line,
    colour: COLOURS.purple,
    limits,
    held: { windows: windowsOf(study), initial: store?.initial },
  };
}
