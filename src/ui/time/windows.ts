import { extent } from "d3";
import type { Study } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import { hasWindows, windowsOf, type Window } from "../../study/windows.ts";
import { useStudy } from "../store/study.ts";

const NONE: Window[] = [];
const known = new WeakMap<Study, Window[]>();

/** The open study's windows. There are none while it has errors, or where nothing stores energy. */
export function useWindows(): Window[] {
  return useStudy(({ study, hasErrors }) => {
    if (hasErrors || !hasWindows(study)) return NONE;
    if (!known.has(study)) known.set(study, windowsOf(study));
    return known.get(study)!;
  });
}

/** "3 windows of 24 to 34 levels". */
export function windowsText(windows: readonly Window[]): string {
  const [least = 0, most = 0] = extent(windows, ({ length }) => length);
  return `${counted(windows.length, "window")} of ${least < most ? `${least} to ` : ""}${counted(most, "level")}`;
}
