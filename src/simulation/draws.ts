import { sha256 } from "@noble/hashes/sha2";
import type { Network } from "../dispatch/model/network.ts";
import { type LevelState, plannedAvailability } from "../dispatch/model/state.ts";
import { EQUIPMENT_TABLES, rowsIn } from "../study/catalogue.ts";
import { samplingOf } from "../study/defaults.ts";
import type { Equipment, Hydrology, Study } from "../study/types.ts";
import { philox } from "./philox.ts";

/** What one sample draws for a period, once for all of its levels. */
export interface PeriodDraw extends Omit<LevelState, "level"> {
  /** The chance of drawing just this again. */
  probability: number;
}

type Words = readonly [number, number];

const encoder = new TextEncoder();
const counter = new Int32Array(4);

function hashWords(...parts: (string | number)[]): Words {
  const digest = new DataView(sha256(encoder.encode(JSON.stringify(parts))).buffer);
  return [digest.getInt32(0), digest.getInt32(4)];
}

const HYDROLOGY_STREAM = hashWords("hydrology");

/** In [0, 1), with 53 random bits. */
function uniform(key: Words, sample: number, stream: Words): number {
  counter[0] = sample;
  counter[1] = sample / 2 ** 32;
  counter[2] = stream[0];
  counter[3] = stream[1];
  philox(counter, key[0], key[1]);
  return ((counter[0] >>> 5) * 2 ** 26 + (counter[1] >>> 6)) / 2 ** 53;
}

export function triangularQuantile({ low, mode, high }: Hydrology, share: number): number {
  const range = high - low;
  return share * range < mode - low
    ? low + Math.sqrt(share * range * (mode - low))
    : high - Math.sqrt((1 - share) * range * (high - mode));
}

function variesWithHydrology(study: Study, hydrology?: Hydrology): boolean {
  return hydrology !== undefined && hydrology.low < hydrology.high && (study.hydro ?? []).length > 0;
}

/** Whether two samples can differ. If not, a run takes one. */
export function isRandom(study: Study): boolean {
  const mayFail = ({ inService, outageRate = 0, maintenance = [] }: Equipment): boolean =>
    inService !== false &&
    outageRate > 0 &&
    outageRate < 1 &&
    study.periods.some(({ id }) => !maintenance.includes(id));
  return (
    study.periods.some(({ hydrology }) => variesWithHydrology(study, hydrology)) ||
    rowsIn(study, EQUIPMENT_TABLES).some(mayFail)
  );
}

/**
 * A study's outages and hydrology (1). Each draw is a pure function of the seed and the period's id, which make
 * the generator's key, and of the sample's number and the element's id, which make its counter.
 */
export class Draws {
  private readonly network: Network;
  private readonly seed: number;
  private readonly fallible: { index: number; rate: number; stream: Words }[];
  private readonly periods = new Map<number, { key: Words; planned: Uint8Array }>();

  constructor(network: Network) {
    this.network = network;
    this.seed = samplingOf(network.study).seed;
    this.fallible = network.equipment.flatMap(({ id, outageRate: rate }, index) =>
      rate ? [{ index, rate, stream: hashWords("outage", id) }] : [],
    );
  }

  /** Samples are numbered from 1. */
  period(sample: number, period: number): PeriodDraw {
    const { key, planned } = this.planOf(period);
    const { hydrology } = this.network.periods[period];
    const available = planned.slice();
    let probability = variesWithHydrology(this.network.study, hydrology) ? 0 : 1;
    for (const { index, rate, stream } of this.fallible) {
      if (!planned[index]) continue;
      const fails = uniform(key, sample, stream) < rate;
      if (fails) available[index] = 0;
      probability *= fails ? rate : 1 - rate;
    }
    return {
      available,
      hydrology: hydrology ? triangularQuantile(hydrology, uniform(key, sample, HYDROLOGY_STREAM)) : 1,
      probability,
    };
  }

  state(sample: number, level: number): LevelState {
    const { available, hydrology } = this.period(sample, this.network.levels[level].period);
    return { level, available, hydrology };
  }

  private planOf(period: number): { key: Words; planned: Uint8Array } {
    let plan = this.periods.get(period);
    if (!plan) {
      const key = hashWords("period", this.seed, this.network.periods[period].id);
      plan = { key, planned: plannedAvailability(this.network, period) };
      this.periods.set(period, plan);
    }
    return plan;
  }
}
