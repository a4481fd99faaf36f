import type { Network } from "../dispatch/model/network.ts";
import type { LevelState } from "../dispatch/model/state.ts";
import { InputError } from "../study/problems.ts";
import { showValue } from "../study/values.ts";
import { type Window, windowsOf } from "../study/windows.ts";
import { Draws } from "./draws.ts";
import { positionsOf } from "./layout.ts";
import { yearIndex } from "./pass.ts";
import { type Scope, scopeOf } from "./scope.ts";
import { notFound } from "./unknown-id.ts";

/** Which pass over the scope: a run's sample, or else the planned one. */
export interface PassRequest {
  /** Replays this sample's outages, hydrology and weather year. */
  sample?: number;
  /** The id of a weather year, instead of the sample's or of the study's own profiles. */
  year?: string;
  /** Taken out besides maintenance and the sample's outages, for the whole window. */
  outages?: string[];
}

/** One whole pass, solved in time order from the window of the level with index `first`, and round to it again. */
export interface Replay extends PassRequest {
  first?: number;
}

export interface LevelRequest extends PassRequest {
  /** The first period, and its first level, unless given. */
  period?: string;
  level?: string;
  /** Holds for the level's period. */
  hydrology?: number;
}

function levelOf({ periods, levels }: Network, request: LevelRequest): number {
  const periodIds = periods.map(({ id }) => id);
  const periodId = request.period ?? periodIds[0];
  const period = periodIds.indexOf(periodId);
  if (period < 0) throw notFound("The study has no period", periodId, periodIds);
  const levelIds = periods[period].levels.map(({ id }) => id);
  const levelId = request.level ?? levelIds[0];
  const level = levels.findIndex((candidate) => candidate.period === period && candidate.id === levelId);
  if (level < 0) throw notFound(`Period ${showValue(periodId)} has no level`, levelId, levelIds);
  return level;
}

function elementsOf({ equipment, storage }: Network, outages: string[]): number[] {
  const kinds = storage.count > 0 ? "circuit, link, unit or store" : "circuit, link or unit";
  const positions = positionsOf(equipment.map(({ id }) => id));
  return outages.map((id) => {
    const element = positions.get(id);
    if (element === undefined) throw notFound(`The study has no ${kinds}`, id, [...positions.keys()]);
    return element;
  });
}

/**
 * Gives the states of any window of one pass. Keep it for as long as the pass is the same, since it holds the draws
 * of the last period. Throws `InputError` where the study has no such pass.
 */
export function passStates(network: Network, request: PassRequest): (window: Window) => LevelState[] {
  const { sample, outages = [] } = request;
  if (sample !== undefined && !(Number.isSafeInteger(sample) && sample >= 1))
    throw new InputError(`There is no sample ${sample}: samples are numbered from 1.`);
  const chosenYear = yearIndex(network.study, request.year);
  const out = elementsOf(network, outages);
  const draws = new Draws(network, sample === undefined ? { planned: true, years: [undefined] } : undefined);
  return (window) =>
    window.map((level) => {
      const state = draws.state(sample ?? 1, level);
      for (const element of out) state.available[element] = 0;
      return { ...state, year: chosenYear ?? state.year };
    });
}

export function scopeFrom(network: Network, first = 0): Scope {
  const windows = windowsOf(network.study);
  const start = Math.max(
    0,
    windows.findIndex((window) => window.includes(first)),
  );
  return { ...scopeOf(network), windows: [...windows.slice(start), ...windows.slice(0, start)] };
}

/** The states of the window that holds the level asked for, and that level's place in it. */
export function windowOf(network: Network, request: LevelRequest): { states: LevelState[]; place: number } {
  const { hydrology } = request;
  if (hydrology !== undefined && !(Number.isFinite(hydrology) && hydrology >= 0))
    throw new InputError(`The hydrology factor is ${hydrology}, but must be a number of 0 or more.`);
  const level = levelOf(network, request);
  const window = windowsOf(network.study).find((levels) => levels.at(-1)! >= level)!;
  const states = passStates(network, request)(window);
  const { period } = network.levels[level];
  for (const state of states)
    if (network.levels[state.level].period === period) state.hydrology = hydrology ?? state.hydrology;
  return { states, place: level - window[0] };
}

/** The state that a request asks for. Throws `InputError` where the study has no such thing. */
export function stateOf(network: Network, request: LevelRequest): LevelState {
  const { states, place } = windowOf(network, request);
  return states[place];
}
