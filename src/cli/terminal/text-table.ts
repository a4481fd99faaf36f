import { cellText } from "../../reports/tables/cells.ts";
import { type Column, type ResultTable, type Row, filledColumns } from "../../reports/tables/table.ts";
import { harmless } from "./streams.ts";

const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;

/** Cells of a terminal: accents take none, and East Asian characters two. */
function widthOf(text: string): number {
  return [...text.replace(/[\p{M}\p{Cf}]/gu, "").replace(WIDE, "..")].length;
}

function aligned(texts: string[], side: "left" | "right"): string[] {
  const widths = texts.map(widthOf);
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  return texts.map((text, row) => {
    const gap = " ".repeat(widest - widths[row]);
    return side === "left" ? text + gap : gap + text;
  });
}

/** The column's lines: its label, its unit, a rule, and its cells with their ± signs under one another. */
function columnLines(column: Column, index: number, rows: Row[]): string[] {
  const texts = rows.map(({ cells }) => cellText(cells[index], column));
  const intervals = aligned(
    texts.map(({ halfWidth }) => (halfWidth === null ? "" : ` ± ${halfWidth}`)),
    "left",
  );
  const body = texts.map(({ value }, row) => harmless(value) + intervals[row]);
  const head = [column.label, column.unit ?? ""].map(harmless);
  const [label, unit, ...cells] = aligned([...head, ...body], column.kind === "text" ? "left" : "right");
  return [label, unit, "-".repeat(widthOf(label)), ...cells];
}

export function textTable(table: ResultTable): string {
  const columns = filledColumns(table).map((index) => columnLines(table.columns[index], index, table.rows));
  const lines = (columns[0] ?? []).map((_, line) =>
    columns
      .map((column) => column[line])
      .join("  ")
      .trimEnd(),
  );
  return [harmless(table.title), ...lines].filter((line) => line !== "").join("\n");
}
