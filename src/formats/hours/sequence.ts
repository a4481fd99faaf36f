import type { Period, Study } from "../../study/types.ts";
import { hasWindows } from "../../study/windows.ts";
import { startsOf } from "./calendar.ts";
import { DAY } from "./dates.ts";

/** Lets each period continue the one before, where their cycles allow it, so that a window can span days. */
export function inSequence(periods: Period[], follows: (at: number) => boolean = () => true): Period[] {
  return periods.map((period, at) =>
    at > 0 && (period.cycles ?? 1) === (periods[at - 1].cycles ?? 1) && follows(at)
      ? { ...period, continues: true }
      : period,
  );
}

/** Stored energy passes midnight, though not a gap in the dates. A study that stores none stays as it is. */
export function withDaysInSequence(study: Study): Study {
  const { periods } = study;
  if (!hasWindows(study) || !startsOf(study) || periods.some(({ continues }) => continues !== undefined))
    return study;
  const days = periods.map(({ id }) => Date.parse(id.slice(0, 10)));
  return { ...study, periods: inSequence(periods, (at) => days[at] - days[at - 1] === DAY) };
}
