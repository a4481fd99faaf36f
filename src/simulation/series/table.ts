import { formatPlain } from "../../study/number-format.ts";
import { InputError } from "../../study/problems.ts";
import { positionsOf } from "../layout.ts";
import type { Scope } from "../scope.ts";
import {
  FOLLOWED,
  type FollowedAxis,
  type SeriesKey,
  STACK_TOTALS,
  keyText,
  keysAlong,
  totalKey,
} from "./keys.ts";

/** Levels × series in one table: 128 MB. */
export const MOST_SERIES_VALUES = 16_000_000;

/** A value for each level of the scope, and NaN where there is none. */
export interface SeriesColumn extends SeriesKey {
  values: Float64Array;
}

export interface SeriesChoice {
  keys?: SeriesKey[];
  /** Also gathers every other element's series, if all of them fit. */
  all?: boolean;
}

function distinct(keys: SeriesKey[]): SeriesKey[] {
  return [...new Map(keys.map((key) => [keyText(key), key])).values()];
}

/** The series of one pass over the scope, taken from its levels' records. */
export class SeriesTable {
  /** A row for each level. */
  readonly values: Float64Array;
  readonly solved: Uint8Array;
  private readonly stack: SeriesKey[];
  private readonly columnOf: Map<string, number>;
  /** Pairs of a column and a place in the record that adds to it. */
  private readonly sources: Int32Array;

  /** A key of something that the study lacks is passed over. */
  constructor({ layout, network, technologyPlace }: Scope, { keys = [], all }: SeriesChoice) {
    const { at, axes, listed } = layout;
    const levels = network.levels.length;
    const starts = {
      totals: at.totals,
      buses: at["buses.price"],
      circuits: at["circuits.flow"],
      links: at["links.flow"],
      storage: layout.storedAt,
      interfaces: at["interfaces.flow"],
    };
    const placeOf = new Map<string, number>();
    for (const axis of Object.keys(starts) as (keyof typeof starts)[])
      keysAlong(axes, axis).forEach((key, index) => placeOf.set(keyText(key), starts[axis] + index));

    this.stack = [...keysAlong(axes, "technologies"), ...STACK_TOTALS.map(totalKey)];
    const asked = distinct([...this.stack, ...keys.filter((key) => placeOf.has(keyText(key)))]);
    const others = all
      ? (Object.keys(FOLLOWED) as FollowedAxis[]).flatMap((axis) => keysAlong(listed, axis))
      : [];
    const held = [distinct([...asked, ...others]), asked].find(
      ({ length }) => length * levels <= MOST_SERIES_VALUES,
    );
    if (!held)
      throw new InputError(
        `${formatPlain(asked.length)} series of ${formatPlain(levels)} levels pass the limit of ${formatPlain(MOST_SERIES_VALUES)} values. Ask for fewer at a time.`,
      );

    this.columnOf = positionsOf(held.map(keyText));
    this.sources = Int32Array.from([
      // The technologies are the first columns, in the order of their axis.
      ...[...technologyPlace].flatMap((column, unit) => [column, at["units.energy"] + unit]),
      ...held.flatMap((key, column) =>
        key.axis === "technologies" ? [] : [column, placeOf.get(keyText(key))!],
      ),
    ]);
    this.values = new Float64Array(held.length * levels);
    this.solved = new Uint8Array(levels);
  }

  /** The level's record begins at `start`. */
  write(level: number, records: Float64Array, start: number): void {
    const { values, sources } = this;
    const width = this.columnOf.size;
    const row = level * width;
    values.fill(0, row, row + width);
    for (let pair = 0; pair < sources.length; pair += 2)
      values[row + sources[pair]] += records[start + sources[pair + 1]];
    this.solved[level] = 1;
  }

  /** The stack and those of `keys` that it holds. `valueAt` reads another array of the shape of `values`. */
  columns(keys: SeriesKey[], valueAt?: (index: number) => number): SeriesColumn[] {
    const { values, solved, columnOf } = this;
    return distinct([...this.stack, ...keys]).flatMap((key) => {
      const column = columnOf.get(keyText(key));
      if (column === undefined) return [];
      const read = (isSolved: number, level: number): number => {
        const index = level * columnOf.size + column;
        return valueAt ? valueAt(index) : isSolved ? values[index] : NaN;
      };
      return { ...key, values: Float64Array.from(solved, read) };
    });
  }
}
