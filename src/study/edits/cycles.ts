import type { Study } from "../types.ts";
import { listOf, mapRows, rowsInEffect, rowsOf, withField } from "./rows.ts";
import { scopeLevels } from "./scope.ts";
import { tidy } from "./series.ts";

/** Hours. A level that lasts longer at a stretch is likely a block of a duration curve. */
export const LONGEST_LIKELY_LEVEL = 24;

/** Whether it has a store or a flexible unit, in service or not. It may have errors. */
export function storesEnergy(study: Study): boolean {
  const isFlexible = study.version > 1 && rowsOf(study, "hydro").some(({ flexible }) => flexible === true);
  return isFlexible || rowsInEffect(study, "storage").length > 0;
}

/** Whether new periods should say how often their day repeats. Any other study can stay of version 1. */
export function needsCycles(study: Study): boolean {
  return (
    storesEnergy(study) ||
    (study.version > 1 && rowsOf(study, "periods").some(({ cycles }) => cycles !== undefined))
  );
}

/**
 * Takes each period of long levels and no `cycles` for one day that repeats. A period that is joined to another
 * is left alone, since the two must keep the same `cycles`.
 */
export function withDailyCycles(study: Study): Study {
  const periods = rowsOf(study, "periods");
  const hours = periods.map(() => 0);
  for (const level of scopeLevels(study)) hours[level.periodRow] += level.hours;
  return mapRows(study, "periods", (period, row) => {
    const isJoined = period.continues === true || periods.at(row + 1)?.continues === true;
    const isLong = hours[row] / listOf(period.levels).length > LONGEST_LIKELY_LEVEL;
    return isLong && !isJoined && (period.cycles ?? 1) === 1
      ? withField(period, "cycles", tidy(hours[row] / 24))
      : period;
  });
}
