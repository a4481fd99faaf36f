/** How full a circuit or link is, for the diagram, the tables and the reports alike. */
import { isNumber } from "../study/values.ts";

/** A circuit or a link of a study that may have errors. */
export type RatedBranch = Partial<
  Record<"capacity" | "capacityForward" | "capacityBackward" | "safeForward" | "safeBackward", unknown>
>;

/** MW past a margin that are only the solver's rounding. */
const LEAST_OVERLOAD = 1e-3;

/** The hard limit that a flow of this sign runs toward. */
export function capacityFor(branch: RatedBranch, flow: number): number | undefined {
  const capacity = branch.capacity ?? (flow < 0 ? branch.capacityBackward : branch.capacityForward);
  return isNumber(capacity) ? capacity : undefined;
}

/** The safe margin that a flow of this sign meets before the capacity, if it meets one. */
export function marginFor(branch: RatedBranch, flow: number): number | undefined {
  const margin = flow < 0 ? branch.safeBackward : branch.safeForward;
  return isNumber(margin) && margin < (capacityFor(branch, flow) ?? Infinity) ? margin : undefined;
}

export function hasMargin(branch: RatedBranch): boolean {
  return [1, -1].some((flow) => marginFor(branch, flow) !== undefined);
}

/** MW past the safe margin. */
export function overloadOf(branch: RatedBranch, flow: number): number {
  const over = Math.abs(flow) - (marginFor(branch, flow) ?? Infinity);
  return over > LEAST_OVERLOAD ? over : 0;
}

/**
 * The flow as a share of the limit at which congestion begins: the safe margin, or else the capacity.
 * Nothing where there is no limit, or a limit of zero, of which no flow is a share.
 */
export function loadingOf(branch: RatedBranch, flow: number): number | undefined {
  const limit = marginFor(branch, flow) ?? capacityFor(branch, flow);
  return limit ? Math.abs(flow) / limit : undefined;
}
