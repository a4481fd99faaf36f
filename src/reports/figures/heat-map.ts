import * as Plot from "@observablehq/plot";
import { lab, range } from "d3";
import { formatNumber } from "../../study/number-format.ts";
import { cellLine, columnIndex, sortedRows } from "../tables/cells.ts";
import { isEstimate, type ResultTable } from "../tables/table.ts";
import {
  describeDatum,
  NOTHING_SELECTED,
  priceColours,
  type Datum,
  type Figure,
  type IsSelected,
} from "./figure.ts";
import { shortened, textWidth, thinnedIndices } from "./labels.ts";
import { COLOURS } from "./palette.ts";
import { RAMP_MARGIN, scaleLegend } from "./scale-legend.ts";
import { pathsByColour, pixel, shapes } from "./shapes.ts";

const MOST_CELLS = 12_000;
const MOST_PERIODS = 400;
const ROW_HEIGHT = 22;

interface HeatCell extends Datum {
  x: number;
  y: number;
}

/** A table of prices by period as coloured cells, the dearest row first. */
export function heatMapFigure(table: ResultTable, isSelected: IsSelected = NOTHING_SELECTED): Figure {
  const whole = columnIndex(table, "price");
  const column = table.columns[whole];
  const allPeriods = [...table.columns.keys()].slice(whole + 1);
  const periods =
    allPeriods.length > 0
      ? thinnedIndices(allPeriods.length, MOST_PERIODS).map((index) => allPeriods[index])
      : [whole];
  const ranked = sortedRows(table.rows, { column: whole, descending: true });
  const kept = new Set(thinnedIndices(ranked.length, MOST_CELLS / periods.length));
  const rows = ranked.filter((_, index) => kept.has(index));
  const rowLabels = rows.map(({ cells }) => cellLine(cells[0], {}));
  const periodLabels = periods.map((period) =>
    table.columns[period].label.replace(column.signed ? /^Δ / : /^$/, ""),
  );
  const cells = rows.flatMap(({ cells: values, element }, y) =>
    periods.flatMap((period, x): HeatCell[] => {
      const value = values[period];
      return isEstimate(value)
        ? [{ x, y, value, element, label: `${rowLabels[y]}, ${periodLabels[x]}` }]
        : [];
    }),
  );
  const thinned = rows.length < ranked.length || periods.length < allPeriods.length;
  const figureIn = ({ value }: HeatCell): string =>
    formatNumber(
      value.mean,
      Math.abs(value.mean) < 100 && (value.halfWidth ?? 10) < 10 ? 1 : 0,
      column.signed,
    );
  const selected = [...rows.keys()].filter((y) => isSelected(rows[y].element)).slice(0, 50);
  return {
    title:
      table.title +
      (thinned
        ? ` (an even ${formatNumber(rows.length, 0)} × ${formatNumber(periods.length, 0)} of them)`
        : ""),
    description: `A heat map of ${formatNumber(rows.length, 0)} rows, the dearest first, and ${formatNumber(periods.length, 0)} periods.`,
    height: Math.min(420, 64 + ROW_HEIGHT * Math.max(2, rows.length)),
    plot: ({ width, height }, theme) => {
      const { key, colourOf } = priceColours(cells, column, theme);
      const yTicks = thinnedIndices(rows.length, (height - 64) / 16);
      const rowLabel = (y: number): string => shortened(rowLabels[y], width * 0.2);
      const marginLeft = Math.max(0, ...yTicks.map((y) => textWidth(rowLabel(y)))) + 16;
      const labelWidth = Math.min(90, Math.max(...periodLabels.map(textWidth)) + 8);
      const roomy =
        yTicks.length === rows.length &&
        cells.every((cell) => textWidth(figureIn(cell)) < (width - marginLeft - 8) / periods.length);
      const figures = [
        Plot.ruleY(range(rows.length - 1), { y: (y: number) => y + 0.5, stroke: COLOURS.paper }),
        Plot.ruleX(range(periods.length - 1), { x: (x: number) => x + 0.5, stroke: COLOURS.paper }),
        Plot.text(cells, {
          x: "x",
          y: "y",
          text: figureIn,
          fontSize: 11,
          fill: (cell: HeatCell) => (lab(colourOf(cell)).l > 55 ? "#000000" : "#ffffff"),
        }),
      ];
      return {
        marginLeft,
        marginTop: RAMP_MARGIN,
        marginRight: 8,
        marginBottom: 26,
        x: {
          domain: [-0.5, periods.length - 0.5],
          ticks: thinnedIndices(periods.length, (width - marginLeft - 8) / labelWidth),
          tickFormat: (x: number) => shortened(periodLabels[x], labelWidth),
          label: null,
        },
        y: { domain: [rows.length - 0.5, -0.5], ticks: yTicks, tickFormat: rowLabel, label: null },
        marks: [
          shapes(({ x, y }) => {
            const box = (cell: HeatCell): string =>
              `M${pixel(x(cell.x - 0.5))},${pixel(y(cell.y - 0.5))}H${pixel(x(cell.x + 0.5))}V${pixel(y(cell.y + 0.5))}H${pixel(x(cell.x - 0.5))}z`;
            const pieces = cells.map((cell) => ({ colour: colourOf(cell), path: box(cell) }));
            return pathsByColour(pieces, { "shape-rendering": "crispEdges" });
          }),
          roomy ? figures : null,
          Plot.rect(selected, {
            y1: (y: number) => y - 0.5,
            y2: (y: number) => y + 0.5,
            inset: -1,
            fill: "none",
            stroke: "currentColor",
            strokeWidth: 2,
          }),
          scaleLegend(key, column.unit),
          Plot.tip(
            cells,
            Plot.pointer({
              x: "x",
              y: "y",
              maxRadius: 400,
              title: (cell: HeatCell) => describeDatum(cell, column),
            }),
          ),
        ],
      };
    },
  };
}
