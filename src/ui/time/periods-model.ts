import { fieldOf, LEVEL_FIELDS, valueAt, type Field } from "../../study/catalogue.ts";
import { currencyOf } from "../../study/defaults.ts";
import { idText, listOf, scopeLevels, whyNotId, type CellChange } from "../../study/edits/index.ts";
import { setPeriodCells, type PeriodRow } from "../../study/edits/period-rows.ts";
import type { Problem } from "../../study/problems.ts";
import type { Study } from "../../study/types.ts";
import { capitalised, isRecord, showValue } from "../../study/values.ts";
import { formatNumber } from "../../study/number-format.ts";
import type { Window } from "../../study/windows.ts";
import { rowProblems } from "../problems/row-problems.ts";
import { levelIndex, useLevel } from "../store/level.ts";
import { edit, useStudy } from "../store/study.ts";
import { problemLookup } from "../tables/cell-problems.ts";
import { headerWidth } from "../tables/input-columns.ts";
import { runColumns, type ShownRun } from "../tables/result-columns.ts";
import type { SheetColumn, SheetModel } from "../tables/sheet/model.ts";
import { widthFor } from "../tables/value-view.ts";
import { fieldColumn, readOnly } from "./columns.ts";
import { levelName } from "./level-labels.ts";
import { cellOfProblem, CORNERS } from "./period-cells.ts";
import { SEQUENCE_FIELDS, showsSequence } from "./windows.ts";

const idWidth = (ids: string[]): number => widthFor(new Set(ids), 64, 150);

function sequenceColumns(
  study: Study,
  rows: readonly PeriodRow[],
  windows: readonly Window[],
): SheetColumn[] {
  if (!showsSequence(study)) return [];
  const fields = SEQUENCE_FIELDS.map((name) => fieldOf("periods", name)!);
  const inputs = fields.map((field) =>
    fieldColumn(field.name, field, (row) => rows[row].period[field.name], {
      help: `${field.help} It holds for the whole period.`,
    }),
  );
  if (windows.length === 0) return inputs;
  const numbers = windows.flatMap((levels, at) => levels.map(() => at + 1));
  const window: SheetColumn = {
    key: "window",
    label: "Window",
    unit: "no.",
    help: "The levels of one window are solved together. Its length is among the settings.",
    width: headerWidth("Window"),
    numeric: true,
    result: "fresh",
    ...readOnly((row) => numbers[row]),
  };
  return [...inputs, window];
}

function inputColumns(study: Study, rows: readonly PeriodRow[], windows: readonly Window[]): SheetColumn[] {
  const [id, ...levelFields] = LEVEL_FIELDS;
  const ofLevel = (name: string) => (row: number) => rows[row].level?.level[name];
  const periodId: Field = {
    ...id,
    label: "Period",
    help: "Its levels share outages and hydrology. Typing here renames the whole period.",
  };
  const levelIdTaken = (row: number, wanted: unknown): boolean =>
    listOf(rows[row].period.levels).some(
      (level, place) => place !== rows[row].level?.place && isRecord(level) && level.id === wanted,
    );
  return [
    fieldColumn("period", periodId, (row) => rows[row].period.id, {
      pin: "start",
      width: idWidth(rows.map(({ period }) => idText(period.id))),
      refuse: (row, wanted) => whyNotId(study, "periods", String(wanted), idText(rows[row].period.id)),
    }),
    fieldColumn("id", { ...id, label: "Level" }, ofLevel("id"), {
      width: idWidth(rows.map(({ level }) => level?.id ?? "")),
      refuse: (row, wanted) =>
        levelIdTaken(row, wanted) ? `This period already has a level ${showValue(wanted)}.` : undefined,
    }),
    ...levelFields.map((field) => fieldColumn(field.name, field, ofLevel(field.name))),
    ...sequenceColumns(study, rows, windows),
    ...CORNERS.flatMap((corner) => {
      const field = fieldOf("periods", `hydrology.${corner}`);
      if (!field) return [];
      const help = `${field.help} It holds for the whole period. Empty it for no hydrology, which is a factor of 1.`;
      const heading = { label: capitalised(corner), help, unit: "hydrology", width: 66 };
      const value = (row: number): unknown => valueAt(rows[row].period, field.name);
      return fieldColumn(field.name, { ...field, default: 1 }, value, heading);
    }),
  ];
}

/** The page names the shown level by its ids, so it is told when those change. */
function writePeriods(label: string, changes: readonly CellChange[], addedRows?: number): void {
  const { request } = useLevel.getState();
  const shown = levelIndex(useStudy.getState().study, request);
  edit(label, (before) => setPeriodCells(before, changes, addedRows));
  const level = scopeLevels(useStudy.getState().study).at(shown);
  if (
    level &&
    request.period !== undefined &&
    (level.periodId !== request.period || level.id !== request.level)
  ) {
    useLevel.setState({ request: { ...request, period: level.periodId, level: level.id } });
  }
}

interface PeriodsData {
  study: Study;
  rows: readonly PeriodRow[];
  /** MW in each level of the scope. */
  demand: readonly number[];
  problems: readonly Problem[];
  run: ShownRun | undefined;
  windows: readonly Window[];
}

export function periodsModel({ study, rows, demand, problems, run, windows }: PeriodsData): SheetModel {
  const currency = currencyOf(study);
  const load = (row: number): number | undefined => rows[row].level && demand[rows[row].level.index];
  const loadColumn: SheetColumn = {
    key: "load",
    label: "Load",
    unit: "MW",
    help: "The demand of all buses in this level, after its scale.",
    width: 76,
    numeric: true,
    result: "fresh",
    ...readOnly(load, formatNumber),
  };
  const periodOnFirstRow = (row: number): string | undefined =>
    rows[row].level?.place === 0 ? rows[row].level.periodId : undefined;
  const placed = rowProblems(study, problems, "periods")
    .filter(({ row }) => row !== undefined)
    .map((problem) => ({ ...cellOfProblem(rows, problem), problem }));
  return {
    name: "Periods",
    singular: "level",
    plural: "levels",
    currency,
    columns: [
      ...inputColumns(study, rows, windows),
      ...(run ? runColumns("periods", run, periodOnFirstRow, currency) : []),
      loadColumn,
    ],
    rowCount: rows.length,
    rowName: (row) => (rows[row].level ? levelName(rows[row].level) : idText(rows[row].period.id)),
    problemAt: problemLookup(placed),
    grows: true,
    write: writePeriods,
  };
}
