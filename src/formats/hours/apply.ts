import { checkStudy, hasErrors } from "../../study/check.ts";
import { levelCount } from "../../study/series.ts";
import { counted } from "../../study/values.ts";
import type { Imported, ImportOptions, LevelOptions } from "../imported.ts";
import { keepNameplates } from "../keep-nameplates.ts";
import { DEFAULT_LEVEL_OPTIONS, startsOf, toLevels } from "./to-levels.ts";
import { durationCurves } from "./totals.ts";

/** Up to a month of hours is kept as it is, unless levels are asked for. */
export const MOST_STEPS_KEPT = 744;
const FEWEST_STEPS_WORTH_MERGING = 12;

type Outcome = Pick<Imported, "study" | "assumed" | "hourly">;

/** `isHourly` says that the study's levels are steps in time, which by default become a few levels a month. */
export function withLevels({ study, assumed }: Outcome, given: ImportOptions, isHourly: boolean): Outcome {
  const asked = (given.by ?? given.levels ?? given.method) !== undefined;
  const steps = levelCount(study);
  if (!asked && !(isHourly && steps >= FEWEST_STEPS_WORTH_MERGING)) return { study, assumed };
  const isLong = steps > MOST_STEPS_KEPT;
  if (hasErrors(checkStudy(study))) {
    const why = asked || isLong ? ["Every step stays a level until the study's errors are mended."] : [];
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
  if (options.by === "hour") return { study, assumed, hourly };
  const level = options.method === "blocks" ? "load block" : "cluster";
  const note = `${counted(steps, "step")} became ${counted(levelCount(merged), "level")}: ${counted(options.levels, level)} in each ${options.by}. Total hours and each series' energy are kept; extremes are smoothed.`;
  const kept = keepNameplates(study, merged);
  return { study: kept.study, assumed: [...assumed, note, ...kept.notes], hourly };
}
