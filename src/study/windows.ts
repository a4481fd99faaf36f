import { DEFAULT_WINDOW } from "./defaults.ts";
import type { Equipment, HydroUnit, Period, Store, Study } from "./types.ts";

/** Levels that are solved together: indices into the scope's levels, in time order. */
export type Window = number[];

const isInService = ({ inService }: Equipment): boolean => inService !== false;

/** What carries energy from one level to another. A study of version 1 has none. */
export function reservoirsOf({ version, storage = [], hydro = [] }: Study): (Store | HydroUnit)[] {
  return version > 1 ? [...storage, ...hydro.filter(({ flexible }) => flexible)].filter(isInService) : [];
}

export function hasWindows(study: Study): boolean {
  return reservoirsOf(study).length > 0;
}

/**
 * Each period, with those that continue it, cut after every `length` levels. A remainder shorter than half of that
 * joins the window before it.
 */
export function cutWindows(periods: Period[], length: number): Window[] {
  const stretches: number[] = [];
  for (const { levels, continues } of periods)
    stretches.push(levels.length + ((continues && stretches.pop()) || 0));
  const windows: Window[] = [];
  let level = 0;
  for (const count of stretches) {
    for (let place = 0; place < count; place++) {
      if (place === 0 || (place % length === 0 && count - place >= length / 2)) windows.push([]);
      windows.at(-1)!.push(level++);
    }
  }
  return windows;
}

/** In time order. Where nothing stores energy, each level is alone. The study must have no errors. */
export function windowsOf(study: Study): Window[] {
  return cutWindows(study.periods, hasWindows(study) ? (study.window ?? DEFAULT_WINDOW) : 1);
}
