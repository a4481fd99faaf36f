import { group, sum } from "d3";
import type { ScopeLevel } from "../../study/edits/index.ts";

type Values = readonly (number | undefined)[];

/** Curves of more levels than this hide each other. */
const MOST_TOLD_APART = 500;
const STRETCHES = { least: 12, usual: 52, most: 120 };

/** In a long scope, gives each level the mean of its period, or else of its share of the scope. `over` says which. */
export function smootherFor(levels: readonly ScopeLevel[]): {
  over?: string;
  smooth: (values: Values) => Values;
} {
  if (levels.length <= MOST_TOLD_APART) return { smooth: (values) => values };
  const periods = levels[levels.length - 1].periodRow + 1;
  const byPeriod = periods >= STRETCHES.least && periods <= STRETCHES.most;
  const run = Math.ceil(levels.length / STRETCHES.usual);
  const stretches = [
    ...group(levels, ({ periodRow, index }) => (byPeriod ? periodRow : Math.floor(index / run))).values(),
  ];
  const smooth = (values: Values): Values =>
    stretches.flatMap((own) => {
      const mean =
        sum(own, ({ hours, index }) => hours * (values[index] ?? 0)) / sum(own, ({ hours }) => hours);
      return own.map(() => mean);
    });
  return { over: byPeriod ? "each period" : `each ${run} levels`, smooth };
}

/**
 * The places of the values that a chart `width` pixels wide can show: in each pixel the lowest and the highest, so
 * that no peak is lost. A short list keeps them all.
 */
export function visiblePlaces(values: Values, count: number, width: number): number[] {
  const run = Math.ceil(count / Math.max(1, width));
  if (run <= 2) return Array.from({ length: count }, (_, place) => place);
  const places = new Set([0]);
  for (let first = 0; first < count; first += run) {
    let [low, high] = [first, first];
    for (let place = first; place < Math.min(count, first + run); place++) {
      if (values[place]! < values[low]!) low = place;
      if (values[place]! > values[high]!) high = place;
    }
    places.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...places];
}
