import { useEffect, useMemo, useState } from "react";
import { idText, rowsOf, type RowRef } from "../../study/edits/index.ts";
import type { ElementTable, Study } from "../../study/types.ts";
import { select, useSelection } from "../store/selection.ts";
import { useStudy } from "../store/study.ts";
import { clearCellRequest, useView, type CellRequest } from "../store/view.ts";

/** Past this many buses, drawing the diagram for a new selection takes longer than a held key's repeat. */
const QUICK_BUSES = 1500;
const REST_MS = 200;

export function refsOf(study: Study, table: ElementTable, rows: Iterable<number>): RowRef[] {
  const elements = rowsOf(study, table);
  return [...rows]
    .filter((row) => row in elements)
    .map((row) => ({ table, id: idText(elements[row].id), row }));
}

function share(table: ElementTable, rows: readonly number[]): void {
  select(refsOf(useStudy.getState().study, table, rows).map(({ id }) => ({ table, id })));
}

/** The shared selection as rows of one table. It names ids, so the rows last picked here tell repeated ids apart. */
export function useSelectedRows(table: ElementTable): [ReadonlySet<number>, (rows: number[]) => void] {
  const elements = useStudy((state) => rowsOf(state.study, table));
  const selection = useSelection((state) => state.selection);
  const [picked, setPicked] = useState<readonly number[]>([]);
  // In a large study the other views hear of a selection only once the cursor rests.
  const [unshared, setUnshared] = useState<{ rows: number[]; over: unknown }>();
  const waiting = unshared?.over === selection ? unshared.rows : undefined;
  useEffect(() => {
    if (!waiting) return;
    const timer = setTimeout(() => {
      share(table, waiting);
      setUnshared(undefined);
    }, REST_MS);
    return () => clearTimeout(timer);
  }, [table, waiting]);

  const selected = useMemo(() => {
    if (waiting) return new Set(waiting.filter((row) => row in elements));
    const ids = new Set(selection.filter((ref) => ref.table === table).map(({ id }) => id));
    const own = picked.filter((row) => row in elements && ids.has(idText(elements[row].id)));
    const ownIds = new Set(own.map((row) => idText(elements[row].id)));
    const others = elements.flatMap(({ id }, row) =>
      ids.has(idText(id)) && !ownIds.has(idText(id)) ? row : [],
    );
    return new Set([...own, ...others]);
  }, [elements, selection, picked, waiting, table]);
  const onSelect = (rows: number[]): void => {
    setPicked(rows);
    if (rowsOf(useStudy.getState().study, "buses").length <= QUICK_BUSES) share(table, rows);
    else setUnshared({ rows, over: useSelection.getState().selection });
  };
  return [selected, onSelect];
}

/** Hands over, once, a cell of this table that the problems panel asks to see. */
export function useCellRequest(table: CellRequest["table"], show: (request: CellRequest) => void): void {
  const request = useView((state) => state.cellRequest);
  useEffect(() => {
    if (request?.table !== table) return;
    clearCellRequest();
    show(request);
  }, [request, table, show]);
}
