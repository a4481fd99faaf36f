/** PyPSA carries stored energy from each snapshot to the next, for as long as its `stores` weighting says. */
import { sum } from "d3";
import { largestWindow, passedByWindow } from "../../study/checks/window-size.ts";
import type { Period, Study } from "../../study/types.ts";
import { MOST_STEPS_KEPT } from "../hours/apply.ts";
import { inSequence } from "../hours/sequence.ts";
import type { Folder } from "./folder.ts";

/** A level lasts its hours over its period's cycles, so that is the one weighting over the other. */
function withCycles({ snapshots, notes }: Folder): Period[] {
  let next = 0;
  return snapshots.periods.map((period) => {
    const steps = snapshots.steps.slice(next, (next += period.levels.length));
    const cycles = Number((sum(period.levels, ({ hours }) => hours) / sum(steps)).toPrecision(12));
    if (period.levels.some(({ hours }, at) => Math.abs(hours / steps[at] / cycles - 1) > 1e-9))
      notes.assume(
        "Where the stores weighting is not in proportion to the objective one within a period, its hours are shared out as the objective's are",
        period.id,
      );
    return cycles === 1 ? period : { ...period, cycles };
  });
}

/** For a network with stores. */
export function timeWithStores(folder: Folder): Pick<Study, "periods" | "window"> {
  const periods = inSequence(withCycles(folder));
  for (const { id, continues } of periods.slice(1)) {
    if (!continues)
      folder.notes.assume(
        "Stores start anew where the ratio of the objective weighting to that of stores changes, while PyPSA carries their energy on",
        id,
      );
  }
  const count = folder.hours.length;
  return { periods, ...(count <= MOST_STEPS_KEPT && { window: count }) };
}

/** One window for all snapshots can be more than a large network, or one with many stores, may have. */
export function withinWindowLimits(study: Study, { notes }: Folder): Study {
  if (study.window === undefined || !passedByWindow(study)) return study;
  const window = largestWindow(study);
  notes.assume(
    `The network is too large to solve its ${study.window} snapshots together, so they are cut into windows of ${window}, each of which ends with what it started with. The cost can then differ from PyPSA's`,
  );
  return { ...study, window };
}
