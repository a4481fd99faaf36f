import type { InputError } from "../../study/problems.ts";
import { showValue } from "../../study/values.ts";
import type { Row } from "../tables/rows.ts";
import type { InputTable } from "../tables/input-table.ts";
import type { Breakpoint } from "./curves.ts";
import type { Attributes, Folder } from "./folder.ts";

/** One value, or one per level. */
export type Values = number | number[];

/** How far arithmetic, or single precision, may carry a value in per unit past its bound. */
const ROUNDING = 1e-6;
/** In MW: how far below 0 a solver's tolerance may leave a size. */
export const SIZE_ROUNDING = 1e-3;

/** A row of a component's table. A missing column or an empty cell takes PyPSA's default. */
export class Component {
  readonly name: string;
  readonly table: InputTable;
  readonly row: Row;
  readonly folder: Folder;
  private readonly kind: string;

  constructor(folder: Folder, kind: string, table: InputTable, row: Row) {
    this.folder = folder;
    this.kind = kind;
    this.table = table;
    this.row = row;
    this.name = table.requiredText(row, "name");
  }

  /** Notes of this component. The same sentence of several is said once, with their names. */
  assume(sentence: string): void {
    this.folder.notes.assume(sentence, this.name);
  }

  leaveOut(sentence: string): void {
    this.folder.notes.leaveOut(sentence, this.name);
  }

  error(attribute: string, cause: string): InputError {
    return this.table.error(this.row, attribute, cause);
  }

  text(attribute: string): string {
    return this.table.text(this.row, attribute) ?? "";
  }

  number(attribute: string, fallback: number): number {
    this.noteGap(attribute);
    return this.table.finite(this.row, attribute, fallback);
  }

  private noteGap(attribute: string): void {
    if (this.table.has(attribute) && this.table.number(this.row, attribute) === undefined) {
      this.assume(`Where ${attribute} has no value in ${this.table.label}, PyPSA's default holds`);
    }
  }

  flag(attribute: string): boolean {
    return this.table.boolean(this.row, attribute) ?? false;
  }

  /** The series where there is one, or else the static value. */
  values(attribute: string, fallback: number): Values {
    const value = this.number(attribute, fallback);
    return this.folder.seriesOf(this.kind, attribute, this.name, value) ?? value;
  }

  /** A number that may be infinite. */
  unbounded(attribute: string, fallback: number): number {
    this.noteGap(attribute);
    return this.table.number(this.row, attribute) ?? fallback;
  }

  /** By level, with a gap where the component is free. Undefined where it is free throughout. */
  setPoints(attribute: string): (number | undefined)[] | undefined {
    const { folder, table, row } = this;
    const steady = table.number(row, attribute) === undefined ? undefined : table.finite(row, attribute);
    const holds = folder.holdsSteadySetPoints(this.kind, attribute);
    if (steady && !holds)
      this.leaveOut(`${attribute} in ${table.label}, which the PyPSA that wrote it does not optimise with`);
    const points =
      folder.cellsOf(this.kind, attribute, this.name) ?? folder.hours.map(() => (holds ? steady : undefined));
    return points.some((point) => point !== undefined) ? points : undefined;
  }

  /** Undefined where the attribute is not piecewise. */
  curve(attribute: string): Breakpoint[] | undefined {
    return this.folder.curveOf(this.kind, attribute, this.name);
  }

  /** Puts a value that passes a bound by rounding alone on that bound. One that is further out stays. */
  rounded(attribute: string, values: Values, least: Values, most: Values = Infinity, by = ROUNDING): Values {
    const held = (value: number, at: number): number =>
      Math.min(Math.max(value, valueIn(least, at)), valueIn(most, at));
    const levels = [values, least, most].find(Array.isArray) ?? [0];
    const given = levels.map((_, at) => valueIn(values, at));
    const mended = given.map((value, at) =>
      Math.abs(held(value, at) - value) <= by ? held(value, at) : value,
    );
    if (mended.every((value, at) => value === given[at])) return values;
    this.assume(`Where ${attribute} in ${this.kind} passes its bound by rounding alone, the bound holds`);
    return mended.length === 1 ? mended[0] : mended;
  }

  isActive(): boolean {
    const { year } = this.folder.snapshots;
    const built = this.number("build_year", 0);
    const alive =
      year === undefined ||
      (built <= year && year < built + (this.table.number(this.row, "lifetime") ?? Infinity));
    return alive && (this.table.boolean(this.row, "active") ?? true);
  }

  /** `p_nom`, `s_nom` or `e_nom`, which may be infinite. An extendable one has its optimised size, if it was solved. */
  nominal(attribute: string): number {
    return lowest(this.rounded(attribute, this.size(attribute), 0, Infinity, SIZE_ROUNDING));
  }

  private size(attribute: string): number {
    const given = this.unbounded(attribute, 0);
    if (!this.flag(`${attribute}_extendable`)) return given;
    // PyPSA leaves the column out when nothing at all was built.
    const unbuilt = this.folder.isOptimised && !this.table.has(`${attribute}_opt`);
    const optimised = unbuilt ? 0 : this.table.number(this.row, `${attribute}_opt`);
    const source = optimised === undefined ? attribute : `${attribute}_opt`;
    this.assume(`Capacity is not optimised here, so extendable ${this.kind} are fixed at ${source}`);
    return optimised ?? given;
  }
}

export function componentsOf(folder: Folder, kind: string, attributes: Attributes): Component[] {
  const table = folder.componentTable(kind, attributes);
  if (!table) return [];
  const names = new Set<string>();
  return table.rows.map((row) => {
    const component = new Component(folder, kind, table, row);
    if (names.size === names.add(component.name).size)
      throw table.error(row, "name", `${showValue(component.name)} is given twice.`);
    return component;
  });
}

export const valueIn = (values: Values, level: number): number =>
  typeof values === "number" ? values : values[level];

export const each = (values: Values, change: (value: number) => number): Values =>
  typeof values === "number" ? change(values) : values.map(change);

export function sum(a: Values, b: Values): Values {
  if (typeof a === "number") return each(b, (value) => a + value);
  return a.map((value, at) => value + valueIn(b, at));
}

export const lowest = (values: Values): number => [values].flat().reduce((a, b) => Math.min(a, b));
export const highest = (values: Values): number => [values].flat().reduce((a, b) => Math.max(a, b));

export function meanOf(values: Values, hours: number[]): number {
  if (typeof values === "number" || lowest(values) === highest(values)) return lowest(values);
  return values.reduce((sum, value, at) => sum + value * hours[at], 0) / hours.reduce((a, b) => a + b);
}
