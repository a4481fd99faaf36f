import { RUN_TOTALS } from "../../study/types.ts";
import { Moments } from "../moments.ts";
import { type History, byTotal } from "../results.ts";

const FIRST_ROOM = 64;

/** The totals of every sample. */
export class CompleteHistory {
  length: number;
  /** The samples' numbers, then each total, with room to grow. */
  private room: Float64Array[];

  /** Takes over columns like those that `columns` gives. */
  constructor(
    columns = Array.from<unknown, Float64Array>(["sample", ...RUN_TOTALS], () => new Float64Array()),
  ) {
    this.room = columns;
    this.length = columns[0].length;
  }

  get columns(): Float64Array[] {
    return this.room.map((column) => column.subarray(0, this.length));
  }

  add(sample: number, outputs: ArrayLike<number>): void {
    if (this.length === this.room[0].length)
      this.room = this.room.map((column) => {
        const longer = new Float64Array(Math.max(FIRST_ROOM, 2 * column.length));
        longer.set(column);
        return longer;
      });
    this.room[0][this.length] = sample;
    for (let total = 0; total < RUN_TOTALS.length; total++)
      this.room[1 + total][this.length] = outputs[total];
    this.length++;
  }

  /** The array of totals is used again for the next sample. */
  *entries(): Generator<[sample: number, totals: Float64Array]> {
    const totals = new Float64Array(RUN_TOTALS.length);
    for (let entry = 0; entry < this.length; entry++) {
      for (let total = 0; total < totals.length; total++) totals[total] = this.room[1 + total][entry];
      yield [this.room[0][entry], totals];
    }
  }

  /** The moments of the totals after each sample, in one object that goes on changing. */
  *running(weights?: number[]): Generator<Moments> {
    const soFar = new Moments(RUN_TOTALS.length);
    for (const [sample, totals] of this.entries()) {
      soFar.add(totals, weights?.[sample - 1]);
      yield soFar;
    }
  }

  report(): History {
    const [sample, ...totals] = this.columns.map((column) => {
      // Many times quicker than `Array.from`, and a run in the page reports a few times a second.
      const list: number[] = [];
      for (let entry = 0; entry < column.length; entry++) list.push(column[entry]);
      return list;
    });
    return {
      sample,
      totals: byTotal((_, index) => (totals[index].includes(NaN) ? undefined : totals[index])),
    };
  }
}
