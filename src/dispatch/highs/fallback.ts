/** What users are told when the interior-point method gives a level or a window up and HiGHS takes it over. */
import type { Study } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import { windowsOf } from "../../study/windows.ts";
import { fallbackSeconds } from "./limits.ts";

const GAVE_UP = "The interior-point method found no answer";
const OUT_OF_TIME = `${GAVE_UP}, and HiGHS reached its time limit`;

/** While it happens, in a line short enough to stand beside a progress bar. */
export function fallbackNotice(count: number, studies: Study[]): string {
  const longest = studies.flatMap(windowsOf).reduce((most, { length }) => Math.max(most, length), 1);
  return `${counted(count, longest > 1 ? "window" : "level")} fell back to HiGHS (at most ${fallbackSeconds(longest)} s)`;
}

export function fallbackWarning(levels: number): string {
  return `${GAVE_UP} in ${counted(levels, "level")}, which HiGHS solved instead. That is slower, and where dispatches tie it picks one instead of sharing the load.`;
}

export function fallbackTimeout(seconds: number, levels: number): string {
  const [what, remedy] =
    levels > 1 ? [` for a window of ${levels} levels`, "a shorter window or "] : ["", ""];
  return `${OUT_OF_TIME} of ${seconds} s${what}. Look for impedances, capacities or costs of very different sizes, and for phase shifts that the capacities cannot carry; or try ${remedy}another loss model.`;
}

export function isFallbackTimeout(cause: string): boolean {
  return cause.startsWith(OUT_OF_TIME);
}
