import type { Network } from "../dispatch/model/network.ts";
import { type LevelState, plannedAvailability } from "../dispatch/model/state.ts";
import { samplingOf } from "../study/defaults.ts";
import type { Hydrology } from "../study/types.ts";
import type { Window } from "../study/windows.ts";
import { type Words, hashWords, uniform } from "./keyed.ts";
import { listedSamples, variesWithHydrology } from "./pass.ts";
import { type DownLevels, downLevels, isDown } from "./repairs.ts";
import { type YearSlice, yearDrawer } from "./years.ts";

export { isRandom } from "./pass.ts";

/** What one sample draws for a period: the state of its first level. */
export interface PeriodDraw extends Pick<LevelState, "available" | "hydrology"> {
  /** The chance of drawing just this again. */
  probability: number;
}

export interface DrawnState extends LevelState, PeriodDraw {}

export interface DrawSettings {
  /** No forced outage, and hydrology at its mode. */
  planned?: boolean;
  /** The years of the first samples, where they are listed and not drawn. */
  years: (number | undefined)[];
}

interface Fallible {
  index: number;
  rate: number;
  stream: Words;
  repair?: { rate: number; repairHours: number; stream: Words };
}

/** A sample's period, with the course of each element that can change its state in it. */
interface Course extends PeriodDraw {
  sample: number;
  period: number;
  changing: { index: number; rate: number; levels: DownLevels }[];
}

const HYDROLOGY_STREAM = hashWords("hydrology");

export function triangularQuantile({ low, mode, high }: Hydrology, share: number): number {
  const range = high - low;
  return share * range < mode - low
    ? low + Math.sqrt(share * range * (mode - low))
    : high - Math.sqrt((1 - share) * range * (high - mode));
}

function fallibleOf({ equipment }: Network): Fallible[] {
  return equipment.flatMap(({ id, outageRate: rate, repairHours }, index) => {
    if (!rate) return [];
    const repair =
      repairHours && rate < 1 ? { rate, repairHours, stream: hashWords("repair", id) } : undefined;
    return { index, rate, stream: hashWords("outage", id), repair };
  });
}

/**
 * A study's outages, hydrology (1) and weather years. Each draw is a pure function of the seed and the period's id,
 * which make the generator's key, and of the sample's number and the element's id, which make its counter.
 * Samples are numbered from 1.
 */
export class Draws {
  private readonly network: Network;
  private readonly settings: DrawSettings;
  private readonly seed: number;
  private readonly fallible: Fallible[];
  private readonly drawYear: (sample: number) => YearSlice;
  private readonly firstLevels: number[];
  private readonly periods = new Map<number, { key: Words; planned: Uint8Array }>();
  private last?: Course;

  /** By default, as a run of this study alone draws. */
  constructor(network: Network, settings?: DrawSettings) {
    const { study, periods } = network;
    this.network = network;
    this.settings = settings ?? { years: listedSamples([study])?.map(({ years }) => years[0]) ?? [] };
    this.seed = samplingOf(study).seed;
    this.fallible = this.settings.planned ? [] : fallibleOf(network);
    this.drawYear = yearDrawer(study, this.seed);
    let passed = 0;
    this.firstLevels = periods.map(({ levels }) => (passed += levels.length) - levels.length);
  }

  period(sample: number, period: number): PeriodDraw {
    const { key, planned } = this.planOf(period);
    const { hydrology } = this.network.periods[period];
    const available = planned.slice();
    if (this.settings.planned) return { available, hydrology: hydrology?.mode ?? 1, probability: 1 };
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
    const { probability, available, ...state } = this.states(sample, [level])[0];
    return { ...state, available: available.slice() };
  }

  /** Levels may share their `available`, so it must not be changed. */
  states(sample: number, window: Window): DrawnState[] {
    const { years } = this.settings;
    const { year, chance } =
      sample <= years.length ? { year: years[sample - 1], chance: 1 } : this.drawYear(sample);
    let course: Course | undefined;
    let available: Uint8Array;
    let probability: number;
    return window.map((level) => {
      const { period } = this.network.levels[level];
      if (course?.period !== period) ({ available, probability } = course = this.courseOf(sample, period));
      const place = level - this.firstLevels[period];
      const before = available;
      for (const { index, rate, levels } of course.changing) {
        const down = isDown(levels, place);
        if (down === !available[index]) continue;
        if (available === before) available = available.slice();
        available[index] = down ? 0 : 1;
        probability *= down ? rate / (1 - rate) : (1 - rate) / rate;
      }
      return { level, available, hydrology: course.hydrology, year, probability: probability * chance };
    });
  }

  private courseOf(sample: number, period: number): Course {
    if (this.last?.sample === sample && this.last.period === period) return this.last;
    const { available, hydrology, probability } = this.period(sample, period);
    const { key, planned } = this.planOf(period);
    const { levels } = this.network.periods[period];
    const changing: Course["changing"] = [];
    for (const { index, rate, repair } of levels.length > 1 ? this.fallible : []) {
      if (!repair || !planned[index]) continue;
      let place = 0;
      const next = (): number => uniform(key, sample, repair.stream, place++);
      changing.push({ index, rate, levels: downLevels(repair, !available[index], levels, next) });
    }
    return (this.last = { sample, period, available, hydrology, probability, changing });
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
