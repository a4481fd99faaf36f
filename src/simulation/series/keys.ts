import type { LevelKey } from "../../study/outputs/index.ts";
import type { LevelTotal } from "../../study/types.ts";
import type { Axes } from "../layout.ts";

/** The one output of each kind of element that can be followed over time. */
export const FOLLOWED = {
  buses: "price",
  circuits: "flow",
  links: "flow",
  storage: "energy",
  interfaces: "flow",
} as const satisfies { [A in "buses" | "circuits" | "links" | "storage" | "interfaces"]: LevelKey<A> };

export type FollowedAxis = keyof typeof FOLLOWED;

/** Names a series: a total by its key, a technology's output, or what is followed of an element. */
export interface SeriesKey {
  axis: "totals" | "technologies" | FollowedAxis;
  id: string;
}

/** With the technologies' output, these make up the balance of a level, and what was not used. */
export const STACK_TOTALS = [
  "demand",
  "losses",
  "discharging",
  "charging",
  "curtailment",
  "unserved",
  "excess",
] as const satisfies LevelTotal[];

export function keyText({ axis, id }: SeriesKey): string {
  return `${axis}/${id}`;
}

export function totalKey(id: LevelTotal): SeriesKey {
  return { axis: "totals", id };
}

export function keysAlong(axes: Axes, axis: SeriesKey["axis"]): SeriesKey[] {
  return axes[axis].map((id) => ({ axis, id }));
}
