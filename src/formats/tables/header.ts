/** Finds a table's header among title rows, and matches its headings to the columns that are wanted. */
import { cellText, isBlank, keyOf, type Cell, type FixedFormat } from "./sheet.ts";
import { splitHeading, unitNamed, type Measure } from "../../study/cells/units.ts";

export interface ColumnSpec {
  key: string;
  /** Other headings that mean the same. */
  names?: string[];
  /** Given for a column of numbers. */
  measure?: Measure;
  required?: boolean;
}

export interface Column {
  index: number;
  /** The heading as it stands. */
  title: string;
  /** Absent where the heading is none of those wanted. */
  key?: string;
  measure?: Measure;
  /** What the heading, or a row below it, says of the unit. */
  unitText?: string;
}

const ROWS_SEARCHED = 50;

export class Headings {
  private readonly specs = new Map<string, ColumnSpec>();
  private readonly fixed?: FixedFormat;

  constructor(specs: readonly ColumnSpec[], fixed?: FixedFormat) {
    this.fixed = fixed;
    for (const spec of specs) for (const name of spec.names ?? []) this.specs.set(this.keyOf(name), spec);
    for (const spec of specs) this.specs.set(this.keyOf(spec.key), spec);
  }

  private keyOf(title: string): string {
    if (!this.fixed) return keyOf(title);
    return this.fixed.lenient ? title.toLowerCase() : title;
  }

  match(title: string): { spec?: ColumnSpec; unitText?: string } {
    if (this.fixed) return { spec: this.specs.get(this.keyOf(title)) };
    if (title.length > 200) return {};
    const { name, unit } = splitHeading(title);
    const whole = this.specs.get(keyOf(title));
    const named = unit === undefined ? undefined : this.specs.get(keyOf(name));
    if (named?.measure && (!whole || whole === named || unitNamed(unit ?? ""))) {
      return { spec: named, unitText: unit };
    }
    return { spec: whole ?? (/[)\]*]$/.test(title) ? named : undefined), unitText: whole ? undefined : unit };
  }

  readonly isHeading = (title: string): boolean => this.match(title.trim()).spec !== undefined;

  private namedIn(cells: Cell[]): Set<ColumnSpec> {
    const texts = cells
      .filter((cell) => typeof cell === "string")
      .filter((cell) => /\p{L}{2}|^\s*\p{L}\b/u.test(cell));
    return new Set(texts.flatMap((cell) => this.match(cell.trim()).spec ?? []));
  }

  /** How many different wanted columns a row names. */
  countIn(cells: Cell[]): number {
    return this.namedIn(cells).size;
  }

  hasRequired(cells: Cell[]): boolean {
    const named = this.namedIn(cells);
    return [...this.specs.values()].every((spec) => !spec.required || named.has(spec));
  }
}

export function filledWidth(cells: Cell[]): number {
  return cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}

/** The row that names most of the columns; failing that, the first that is as wide as the table. */
export function findHeader(rows: Cell[][], headings: Headings): number | undefined {
  const candidates: { index: number; named: number; width: number }[] = [];
  for (let index = 0; index < rows.length && candidates.length < ROWS_SEARCHED; index++) {
    const width = filledWidth(rows[index]);
    if (width > 0) candidates.push({ index, named: headings.countIn(rows[index]), width });
  }
  const usualWidth = candidates.map(({ width }) => width).sort((a, b) => a - b)[candidates.length >> 1];
  const wide = (width: number): number => Math.min(width, usualWidth);
  return candidates.sort((a, b) => b.named - a.named || wide(b.width) - wide(a.width))[0]?.index;
}

/** Whether a row has no numbers, and either names a known unit or has nothing but words over the numbers. */
export function isUnitsRow(cells: Cell[], columns: Column[]): boolean {
  const textsOf = (some: Column[]): string[] =>
    some.map(({ index }) => cellText(cells[index])).filter(Boolean);
  const overNumbers = textsOf(columns.filter(({ measure }) => measure));
  const overText = textsOf(columns.filter(({ key, measure }) => key && !measure));
  if (overNumbers.length === 0 || overNumbers.some((text) => !unitNamed(text) && /\d/.test(text)))
    return false;
  const hasText = columns.some(({ key, measure }) => key && !measure);
  return overNumbers.some(unitNamed) || (hasText && overText.length === 0);
}
