/** What may vary with the snapshot in PyPSA, and is one number in a study. */
import { highest, lowest, meanOf, type Component, type Values } from "./component.ts";

/** What generators and links both have. */
export const DISPATCHED = {
  p_nom: "power",
  p_nom_opt: "power",
  p_min_pu: "ratio",
  p_max_pu: "ratio",
  marginal_cost: "price",
} as const;

export function tightest(values: Values, what: string, branch: Component): number {
  if (lowest(values) !== highest(values))
    branch.assume(`Where ${what} varies, its tightest value holds in every level`);
  return lowest(values);
}

export function steady(values: Values, what: string, component: Component): number {
  if (lowest(values) !== highest(values))
    component.assume(`Where ${what} varies, its mean holds in every level`);
  return meanOf(values, component.folder.hours);
}

/** Undefined is no limit. */
export const limit = (nominal: number, share: number): number | undefined =>
  share === 0 ? 0 : Number.isFinite(nominal) ? nominal * share : undefined;
