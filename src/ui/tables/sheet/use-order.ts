import { useMemo, useState } from "react";
import type { SortColumn } from "react-data-grid";
import { arrange } from "./arrange.ts";
import type { SheetModel } from "./model.ts";

/**
 * The rows to show, in order. While `held`, a change of values moves no row, so that neither an edit nor a
 * streaming result pulls a row from under the cursor. The same list comes back until the order changes.
 */
export function useOrder(
  model: SheetModel,
  sort: readonly SortColumn[],
  filter: string,
  held: boolean,
): readonly number[] {
  const fresh = useMemo(() => arrange(model, sort, filter), [model, sort, filter]);
  const { rowCount } = model;
  const [shown, setShown] = useState({ order: fresh, sort, filter, rowCount });
  const asked = shown.sort !== sort || shown.filter !== filter || shown.rowCount !== rowCount;
  const same = fresh.length === shown.order.length && fresh.every((row, place) => row === shown.order[place]);
  if (!asked && (held || same)) return shown.order;
  setShown({ order: fresh, sort, filter, rowCount });
  return fresh;
}
