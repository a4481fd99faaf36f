/** The sentences that tell the user what an import assumed and left out. */
import { counted, someNames } from "../../study/values.ts";
import type { CaseTable } from "./case-data.ts";
import { BRANCH, BUS, COST, DCLINE } from "./columns.ts";
import { MISSING_COST, type CostChange } from "./costs.ts";
import type { ReadUnit } from "./elements.ts";
import type { ScriptResult } from "./script/run.ts";

export type CaseTables = Record<"bus" | "gen" | "branch" | "gencost" | "dcline" | "dclinecost", CaseTable>;

const COST_NOTES: Record<CostChange, (who: string) => string> = {
  missing: (who) =>
    `The cost is missing for ${who}. A cost of ${MISSING_COST} per MWh is used: enter real costs before relying on prices.`,
  fallingSlopes: (who) =>
    `The piecewise cost of ${who} is not convex, since its slopes fall. The highest of its lines at each output is used, as in MATPOWER.`,
  concave: (who) =>
    `The cost of ${who} is not convex, since its quadratic term is negative. The straight line between its costs at Pmin and Pmax is used.`,
  highDegree: (who) =>
    `The cost of ${who} is a polynomial of a degree above 2. The convex quadratic through its costs at Pmin, Pmax and midway is used.`,
};

function costNotes(units: ReadUnit[]): string[] {
  return Object.entries(COST_NOTES).flatMap(([kind, note]) => {
    const ids = units.filter(({ change }) => change === kind).map(({ unit }) => unit.id);
    return ids.length > 0 ? [note(`${counted(ids.length, "unit")} (${someNames(ids)})`)] : [];
  });
}

export function assumptions(
  { bus, dcline }: CaseTables,
  { decimalCommaLine }: ScriptResult,
  units: ReadUnit[],
): string[] {
  const shunts = bus.count((row) => bus.peek(row, BUS.GS) !== 0);
  return [
    decimalCommaLine &&
      `Line ${decimalCommaLine} may have decimal commas. As in MATLAB, each comma was taken to end a value: write decimal points.`,
    ...costNotes(units),
    shunts &&
      `The shunt conductance (Gs) of ${counted(shunts, "bus", "buses")} is added to demand, as at 1 per unit of voltage.`,
    dcline.rows &&
      `Links are made of ${counted(dcline.rows, "DC line")}. MATPOWER itself ignores DC lines until toggle_dcline turns them on.`,
    "The case is one level of one hour, with no outage rates.",
  ].filter((note) => typeof note === "string");
}

export function omissions({ gen, branch, gencost, dcline }: CaseTables): string[] {
  // In MATPOWER a limit of 0 is a real one, unless the other is 0 too.
  const limited = branch.count((row) => {
    const [least, most] = [branch.peek(row, BRANCH.ANGMIN), branch.peek(row, BRANCH.ANGMAX)];
    return Boolean(least || most) && (least > -360 || most < 360);
  });
  const starting = gencost.count(
    (row) =>
      row < gen.rows && (gencost.peek(row, COST.STARTUP) !== 0 || gencost.peek(row, COST.SHUTDOWN) !== 0),
  );
  const spare = gencost.rows - gen.rows;
  const forced = dcline.count(
    (row) => dcline.peek(row, DCLINE.PMIN) > 0 || dcline.peek(row, DCLINE.PMAX) < 0,
  );
  const leaking = dcline.count((row) => dcline.peek(row, DCLINE.LOSS0) !== 0);
  return [
    "Reactive power, voltages and line charging are left out, since the model has active power only.",
    limited && `The angle limits of ${counted(limited, "branch", "branches")} are left out.`,
    starting &&
      `The start-up and shut-down costs of ${counted(starting, "unit")} are left out, since an available unit is always on.`,
    spare > 0 &&
      (spare === gen.rows
        ? "The rows of gencost for reactive power are left out."
        : `gencost has ${counted(spare, "row")} more than gen, which are left out. Check that the first ones match the units.`),
    forced &&
      `The least flow of ${counted(forced, "DC line")} is left out, since a link may always carry nothing.`,
    leaking && `The constant loss (LOSS0) of ${counted(leaking, "DC line")} is left out.`,
  ].filter((note) => typeof note === "string");
}
