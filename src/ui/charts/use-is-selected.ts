import { useMemo } from "react";
import type { IsSelected } from "../../reports/figures/figure.ts";
import { useSelection } from "../store/selection.ts";

/** Tests an element against the shared selection. It changes only when the selection does. */
export function useIsSelected(): IsSelected {
  const selection = useSelection((state) => state.selection);
  return useMemo(() => {
    const keys = new Set(selection.map(({ table, id }) => `${table}/${id}`));
    return (element) => element !== undefined && keys.has(`${element.table}/${element.id}`);
  }, [selection]);
}
