/** What users are told when the interior-point method gives a level up and HiGHS takes it over. */
import { counted } from "../../study/values.ts";

/** All that HiGHS may spend on one level that it has taken over, finding the cause of a failure included. */
export const FALLBACK_SECONDS = 60;

const GAVE_UP = "The interior-point method found no answer";

/** While it happens, in a line short enough to stand beside a progress bar. */
export function fallbackNotice(levels: number): string {
  return `${counted(levels, "level")} fell back to HiGHS (at most ${FALLBACK_SECONDS} s)`;
}

export function fallbackWarning(levels: number): string {
  return `${GAVE_UP} in ${counted(levels, "level")}, which HiGHS solved instead. That is slower, and where dispatches tie it picks one instead of sharing the load.`;
}

export function fallbackTimeout(seconds: number): string {
  return `${GAVE_UP}, and HiGHS reached its time limit of ${seconds} s. Look for impedances, capacities or costs of very different sizes, and for phase shifts that the capacities cannot carry; or try another loss model.`;
}
