import { MONTHS } from "./calendar.ts";
import { CATALOGUE, EQUIPMENT_TABLES } from "./catalogue.ts";
import { needsCycles } from "./edits/cycles.ts";
import { mapLists } from "./edits/profiles.ts";
import { listOf, mapRows, rowsOf, type Row } from "./edits/rows.ts";
import { mapSeries } from "./edits/series.ts";
import { InputError } from "./problems.ts";
import { levelCount } from "./series.ts";
import type { Period, Study } from "./types.ts";
import { counted, isList } from "./values.ts";

/** Each month's peak level against the year's: a winter peak, and a smaller one in summer. */
const MONTHLY_PEAKS = [1, 0.97, 0.9, 0.84, 0.83, 0.89, 0.94, 0.91, 0.87, 0.87, 0.94, 0.99];
const OFF_PEAK_SCALE = 0.7;
const PEAK_HOURS_A_DAY = 8;

export function canMakeYearly(study: Study): boolean {
  return levelCount(study) === 1;
}

function monthlyPeriods({ hydrology, levels: [{ demandScale = 1 }] }: Period, hasCycles: boolean): Period[] {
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
    return { id, ...(hydrology && { hydrology }), ...(hasCycles && { cycles: hours / 24 }), levels };
  });
}

/** Turns a study of one level into a year with typical outage rates. `assumed` also goes into its notes. */
export function makeYearly(study: Study): { study: Study; assumed: string[] } {
  if (!canMakeYearly(study))
    throw new InputError(
      `Only a study of one level can be made yearly, and this one has ${counted(levelCount(study), "level")}.`,
    );
  const periods = monthlyPeriods(
    study.periods.find((period) => period.levels.length > 0)!,
    needsCycles(study),
  );
  const assumed = [
    `The year is assumed to be 12 months, each with a peak level of ${PEAK_HOURS_A_DAY} hours a day and an off-peak level.`,
    `The case's demand is assumed to be January's peak. The other months peak at ${100 * Math.min(...MONTHLY_PEAKS)} % of it or more, and off-peak demand is ${100 * OFF_PEAK_SCALE} % of the month's peak.`,
  ];
  // A list of the one level becomes the number that it is, and a profile repeats its factor.
  let year = mapLists(
    mapSeries(study, (series) => (isList(series) && series.length === 1 ? series[0] : series)),
    (values) => (values.length === 1 ? new Array<unknown>(2 * periods.length).fill(values[0]) : values),
  );
  for (const table of EQUIPMENT_TABLES) {
    const { singular, plural, typicalOutageRate: rate } = CATALOGUE[table];
    // A unit that can only consume is a load, which does not fail.
    const isUnrated = ({ outageRate, max }: Row): boolean =>
      rate !== undefined && outageRate === undefined && !(typeof max === "number" && max <= 0);
    const count = rowsOf(year, table).filter(isUnrated).length;
    if (count > 0)
      assumed.push(`An outage rate of ${100 * rate!} % is assumed for ${counted(count, singular, plural)}.`);
    year = mapRows(year, table, (row) => ({
      ...row,
      ...(isUnrated(row) && { outageRate: rate }),
      ...(listOf(row.maintenance).length > 0 && { maintenance: periods.map(({ id }) => id) }),
    }));
  }
  const notes = [study.notes, `Assumptions, not data: ${assumed.join(" ")}`].filter(Boolean).join("\n\n");
  return { study: { ...year, notes, periods }, assumed };
}
