import * as Plot from "@observablehq/plot";
import { formatNumber } from "../../study/number-format.ts";
import { withUnit, type ResultTable } from "../tables/table.ts";
import { rankingFigure, type BarOptions } from "./bars.ts";
import {
  columnData,
  describeDatum,
  highOf,
  lowOf,
  meanOf,
  NOTHING_SELECTED,
  type Datum,
  type Figure,
} from "./figure.ts";
import { tickLabel } from "./labels.ts";
import { COLOURS } from "./palette.ts";

const MOST_BARS = 6;

/** Every bus's price, the dearest first: as bars for a few buses, and as a curve with its band for many. */
export function priceCurveFigure(table: ResultTable, options: BarOptions): Figure {
  if (table.rows.length <= MOST_BARS) return rankingFigure(table, { ...options, most: MOST_BARS });
  const { colour = COLOURS.blue, isSelected = NOTHING_SELECTED } = options;
  const { column, data } = columnData(table, options.column);
  const buses = data
    .sort((a, b) => meanOf(b) - meanOf(a))
    .map((datum, index) => ({ ...datum, rank: index + 1 }));
  const ends = [...buses.slice(0, 1), ...buses.slice(-1)];
  return {
    title: `${withUnit(options.title, column.unit)}, ranked`,
    description: `Highest and lowest: ${ends.map((bus) => describeDatum(bus, column)).join("; ")}`,
    height: 106,
    plot: ({ width, height }) => ({
      marginLeft: 46,
      marginRight: 16,
      marginTop: 8,
      marginBottom: 22,
      x: {
        label: null,
        ticks: width / 80,
        tickFormat: (rank: number) => formatNumber(rank, 0),
      },
      y: {
        label: null,
        tickFormat: tickLabel,
        ticks: height / 35,
        grid: true,
        nice: true,
        domain: ends.map(meanOf).reverse(),
        clamp: true,
      },
      marks: [
        Plot.areaY(buses, { x: "rank", y1: lowOf, y2: highOf, fill: colour, fillOpacity: 0.22 }),
        Plot.line(buses, { x: "rank", y: meanOf, stroke: colour, strokeWidth: 2 }),
        Plot.dot(buses.filter(({ element }) => isSelected(element)).slice(0, 50), {
          x: "rank",
          y: meanOf,
          r: 4,
          strokeWidth: 2,
        }),
        Plot.tip(
          buses,
          Plot.pointerX({ x: "rank", y: meanOf, title: (bus: Datum) => describeDatum(bus, column) }),
        ),
      ],
    }),
  };
}
