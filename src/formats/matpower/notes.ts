/** The sentences that tell the user what an import assumed and left out. */
import type { ThermalUnit } from "../../study/types.ts";
import { counted, someNames } from "../../study/values.ts";
import type { CaseTable } from "./case-data.ts";
import { BRANCH, BUS, COST, DCLINE } from "./columns.ts";
import { MISSING_COST, type CostChange } from "./costs.ts";

export type CaseTables = Record<"bus" | "gen" | "branch" | "gencost" | "dcline", CaseTable>;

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

export function costNotes(units: { unit: ThermalUnit; change?: CostChange }[]): string[] {
  return Object.entries(COST_NOTES).flatMap(([kind, note]) => {
    const ids = units.filter(({ change }) => change === kind).map(({ unit }) => unit.id);
    return ids.length > 0 ? [note(`${counted(ids.length, "unit")} (${someNames(ids)})`)] : [];
  });
}

function ifAny(table: CaseTable, holds: (row: number) => boolean, note: (count: number) => string): string[] {
  const count = table.count(holds);
  return count > 0 ? [note(count)] : [];
}

export function assumptions({ bus, dcline }: CaseTables): string[] {
  return [
    ...ifAny(
      bus,
      (row) => bus.peek(row, BUS.GS) !== 0,
      (count) =>
        `The shunt conductance (Gs) of ${counted(count, "bus", "buses")} is added to demand, as at 1 per unit of voltage.`,
    ),
    ...ifAny(
      dcline,
      () => true,
      (count) =>
        `Links are made of ${counted(count, "DC line")}. MATPOWER itself ignores DC lines until toggle_dcline turns them on.`,
    ),
  ];
}

export function omissions({ gen, branch, gencost, dcline }: CaseTables): string[] {
  // In MATPOWER a limit of 0 is a real one, unless the other is 0 too.
  const limitsAngle = (row: number): boolean => {
    const [least, most] = [branch.peek(row, BRANCH.ANGMIN), branch.peek(row, BRANCH.ANGMAX)];
    return Boolean(least || most) && (least > -360 || most < 360);
  };
  const paysToStart = (row: number): boolean =>
    row < gen.rows && (gencost.peek(row, COST.STARTUP) !== 0 || gencost.peek(row, COST.SHUTDOWN) !== 0);
  const mustFlow = (row: number): boolean =>
    dcline.peek(row, DCLINE.PMIN) > 0 || dcline.peek(row, DCLINE.PMAX) < 0;
  return [
    "Reactive power, voltages and line charging are left out, since the model has active power only.",
    ...ifAny(
      branch,
      limitsAngle,
      (count) => `The angle limits of ${counted(count, "branch", "branches")} are left out.`,
    ),
    ...ifAny(
      gencost,
      paysToStart,
      (count) =>
        `The start-up and shut-down costs of ${counted(count, "unit")} are left out, since an available unit is always on.`,
    ),
    ...ifAny(
      gencost,
      (row) => row >= gen.rows,
      (count) =>
        count === gen.rows
          ? "The rows of gencost for reactive power are left out."
          : `gencost has ${counted(count, "row")} more than gen, which are left out. Check that the first ones match the units.`,
    ),
    ...ifAny(
      dcline,
      mustFlow,
      (count) =>
        `The least flow of ${counted(count, "DC line")} is left out, since a link may always carry nothing.`,
    ),
    ...ifAny(
      dcline,
      (row) => dcline.peek(row, DCLINE.LOSS0) !== 0,
      (count) => `The constant loss (LOSS0) of ${counted(count, "DC line")} is left out.`,
    ),
  ];
}
