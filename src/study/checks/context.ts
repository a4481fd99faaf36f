import { perTable } from "../catalogue.ts";
import type { Series, TableName } from "../types.ts";
import { isList, isNumber, isRecord, rowsOf, showValue, type Row } from "../values.ts";
import { Findings, type Place } from "./findings.ts";

/** A sound series as `scale` × `values`, with the levels at which `values` is least and greatest. */
export interface Shape {
  scale: number;
  values?: readonly number[];
  extremes: readonly number[];
}

export function shapeValue({ scale, values }: Shape, level: number): number {
  return values ? scale * values[level] : scale;
}

function idsOf(rows: Row[]): Set<string> {
  return new Set(rows.map((row) => row.id).filter((id) => typeof id === "string"));
}

function listShape(values: unknown, length: number): Shape | undefined {
  if (!isList(values) || values.length !== length || length === 0) return undefined;
  const numbers = values as number[];
  let [least, greatest] = [0, 0];
  for (let level = 0; level < length; level++) {
    if (!isNumber(numbers[level])) return undefined;
    if (numbers[level] < numbers[least]) least = level;
    if (numbers[level] > numbers[greatest]) greatest = level;
  }
  return { scale: 1, values: numbers, extremes: [least, greatest] };
}

/** What the checks share about one study, which may be wrong in any way. */
export class Context {
  readonly findings = new Findings();
  readonly study: Row;
  readonly tables: Record<TableName, Row[]>;
  readonly levels: { period: Row; level: Row }[];
  readonly busIds: Set<string>;
  readonly periodIds: Set<string>;
  readonly profileNames: Set<string>;
  private readonly profiles: Map<string, Shape | undefined>;

  constructor(study: Row) {
    this.study = study;
    this.tables = perTable((name) => rowsOf(study[name]));
    this.levels = this.tables.periods.flatMap((period) =>
      rowsOf(period.levels).map((level) => ({ period, level })),
    );
    this.busIds = idsOf(this.tables.buses);
    this.periodIds = idsOf(this.tables.periods);
    const profiles = Object.entries(isRecord(study.profiles) ? study.profiles : {});
    this.profiles = new Map(profiles.map(([name, values]) => [name, listShape(values, this.levels.length)]));
    this.profileNames = new Set(this.profiles.keys());
  }

  eachRow(tables: readonly TableName[], visit: (row: Row, place: Place) => void): void {
    for (const table of tables)
      this.tables[table].forEach((row, index) => visit(row, { table, row: index, id: row.id }));
  }

  /** Nothing when the series is unsound, which the field checks report. */
  shapeOf(series: unknown): Shape | undefined {
    if (isNumber(series)) return { scale: series, extremes: [0] };
    if (!isRecord(series)) return listShape(series, this.levels.length);
    const { base, profile } = series as Partial<Extract<Series, { base: number }>>;
    const shape = typeof profile === "string" ? this.profiles.get(profile) : undefined;
    return shape && isNumber(base) ? { ...shape, scale: base } : undefined;
  }

  /** ` in level "peak" of period "winter"`, or nothing when no shape varies. */
  inLevel(index: number, ...shapes: Shape[]): string {
    if (shapes.length > 0 && shapes.every((shape) => !shape.values)) return "";
    const { period, level } = this.levels[index];
    return ` in level ${showValue(level.id)} of period ${showValue(period.id)}`;
  }
}
