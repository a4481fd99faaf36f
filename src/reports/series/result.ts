/** Series as plain data, and as the rows of a spreadsheet. */
import { max, range } from "d3";
import type { OutputCell } from "../../formats/tables/write.ts";
import type { FailedLevel } from "../../simulation/results.ts";
import type { SeriesData } from "../../simulation/series/gathering.ts";
import type { SeriesKey } from "../../simulation/series/keys.ts";
import type { Study } from "../../study/types.ts";
import { withUnit } from "../tables/table.ts";
import { type Line, durationOf, lineOf } from "./lines.ts";
import { type Span, type Timeline, levelsIn, timelineOf, wholeSpan } from "./timeline.ts";

export interface PlainSeries {
  /** In time order. Where levels are times of day, `day` counts from 1, and `hour` is that at which it starts. */
  levels: { period: string; level: string; hours: number; day?: number; hour?: number }[];
  /** Each has a value for every level, which is `null` where that was not solved. */
  series: (SeriesKey & { label: string; unit: string; values: (number | null)[] })[];
}

/** As `series --json` prints it. */
export interface SeriesResult extends PlainSeries {
  /** How many samples a mean is of. */
  samples?: number;
  failedLevels: FailedLevel[];
  warnings: string[];
}

export function plainSeries({ levels, clock }: Timeline, lines: Line[], span: Span): PlainSeries {
  const shown = levelsIn(span);
  return {
    levels: shown.map((index) => {
      const { period, id: level, hours } = levels[index];
      return { period, level, hours, ...(clock && { day: clock.day[index] + 1, hour: clock.hour[index] }) };
    }),
    series: lines.map(({ axis, id, label, unit, output, values }) => ({
      axis,
      id,
      // A technology may be called anything, also "Demand".
      label: axis === "technologies" ? `${output.label} of ${label}` : label,
      unit,
      values: shown.map((level) => (Number.isNaN(values[level]) ? null : values[level])),
    })),
  };
}

export function seriesResult(study: Study, data: SeriesData, isMean: boolean | undefined): SeriesResult {
  const { columns, samples, warnings } = data;
  const timeline = timelineOf(study);
  // Part of a first sample is no mean.
  if (isMean && samples === 0) for (const { values } of columns) values.fill(NaN);
  const lines = columns.map((column) => lineOf(column, study));
  const { failedLevels } = data;
  return {
    ...(isMean && { samples }),
    warnings,
    failedLevels,
    ...plainSeries(timeline, lines, wholeSpan(timeline)),
  };
}

/** A row for each level. With the day and the hour, a spreadsheet can pivot them into the heat map. */
export function seriesRows({ levels, series }: PlainSeries): OutputCell[][] {
  const hasClock = levels[0]?.day !== undefined;
  return [
    [
      ...["Period", "Level", "Duration (h)"],
      ...(hasClock ? ["Day", "Hour of the day"] : []),
      ...series.map(({ label, unit }) => withUnit(label, unit)),
    ],
    ...levels.map(({ period, level, hours, day, hour }, index) => [
      ...[period, level, hours],
      ...(hasClock ? [day, hour] : []),
      ...series.map(({ values }) => values[index]),
    ]),
  ];
}

/** Each series from its highest value down, beside the hours that have passed by the end of that level. */
export function durationRows(plain: PlainSeries): OutputCell[][] {
  const curves = plain.series.map((series) => {
    const values = Float64Array.from(series.values, (value) => value ?? NaN);
    return { values, ...durationOf(plain, { values }, { first: 0, end: values.length }) };
  });
  return [
    plain.series.flatMap(({ label, unit }) => [withUnit(label, unit), withUnit(`${label}, duration`, "h")]),
    ...range(max(curves, ({ order }) => order.length) ?? 0).map((rank) =>
      curves.flatMap(({ order, edges, values }) => [values[order[rank]], edges[rank + 1]]),
    ),
  ];
}
