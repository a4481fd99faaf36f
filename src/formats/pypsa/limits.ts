/** What may vary with the snapshot in PyPSA, as a series or as one number of a study. */
import { each, highest, lowest, meanOf, type Component, type Values } from "./component.ts";

/** What generators and links both have. */
export const DISPATCHED = {
  p_nom: "power",
  p_nom_opt: "power",
  p_min_pu: "ratio",
  p_max_pu: "ratio",
  marginal_cost: "price",
} as const;

/** MW that no network reaches. A series holds only finite numbers. */
const NO_LIMIT = 1e6;

/** One number where all are the same, since a series in its place may need a later version. */
export function simplest(values: Values): Values {
  return lowest(values) === highest(values) ? lowest(values) : values;
}

export function steady(values: Values, what: string, component: Component): number {
  if (lowest(values) !== highest(values))
    component.assume(`Where ${what} varies, its mean holds in every level`);
  return meanOf(values, component.folder.hours);
}

/** A branch's limit in MW. Undefined is none. */
export function limitOf(branch: Component, nominal: number, shares: Values): Values | undefined {
  if (Number.isFinite(nominal)) return simplest(each(shares, (share) => nominal * share + 0));
  if (![shares].flat().includes(0)) return undefined;
  const limits = simplest(each(shares, (share) => (share === 0 ? 0 : NO_LIMIT)));
  if (limits !== 0)
    branch.assume(
      `A branch of infinite size that is closed in some snapshots may carry ${NO_LIMIT} MW in the others`,
    );
  return limits;
}
