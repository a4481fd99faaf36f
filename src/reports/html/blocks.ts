import { parseHTML } from "linkedom/worker";
import { formatNumber } from "../../study/number-format.ts";
import { drawChart } from "../figures/draw.ts";
import type { Figure } from "../figures/figure.ts";
import { markup, type Content, type Markup } from "../markup.ts";
import { cellLine, cellText, columnIndex, plainLabel, sortedRows } from "../tables/cells.ts";
import { filledColumns, type Cell, type Column, type ResultTable, type Row } from "../tables/table.ts";

/** Of the printed column, in CSS pixels. */
const PAGE_WIDTH = 700;
const PRINTED_ROWS = 20;
/** About as many letters of a table's type as fit across the page. */
const LINE_LETTERS = 124;
const TEXT_NODE = 3;

// Also in a browser, so that the page and the command line write a report with the same code.
const { document } = parseHTML("<html></html>") as unknown as { document: Document };

function serialise(node: Node): Content {
  if (node.nodeType === TEXT_NODE) return node.textContent;
  const { localName, attributes, childNodes } = node as Element;
  const written = [...attributes].map(({ name, value }) => markup` ${name}="${shortNumbers(name, value)}"`);
  return markup`<${localName}${written}>${[...childNodes].map(serialise)}</${localName}>`;
}

/** Coordinates come with sixteen digits, of which a printer shows four. */
function shortNumbers(attribute: string, value: string): string {
  return attribute === "aria-label"
    ? value
    : value.replace(/\d+\.\d{3,}(?!\d*e)/g, (digits) => `${+(+digits).toFixed(2)}`);
}

function figureBlock(figure: Figure, width: number): Markup {
  const name = `${figure.title}. ${figure.description}`;
  const chart = drawChart(figure.plot, { width, height: figure.height }, name, document);
  return markup`<figure><figcaption>${figure.title}</figcaption>${serialise(chart)}</figure>\n`;
}

/** Charts side by side across the page. */
export function figures(...all: Figure[]): Markup {
  const width = Math.floor(PAGE_WIDTH / all.length) - 10 * (all.length - 1);
  return markup`<div class="figures">${all.map((figure) => figureBlock(figure, width))}</div>\n`;
}

function cellBlock(cell: Cell, column: Column, first: boolean): Markup {
  const { value, halfWidth } = cellText(cell, column);
  if (first) return markup`<th scope="row">${value}</th>`;
  if (column.kind === "text") return markup`<td>${value}</td>`;
  return markup`<td class="number">${value}${halfWidth !== null && markup` <small>± ${halfWidth}</small>`}</td>`;
}

/** Columns of nothing but zeros, which one line can tell of. */
function zeroColumns({ columns, rows }: ResultTable): number[] {
  const isZero = (index: number): boolean =>
    rows.every(({ cells }) => cellLine(cells[index], columns[index]) === "0");
  const zeros = [...columns.keys()].filter(
    (index) => index > 0 && columns[index].kind === "estimate" && isZero(index),
  );
  return zeros.length < columns.filter(({ kind }) => kind === "estimate").length ? zeros : [];
}

/** Splits the columns into groups that each fit the page, and start with the first. */
function columnGroups(table: ResultTable): number[][] {
  const letters = (index: number): number => {
    const column = table.columns[index];
    const texts = table.rows.slice(0, 200).map(({ cells }) => cellText(cells[index], column));
    const longest = Math.max(
      0,
      ...texts.map(({ value, halfWidth }) => value.length + (halfWidth ? halfWidth.length + 1 : 0)),
    );
    const header = Math.max(...`${column.label} ${column.unit ?? ""}`.split(" ").map(({ length }) => length));
    return Math.max(header, column.kind === "text" ? Math.min(20, longest) : longest) + 2;
  };
  const zeros = new Set(zeroColumns(table));
  const [first = 0, ...others] = filledColumns(table).filter((index) => !zeros.has(index));
  const groups = [[first]];
  let used = letters(first);
  for (const index of others) {
    if (used + letters(index) > LINE_LETTERS) {
      groups.push([first]);
      used = letters(first);
    }
    groups[groups.length - 1].push(index);
    used += letters(index);
  }
  return groups;
}

function tableParts(table: ResultTable, rows: Row[], caption: string): Markup[] {
  const header = ({ label, unit, kind }: Column, first: boolean): Markup =>
    markup`<th scope="col"${kind !== "text" && !first && markup` class="number"`}>${label}${unit && markup` <small>${unit}</small>`}</th>`;
  return columnGroups(table).map((group, part) => {
    const line = ({ cells }: Row): Markup =>
      markup`<tr>${group.map((index, at) => cellBlock(cells[index], table.columns[index], at === 0))}</tr>\n`;
    return markup`<table class="${table.name}"><caption>${caption}${part > 0 && ", continued"}</caption>
<thead><tr>${group.map((index, at) => header(table.columns[index], at === 0))}</tr></thead>
<tbody>${rows.map(line)}</tbody></table>\n`;
  });
}

/** A table, ranked by a column if one is named. The rows past the first few fold away, and print only if opened. */
export function tableBlock(table: ResultTable, rankBy?: string): Content {
  if (table.rows.length === 0) return null;
  const column = rankBy === undefined ? undefined : columnIndex(table, rankBy);
  const rows =
    column === undefined
      ? table.rows
      : sortedRows(table.rows, { column, descending: true, bySize: table.columns[column].signed });
  const caption =
    column === undefined
      ? table.title
      : `${table.title}, ranked by ${plainLabel(table.columns[column]).toLowerCase()}`;
  const zeros = zeroColumns(table).map((index) => table.columns[index].label);
  const notes = [table.note, zeros.length > 0 && `Zero in every row: ${zeros.join(", ")}.`].filter(Boolean);
  const note = notes.length > 0 && markup`<p class="note">${notes.join(" ")}</p>\n`;
  if (rows.length <= 1.5 * PRINTED_ROWS) return [tableParts(table, rows, caption), note];
  const rest = rows.slice(PRINTED_ROWS);
  return [
    tableParts(
      table,
      rows.slice(0, PRINTED_ROWS),
      `${caption}: the first ${PRINTED_ROWS} of ${formatNumber(rows.length, 0)}`,
    ),
    note,
    markup`<details><summary>The other ${formatNumber(rest.length, 0)} rows</summary>${tableParts(table, rest, `${caption}: the rest`)}</details>\n`,
  ];
}

export function paragraph(text: string | undefined, kind: "finding" | "warning" = "finding"): Content {
  return text && markup`<p class="${kind}">${text}</p>\n`;
}

export function section(title: string, ...content: Content[]): Markup {
  return markup`<section><h2>${title}</h2>\n${content}</section>\n`;
}
