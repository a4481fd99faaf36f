import { group } from "d3";
import { CATALOGUE, type EquipmentTable } from "../../study/catalogue.ts";
import {
  idText,
  maintenanceOf,
  rowsInEffect,
  rowsOf,
  setMaintenance,
  type Row,
  type RowRef,
} from "../../study/edits/index.ts";
import { seriesValues } from "../../study/edits/series-forms.ts";
import { field } from "../../study/fields/field.ts";
import type { Study } from "../../study/types.ts";
import { isNumber } from "../../study/values.ts";
import { formatNumber } from "../../study/number-format.ts";
import { edit } from "../store/study.ts";
import { headerWidth } from "../tables/input-columns.ts";
import type { CellView, SheetColumn, SheetModel, SummaryRow } from "../tables/sheet/model.ts";
import { widthFor } from "../tables/value-view.ts";
import { readOnly } from "./columns.ts";
import { reserves, type Reserve } from "./reserve.ts";

export interface CalendarRow extends RowRef {
  table: EquipmentTable;
  element: Row;
}

/** A margin below this share of demand is marked as thin. */
const THIN_MARGIN = 0.1;

export function calendarRows(study: Study, tables: readonly EquipmentTable[]): CalendarRow[] {
  return tables.flatMap((table) =>
    rowsInEffect(study, table).map((element, row) => ({ table, id: idText(element.id), row, element })),
  );
}

function sizeOf(study: Study, { element }: CalendarRow): number | undefined {
  const size = element.max ?? element.power ?? element.capacity ?? element.capacityForward;
  if (size === undefined) return Infinity;
  return isNumber(size)
    ? size
    : seriesValues(study, size).reduce<number>((most, value) => Math.max(most, value ?? 0), 0);
}

function reserveViews(reserve: Reserve | undefined): [CellView, CellView] {
  if (!reserve) return [{ text: "–" }, { text: "–" }];
  const { level, demand, capacity, inMaintenance, ofStores } = reserve;
  const stores =
    ofStores > 0 ? ` Stores give ${formatNumber(ofStores, 0)} MW of it, while their energy lasts.` : "";
  if (capacity === Infinity)
    return [{ text: "∞", note: "A unit with no limit is available." }, { text: "∞" }];
  const spare = capacity - demand;
  const mark: Omit<CellView, "text"> = {
    look: spare < 0 ? "alert" : spare < THIN_MARGIN * demand ? "lower" : undefined,
    note: `In ${level.id}: ${formatNumber(capacity, 0)} MW available for ${formatNumber(demand, 0)} MW of demand, with ${formatNumber(inMaintenance, 0)} MW in maintenance.${stores}`,
  };
  return [
    { text: demand > 0 ? formatNumber((100 * spare) / demand, 0) : "–", ...mark },
    { text: formatNumber(spare, 0), ...mark },
  ];
}

function reserveRows(study: Study): SummaryRow[] {
  const views = reserves(study).map(reserveViews);
  const note = "The capacity left after maintenance, less demand, in the period's tightest level.";
  return ["Reserve margin (%)", "Reserve (MW)"].map((text, line) => ({
    cells: new Map([
      ["id", { text, note }],
      ...views.map((pair, periodRow): [string, CellView] => [String(periodRow), pair[line]]),
    ]),
  }));
}

/** Elements against periods. A period's column is keyed by its row in the study. */
export function calendarModel(study: Study, rows: readonly CalendarRow[]): SheetModel {
  const periods = rowsOf(study, "periods").map((period) => idText(period.id));
  const ids = rows.map(({ id }) => id);
  const kind = (row: number): string => {
    const { table, element } = rows[row];
    return element.inService === false
      ? "not in service"
      : idText(element.technology) || CATALOGUE[table].singular.replace(" unit", "");
  };
  const size = (row: number): number | undefined => sizeOf(study, rows[row]);
  const periodColumns = periods.map((period, periodRow): SheetColumn => {
    const help = "Click, drag, or press Space to plan maintenance in this period.";
    return {
      key: String(periodRow),
      label: period,
      help,
      width: Math.min(130, Math.max(periods.length > 6 ? 56 : 90, headerWidth(period))),
      field: field("maintenance", `maintenance in ${period}`, "boolean", help, { default: false }),
      value: (row) => maintenanceOf(rows[row].element).includes(period),
      view: () => ({ text: "" }),
    };
  });
  return {
    name: "Maintenance",
    singular: "element",
    plural: "elements",
    currency: "",
    columns: [
      {
        key: "id",
        label: "Element",
        help: "What can be taken out for maintenance.",
        width: widthFor(ids, 144, 190),
        pin: "start",
        ...readOnly((row) => ids[row]),
      },
      {
        key: "kind",
        label: "Kind",
        help: "A unit's technology, or its table.",
        width: 84,
        ...readOnly(kind),
      },
      {
        key: "size",
        label: "Size",
        unit: "MW",
        help: "The highest max or the capacity.",
        width: 60,
        numeric: true,
        ...readOnly(size, (mw) => formatNumber(mw, 0)),
      },
      ...periodColumns,
    ],
    rowCount: rows.length,
    rowName: (row) => rows[row].id,
    summary: reserveRows(study),
    paints: true,
    write: (_, changes) =>
      edit("Change maintenance", (before) =>
        [...group(changes, (change) => change.field)].reduce((next, [key, cells]) => {
          const refs = (out: boolean): RowRef[] =>
            cells.filter(({ value }) => (value === true) === out).map(({ row }) => rows[row]);
          const period = [periods[Number(key)]];
          return setMaintenance(setMaintenance(next, refs(true), period, true), refs(false), period, false);
        }, before),
      ),
  };
}
