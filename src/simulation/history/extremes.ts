import { RUN_TOTALS } from "../../study/types.ts";

/** For each total, this many of its highest samples are kept, and as many of its lowest. */
export const EXTREMES_KEPT = 20;

export interface SampleTotals {
  sample: number;
  /** In the order of `RUN_TOTALS`. */
  totals: number[];
}

/** The samples most worth replaying. They must be added in order, so that of equal ones the earliest stay. */
export class Extremes {
  private readonly rankings = RUN_TOTALS.flatMap((_, total) =>
    [1, -1].map((sign) => ({ total, sign, ranked: [] as SampleTotals[] })),
  );

  add(sample: number, outputs: ArrayLike<number>): void {
    let entry: SampleTotals | undefined;
    for (const { total, sign, ranked } of this.rankings) {
      if (Number.isNaN(outputs[total])) continue;
      let place = ranked.length;
      while (place > 0 && sign * outputs[total] > sign * ranked[place - 1].totals[total]) place--;
      if (place === EXTREMES_KEPT) continue;
      entry ??= { sample, totals: RUN_TOTALS.map((_, index) => outputs[index]) };
      ranked.splice(place, 0, entry);
      if (ranked.length > EXTREMES_KEPT) ranked.pop();
    }
  }

  /** In sample order. Adding them to other extremes is the same as adding all the samples that they came from. */
  state(): SampleTotals[] {
    return [...new Set(this.rankings.flatMap(({ ranked }) => ranked))].sort((a, b) => a.sample - b.sample);
  }
}
