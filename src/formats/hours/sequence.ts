import type { Period } from "../../study/types.ts";

/** Lets each period continue the one before, where their cycles allow it, so that a window can span days. */
export function inSequence(periods: Period[]): Period[] {
  return periods.map((period, at) =>
    at > 0 && (period.cycles ?? 1) === (periods[at - 1].cycles ?? 1)
      ? { ...period, continues: true }
      : period,
  );
}
