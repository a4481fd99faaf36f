/** The limits of circuits and links, which may vary from level to level. The study must have no errors. */
import { seriesValue } from "./series.ts";
import type { Circuit, Link, Profiles, Series, Study } from "./types.ts";

/** MW. No limit is infinite. */
export type CircuitRatings = Record<
  "capacity" | "safeForward" | "safeBackward" | "emergencyCapacity",
  number
>;

export function limitAt(limit: Series | undefined, level: number, profiles?: Profiles): number {
  return limit === undefined ? Infinity : seriesValue(limit, level, profiles);
}

export function circuitRatings(circuit: Circuit, level: number, profiles?: Profiles): CircuitRatings {
  const { capacity, safeForward = capacity, safeBackward = capacity, emergencyCapacity = capacity } = circuit;
  return {
    capacity: limitAt(capacity, level, profiles),
    safeForward: limitAt(safeForward, level, profiles),
    safeBackward: limitAt(safeBackward, level, profiles),
    emergencyCapacity: limitAt(emergencyCapacity, level, profiles),
  };
}

/** The most that a limit is in any level of any weather year. */
export function largestLimit(limit: Series | undefined, { profiles, years = [] }: Study): number {
  if (limit === undefined || typeof limit === "number") return limit ?? Infinity;
  const lists = Array.isArray(limit)
    ? [limit]
    : [profiles, ...years.map((year) => year.profiles)].map(
        (own) => own?.[limit.profile]?.map((value) => limit.base * value) ?? [],
      );
  return lists.flat().reduce((most, value) => Math.max(most, value), 0);
}

/** Whether it can never send in one of its directions. */
export function isOneWay({ capacityForward, capacityBackward }: Link, study: Study): boolean {
  return largestLimit(capacityForward, study) === 0 || largestLimit(capacityBackward, study) === 0;
}
