import * as Plot from "@observablehq/plot";
import { extent } from "d3";

import { ofTotal } from "../../simulation/results.ts";
import type { RunTotal } from "../../study/types.ts";
import { histogramOf, type Bar } from "../histogram.ts";
import { percentilesOfTotal, type Percentile } from "../percentiles.ts";
import type { RunReport } from "../report.ts";
import { counted } from "../../study/values.ts";
import { cellLine } from "../tables/cells.ts";
import { withUnit } from "../tables/table.ts";
import { scopeUnit, TOTALS } from "../totals.ts";
import { meanOf, messagePlot, type Figure } from "./figure.ts";
import { tickLabel } from "./labels.ts";
import { COLOURS } from "./palette.ts";

/** A histogram of the samples' totals, with the 5th, 50th and 95th percentiles. */
export function distributionFigure({ study, result }: RunReport, total: RunTotal = "productionCost"): Figure {
  const unit = scopeUnit(total, study);
  const bins = histogramOf(result.history, total);
  const weighted = result.history.weights !== undefined;
  const heightOf = ({ samples, chance }: Bar): number => (chance === undefined ? samples : 100 * chance);
  const tallest = Math.max(1, ...bins.map(heightOf));
  const marked = percentilesOfTotal(result, total).filter(({ percent }) => [5, 50, 95].includes(percent));
  const describeBin = ({ x0, x1, samples }: Bar): string =>
    `${counted(samples, weighted ? "weather year" : "sample")} from ${tickLabel(x0)} to ${tickLabel(x1)} ${unit}`;
  const title = `Distribution of ${TOTALS[total].label.toLowerCase()}`;
  const [least = 0, most = 0] = extent(ofTotal(result.history.totals, total));
  if (most - least <= 1e-9 * Math.max(1, Math.abs(most))) {
    const description = `${cellLine(most, {})} ${unit} in every sample`;
    return { title, description, height: 260, plot: () => messagePlot(description) };
  }
  return {
    title,
    description: marked.map(({ percent, value }) => `P${percent}: ${cellLine(value, {})} ${unit}`).join("; "),
    height: 260,
    plot: ({ width }) => ({
      marginTop: 44,
      marginBottom: 38,
      marginRight: 24,
      x: { label: withUnit(TOTALS[total].label, unit), tickFormat: tickLabel, ticks: width / 100 },
      y: {
        label: weighted ? "Chance (%)" : "Samples",
        domain: [0, tallest],
        ticks: Math.min(5, tallest),
        tickFormat: tickLabel,
        grid: true,
      },
      marks: [
        Plot.rect(bins, {
          x1: "x0",
          x2: "x1",
          y1: 0,
          y2: heightOf,
          fill: COLOURS.blue,
          fillOpacity: 0.62,
          insetLeft: 1,
        }),
        Plot.ruleY([0]),
        Plot.ruleX(marked, { x: meanOf, strokeDasharray: "4 3" }),
        Plot.text(marked, {
          x: meanOf,
          frameAnchor: "top",
          lineAnchor: "bottom",
          // Where percentiles crowd together, the middle one's label steps up out of the way.
          text: ({ percent }: Percentile) => (percent === 50 ? "P50\n " : `P${percent}`),
          dy: -3,
        }),
        Plot.tip(bins, Plot.pointerX({ x1: "x0", x2: "x1", y: heightOf, title: describeBin })),
      ],
    }),
  };
}
