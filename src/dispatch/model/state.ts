import type { Network } from "./network.ts";

/** Everything that a level's solution depends on, besides the study. */
export interface LevelState {
  /** Index into `Network.levels`. */
  level: number;
  /** 1 or 0 for each of `Network.equipment`. */
  available: Uint8Array;
  hydrology: number;
  /** Index into the study's weather years. Without it the study's own profiles hold. */
  year?: number;
}

/** What is available in a period before any forced outage. */
export function plannedAvailability(network: Network, period: number): Uint8Array {
  const { id } = network.periods[period];
  return Uint8Array.from(network.equipment, (element) =>
    element.inService === false || element.maintenance?.includes(id) ? 0 : 1,
  );
}

/** A level with no forced outage and hydrology at its mode. */
export function plannedState(network: Network, level: number): LevelState {
  const { period } = network.levels[level];
  return {
    level,
    available: plannedAvailability(network, period),
    hydrology: network.periods[period].hydrology?.mode ?? 1,
  };
}

export function isSameState(one: LevelState, other: LevelState): boolean {
  return (
    one.level === other.level &&
    one.hydrology === other.hydrology &&
    one.year === other.year &&
    one.available.every((value, index) => value === other.available[index])
  );
}
