import { extent } from "d3";
import { storesEnergy } from "../../study/edits/cycles.ts";
import { rowsOf, type Row } from "../../study/edits/index.ts";
import type { Study } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import { hasWindows, windowsOf, type Window } from "../../study/windows.ts";
import { useStudy } from "../store/study.ts";

export const SEQUENCE_FIELDS = ["cycles", "continues"];

/** How a period's levels follow each other matters only where energy is stored. What is set shows all the same. */
export function showsSequence(study: Study): boolean {
  const isSet = (period: Row): boolean => SEQUENCE_FIELDS.some((name) => period[name] !== undefined);
  return storesEnergy(study) || rowsOf(study, "periods").some(isSet);
}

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
