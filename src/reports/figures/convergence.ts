import * as Plot from "@observablehq/plot";
import { convergence } from "../../simulation/convergence.ts";
import { formatEstimate } from "../../simulation/estimate-format.ts";
import { ofTotal } from "../../simulation/results.ts";
import { formatNumber, formatShare } from "../../study/number-format.ts";
import type { RunTotal } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import type { EstimatesReport } from "../tables/estimate-tables.ts";
import { scopeUnit, TOTALS } from "../totals.ts";
import { highOf, lowOf, meanOf, type Figure } from "./figure.ts";
import { tickLabel } from "./labels.ts";
import { legend } from "./legend.ts";
import { COLOURS } from "./palette.ts";

/** A total's mean and interval as samples came in. It has converged once the band fits between the dashes. */
export function convergenceFigure(report: EstimatesReport, total: RunTotal, target: number): Figure {
  const { study, result } = report;
  const change = report.kind === "diff";
  const unit = scopeUnit(total, study);
  const points = convergence(result.history, total, result.confidence, 200).map(({ samples, ...value }) => ({
    samples,
    value,
  }));
  const { mean } = ofTotal(result.totals, total);
  const bounds = [mean * (1 - target / 2), mean * (1 + target / 2)];
  // The first few intervals are so wide that they would flatten the rest.
  const settled = points.filter(
    ({ samples }) => samples >= Math.min(result.samples, Math.max(5, result.samples / 10)),
  );
  const reach = [...bounds, ...settled.map(lowOf), ...settled.map(highOf)];
  const [least, most] = [Math.min(...reach), Math.max(...reach)];
  const room = (most - least) * 0.1 || 1;
  const describe = (point: (typeof points)[number]): string =>
    `${formatEstimate(point.value, { signed: change })} ${unit} after ${counted(point.samples, "sample")}`;
  return {
    title: `Convergence of ${change ? "the change in " : ""}${TOTALS[total].label.toLowerCase()}`,
    description: describe({ samples: result.samples, value: ofTotal(result.totals, total) }),
    height: 260,
    plot: ({ width, height }) => ({
      marginLeft: 58,
      marginRight: 16,
      marginBottom: 36,
      x: {
        label: "Samples",
        domain: [1, Math.max(2, result.samples)],
        ticks: Math.max(1, Math.min(width / 80, result.samples - 1)),
        tickFormat: (value: number) => formatNumber(value, 0),
      },
      y: {
        label: unit,
        domain: [least - room, most + room],
        clamp: true,
        tickFormat: tickLabel,
        ticks: height / 50,
        grid: true,
      },
      marks: [
        Plot.areaY(
          points.filter(({ value }) => value.halfWidth !== null),
          { x: "samples", y1: lowOf, y2: highOf, fill: COLOURS.blue, fillOpacity: 0.22 },
        ),
        Plot.ruleY(change && least <= 0 && most >= 0 ? [0] : []),
        Plot.ruleY(bounds, { stroke: COLOURS.orange, strokeWidth: 1.5, strokeDasharray: "5 3" }),
        Plot.line(points, { x: "samples", y: meanOf, stroke: COLOURS.blue, strokeWidth: 2 }),
        Plot.dot(points.slice(-1), { x: "samples", y: meanOf, fill: COLOURS.blue, r: 3 }),
        legend([
          { label: `${formatShare(result.confidence, 6)} interval`, colour: COLOURS.blue, shape: "area" },
          { label: `${formatShare(target, 3)} target`, colour: COLOURS.orange, shape: "dashed" },
        ]),
        Plot.tip(points, Plot.pointerX({ x: "samples", y: meanOf, title: describe })),
      ],
    }),
  };
}
