import type { Study, WeatherYear } from "../study/types.ts";
import { hashWords, uniform } from "./keyed.ts";
import { byId } from "./layout.ts";

/** A weather year's part of [0, 1). */
export interface YearSlice {
  /** Index into the study's years. Without it the study's own profiles hold. */
  year?: number;
  chance: number;
  end: number;
}

/** One sample of a job in which nothing but the weather is random. */
export interface ListedSample {
  /** Of each of the job's studies. */
  years: (number | undefined)[];
  weight: number;
}

const YEAR_STREAM = hashWords("year");
/** Slices of two studies that end this close together end together. */
const ROUNDING = 1e-12;

/** A study of version 1 has none. */
export function yearsOf({ version, years = [] }: Study): WeatherYear[] {
  return version > 1 ? years : [];
}

/** In the order of the ids, so that the order in the file changes no draw. There is always one at least. */
export function slicesOf(study: Study): YearSlice[] {
  const years = yearsOf(study)
    .map(({ id, weight = 1 }, year) => ({ id, weight, year }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => byId(a.id, b.id));
  if (years.length === 0) return [{ chance: 1, end: 1 }];
  const total = years.reduce((sum, { weight }) => sum + weight, 0);
  let passed = 0;
  return years.map(({ year, weight }) => ({ year, chance: weight / total, end: (passed += weight) / total }));
}

/** The year of each sample, by inverse transform. It depends on the seed and the sample alone. */
export function yearDrawer(study: Study, seed: number): (sample: number) => YearSlice {
  const slices = slicesOf(study);
  const key = hashWords("scope", seed);
  return (sample) => {
    const share = slices.length > 1 ? uniform(key, sample, YEAR_STREAM) : 0;
    return slices.find(({ end }) => share < end)!;
  };
}

/** Every set of years that one draw can give the studies, with its chance. For one study, each of its years. */
export function everyYear(studies: Study[]): ListedSample[] {
  const left = studies.map(slicesOf);
  const samples: ListedSample[] = [];
  for (let start = 0; left.every((slices) => slices.length > 0);) {
    const end = Math.min(...left.map(([slice]) => slice.end));
    const weight = studies.length === 1 ? left[0][0].chance : end - start;
    if (weight > 0) samples.push({ years: left.map(([slice]) => slice.year), weight });
    for (const slices of left) if (slices[0].end - end <= ROUNDING) slices.shift();
    start = end;
  }
  return samples;
}

export function drawSameYears(...studies: Study[]): boolean {
  const idsOf = (years: ListedSample["years"]): (string | undefined)[] =>
    years.map((year, study) => (year === undefined ? undefined : yearsOf(studies[study])[year].id));
  return everyYear(studies).every(({ years }) => new Set(idsOf(years)).size === 1);
}
