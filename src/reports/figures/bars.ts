import * as Plot from "@observablehq/plot";

import { withUnit, type Column, type ResultTable } from "../tables/table.ts";
import {
  columnData,
  describeDatum,
  highOf,
  lowOf,
  meanOf,
  messagePlot,
  NOTHING_SELECTED,
  type Datum,
  type Figure,
  type IsSelected,
} from "./figure.ts";
import { shortened, textWidth, thinnedIndices, tickLabel } from "./labels.ts";
import { COLOURS } from "./palette.ts";

export interface BarOptions {
  title: string;
  /** The label of the table's column to draw. */
  column: string;
  colour?: string;
  isSelected?: IsSelected;
}

export interface RankingOptions extends BarOptions {
  most?: number;
  /** Draws sizes alone, as suits a flow, whose sign is only the direction it was entered in. */
  unsigned?: boolean;
  /** Gives the labels half the width, for rows that name two things. */
  longLabels?: boolean;
}

const BAR_HEIGHT = 19;
/** Below this a value is the solver's rounding, and would be drawn as a full bar among zeros. */
const NEGLIGIBLE = 1e-6;

const position = (_: unknown, index: number): number => index;

/** Reaches far, so that all of a bar answers the pointer, and not its end alone. */
function tipFor(column: Column): Plot.TipOptions & Plot.PointerOptions {
  return { maxRadius: 1000, title: (datum: Datum) => describeDatum(datum, column) };
}

function barLooks({ colour = COLOURS.blue, isSelected = NOTHING_SELECTED }: BarOptions): Plot.MarkOptions {
  return {
    fill: colour,
    fillOpacity: (datum: Datum) => (isSelected(datum.element) ? 1 : 0.62),
    stroke: "currentColor",
    strokeWidth: (datum: Datum) => (isSelected(datum.element) ? 2 : 0),
  };
}

/** The rows farthest from zero in a column, as bars with their intervals. */
export function rankingFigure(table: ResultTable, options: RankingOptions): Figure {
  const { most = 12, unsigned, isSelected = NOTHING_SELECTED } = options;
  const { column, data } = columnData(table, options.column);
  const ranked = data
    .filter((datum) => Math.abs(meanOf(datum)) > NEGLIGIBLE)
    .map((datum) =>
      unsigned ? { ...datum, value: { ...datum.value, mean: Math.abs(meanOf(datum)) } } : datum,
    )
    .sort((a, b) => Math.abs(meanOf(b)) - Math.abs(meanOf(a)));
  // A selected row is shown wherever it ranks.
  const selected = ranked
    .slice(most)
    .filter((datum) => isSelected(datum.element))
    .slice(0, 2);
  const shown = [...ranked.slice(0, most - selected.length), ...selected];
  const top = `, top ${most - selected.length}${selected.length > 0 ? " and selected" : ""}`;
  const cut = ranked.length > most ? top : "";
  return {
    title: withUnit(options.title, column.unit) + cut,
    description:
      shown
        .slice(0, 3)
        .map((datum) => describeDatum(datum, column))
        .join("; ") || "All zero",
    height: 26 + BAR_HEIGHT * Math.max(2, Math.min(most, data.length)),
    plot: ({ width }) => {
      if (shown.length === 0) return messagePlot("All zero");
      const labels = shown.map(({ label }) => shortened(label, width * (options.longLabels ? 0.5 : 0.3)));
      const marginLeft = Math.max(...labels.map(textWidth)) + 14;
      return {
        marginTop: 2,
        marginBottom: 22,
        marginLeft,
        marginRight: 22,
        x: { label: null, tickFormat: tickLabel, ticks: (width - marginLeft) / 75, grid: true },
        y: {
          type: "band",
          domain: [...Array(Math.min(most, data.length)).keys()],
          ticks: [...shown.keys()],
          tickFormat: (index: number) => labels[index],
          tickSize: 0,
          label: null,
          padding: 0.25,
        },
        marks: [
          Plot.barX(shown, { y: position, x1: 0, x2: meanOf, ...barLooks(options) }),
          Plot.ruleY(shown, { y: position, x1: lowOf, x2: highOf, strokeWidth: 1.5 }),
          Plot.ruleX([0]),
          Plot.tip(shown, Plot.pointerY({ y: position, x: meanOf, ...tipFor(column) })),
        ],
      };
    },
  };
}

/** Every row of a column in the table's order, as columns with their intervals. */
export function columnsFigure(table: ResultTable, options: BarOptions): Figure {
  const { column, data } = columnData(table, options.column);
  const widest = data.reduce((most, { label }) => Math.max(most, textWidth(label)), 0);
  const labelWidth = Math.min(90, widest + 8);
  return {
    title: options.title,
    description: data
      .slice(0, 12)
      .map((datum) => describeDatum(datum, column))
      .join("; "),
    height: 240,
    plot: ({ width, height }) => {
      if (data.every((datum) => Math.abs(meanOf(datum)) <= NEGLIGIBLE)) return messagePlot("All zero");
      return {
        marginLeft: 54,
        marginRight: 8,
        marginBottom: 24,
        x: {
          type: "band",
          domain: [...data.keys()],
          ticks: thinnedIndices(data.length, (width - 62) / labelWidth),
          tickFormat: (index: number) => shortened(data[index].label, labelWidth),
          label: null,
          round: false,
          padding: data.length < 4 ? 0.6 : 0.2,
        },
        y: { label: column.unit, tickFormat: tickLabel, ticks: height / 50, grid: true },
        marks: [
          Plot.barY(data, { x: position, y1: 0, y2: meanOf, ...barLooks(options) }),
          Plot.ruleX(data, { x: position, y1: lowOf, y2: highOf, strokeWidth: 1.5 }),
          Plot.ruleY([0]),
          Plot.tip(data, Plot.pointerX({ x: position, y: meanOf, ...tipFor(column) })),
        ],
      };
    },
  };
}
