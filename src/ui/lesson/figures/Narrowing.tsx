import * as Plot from "@observablehq/plot";
import { extent } from "d3";
import type { ReactElement } from "react";
import type { ChartSize } from "../../../reports/figures/draw.ts";
import { legend } from "../../../reports/figures/legend.ts";
import { COLOURS } from "../../../reports/figures/palette.ts";
import type { ConvergencePoint } from "../../../simulation/convergence.ts";
import type { RunResult } from "../../../simulation/results.ts";
import { Chart } from "../../charts/Chart.tsx";
import { AXES } from "../../losses/curve-plot.ts";

export const MILLION = 1e6;

interface NarrowingProps {
  run: RunResult;
  /** One for each of the samples to show. */
  estimates: ConvergencePoint[];
  calmCost: number;
  /** The end of the axis of samples. */
  most: number;
}

function narrowingPlot(
  { run, estimates, calmCost, most }: NarrowingProps,
  size: ChartSize,
): Plot.PlotOptions {
  const years = run.history.totals.productionCost.map((cost) => cost / MILLION);
  const edge = (side: number) => (estimate: ConvergencePoint) =>
    estimate.halfWidth === null ? undefined : (estimate.mean + side * estimate.halfWidth) / MILLION;
  return {
    ...AXES,
    x: { domain: [0, most], label: "Years drawn", ticks: size.width / 80 },
    y: { domain: extent(years), nice: true, label: "M$", grid: true },
    marks: [
      Plot.dot(estimates, { x: "samples", y: (_, index) => years[index], r: 1.7, fill: COLOURS.grey }),
      Plot.areaY(estimates, {
        x: "samples",
        y1: edge(-1),
        y2: edge(1),
        fill: COLOURS.blue,
        fillOpacity: 0.3,
        clip: true,
      }),
      Plot.ruleY([calmCost / MILLION], { stroke: COLOURS.orange, strokeWidth: 2, strokeDasharray: "5 4" }),
      Plot.line(estimates, { x: "samples", y: edge(0), stroke: COLOURS.blue, strokeWidth: 2 }),
      legend([
        { label: "mean", colour: COLOURS.blue },
        { label: "interval", colour: COLOURS.blue, shape: "area" },
        { label: "calm year", colour: COLOURS.orange, shape: "dashed" },
      ]),
    ],
  };
}

export function Narrowing(props: NarrowingProps): ReactElement {
  return (
    <Chart
      title="Production cost of a year"
      plot={(size) => narrowingPlot(props, size)}
      height="fill"
      description="The years scatter widely, while the interval of their mean narrows as more are drawn."
    />
  );
}
