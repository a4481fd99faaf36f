/** Tables whose steps differ, such as hourly demand beside wind by the quarter hour, on one timeline. */
import { InputError } from "../../study/problems.ts";
import type { Row } from "../tables/rows.ts";
import type { InputTable } from "../tables/input-table.ts";
import { clockText, dayText, HOUR } from "./dates.ts";
import type { Timeline } from "./timeline.ts";

export interface SharedTimeline extends Timeline {
  /** Each dated table's row for each step. A row keeps its own length. */
  rows: Map<InputTable, Row[]>;
}

interface Dated {
  table: InputTable;
  timeline: Timeline;
}

const endOf = ({ starts, hours }: Timeline, at: number): number => starts[at] + Math.round(hours[at] * HOUR);
const inTimeOrder = ({ starts }: Timeline): number[] =>
  [...starts.keys()].sort((a, b) => starts[a] - starts[b]);

/** The index of the row that holds each of the fine steps. */
function holders({ table, timeline }: Dated, fine: Dated): number[] {
  const { starts } = timeline;
  const order = inTimeOrder(timeline);
  const held: number[] = [];
  const covered = starts.map(() => 0);
  let [place, repeat, last] = [0, 0, NaN];
  for (const step of inTimeOrder(fine.timeline)) {
    const start = fine.timeline.starts[step];
    while (place < order.length && endOf(timeline, order[place]) <= start) place++;
    // An hour that the clocks repeat has two rows, which are taken in turn.
    repeat = start === last && starts[order[place + repeat + 1]] === starts[order[place]] ? repeat + 1 : 0;
    last = start;
    const at = order.at(place + repeat);
    if (at === undefined || starts[at] > start || endOf(timeline, at) < endOf(fine.timeline, step))
      throw new InputError(
        `${table.label} has no row that spans ${dayText(start)} ${clockText(start)}, the step in row ${fine.table.rows[step].number} of ${fine.table.label}. Dated tables must cover the same time.`,
      );
    held[step] = at;
    covered[at] += fine.timeline.hours[step];
  }
  const spare = covered.findIndex((hours, at) => hours < timeline.hours[at] - 1e-9);
  if (spare >= 0)
    throw new InputError(
      `${table.label}, row ${table.rows[spare].number}: ${fine.table.label} does not cover its time. Dated tables must cover the same time.`,
    );
  return held;
}

/** The timeline with the most steps. A longer row of another table holds for each step within it. */
export function finestOf(dated: Dated[]): SharedTimeline {
  const fine = dated.reduce((most, one) => (one.table.rows.length > most.table.rows.length ? one : most));
  const rows = dated.map((one): [InputTable, Row[]] => {
    const { table, timeline } = one;
    const own = table.rows.map((row, at) => ({ ...row, hours: timeline.hours[at] }));
    if (one === fine) return [table, own];
    const held = holders(one, fine);
    if (own.length < held.length)
      table.reading.notes.assume(
        `A longer row holds for each of its steps in ${fine.table.label}`,
        table.label,
      );
    return [table, held.map((at) => own[at])];
  });
  return { ...fine.timeline, rows: new Map(rows) };
}
