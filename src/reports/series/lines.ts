/** Series with the names and units that people read them by. */
import { FOLLOWED, type SeriesKey } from "../../simulation/series/keys.ts";
import type { SeriesColumn } from "../../simulation/series/table.ts";
import { unitOf } from "../../study/catalogue.ts";
import { currencyOf } from "../../study/defaults.ts";
import { MEASURES, OUTPUTS, type Output } from "../../study/outputs/index.ts";
import { formatNumber } from "../../study/number-format.ts";
import type { LevelTotal, Study } from "../../study/types.ts";
import { type Span, type Timeline, levelsIn } from "./timeline.ts";

export interface Line extends SeriesColumn {
  label: string;
  unit: string;
  output: Output;
}

const PREPOSITIONS = { buses: "at", circuits: "on", links: "on", storage: "in", interfaces: "over" };

function outputOf({ axis, id }: SeriesKey): Output {
  if (axis === "totals") return OUTPUTS.totals[id as LevelTotal];
  if (axis === "technologies") return OUTPUTS.technologies.output;
  return (OUTPUTS[axis] as Record<string, Output>)[FOLLOWED[axis]];
}

export function lineOf(column: SeriesColumn, study: Study): Line {
  const { axis, id } = column;
  const output = outputOf(column);
  const label =
    axis === "totals"
      ? output.label
      : axis === "technologies"
        ? id
        : `${output.label} ${PREPOSITIONS[axis]} ${id}`;
  return {
    ...column,
    output,
    label,
    unit: unitOf({ unit: MEASURES[output.measure].level }, currencyOf(study)),
  };
}

export function totalIn(lines: Line[], total: LevelTotal): Line {
  return lines.find(({ axis, id }) => axis === "totals" && id === total)!;
}

export function valueText({ output, unit }: Line, value: number): string {
  return `${formatNumber(value, MEASURES[output.measure].decimals[0])} ${unit}`;
}

/** The levels of a span that have a value. */
export function solvedIn({ values }: Pick<SeriesColumn, "values">, span: Span): number[] {
  return levelsIn(span).filter((level) => !Number.isNaN(values[level]));
}

/** Σ hours × value, as a run adds it up. */
export function sumIn({ levels }: Timeline, { values }: SeriesColumn, { first, end }: Span): number {
  let sum = 0;
  for (let level = first; level < end; level++) sum += levels[level].hours * (values[level] || 0);
  return sum;
}

/** A duration curve: the levels from the highest value down, and the hours that have passed at the edges of each. */
export function durationOf(
  { levels }: { levels: { hours: number }[] },
  column: Pick<SeriesColumn, "values">,
  span: Span,
): { order: number[]; edges: number[] } {
  const order = solvedIn(column, span).sort((a, b) => column.values[b] - column.values[a]);
  let hours = 0;
  return { order, edges: [0, ...order.map((level) => (hours += levels[level].hours))] };
}
