/** Refuses windows that would take more memory or time than a worker has. */
import { ELEMENT_TABLES } from "../catalogue.ts";
import { limitMessage, LIMITS, type LimitName } from "../limits.ts";
import { formatPlain } from "../number-format.ts";
import type { Study } from "../types.ts";
import { counted } from "../values.ts";
import { cutWindows, reservoirsOf, windowsOf, type Window } from "../windows.ts";
import type { Context } from "./context.ts";

/** Whole days make the best windows. */
const DAY = 24;

const FEWER_STORES =
  "merge the stores that are alike and near each other, or take the smallest out of service";

const longestOf = (windows: Window[]): number =>
  windows.reduce((most, { length }) => Math.max(most, length), 0);

/** What each level of a window counts for, against each limit on a window. */
function loadsOf(study: Study): [LimitName, number][] {
  return [
    ["windowReservoirPairs", reservoirsOf(study).length ** 2],
    ["windowElementLevels", ELEMENT_TABLES.reduce((count, table) => count + (study[table]?.length ?? 0), 0)],
    ["windowLevels", 1],
  ];
}

/** A `window` that keeps to the limits, though a remainder can join the window before it. */
export function largestWindow(study: Study): number {
  const most = Math.floor(Math.min(...loadsOf(study).map(([limit, load]) => LIMITS[limit] / load)));
  let length = most;
  while (
    length > 1 &&
    ((length > DAY && length % DAY > 0) || longestOf(cutWindows(study.periods, length)) > most)
  )
    length--;
  return length;
}

/** The limit that the longest window passes, if it passes one. */
export function passedByWindow(study: Study): LimitName | undefined {
  const longest = longestOf(windowsOf(study));
  return loadsOf(study).find(([limit, load]) => longest * load > LIMITS[limit])?.[0];
}

export function checkWindowSize({ study: given, findings }: Context): void {
  const study = given as unknown as Study;
  const count = findings.hasErrors ? 0 : reservoirsOf(study).length;
  if (count === 0) return;
  if (count > LIMITS.reservoirs) {
    const passed = limitMessage("reservoirs", `This study, with ${formatPlain(count)},`);
    return findings.general(
      "error",
      `${passed} A window's time grows with the cube of their number, so ${FEWER_STORES}.`,
      { table: "storage" },
    );
  }
  const limit = passedByWindow(study);
  if (!limit) return;
  const subject = `A window of ${counted(longestOf(windowsOf(study)), "level")}, with ${counted(count, "store or flexible unit", "stores and flexible units")},`;
  const advice = `Set window to ${largestWindow(study)} or less (--window on the command line)${limit === "windowReservoirPairs" ? `, or ${FEWER_STORES}` : ""}.`;
  findings.general("error", `${limitMessage(limit, subject)} ${advice}`, {}, "window");
}
