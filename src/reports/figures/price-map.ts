import * as Plot from "@observablehq/plot";
import { extent, greatest, least } from "d3";
import { BRANCH_TABLES, rowsIn } from "../../study/catalogue.ts";
import { isWithinNoise } from "../../simulation/convergence.ts";
import type { Point } from "../../study/layout/index.ts";
import type { Study } from "../../study/types.ts";
import { cellText } from "../tables/cells.ts";
import type { ResultTable } from "../tables/table.ts";
import type { ChartSize } from "./draw.ts";
import {
  columnData,
  describeDatum,
  meanOf,
  NOTHING_SELECTED,
  priceColours,
  type Datum,
  type Figure,
  type IsSelected,
} from "./figure.ts";
import { shortened } from "./labels.ts";
import { COLOURS } from "./palette.ts";
import { RAMP_MARGIN, scaleLegend } from "./scale-legend.ts";
import { pathsByColour, pixel, shapes } from "./shapes.ts";

interface MapOptions {
  title: string;
  /** The label of the table's column to draw. */
  column: string;
  study: Study;
  positions: ReadonlyMap<string, Point>;
  isSelected?: IsSelected;
}

type MapBus = Datum & Point;

const MOST_LABELLED = 30;

/** Domains that hold every point, at one scale for both axes. */
function trueToScale(points: Point[], { width, height }: ChartSize): { x: number[]; y: number[] } {
  const [left = 0, right = 0] = extent(points, ({ x }) => x);
  const [top = 0, bottom = 0] = extent(points, ({ y }) => y);
  const perPixel = Math.max((right - left) / width, (bottom - top) / height) || 1;
  const around = (middle: number, pixels: number): number[] =>
    [-0.5, 0.5].map((side) => middle + side * pixels * perPixel);
  return { x: around((left + right) / 2, width), y: around((top + bottom) / 2, height).reverse() };
}

/** The network with each bus coloured by its value in a column of a table of buses. */
export function priceMapFigure(table: ResultTable, options: MapOptions): Figure {
  const { study, positions, isSelected = NOTHING_SELECTED } = options;
  const { column, data } = columnData(table, options.column);
  const buses = data.flatMap((datum): MapBus[] => {
    const point = positions.get(datum.label);
    return point ? [{ ...datum, x: point.x, y: point.y }] : [];
  });
  const valued = new Set(buses.map(({ label }) => label));
  // In a difference of plans, a bus that the base lacks has no change in price.
  const added = [...positions]
    .filter(([id]) => column.signed && !valued.has(id))
    .map(([id, { x, y }]) => ({ id, x, y }));
  const branches = rowsIn(study, BRANCH_TABLES)
    .map(({ from, to }) => [positions.get(from), positions.get(to)])
    .filter((ends): ends is Point[] => ends.every(Boolean));
  const labelled = buses.length <= MOST_LABELLED;
  const radius = labelled ? 9 : pixel(Math.max(2, Math.min(7, 90 / Math.sqrt(buses.length))));
  const selected = buses.filter(({ element }) => isSelected(element)).slice(0, MOST_LABELLED);
  const ends = [greatest(buses, meanOf), least(buses, meanOf)].filter((bus) => bus !== undefined);
  const below = {
    x: "x",
    y: "y",
    lineAnchor: "top",
    dy: radius + 6,
    fill: "currentColor",
    stroke: COLOURS.paper,
  } as const;
  const margins = {
    marginTop: RAMP_MARGIN + 12,
    marginBottom: labelled ? 44 : 14,
    marginLeft: labelled ? 44 : 14,
    marginRight: labelled ? 44 : 14,
  };
  return {
    title: options.title,
    description: `Highest and lowest: ${ends.map((bus) => describeDatum(bus, column)).join("; ")}`,
    height: buses.length <= 10 ? 320 : 420,
    plot: ({ width, height }, theme) => {
      const { key, colourOf } = priceColours(data, column, theme);
      const domains = trueToScale([...buses, ...added], {
        width: width - margins.marginLeft - margins.marginRight,
        height: height - margins.marginTop - margins.marginBottom,
      });
      return {
        ...margins,
        x: { domain: domains.x, axis: null },
        y: { domain: domains.y, axis: null },
        marks: [
          shapes(({ x, y }) => {
            const at = (point: Point): string => `${pixel(x(point.x))},${pixel(y(point.y))}`;
            const disc = `m${-radius},0a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0`;
            const d = branches.map(([from, to]) => `M${at(from)}L${at(to)}`).join("");
            const discs = buses.map((bus) => ({ colour: colourOf(bus), path: `M${at(bus)}${disc}` }));
            return [
              { tag: "path", attributes: { d, fill: "none", stroke: COLOURS.grey, "stroke-opacity": 0.6 } },
              ...pathsByColour(discs, { stroke: "currentColor", "stroke-width": 0.6, "stroke-opacity": 0.6 }),
            ];
          }),
          Plot.dot(added, {
            x: "x",
            y: "y",
            r: radius,
            fill: COLOURS.paper,
            stroke: "currentColor",
            strokeDasharray: "3 2",
          }),
          Plot.text(labelled ? added : [], {
            ...below,
            text: ({ id }: { id: string }) => `${shortened(id, 90)}\nonly in the plan`,
          }),
          Plot.dot(selected, { x: "x", y: "y", r: radius + 4, stroke: "currentColor", strokeWidth: 2 }),
          Plot.text(labelled ? buses : selected, {
            ...below,
            text: ({ label, value }: MapBus) =>
              `${shortened(label, 90)}\n${cellText(value, column).value}${column.signed && isWithinNoise(value) ? " (noise)" : ""}`,
          }),
          scaleLegend(key, column.unit),
          Plot.tip(
            buses,
            Plot.pointer({ x: "x", y: "y", title: (bus: MapBus) => describeDatum(bus, column) }),
          ),
        ],
      };
    },
  };
}
