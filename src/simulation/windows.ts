import type { Network } from "../dispatch/model/network.ts";
import { byId } from "./layout.ts";

/** Levels that are solved together: indices into `Network.levels`, in time order. */
export type Window = number[];

/** Each period, cut after every `length` levels. A remainder shorter than half of that joins the window before it. */
export function windowsOf(
  { periods, levels }: Pick<Network, "periods" | "levels">,
  length: number,
): Window[] {
  const windows: Window[] = [];
  let level = 0;
  for (const { levels: own } of periods) {
    for (let place = 0; place < own.length; place++) {
      if (place === 0 || (place % length === 0 && own.length - place >= length / 2)) windows.push([]);
      windows.at(-1)!.push(level++);
    }
  }
  if (length > 1) return windows;
  // Lone levels have no order in time. That of their ids gives sums the same last digit for any file.
  const periodId = (index: number): string => periods[levels[index].period].id;
  return windows.sort(([a], [b]) => byId(periodId(a), periodId(b)) || byId(levels[a].id, levels[b].id));
}
