import { MONTHS as CALENDAR_MONTHS } from "../calendar.ts";
import { EQUIPMENT_TABLES } from "../catalogue.ts";
import type { Study } from "../types.ts";
import { needsCycles } from "./cycles.ts";
import { maintenanceOf, withMaintenance } from "./maintenance.ts";
import { idText, mapTables, rowsOf, withField } from "./rows.ts";
import { scopeLevels, withScope, type Origin, type PlannedPeriod } from "./scope.ts";
import { tidy } from "./series.ts";
import { systemDemand } from "./system-demand.ts";

interface TemplatePeriod {
  id: string;
  days: number;
}

/** Levels go from the highest demand to the lowest. `typicalScale` is an assumption, relative to the peak. */
interface TemplateLevel {
  id: string;
  hoursADay: number;
  typicalScale: number;
}

export interface ScopeTemplate {
  title: string;
  periods: TemplatePeriod[];
  levels: TemplateLevel[];
}

const MONTHS = CALENDAR_MONTHS.map(({ id, hours }) => ({ id, days: hours / 24 }));
const QUARTERS = [90, 91, 92, 92].map((days, index) => ({ id: `Q${index + 1}`, days }));
const WEEKS = Array.from({ length: 52 }, (_, index) => ({ id: `W${index + 1}`, days: index === 51 ? 8 : 7 }));
const YEAR = [{ id: "year", days: 365 }];

const ONE_LEVEL = [{ id: "base", hoursADay: 24, typicalScale: 1 }];
const TWO_LEVELS = [
  { id: "peak", hoursADay: 8, typicalScale: 1 },
  { id: "off-peak", hoursADay: 16, typicalScale: 0.7 },
];
const THREE_LEVELS = [
  { id: "peak", hoursADay: 4, typicalScale: 1 },
  { id: "shoulder", hoursADay: 12, typicalScale: 0.85 },
  { id: "off-peak", hoursADay: 8, typicalScale: 0.6 },
];

export const SCOPE_TEMPLATES: readonly ScopeTemplate[] = [
  { title: "12 months × peak and off-peak", periods: MONTHS, levels: TWO_LEVELS },
  { title: "12 months × peak, shoulder and off-peak", periods: MONTHS, levels: THREE_LEVELS },
  { title: "4 quarters × peak and off-peak", periods: QUARTERS, levels: TWO_LEVELS },
  { title: "52 weeks × peak and off-peak", periods: WEEKS, levels: TWO_LEVELS },
  { title: "1 year × peak, shoulder and off-peak", periods: YEAR, levels: THREE_LEVELS },
  { title: "1 year × one level", periods: YEAR, levels: ONE_LEVEL },
];

/** A stretch of the line from 0 to 1. */
type Span = readonly [number, number];

/** Lays sizes end to end on the line from 0 to 1. */
function spans(sizes: readonly number[]): Span[] {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  let end = 0;
  return sizes.map((size) => [end, (end += total > 0 ? size / total : 1 / sizes.length)]);
}

/** The share of `span` that `other` covers. Rounding error at a common edge counts as none. */
function covered(span: Span, other: Span): number {
  const share = (Math.min(span[1], other[1]) - Math.max(span[0], other[0])) / (span[1] - span[0]);
  return share > 1e-9 ? share : 0;
}

/** The study's periods on the calendar, each with its levels on its own load-duration curve. */
function oldPeriods(
  study: Study,
): { row: number; time: Span; levels: { index: number; duration: Span }[] }[] {
  const demand = systemDemand(study);
  const groups = rowsOf(study, "periods").map(() => [] as { index: number; hours: number }[]);
  for (const level of scopeLevels(study)) groups[level.periodRow].push(level);
  const times = spans(groups.map((levels) => levels.reduce((sum, { hours }) => sum + hours, 0)));
  return groups.map((levels, row) => {
    const falling = levels.toSorted((a, b) => demand[b.index] - demand[a.index]);
    const durations = spans(falling.map(({ hours }) => hours));
    return {
      row,
      time: times[row],
      levels: falling.map(({ index }, place) => ({ index, duration: durations[place] })),
    };
  });
}

/**
 * Replaces the scope by a template's. The old scope is stretched over the year, and a new level takes the mean
 * of the old ones at the same time of year and the same place on the load-duration curve, which keeps every
 * series' mean. `shape` says whether demand scales are carried over like that, or are the template's.
 */
export function applyTemplate(study: Study, template: ScopeTemplate, shape: "carried" | "typical"): Study {
  const [periods, levels, old] = [rowsOf(study, "periods"), scopeLevels(study), oldPeriods(study)];
  const times = spans(template.periods.map(({ days }) => days));
  const durations = spans(template.levels.map(({ hoursADay }) => hoursADay));
  const sources = times.map((time) =>
    old.map((period) => ({ ...period, share: covered(time, period.time) })).filter(({ share }) => share > 0),
  );

  const hasCycles = needsCycles(study);
  const plan = template.periods.map(({ id, days }, at): PlannedPeriod => {
    const main = sources[at].toSorted((a, b) => b.share - a.share).at(0);
    return {
      period: withField(
        hasCycles ? { id, cycles: days } : { id },
        "hydrology",
        main && periods[main.row].hydrology,
      ),
      levels: template.levels.map(({ id, hoursADay, typicalScale }, place) => {
        const origin: Origin = sources[at]
          .flatMap(({ share, levels }) =>
            levels.map(({ index, duration }) => ({
              index,
              weight: share * covered(durations[place], duration),
            })),
          )
          .filter(({ weight }) => weight > 0);
        const carried = origin.reduce(
          (sum, { index, weight }) => sum + weight * levels[index].demandScale,
          0,
        );
        const demandScale = shape === "carried" && origin.length > 0 ? tidy(carried) : typicalScale;
        return { level: { id, hours: days * hoursADay, demandScale }, origin };
      }),
    };
  });

  return mapTables(withScope(study, plan), EQUIPMENT_TABLES, (element) => {
    const planned = new Set(maintenanceOf(element));
    if (planned.size === 0) return element;
    const shareOut = (at: number): number =>
      sources[at].reduce(
        (sum, { row, share }) => sum + (planned.has(idText(periods[row].id)) ? share : 0),
        0,
      );
    return withMaintenance(
      element,
      template.periods.filter((_, at) => shareOut(at) >= 0.5).map(({ id }) => id),
    );
  });
}
