/** A link's cost, to and from its row of `dclinecost`. That is laid out as `gencost`, over the flow at the from end. */
import type { Link } from "../../study/types.ts";
import { linkCostOf } from "../link-cost.ts";
import type { Notes } from "../notes.ts";
import type { CaseTable } from "./case-data.ts";
import { COST } from "./columns.ts";
import { readCost } from "./costs.ts";

export function withDclineCost(link: Link, table: CaseTable, row: number, notes: Notes): Link {
  if (table.rows === 0) return link;
  const { capacityForward = Infinity, capacityBackward = Infinity } = link;
  const [min, max] = [-Number(capacityBackward), Number(capacityForward)];
  // As if out of service, so that a row which makes no sense is noted and the case still opens.
  const { cost: curve, change } = readCost(table, row, { min, max, inService: false });
  const { costSteps = [], quadraticCost, fixedCost } = curve;
  if (change || quadraticCost || costSteps.some(({ above }) => above !== 0 && above > min && above < max)) {
    notes.leaveOut("A DC line's cost (dclinecost) is left out unless it is one price per MWh", link.id);
    return link;
  }
  const slopeAfter = (steps: typeof costSteps): number => steps.at(-1)?.cost ?? Number(curve.cost);
  const [below, upToZero] = [
    costSteps.filter(({ above }) => above < 0),
    costSteps.filter(({ above }) => above <= 0),
  ];
  const { cost, inexact } = linkCostOf(
    { forward: slopeAfter(upToZero), backward: -slopeAfter(below) },
    { forward: max > 0, backward: min < 0 },
  );
  if (fixedCost) notes.leaveOut("The constant part of a DC line's cost is left out", link.id);
  if (inexact === "negative")
    notes.leaveOut("A DC line's negative cost is left out, since sending earns nothing here", link.id);
  if (inexact === "backward")
    notes.assume("A DC line pays its forward cost either way, where dclinecost differs backward", link.id);
  return cost > 0 ? { ...link, cost } : link;
}

/** A polynomial would pay a backward flow, so that takes a V. MATPOWER extends its lines past the points. */
export function dclineCostRow(cost: number, sendsBackward: boolean): number[] {
  return sendsBackward && cost > 0
    ? [COST.PW_LINEAR, 0, 0, 3, -1, cost, 0, 0, 1, cost]
    : [COST.POLYNOMIAL, 0, 0, 2, cost, 0];
}
