import type { Scope } from "../scope.ts";
import type { SeriesKey } from "./keys.ts";
import { type SeriesChoice, type SeriesColumn, SeriesTable } from "./table.ts";

/** The mean of each level over a run's samples. It takes twice the memory of one pass, however many there are. */
export class MeanSeries {
  /** The sample in hand, which counts only once all of its levels are solved. */
  private readonly latest: SeriesTable;
  private sums?: Float64Array;
  private weight = 0;

  constructor(scope: Scope, choice: SeriesChoice) {
    this.latest = new SeriesTable(scope, choice);
  }

  write(level: number, records: Float64Array, start: number): void {
    this.latest.write(level, records, start);
  }

  closeSample(weight: number): void {
    const { values, solved } = this.latest;
    solved.fill(0);
    if (weight === 0) return;
    const sums = (this.sums ??= new Float64Array(values.length));
    for (let index = 0; index < values.length; index++) sums[index] += weight * values[index];
    this.weight += weight;
  }

  /** Until a sample is whole, it gives what there is of the first. */
  columns(keys: SeriesKey[]): SeriesColumn[] {
    const { sums, weight } = this;
    return this.latest.columns(keys, sums && ((index) => sums[index] / weight));
  }
}
