import { BRANCH_TABLES, ELEMENT_TABLES, perTable } from "../catalogue.ts";
import type { Series, TableName } from "../types.ts";
import { isList, isNumber, isRecord, rowsOf, showValue, type Row } from "../values.ts";
import { Findings, type Place } from "./findings.ts";

/** A sound series as `scale` × `values`, with the levels at which `values` is least and greatest. */
export interface Shape {
  scale: number;
  values?: readonly number[];
  extremes: readonly number[];
  /** The weather year whose profile `values` is. */
  year?: Row;
}

type Shapes = Map<string, Shape | undefined>;

export interface CheckedYear {
  year: Row;
  /** Of the profiles that it holds. */
  shapes: Shapes;
}

export function shapeValue({ scale, values }: Shape, level: number): number {
  return values ? scale * values[level] : scale;
}

export function inYear(year: Row | undefined): string {
  return year ? ` of weather year ${showValue(year.id)}` : "";
}

/**
 * A level in which `lower` is above `upper`, by more than the share `slack` of it. Against one varying list,
 * only its extremes can be.
 */
export function levelAbove(lower: Shape, upper: Shape, slack = 0): number | undefined {
  const isAbove = (level: number): boolean =>
    shapeValue(lower, level) > shapeValue(upper, level) * (1 + slack);
  if (!lower.values || !upper.values || lower.values === upper.values)
    return (lower.values ? lower : upper).extremes.find(isAbove);
  for (let level = 0; level < lower.values.length; level++) if (isAbove(level)) return level;
  return undefined;
}

function idsOf(rows: Row[]): Set<string> {
  return new Set(rows.map((row) => row.id).filter((id) => typeof id === "string"));
}

function listShape(values: unknown, length: number): Shape | undefined {
  if (!isList(values) || values.length !== length || length === 0) return undefined;
  const numbers = values as number[];
  let [least, greatest] = [0, 0];
  let [low, high] = [Infinity, -Infinity];
  for (let level = 0; level < length; level++) {
    const value = numbers[level];
    if (!isNumber(value)) return undefined;
    if (value < low) [low, least] = [value, level];
    if (value > high) [high, greatest] = [value, level];
  }
  return { scale: 1, values: numbers, extremes: [least, greatest] };
}

function profileShapes(profiles: unknown, length: number): Shapes {
  const entries = Object.entries(isRecord(profiles) ? profiles : {});
  return new Map(entries.map(([name, values]) => [name, listShape(values, length)]));
}

/** What the checks share about one study, which may be wrong in any way. */
export class Context {
  readonly findings = new Findings();
  readonly study: Row;
  readonly tables: Record<TableName, Row[]>;
  readonly levels: { period: Row; level: Row }[];
  /** By level. One that is at fault counts as 1. */
  readonly demandScales: Float64Array;
  readonly busIds: Set<string>;
  readonly branchIds: Set<string>;
  readonly periodIds: Set<string>;
  readonly profileNames: Set<string>;
  readonly years: CheckedYear[];
  private readonly profiles: Shapes;
  private owners?: Map<unknown, TableName>;

  constructor(study: Row) {
    this.study = study;
    this.tables = perTable((name) => rowsOf(study[name]));
    this.levels = this.tables.periods.flatMap((period) =>
      rowsOf(period.levels).map((level) => ({ period, level })),
    );
    this.demandScales = Float64Array.from(this.levels, ({ level }) =>
      isNumber(level.demandScale) ? level.demandScale : 1,
    );
    this.busIds = idsOf(this.tables.buses);
    this.branchIds = idsOf(BRANCH_TABLES.flatMap((table) => this.tables[table]));
    this.periodIds = idsOf(this.tables.periods);
    this.profiles = profileShapes(study.profiles, this.levels.length);
    this.years = rowsOf(study.years).map((year) => ({
      year,
      shapes: profileShapes(year.profiles, this.levels.length),
    }));
    this.profileNames = new Set(this.profiles.keys());
  }

  eachRow(tables: readonly TableName[], visit: (row: Row, place: Place) => void): void {
    for (const table of tables)
      this.tables[table].forEach((row, index) => visit(row, { table, row: index, id: row.id }));
  }

  /** The table of the first element with this id. */
  tableOf(id: string): TableName | undefined {
    this.owners ??= new Map(
      ELEMENT_TABLES.toReversed().flatMap((table) => this.tables[table].map((row) => [row.id, table])),
    );
    return this.owners.get(id);
  }

  /** Nothing when the series is unsound, which the field checks report. */
  shapeOf(series: unknown, weather?: CheckedYear): Shape | undefined {
    if (isNumber(series)) return { scale: series, extremes: [0] };
    if (!isRecord(series)) return listShape(series, this.levels.length);
    const { base, profile } = series as Partial<Extract<Series, { base: number }>>;
    if (typeof profile !== "string" || !this.profiles.has(profile) || !isNumber(base)) return undefined;
    const source = weather?.shapes.has(profile) ? weather : undefined;
    const shape = (source?.shapes ?? this.profiles).get(profile);
    return shape && { ...shape, scale: base, year: source?.year };
  }

  /** `undefined` for the study's own profiles, then each weather year that changes one of these series. */
  yearsOf(...series: unknown[]): (CheckedYear | undefined)[] {
    const names = series.flatMap((one) => (isRecord(one) ? (one.profile as string) : []));
    return [undefined, ...this.years.filter(({ shapes }) => names.some((name) => shapes.has(name)))];
  }

  /** A series' greatest value in any level of any year, and −∞ if it has none. */
  highest(series: unknown): number {
    const shapes = this.yearsOf(series).flatMap((year) => this.shapeOf(series, year) ?? []);
    return Math.max(...shapes.flatMap((shape) => shape.extremes.map((level) => shapeValue(shape, level))));
  }

  /** ` in level "peak" of period "winter"`, or nothing when no shape varies. */
  inLevel(index: number, ...shapes: Shape[]): string {
    if (shapes.length > 0 && shapes.every((shape) => !shape.values)) return "";
    const { period, level } = this.levels[index];
    const year = shapes.find((shape) => shape.year)?.year;
    return ` in level ${showValue(level.id)} of period ${showValue(period.id)}${inYear(year)}`;
  }
}
