import { MONTHS } from "./calendar.ts";
import { CATALOGUE, ELEMENT_TABLES, type Field } from "./catalogue.ts";
import { InputError } from "./problems.ts";
import { levelCount } from "./series.ts";
import type { Period, Study } from "./types.ts";
import { counted, isList, isRecord, rowsOf, type Row } from "./values.ts";

/** Each month's peak level against the year's: a winter peak, and a smaller one in summer. */
const MONTHLY_PEAKS = [1, 0.97, 0.9, 0.84, 0.83, 0.89, 0.94, 0.91, 0.87, 0.87, 0.94, 0.99];
const OFF_PEAK_SCALE = 0.7;
const PEAK_HOURS_A_DAY = 8;

export function canMakeYearly(study: Study): boolean {
  return levelCount(study) === 1;
}

/** A series of the one level as the number that it is, so that it holds in every new level. */
function withConstantSeries(row: Row, fields: readonly Field[]): Row {
  const result = { ...row };
  for (const { name, kind, fields: inner } of fields) {
    const value = row[name];
    if (kind === "series" && isList(value) && value.length === 1) result[name] = value[0];
    else if (kind === "group" && isRecord(value)) result[name] = withConstantSeries(value, inner!);
  }
  return result;
}

function monthlyPeriods({ hydrology, levels: [{ demandScale = 1 }] }: Period): Period[] {
  const scaled = (factor: number): number => Number((demandScale * factor).toPrecision(6));
  return MONTHS.map(({ id, hours }, month) => {
    const peakHours = (hours / 24) * PEAK_HOURS_A_DAY;
    const levels = [
      { id: "peak", hours: peakHours, demandScale: scaled(MONTHLY_PEAKS[month]) },
      {
        id: "off-peak",
        hours: hours - peakHours,
        demandScale: scaled(MONTHLY_PEAKS[month] * OFF_PEAK_SCALE),
      },
    ];
    return { id, ...(hydrology && { hydrology }), levels };
  });
}

/** Turns a study of one level into a year with typical outage rates. `assumed` also goes into its notes. */
export function makeYearly(study: Study): { study: Study; assumed: string[] } {
  if (!canMakeYearly(study))
    throw new InputError(
      `Only a study of one level can be made yearly, and this one has ${counted(levelCount(study), "level")}.`,
    );
  const periods = monthlyPeriods(study.periods.find((period) => period.levels.length > 0)!);
  const assumed = [
    `The year is assumed to be 12 months, each with a peak level of ${PEAK_HOURS_A_DAY} hours a day and an off-peak level.`,
    `The case's demand is assumed to be January's peak. The other months peak at ${100 * Math.min(...MONTHLY_PEAKS)} % of it or more, and off-peak demand is ${100 * OFF_PEAK_SCALE} % of the month's peak.`,
  ];
  const tables: Row = {};
  for (const table of ELEMENT_TABLES.filter((name) => study[name] !== undefined)) {
    const { fields, singular, plural, typicalOutageRate: rate } = CATALOGUE[table];
    const rows = rowsOf(study[table]).map((row) => withConstantSeries(row, fields));
    // A unit that can only consume is a load, which does not fail.
    const unrated = rate
      ? rows.filter(
          ({ outageRate, max }) => outageRate === undefined && !(typeof max === "number" && max <= 0),
        )
      : [];
    for (const row of unrated) row.outageRate = rate;
    for (const row of rows)
      if (isList(row.maintenance) && row.maintenance.length > 0)
        row.maintenance = periods.map(({ id }) => id);
    if (unrated.length > 0)
      assumed.push(
        `An outage rate of ${100 * rate!} % is assumed for ${counted(unrated.length, singular, plural)}.`,
      );
    tables[table] = rows;
  }
  const profiles = Object.entries(study.profiles ?? {}).map(([name, [value]]): [string, number[]] => [
    name,
    new Array<number>(2 * periods.length).fill(value),
  ]);
  const notes = [study.notes, `Assumptions, not data: ${assumed.join(" ")}`].filter(Boolean).join("\n\n");
  return {
    study: {
      ...study,
      ...tables,
      notes,
      periods,
      ...(study.profiles && { profiles: Object.fromEntries(profiles) }),
    },
    assumed,
  };
}
