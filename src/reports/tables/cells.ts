import { estimateParts } from "../../simulation/estimate-format.ts";
import { formatNumber } from "../../study/number-format.ts";
import { isEstimate, type Cell, type Column, type ResultTable, type Row } from "./table.ts";

export interface CellText {
  value: string;
  halfWidth: string | null;
}

/** A cell as people read it: an estimate keeps only the digits that its interval supports. */
export function cellText(cell: Cell, { decimals, signed }: Pick<Column, "decimals" | "signed">): CellText {
  if (cell === null || typeof cell === "string") return { value: cell ?? "", halfWidth: null };
  if (!isEstimate(cell) && decimals !== undefined)
    return { value: formatNumber(cell, decimals, signed), halfWidth: null };
  const estimate = isEstimate(cell) ? cell : { mean: cell, halfWidth: 0 };
  const { mean, halfWidth } = estimateParts(estimate, { signed, decimals });
  return { value: mean, halfWidth };
}

export function cellLine(cell: Cell, column: Pick<Column, "decimals" | "signed">): string {
  const { value, halfWidth } = cellText(cell, column);
  return halfWidth === null ? value : `${value} ± ${halfWidth}`;
}

export function numberIn(cell: Cell): number | null {
  if (isEstimate(cell)) return cell.mean;
  return typeof cell === "number" ? cell : null;
}

export function columnIndex({ columns, name }: ResultTable, key: string): number {
  const index = columns.findIndex((column) => column.key === key);
  if (index < 0) throw new Error(`The table ${name} has no column ${key}.`);
  return index;
}

/** Without the sign of a change. */
export function plainLabel({ label, signed }: Column): string {
  return signed ? label.replace(/^Δ /, "") : label;
}

export interface Order {
  column: number;
  descending: boolean;
  /** Ranks by distance from zero, as suits flows and changes. */
  bySize?: boolean;
}

const collator = new Intl.Collator("en", { numeric: true });

/** Empty cells come last either way. */
export function sortedRows(rows: Row[], { column, descending, bySize }: Order): Row[] {
  const key = (cell: Cell): string | number | null => {
    if (typeof cell === "string") return cell || null;
    const value = numberIn(cell);
    return bySize && value !== null ? Math.abs(value) : value;
  };
  return rows
    .map((row) => ({ row, key: key(row.cells[column]) }))
    .sort(({ key: a }, { key: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      const order = typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`);
      return descending ? -order : order;
    })
    .map(({ row }) => row);
}
