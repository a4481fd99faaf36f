import { useMemo } from "react";
import { CATALOGUE } from "../../study/catalogue.ts";
import { currencyOf } from "../../study/defaults.ts";
import { addRows, idText, rowsOf, setCells } from "../../study/edits/index.ts";
import type { ElementTable } from "../../study/types.ts";
import { rowProblems } from "../problems/row-problems.ts";
import { useLevel } from "../store/level.ts";
import { select, useSelection } from "../store/selection.ts";
import { edit, useStudy } from "../store/study.ts";
import { columnKeyOf, problemLookup } from "./cell-problems.ts";
import { inputColumns } from "./input-columns.ts";
import { levelColumns, runColumns, type ShownRun } from "./result-columns.ts";
import type { SheetModel } from "./sheet/model.ts";
import { useShownLevel } from "./use-shown-results.ts";

function writer(table: ElementTable): SheetModel["write"] {
  return (label, changes, addedRows = 0) => {
    const { selection } = useSelection.getState();
    const before = rowsOf(useStudy.getState().study, table);
    edit(label, (study) => setCells(addRows(study, table, addedRows), table, changes));
    const renames = changes.filter(({ row, field }) => field === "id" && row in before);
    if (renames.length === 0) return;
    const newIds = new Map(renames.map(({ row, value }) => [idText(before[row].id), idText(value)]));
    select(selection.map((ref) => (ref.table === table ? { table, id: newIds.get(ref.id) ?? ref.id } : ref)));
  };
}

/** A table of the open study as a sheet: its inputs, then the results of the shown level or of `run`. */
export function useTableModel(table: ElementTable, run: ShownRun | undefined): SheetModel {
  const study = useStudy((state) => state.study);
  const problems = useStudy((state) => state.problems);
  const solved = useLevel((state) => (run ? null : state.result));
  const level = useShownLevel();
  const inputs = useMemo(() => inputColumns(study, table, level), [study, table, level]);
  return useMemo(() => {
    const rows = rowsOf(study, table);
    const idOf = (row: number): string => idText(rows[row].id);
    const currency = currencyOf(study);
    const placed = rowProblems(study, problems, table).flatMap((problem) =>
      problem.row !== undefined ? { row: problem.row, key: columnKeyOf(inputs, problem.field), problem } : [],
    );
    const { label, singular, plural } = CATALOGUE[table];
    return {
      name: label,
      singular,
      plural,
      currency,
      columns: [
        ...inputs,
        ...(run ? runColumns(table, run, idOf, currency) : levelColumns(study, table, solved, level)),
      ],
      rowCount: rows.length,
      rowName: (row) => idOf(row) || `row ${row + 1}`,
      problemAt: problemLookup(placed),
      grows: true,
      idKey: "id",
      write: writer(table),
    };
  }, [study, table, problems, inputs, run, solved, level]);
}
