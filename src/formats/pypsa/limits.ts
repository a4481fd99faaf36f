/** What may vary with the snapshot in PyPSA, and is one number in a study. */
import { highest, lowest, meanOf, type Component, type Values } from "./component.ts";
import type { Folder } from "./folder.ts";
import type { Network } from "./network.ts";

export function tightest(values: Values, what: string, branch: Component, folder: Folder): number {
  if (lowest(values) !== highest(values))
    folder.notes.assume(`Where ${what} varies, its tightest value holds in every level`, branch.name);
  return lowest(values);
}

export function steady(values: Values, what: string, component: Component, network: Network): number {
  if (lowest(values) !== highest(values))
    network.folder.notes.assume(`Where ${what} varies, its mean holds in every level`, component.name);
  return meanOf(values, network.hours);
}

/** Undefined is no limit. */
export const limit = (nominal: number, share: number): number | undefined =>
  share === 0 ? 0 : Number.isFinite(nominal) ? nominal * share : undefined;
