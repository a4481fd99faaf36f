import type { Network } from "../dispatch/model/network.ts";
import { type LevelState, plannedState } from "../dispatch/model/state.ts";
import { InputError } from "../study/problems.ts";
import { nearest } from "../study/suggest.ts";
import { showValue, someNames } from "../study/values.ts";
import { Draws } from "./draws.ts";
import { positionsOf } from "./layout.ts";

export interface LevelRequest {
  /** The first period, and its first level, unless given. */
  period?: string;
  level?: string;
  /** Replays this sample's outages and hydrology. */
  sample?: number;
  /** Taken out besides maintenance and the sample's outages. */
  outages?: string[];
  hydrology?: number;
}

function notFound(what: string, id: string, known: string[]): InputError {
  const likely = nearest(id, known);
  const others = known.length > 0 ? ` It has ${someNames(known)}.` : "";
  return new InputError(
    `${what} ${showValue(id)}.${likely ? ` Did you mean ${showValue(likely)}?` : others}`,
  );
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

function elementsOf({ equipment }: Network, outages: string[]): number[] {
  const positions = positionsOf(equipment.map(({ id }) => id));
  return outages.map((id) => {
    const element = positions.get(id);
    if (element === undefined)
      throw notFound("The study has no circuit, link or unit", id, [...positions.keys()]);
    return element;
  });
}

/** The state that a request asks for. Throws `InputError` where the study has no such thing. */
export function stateOf(network: Network, request: LevelRequest): LevelState {
  const { sample, outages = [], hydrology } = request;
  if (sample !== undefined && !(Number.isSafeInteger(sample) && sample >= 1))
    throw new InputError(`There is no sample ${sample}: samples are numbered from 1.`);
  if (hydrology !== undefined && !(Number.isFinite(hydrology) && hydrology >= 0))
    throw new InputError(`The hydrology factor is ${hydrology}, but must be a number of 0 or more.`);
  const level = levelOf(network, request);
  const state = sample === undefined ? plannedState(network, level) : new Draws(network).state(sample, level);
  for (const element of elementsOf(network, outages)) state.available[element] = 0;
  return { ...state, hydrology: hydrology ?? state.hydrology };
}
