import * as Plot from "@observablehq/plot";
import { isWithinNoise } from "../../simulation/convergence.ts";
import type { Estimate } from "../../simulation/results.ts";
import type { ElementRef } from "../../study/types.ts";
import { cellLine, columnIndex } from "../tables/cells.ts";
import { isEstimate, type Column, type ResultTable, type RowSubject } from "../tables/table.ts";
import type { ChartOptions } from "./draw.ts";
import type { Theme } from "./palette.ts";
import { priceScale, signedScale, type Key } from "./price-scale.ts";

/** A chart of results, as the page and the report both draw it. */
export interface Figure {
  title: string;
  /** What it shows, for those who cannot see it. */
  description: string;
  height: number;
  plot: ChartOptions;
}

export type IsSelected = (element: ElementRef | undefined) => boolean;

export const NOTHING_SELECTED: IsSelected = () => false;

/** One row's value in one column. A click on its mark selects or replays its subject. */
export interface Datum extends RowSubject {
  label: string;
  value: Estimate;
}

export function columnData(table: ResultTable, key: string): { column: Column; data: Datum[] } {
  const index = columnIndex(table, key);
  const data = table.rows.flatMap(({ cells, ...subject }): Datum[] => {
    const cell = cells[index];
    if (cell === null || typeof cell === "string") return [];
    const value = isEstimate(cell) ? cell : { mean: cell, halfWidth: 0 };
    return [{ ...subject, label: cellLine(cells[0], {}), value }];
  });
  return { column: table.columns[index], data };
}

/** Stands in for a chart that would show nothing. */
export function messagePlot(message: string): Plot.PlotOptions {
  return { marks: [Plot.text([message], { frameAnchor: "middle" })] };
}

export const meanOf = ({ value }: Pick<Datum, "value">): number => value.mean;
export const lowOf = ({ value }: Pick<Datum, "value">): number => value.mean - (value.halfWidth ?? 0);
export const highOf = ({ value }: Pick<Datum, "value">): number => value.mean + (value.halfWidth ?? 0);

/** The colours of a column of prices or of their changes. A change within its noise has the colour of none. */
export function priceColours(
  data: Datum[],
  { signed }: Column,
  theme: Theme,
): { key: Key; colourOf: (datum: Datum) => string } {
  const scale = (signed ? signedScale : priceScale)(data.map(meanOf), theme);
  return {
    key: scale,
    colourOf: ({ value }) => scale.colour(signed && isWithinNoise(value) ? 0 : value.mean),
  };
}

export function describeDatum({ label, value }: Datum, column: Omit<Column, "kind" | "label">): string {
  return `${label}: ${cellLine(value, column)} ${column.unit ?? ""}`.trim();
}
