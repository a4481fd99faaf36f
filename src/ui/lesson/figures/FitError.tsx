import * as Plot from "@observablehq/plot";
import { range } from "d3";
import { useCallback, type ReactElement } from "react";
import type { ChartSize } from "../../../reports/figures/draw.ts";
import { COLOURS } from "../../../reports/figures/palette.ts";
import { Chart } from "../../charts/Chart.tsx";
import { AXES } from "../../losses/curve-plot.ts";
import type { LossShape } from "../../losses/loss-shape.ts";
import { amount } from "../parts/Numbers.tsx";

const POINTS = 200;

function errorPlot({ span, breakpoints, piecewise, cosine }: LossShape, size: ChartSize): Plot.PlotOptions {
  const flows = [...range(0, span, span / POINTS), ...breakpoints].toSorted((one, other) => one - other);
  const error = { x: Plot.identity, y: (flow: number) => piecewise(flow) - cosine(flow) };
  return {
    ...AXES,
    x: { label: "Flow (MW)", ticks: size.width / 70 },
    y: { label: "Segments − cosine (MW)", ticks: 3, nice: true, grid: true },
    marks: [
      Plot.areaY(flows, { ...error, fill: COLOURS.orange, fillOpacity: 0.2 }),
      Plot.ruleY([0]),
      Plot.line(flows, { ...error, stroke: COLOURS.orange, strokeWidth: 2 }),
    ],
  };
}

export function FitError({ shape }: { shape: LossShape }): ReactElement {
  const plot = useCallback((size: ChartSize) => errorPlot(shape, size), [shape]);
  const description = `The segments lie within ${amount(shape.largestError, "MW", 3)} of the cosine.`;
  return <Chart title="Error of the fit" plot={plot} height="fill" description={description} />;
}
