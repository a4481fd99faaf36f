import { checkStudy, hasErrors } from "../../study/check.ts";
import { formatNumber } from "../../study/number-format.ts";
import { levelCount } from "../../study/series.ts";
import type { Study } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import { asVersion, laterValues, withNeededVersion } from "../../study/version.ts";
import type { HourlyReport, Imported, ImportOptions, LevelOptions } from "../imported.ts";
import { keepNameplates } from "../keep-nameplates.ts";
import { startsOf } from "./calendar.ts";
import { withDaysInSequence } from "./sequence.ts";
import { withRepeatingDays } from "./stores.ts";
import { DEFAULT_LEVEL_OPTIONS, toLevels } from "./to-levels.ts";
import { durationCurves } from "./totals.ts";

/** Up to a month of hours is kept as it is, unless levels are asked for. */
export const MOST_STEPS_KEPT = 744;
const FEWEST_STEPS_WORTH_MERGING = 12;

type Outcome = Pick<Imported, "study" | "assumed" | "hourly">;

const MADE_OF = { blocks: "load block", clusters: "cluster", days: "representative day" };

/** What the reduction made, and what it hides. */
function accountOf(study: Study, merged: Study, { options, before, after }: HourlyReport): string[] {
  const { by, levels, method } = options;
  const [was, is] = [before, after].map(({ demand }) => formatNumber(demand[0].mw, 0));
  const peak = was === is ? "" : ` The peak of demand is ${is} MW, and was ${was} MW.`;
  const made = `${counted(levelCount(study), "step")} became ${counted(levelCount(merged), "level")}: ${counted(levels, MADE_OF[method])} in each ${by}.`;
  return method === "days"
    ? [
        `${made} Total hours are kept, and each series is scaled to keep its energy.${peak}`,
        "A few days hide the rare ones, and spells of calm or cold: congestion, curtailment, price spikes and unserved power can be far from those of all hours. Where they matter, keep every step (--by hour).",
      ]
    : [
        `${made} Total hours and each series' energy are kept; extremes are smoothed.${peak}`,
        "Means hide the hours of high wind, sun or demand, and their order: congestion, curtailment, price spikes and unserved power are understated, often by most of their size. Where they matter, keep every step (--by hour) or take representative days (--method days).",
      ];
}

/** A later version would give an effect to the unknown fields that it has names for, so they bar new `cycles`. */
function withCyclesInEffect(study: Study, merged: Study): { study: Study; notes: string[] } {
  if (laterValues(study).length === 0)
    return { study: study.version > 1 ? merged : withNeededVersion(merged), notes: [] };
  return {
    study: { ...merged, periods: asVersion(merged, study.version).periods },
    notes: ["The periods get no cycles, which need version 2 of the study file."],
  };
}

/** `isHourly` says that the study's levels are steps in time, which by default become a few levels a month. */
export function withLevels({ study, assumed }: Outcome, given: ImportOptions, isHourly: boolean): Outcome {
  const keepsSteps = given.by === "hour";
  const asked = ((keepsSteps ? undefined : given.by) ?? given.levels ?? given.method) !== undefined;
  if (!asked && !isHourly) return { study, assumed };
  const steps = levelCount(study);
  const isLong = steps > MOST_STEPS_KEPT;
  if (hasErrors(checkStudy(study))) {
    const wouldMerge = !keepsSteps && (asked || isLong);
    const why = wouldMerge ? ["Every step stays a level until the study's errors are mended."] : [];
    return { study, assumed: [...assumed, ...why] };
  }
  const options: LevelOptions = {
    by:
      given.by ??
      (!asked && !isLong ? "hour" : isLong || startsOf(study) ? DEFAULT_LEVEL_OPTIONS.by : "period"),
    levels: given.levels ?? DEFAULT_LEVEL_OPTIONS.levels,
    method: given.method ?? DEFAULT_LEVEL_OPTIONS.method,
  };
  const merged = toLevels(study, options);
  const hourly = { options, before: durationCurves(study), after: durationCurves(merged) };
  if (options.by === "hour") {
    return {
      study: isHourly ? withDaysInSequence(study) : study,
      assumed,
      ...((asked || steps >= FEWEST_STEPS_WORTH_MERGING) && { hourly }),
    };
  }
  const cycled = withCyclesInEffect(study, merged);
  const stored = withRepeatingDays(study, cycled.study);
  const kept = keepNameplates(study, stored.study);
  const notes = [...accountOf(study, merged, hourly), ...cycled.notes, ...stored.notes, ...kept.notes];
  return { study: kept.study, assumed: [...assumed, ...notes], hourly };
}
