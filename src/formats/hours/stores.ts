/** What a reduction means for stores: each period becomes one typical day, which repeats. */
import { max } from "d3";
import { DEFAULT_WINDOW } from "../../study/defaults.ts";
import { scopeHours } from "../../study/series.ts";
import type { Store, Study } from "../../study/types.ts";
import { isRecord, someNames } from "../../study/values.ts";
import { hasWindows } from "../../study/windows.ts";

/** A day that repeats must end as it starts. What a store could give up over the scope flows in evenly instead. */
function cyclic({ initial = 0, final = initial, ...store }: Store, perHour: number): Store {
  const { inflow = 0 } = store;
  const more = (initial - final) * perHour;
  if (more <= 0 || isRecord(inflow)) return store;
  return {
    ...store,
    inflow: Array.isArray(inflow) ? inflow.map((mw) => mw + more) : inflow + more,
  };
}

/** `notes` are sentences for the user. */
export function withRepeatingDays(before: Study, after: Study): { study: Study; notes: string[] } {
  if (before.version < 2) return { study: after, notes: [] };
  const longest = max(after.periods, ({ levels }) => levels.length)!;
  const study = { ...after };
  // The old length counted other levels, and no day is to be cut.
  delete study.window;
  if (!hasWindows(study)) return { study, notes: [] };
  if (longest > DEFAULT_WINDOW) study.window = longest;
  const notes = [
    "Stores and flexible units see each period as one day that repeats, which is their window, so they move no energy between days.",
  ];
  const started = (study.storage ?? []).filter(({ initial }) => initial !== undefined);
  if (started.length === 0) return { study, notes };
  const perHour = (before.periods.at(-1)!.cycles ?? 1) / scopeHours(before.periods);
  study.storage = study.storage!.map((store) =>
    store.initial === undefined ? store : cyclic(store, perHour),
  );
  notes.push(
    `A store ends that day as it starts it, in place of its initial and final energy. What it could give up between them is added to its inflow, unless that follows a profile: ${someNames(started.map(({ id }) => id))}.`,
  );
  return { study, notes };
}
