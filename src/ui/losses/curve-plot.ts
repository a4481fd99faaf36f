import * as Plot from "@observablehq/plot";
import { range } from "d3";
import type { ChartSize } from "../../reports/figures/draw.ts";
import { legend, type LegendEntry } from "../../reports/figures/legend.ts";
import { COLOURS } from "../../reports/figures/palette.ts";
import { formatNumber } from "../../study/number-format.ts";
import type { Curve, LossShape } from "./loss-shape.ts";

/** The same frame for every chart of losses, so that stacked ones line up. */
export const AXES = { marginLeft: 40, marginRight: 16, marginTop: 24, marginBottom: 34 };

export interface CurveStyle {
  /** Draws the quadratic too, whatever the model. */
  quadratic?: boolean;
  /** Leaves out the direction that the flow does not take. */
  oneSided?: boolean;
  /** Shades every loss that the relaxation admits. It holds for segments fitted to the capacity. */
  admitted?: boolean;
  /** The least top of the loss axis, so that it stands still between two solves. */
  top?: number;
}

const POINTS = 80;
const HEADROOM = 1.2;

/** With both sides free to fill, all of one side and the steepest of the other lose the most. */
function ceilingOf(shape: LossShape, top: number): Curve {
  if (shape.model === "inequalities") return () => top;
  return (flow) => 2 * shape.piecewise(shape.span) - shape.piecewise(flow);
}

function operatingPoint({ result, span }: LossShape): Plot.Markish[] {
  const { flow, loss, fictitiousLoss } = result;
  const colour = fictitiousLoss > 0 ? COLOURS.fictitious : "currentColor";
  const onCurve = loss - fictitiousLoss;
  const gap = [
    Plot.ruleX([flow], { y1: onCurve, y2: loss, stroke: colour, strokeWidth: 3 }),
    Plot.dot([[flow, onCurve]], { r: 4, stroke: colour, fill: COLOURS.paper }),
  ];
  // The label keeps to the inside of the curve: beside the point on a flank, above it near the bottom.
  const side = flow < 0 ? -1 : 1;
  const beside = { dx: -9 * side, dy: -9, textAnchor: side > 0 ? "end" : "start" } as const;
  const above = { dx: -10 * side, dy: -18, textAnchor: side > 0 ? "start" : "end" } as const;
  const centred = { dy: -13, textAnchor: "middle" } as const;
  const place = Math.abs(flow) > 0.4 * span ? beside : fictitiousLoss > 0 ? centred : above;
  const invented = fictitiousLoss > 0 ? `, ${formatNumber(fictitiousLoss, 2)} fictitious` : "";
  return [
    ...(fictitiousLoss > 0 ? gap : []),
    Plot.dot([[flow, loss]], { r: 5.5, fill: colour, stroke: COLOURS.paper }),
    Plot.text([[flow, loss]], {
      text: () => `${formatNumber(loss, 2)} MW${invented}`,
      ...place,
      fill: colour,
      fontWeight: 600,
      stroke: COLOURS.paper,
      strokeWidth: 4,
    }),
  ];
}

/** A circuit's loss against its flow: the exact curve, the model's curve and the solved point. */
export function curvePlot(shape: LossShape, size: ChartSize, style: CurveStyle = {}): Plot.PlotOptions {
  const { span, breakpoints, result } = shape;
  const left = style.oneSided && result.flow >= 0 ? 0 : -span;
  const right = style.oneSided && result.flow < 0 ? 0 : span;
  const flows = range(POINTS + 1).map((index) => left + ((right - left) * index) / POINTS);
  const corners = [left, 0, right, ...breakpoints, ...breakpoints.map((flow) => -flow)]
    .filter((flow) => flow >= left && flow <= right)
    .toSorted((one, other) => one - other);
  const highest = style.admitted ? 2 * shape.piecewise(span) : shape.cosine(span);
  const top = Math.max(style.top ?? 0, highest, HEADROOM * result.loss);

  const entries: LegendEntry[] = [];
  const marks: Plot.Markish[] = [Plot.ruleY([0], { strokeOpacity: 0.5 })];
  const draw = (entry: LegendEntry, at: number[], y: Curve): void => {
    const pen = entry.shape === "dashed" ? { strokeWidth: 2, strokeDasharray: "5 5" } : { strokeWidth: 2.5 };
    entries.push(entry);
    marks.push(Plot.line(at, { x: Plot.identity, y, stroke: entry.colour, ...pen }));
  };
  if (style.admitted) {
    const band = { x: Plot.identity, y1: shape.piecewise, y2: ceilingOf(shape, top) };
    marks.push(Plot.areaY(corners, { ...band, fill: COLOURS.fictitious, fillOpacity: 0.14 }));
  }
  if (breakpoints.length > 0) {
    draw({ label: "cosine", colour: COLOURS.grey, shape: "dashed" }, flows, shape.cosine);
    draw({ label: "segments", colour: COLOURS.blue }, corners, shape.piecewise);
    marks.push(Plot.dot(corners, { x: Plot.identity, y: shape.piecewise, r: 2.5, fill: COLOURS.blue }));
  } else {
    draw({ label: "cosine", colour: COLOURS.blue }, flows, shape.cosine);
  }
  if (style.quadratic ?? shape.model === "quadratic") {
    draw({ label: "quadratic", colour: COLOURS.orange, shape: "dashed" }, flows, shape.quadratic);
  }
  if (style.admitted) entries.push({ label: "admitted", colour: COLOURS.fictitious, shape: "area" });

  const legendFits = size.width > 80 + 80 * entries.length;
  return {
    ...AXES,
    x: { domain: [left, right], label: "Flow (MW)", ticks: Math.max(2, size.width / 95) },
    y: { domain: [0, top], label: "Loss (MW)", ticks: size.height / 55, grid: true },
    marks: [...marks, ...(result.available ? operatingPoint(shape) : []), legend(legendFits ? entries : [])],
  };
}
