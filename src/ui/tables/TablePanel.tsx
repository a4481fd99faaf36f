import { ChartLine, Copy, Plus, Trash2 } from "lucide-react";
import { useRef, useState, type ReactElement } from "react";
import {
  addRows,
  consequencesOfDeleting,
  deleteElements,
  duplicateElements,
  rowIndexes,
  type RowRef,
} from "../../study/edits/index.ts";
import type { ElementTable } from "../../study/types.ts";
import { counted, withArticle } from "../../study/values.ts";
import { edit, useStudy } from "../store/study.ts";
import { SeriesDialog } from "../time/SeriesDialog.tsx";
import { columnKeyOf } from "./cell-problems.ts";
import { DeleteDialog } from "./DeleteDialog.tsx";
import { useInterfaceTools } from "./interfaces/use-interface-tools.tsx";
import { ResultsSource } from "./ResultsSource.tsx";
import { Sheet, type SheetHandle } from "./sheet/Sheet.tsx";
import { Tool } from "./sheet/Tool.tsx";
import { refsOf, useCellRequest, useSelectedRows } from "./use-selected-rows.ts";
import { useShownRun } from "./use-shown-results.ts";
import { useTableModel } from "./use-table-model.ts";

function ElementSheet({ table }: { table: ElementTable }): ReactElement {
  const study = useStudy((state) => state.study);
  const run = useShownRun();
  const model = useTableModel(table, run);
  const [selected, onSelect] = useSelectedRows(table);
  const sheet = useRef<SheetHandle>(null);
  const [columnKey, setColumnKey] = useState<string>();
  const [series, setSeries] = useState<{ element: RowRef; field: string }>();
  const [doomed, setDoomed] = useState<RowRef[]>();
  const interfaces = useInterfaceTools(table, selected);
  useCellRequest(table, ({ row, field }) =>
    sheet.current?.focusRows([row], columnKeyOf(model.columns, field)),
  );

  const nameOf = (refs: RowRef[]): string =>
    refs.length === 1
      ? `${model.singular} ${refs[0].id}`
      : counted(refs.length, model.singular, model.plural);

  const add = (): void => {
    edit(`Add ${withArticle(model.singular)}`, (before) => addRows(before, table, 1));
    sheet.current?.focusRows([model.rowCount], "id");
  };
  const duplicate = (): void => {
    const refs = refsOf(study, table, selected);
    const copied = duplicateElements(study, refs);
    edit(`Duplicate ${nameOf(refs)}`, () => copied.study);
    sheet.current?.focusRows(rowIndexes(copied.study, table, copied.refs), "id");
  };
  const remove = (refs: RowRef[]): void => {
    edit(`Delete ${nameOf(refs)}`, (before) => deleteElements(before, refs));
    const first = refs.reduce((least, { row = 0 }) => Math.min(least, row), Infinity);
    sheet.current?.focusRows([Math.min(first, model.rowCount - refs.length - 1)]);
    sheet.current?.say({ text: `Deleted ${nameOf(refs)}.` });
  };
  const askToRemove = (rows: Iterable<number>): void => {
    const refs = refsOf(study, table, rows);
    if (refs.length > 1 || consequencesOfDeleting(study, refs).length > 0) setDoomed(refs);
    else remove(refs);
  };
  const openSeries = (row: number, field: string): void =>
    setSeries({ element: refsOf(study, table, [row])[0], field });
  const seriesColumns = model.columns.filter(({ opens }) => opens);
  const seriesColumn =
    seriesColumns.find(({ key }) => key === columnKey) ??
    seriesColumns.find(({ field }) => field?.required) ??
    seriesColumns.at(0);

  return (
    <>
      <Sheet
        ref={sheet}
        model={model}
        selected={selected}
        onSelect={onSelect}
        onDeleteRows={askToRemove}
        onOpen={openSeries}
        onColumn={setColumnKey}
        menuItems={interfaces.menuItems}
        status={<ResultsSource run={run} />}
        empty={`There are no ${model.plural} yet. Add a row, or click a header and paste rows from a spreadsheet.`}
        tools={
          <>
            <Tool main icon={Plus} label="Add row" onClick={add} />
            <Tool icon={Copy} label="Duplicate" disabled={selected.size === 0} onClick={duplicate} />
            <Tool
              icon={Trash2}
              label="Delete rows"
              disabled={selected.size === 0}
              onClick={() => askToRemove(selected)}
            />
            {seriesColumn && (
              <Tool
                icon={ChartLine}
                label="Series…"
                disabled={selected.size !== 1}
                onClick={() => openSeries([...selected][0], seriesColumn.key)}
              />
            )}
            {interfaces.tool}
          </>
        }
      />
      {series && <SeriesDialog {...series} onClose={() => setSeries(undefined)} />}
      {interfaces.dialog}
      {doomed && (
        <DeleteDialog
          subject={nameOf(doomed)}
          consequences={consequencesOfDeleting(study, doomed)}
          onDelete={() => remove(doomed)}
          onClose={() => setDoomed(undefined)}
        />
      )}
    </>
  );
}

export function TablePanel({ table }: { table: ElementTable }): ReactElement {
  const opened = useStudy((state) => state.opened);
  return <ElementSheet key={`${table} ${opened}`} table={table} />;
}
