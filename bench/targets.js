/** The least gain of one worker over the baseline for one level of the same network. */
export const GAINS = {
  cosine: 170,
  segments: 30,
  secure: 15,
  week: 35,
  day: 12,
  other: 130,
  otherWithStores: 20,
  quadratic: 25,
  none: 40,
};
export const HIGHS_GAINS = { none: 25, variables: 5, cosine: 2 };
/** The networks to which the floors for others apply. */
export const OTHERS = { leastBuses: 500, mostBuses: 800, stores: 30 };

export const TWO_WORKERS = 1.8;
export const PAGE = 0.85;
export const GROWTH_POWER = 1.3;
export const START_SECONDS = 0.25;
