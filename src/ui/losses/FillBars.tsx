import * as Plot from "@observablehq/plot";
import { useCallback, type ReactElement } from "react";
import type { ChartSize } from "../../reports/figures/draw.ts";
import { COLOURS } from "../../reports/figures/palette.ts";
import { Chart } from "../charts/Chart.tsx";
import { formatNumber } from "../../study/number-format.ts";
import { AXES } from "./curve-plot.ts";
import { segmentFills, type LossShape, type SegmentFill } from "./loss-shape.ts";

const USED_MW = 1e-3;
/** A bar this many pixels wide has room for its labels. */
const LABELLED_WIDTH = 26;

function fillPlot(shape: LossShape, { width }: ChartSize): Plot.PlotOptions {
  const fills = segmentFills(shape);
  const roomy = width / fills.length > LABELLED_WIDTH;
  const opposed = ({ number }: SegmentFill): boolean => number * shape.result.flow < 0;
  const numbers = fills.map(({ number }) => number);
  const side = (text: string, frameAnchor: "bottom-left" | "bottom-right"): Plot.Markish =>
    Plot.text([text], { frameAnchor, dy: 30 });
  return {
    ...AXES,
    x: {
      type: "band",
      domain: numbers,
      label: null,
      ticks: roomy ? numbers : [numbers[0], numbers.at(-1)],
      tickFormat: Math.abs,
      tickSize: 0,
    },
    y: { label: "Flow carried (MW)", ticks: 3, insetTop: 14 },
    marks: [
      Plot.barY(fills, {
        x: "number",
        y: "used",
        fill: (fill: SegmentFill) => (opposed(fill) ? COLOURS.fictitious : COLOURS.blue),
      }),
      Plot.barY(fills, { x: "number", y: "size", fill: "none", stroke: COLOURS.grey }),
      Plot.text(roomy ? fills.filter(({ used }) => used > USED_MW) : [], {
        x: "number",
        y: "used",
        text: ({ used }: SegmentFill) => formatNumber(used, used < 10 ? 1 : 0),
        dy: -8,
        fontWeight: 600,
        stroke: COLOURS.paper,
        fill: "currentColor",
      }),
      side("← backward", "bottom-left"),
      side("forward →", "bottom-right"),
    ],
  };
}

/** Each segment as a bar that fills. A real flow fills one side only, from the middle outward. */
export function FillBars({ shape, height }: { shape: LossShape; height: number | "fill" }): ReactElement {
  const plot = useCallback((size: ChartSize) => fillPlot(shape, size), [shape]);
  const used = segmentFills(shape)
    .filter((fill) => fill.used > USED_MW)
    .map(
      ({ number, used }) =>
        `${number < 0 ? "backward" : "forward"} segment ${Math.abs(number)} carries ${formatNumber(used, 0)} MW`,
    );
  const description = used.length > 0 ? `Its ${used.join(", ")}.` : "No segment carries any flow.";
  return <Chart title={`Segments of ${shape.id}`} plot={plot} height={height} description={description} />;
}
