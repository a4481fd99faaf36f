import { sortedRows, type Order } from "../../reports/tables/cells.ts";
import type { Row } from "../../reports/tables/table.ts";

/** The rows with the filter's text in any of their words, in the chosen order. */
export function visibleRows(rows: Row[], filter: string, order: Order | undefined): Row[] {
  const wanted = filter.trim().toLowerCase();
  const matches = ({ cells, replay }: Row): boolean =>
    `${replay?.sample}` === wanted ||
    cells.some((cell) => typeof cell === "string" && cell.toLowerCase().includes(wanted));
  const kept = wanted === "" ? rows : rows.filter(matches);
  return order ? sortedRows(kept, order) : kept;
}
