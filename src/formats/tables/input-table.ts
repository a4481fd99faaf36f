import { InputError } from "../../study/problems.ts";
import { nearest } from "../../study/suggest.ts";
import { showValue } from "../../study/values.ts";
import { decimalMarkFor } from "./decimal-mark.ts";
import { readText, SPREADSHEET_ERROR } from "../../study/cells/exact-text.ts";
import { isUnitsRow, type Column, type ColumnSpec, type Headings } from "./header.ts";
import { locateHeader } from "./locate-header.ts";
import { meansNoValue, programNumber } from "../../study/cells/numbers.ts";
import { inStudyUnit, readQuantity, Unreadable, type NumberContext } from "../../study/cells/quantity.ts";
import { readBoolean } from "../../study/cells/read.ts";
import { unmerge } from "./merged-cells.ts";
import type { Reading } from "./reading.ts";
import { dataRows, type Row } from "./rows.ts";
import { cellText, enforceTableLimit, isBlank, type FixedFormat, type RawSheet } from "./sheet.ts";
import { suits, unitNamed, type Unit } from "../../study/cells/units.ts";

const CHOOSE_MARK =
  ", and the other numbers do not show the decimal mark. Choose the mark (--decimal point or comma), or write it without a thousands mark or with a fourth decimal.";

export interface TableSpec {
  columns: readonly ColumnSpec[];
  /** Every other column is a series: `named` ones may give a unit in their heading, `literal` ones not. */
  series?: "named" | "literal";
  /** The key of the first column, whatever its heading, unless another column has that key. */
  firstColumn?: string;
  /** The user's own matching, by column index. An empty key leaves the column out. */
  matches?: Record<number, string>;
  /** Under the format's own header nothing is guessed: no row of units or of totals, no unit, no other name. */
  fixed?: FixedFormat;
}

/** A sheet with its header found, whose cells are read by what they should hold. Errors name their place. */
export class InputTable {
  readonly label: string;
  readonly separator?: string;
  readonly dayZero?: number;
  /** The text above the header. */
  readonly titles: string[];
  readonly columns: Column[];
  readonly rows: Row[];
  readonly reading: Reading;
  readonly isFixed: boolean;
  private readonly headerRow: number;
  private readonly byKey = new Map<string, Column>();
  private readonly units = new Map<Column, Unit | undefined>();

  constructor(sheet: RawSheet, spec: TableSpec, reading: Reading) {
    const { grid: stored, headings, header: found, fixed } = locateHeader(sheet, spec.columns, spec.fixed);
    if (found < 0) throw new InputError(`${sheet.label} is empty: it has not even a header.`);
    if (spec.fixed && !fixed)
      reading.notes.assume(
        "Headings that are not the format's own were matched by their meaning",
        sheet.label,
      );
    const plain = { rows: stored.rows, header: found };
    const about = { label: sheet.label, notes: reading.notes, headings: fixed ? undefined : headings };
    const { rows, header } = stored.merges?.length ? unmerge(plain, stored.merges, about) : plain;
    const grid = { ...stored, rows };
    enforceTableLimit("columns", grid.rows[header].length, sheet.label);
    this.label = sheet.label;
    this.separator = grid.separator;
    this.dayZero = grid.dayZero;
    this.titles = rows.slice(0, header).flat().map(cellText).filter(Boolean);
    this.reading = reading;
    this.isFixed = fixed !== undefined;
    this.headerRow = header + 1;
    this.columns = grid.rows[header].map((cell, index) => ({ index, title: cellText(cell) }));
    this.matchColumns(spec, headings);
    this.rows = dataRows(grid, header, this, reading.notes);
    if (!fixed && this.startsWithUnits()) {
      const [{ cells }] = this.rows.splice(0, 1);
      for (const column of this.columns) {
        const text = cellText(cells[column.index]);
        if (unitNamed(text) || /\p{L}/u.test(text)) column.unitText = text;
      }
    }
    reading.tables.push(this);
  }

  private startsWithUnits(): boolean {
    if (this.rows.length === 0) return false;
    const [{ cells }] = this.rows;
    // Among series, a column of names may start with the bus A or W, which is no unit there.
    const isNames = (column: Column): boolean =>
      column.measure === "series" && !isBlank(cells[0]) && this.holdsNoNumber(column);
    const columns = this.columns.filter((column) => !isNames(column));
    return isUnitsRow(cells, columns);
  }

  private matchColumns(spec: TableSpec, headings: Headings): void {
    const isChosen = ({ index }: Column): number => Number(spec.matches?.[index] !== undefined);
    for (const column of this.columns.toSorted((a, b) => isChosen(b) - isChosen(a))) {
      const { spec: found, unitText } = headings.match(column.title);
      const chosen = spec.matches?.[column.index];
      const wanted = chosen === undefined ? found : spec.columns.find(({ key }) => key === chosen);
      const rival = wanted && this.byKey.get(wanted.key);
      if (rival && !spec.series && !spec.matches) {
        throw new InputError(
          `${this.label}, row ${this.headerRow}: the columns ${showValue(rival.title)} and ${showValue(column.title)} both mean ${wanted.key}. Keep one of them.`,
        );
      }
      column.unitText = spec.series === "literal" ? undefined : unitText;
      if (wanted && !rival) this.assign(column, wanted);
      else if (spec.series) column.measure = "series";
    }
    if (spec.firstColumn && !this.has(spec.firstColumn) && !this.columns[0].key) {
      this.assign(this.columns[0], { key: spec.firstColumn });
    }
    const missing = spec.columns.find(({ key, required }) => required && !this.has(key));
    if (missing) throw this.missingColumn(missing.key);
  }

  assign(column: Column, { key, measure }: ColumnSpec): void {
    this.byKey.set(key, Object.assign(column, { key, measure }));
  }

  /** Makes a series of a column whose heading only looked like a wanted one. */
  release(key: string): void {
    const column = this.byKey.get(key);
    if (column) Object.assign(column, { key: undefined, measure: "series" });
    this.byKey.delete(key);
  }

  missingColumn(key: string): InputError {
    const others = this.columns.filter((column) => !column.key).map((column) => column.title);
    const slip = nearest(key, others);
    const headings = this.columns.slice(0, 12).map((column) => showValue(column.title));
    return new InputError(
      `${this.label}, row ${this.headerRow}: there is no column ${key}. The headings are ${headings.join(", ")}.${slip ? ` Is ${showValue(slip)} a slip?` : ""}`,
    );
  }

  has(key: string): boolean {
    return this.byKey.has(key);
  }

  column(which: string | Column): Column | undefined {
    return typeof which === "string" ? this.byKey.get(which) : which;
  }

  /** The columns that hold something and were matched to nothing. */
  otherColumns(): Column[] {
    return this.columns.filter(
      ({ key, index }) => !key && this.rows.some(({ cells }) => cellText(cells[index]) !== ""),
    );
  }

  /** Notes that the other columns are left out, except these. */
  leaveOutAllBut(used: (Column | undefined)[]): void {
    for (const { title, index } of this.otherColumns().filter((column) => !used.includes(column)))
      this.reading.notes.leaveOut(
        `Columns of ${this.label} that are not used`,
        title || `column ${index + 1}`,
      );
  }

  /** Remarks, as opposed to a series with a bad cell. */
  holdsNoNumber({ index }: Column): boolean {
    return this.rows.every(({ cells }) => !/^\W*\d|^#/.test(cellText(cells[index])));
  }

  error(row: Row, which: string | Column, cause: string): InputError {
    const column = this.column(which);
    const { number, title } = (column && row.origins?.[column.index]) ?? {
      number: row.number,
      title: column ? column.title || String(column.index + 1) : (which as string),
    };
    return new InputError(`${this.label}, row ${number}, column ${showValue(title).slice(1, -1)}: ${cause}`);
  }

  /** The cell's trimmed text, which is empty where the column is missing. */
  raw(row: Row, which: string | Column): string {
    const column = this.column(which);
    const text = column ? cellText(row.cells[column.index]) : "";
    if (!SPREADSHEET_ERROR.test(text)) return text;
    const cause =
      text === "#NOT-CALCULATED!"
        ? "its formula has no stored value. Open and save the workbook in a spreadsheet."
        : `it holds the spreadsheet error ${text}.`;
    throw this.error(row, which, cause);
  }

  text(row: Row, which: string | Column): string | undefined {
    const text = this.raw(row, which);
    if (text === "") return undefined;
    return this.isFixed ? text : readText(text);
  }

  requiredText(row: Row, key: string): string {
    const text = this.text(row, key);
    if (text === undefined) throw this.error(row, key, "it is empty, and needs a value.");
    return text;
  }

  boolean(row: Row, which: string | Column): boolean | undefined {
    const text = this.raw(row, which);
    return text === "" ? undefined : this.atCell(row, which, () => readBoolean(text));
  }

  /** Gives what the grammar of cells refuses its place. */
  atCell<T>(row: Row, which: string | Column, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw error instanceof Unreadable ? this.error(row, which, error.message) : error;
    }
  }

  /** The unit that the column's heading names. */
  unit(column: Column): Unit | undefined {
    if (!this.units.has(column)) this.units.set(column, this.findUnit(column));
    return this.units.get(column);
  }

  private findUnit({ unitText, measure = "other", title }: Column): Unit | undefined {
    if (!unitText) return undefined;
    const unit = unitNamed(unitText);
    const place = `${this.label}, ${title}`;
    if (unit && suits(unit, measure)) {
      if (measure !== "stored" && unit.measures.includes("energy") && !unit.hours)
        this.reading.notes.read("The energy of each step was turned into its mean power", place);
      else if (unit.exponent || unit.factor || unit.hours)
        this.reading.notes.read("Converted to the study's units", place);
      return unit;
    }
    if (unit && measure !== "series") {
      throw new InputError(
        `${this.label}, column ${showValue(title)}: this quantity cannot be given in ${showValue(unitText)}.`,
      );
    }
    if (unit || measure !== "series" || !title.includes(unitText))
      this.reading.notes.assume(
        "A heading names no unit that is understood, so its numbers are taken as they stand",
        place,
      );
    return undefined;
  }

  /** In the study's unit. It is undefined for an empty cell or n/a, and infinite for "Inf" or "unlimited". */
  number(row: Row, which: string | Column): number | undefined {
    const column = this.column(which);
    if (!column) return undefined;
    const cell = row.cells[column.index];
    const plain = typeof cell === "string" ? programNumber(cell) : cell;
    if (typeof plain === "number") return inStudyUnit(plain, this.unit(column), row.hours);
    if (cell instanceof Date) {
      throw this.error(
        row,
        column,
        `it holds the date ${cellText(cell)}, not a number. A spreadsheet may have taken a number such as 1.5 for a date.`,
      );
    }
    const text = readText(this.raw(row, column));
    if (text === "" || meansNoValue(text)) return undefined;
    return this.atCell(row, column, () =>
      readQuantity(text, column.measure ?? "other", this.numberContext(row, column)),
    );
  }

  finite(row: Row, which: string | Column, fallback?: number): number {
    const value = this.number(row, which) ?? fallback;
    if (value !== undefined && Number.isFinite(value)) return value;
    const text = this.raw(row, which);
    throw this.error(
      row,
      which,
      text ? `${showValue(text)} is not a finite number.` : "it is empty, and needs a number.",
    );
  }

  numberContext({ hours }: Row, column: Column): NumberContext {
    const { currency } = this.reading;
    const markOf: NumberContext["markOf"] = (text) =>
      decimalMarkFor(text, this, column, this.reading) ?? { cure: CHOOSE_MARK };
    return { markOf, unit: column.measure && this.unit(column), currency, hours };
  }
}
