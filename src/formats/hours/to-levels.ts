/** From hours to levels: periods by the calendar, and in each a few levels of hours that are alike. */
import { group as groupBy, sum } from "d3";
import { EQUIPMENT_TABLES, rowsIn } from "../../study/catalogue.ts";
import { tidy } from "../../study/edits/series.ts";
import { InputError } from "../../study/problems.ts";
import { levelsOf } from "../../study/series.ts";
import type { Period, Study } from "../../study/types.ts";
import type { LevelOptions } from "../imported.ts";
import { HOURS_IN_A_DAY, periodNames, startsOf } from "./calendar.ts";
import { cluster, type Step } from "./cluster.ts";
import { toDays } from "./days.ts";
import { mergeLevels } from "./merge-levels.ts";
import { clusterFeatures, demandByLevel, netDemandByLevel } from "./totals.ts";

export const DEFAULT_LEVEL_OPTIONS: LevelOptions = { by: "month", levels: 4, method: "blocks" };

function isTiedToPeriods(study: Study): boolean {
  const equipment = rowsIn(study, EQUIPMENT_TABLES);
  return study.periods.some((period) => period.hydrology) || equipment.some((one) => one.maintenance?.length);
}

/** Its levels are no longer in the order of time, so it continues nothing. They come round once a day, or oftener. */
function asTypicalDay({ id, levels, ...rest }: Period): Period {
  const cycles = Math.max(tidy(sum(levels, ({ hours }) => hours) / HOURS_IN_A_DAY), rest.cycles || 1);
  delete rest.continues;
  return { id, ...rest, ...(cycles > 1 && { cycles }), levels };
}

/** The study must have no errors in its series. Total hours and each series' energy are kept. */
export function toLevels(study: Study, options: LevelOptions): Study {
  const { by, levels: count, method } = options;
  if (by === "hour") return study;
  if (by !== "period" && isTiedToPeriods(study)) {
    throw new InputError(
      `This study's hydrology or maintenance refers to its periods, so they cannot become ${by}s. Keep the periods (--by period).`,
    );
  }
  if (method === "days") return toDays(study, options);
  const rank = method === "blocks" ? demandByLevel(study) : netDemandByLevel(study);
  const features = method === "blocks" ? [rank] : clusterFeatures(study);
  const names = periodNames(study, by);
  const steps = levelsOf(study).map(({ hours }, index): Step => ({
    index,
    hours,
    features: features.map((values) => values[index]),
  }));
  const meanRank = (group: Step[]): number =>
    group.reduce((sum, step) => sum + rank[step.index], 0) / group.length;
  const grouped = [...groupBy(steps, (step) => names[step.index])].map(([id, inPeriod]) => {
    const ranked = inPeriod.toSorted((a, b) => rank[b.index] - rank[a.index]);
    return { id, groups: cluster(ranked, count).sort((a, b) => meanRank(b) - meanRank(a)) };
  });
  if (by !== "period" && startsOf(study)) grouped.sort((a, b) => (a.id < b.id ? -1 : 1));
  const merged = mergeLevels(
    study,
    grouped.flatMap(({ groups }) => groups.map((group) => group.map((step) => step.index))),
  );
  let next = 0;
  const periods = grouped.map(({ id, groups }, at) =>
    asTypicalDay({
      ...(by === "period" && study.periods[at]),
      id,
      levels: groups.map((_, place) => ({
        id: `${method.slice(0, -1)}-${place + 1}`,
        ...merged.levels[next++],
      })),
    }),
  );
  return { ...merged.study, periods };
}
