import * as Plot from "@observablehq/plot";
import { sum } from "d3";
import { useCallback, type ReactElement } from "react";
import type { ChartSize } from "../../../reports/figures/draw.ts";
import { legend } from "../../../reports/figures/legend.ts";
import { COLOURS } from "../../../reports/figures/palette.ts";
import { Chart } from "../../charts/Chart.tsx";
import { formatNumber } from "../../../study/number-format.ts";
import { AXES } from "../../losses/curve-plot.ts";
import { amount } from "../parts/Numbers.tsx";
import type { Solved } from "../solved.ts";

const MODELS = ["Cosine", "Relaxed"];
const USES = [
  { label: "real loss", colour: COLOURS.blue },
  { label: "fictitious", colour: COLOURS.fictitious },
  { label: "dumped", colour: COLOURS.grey },
];

interface Part {
  model: string;
  label: string;
  colour: string;
  mw: number;
}

function partsOf(models: (Solved | null)[]): Part[] {
  return models.flatMap((solved, row) => {
    if (!solved) return [];
    const { losses, fictitiousLosses, excess } = solved.totals;
    const amounts = [losses - fictitiousLosses, fictitiousLosses, excess];
    return USES.map((use, index) => ({ ...use, model: MODELS[row], mw: amounts[index] }));
  });
}

function barPlot(parts: Part[], { width }: ChartSize): Plot.PlotOptions {
  const widest = Math.max(...MODELS.map((name) => sum(parts, ({ model, mw }) => (model === name ? mw : 0))));
  const label = ({ label, mw }: Part): string => {
    const room = ((width - 80) * mw) / widest;
    return room > 64 ? `${formatNumber(mw, 1)}\n${label}` : room > 24 ? formatNumber(mw, 1) : "";
  };
  const unanswered = parts.every(({ model }) => model === MODELS[0]);
  return {
    ...AXES,
    marginLeft: 62,
    x: { label: "Output above demand (MW)", ticks: width / 70 },
    y: { domain: MODELS, label: null, tickSize: 0 },
    color: { type: "identity" },
    marks: [
      Plot.barX(parts, { x: "mw", y: "model", fill: "colour", stroke: COLOURS.paper }),
      Plot.text(
        parts,
        Plot.stackX({ x: "mw", y: "model", text: label, fill: COLOURS.paper, fontWeight: 600 }),
      ),
      Plot.text(unanswered ? ["?"] : [], { y: () => MODELS[1], fontSize: 24 }),
      legend(USES.map((use) => ({ ...use, shape: "dot" }))),
    ],
  };
}

export function SurplusBars({ exact, relaxed }: { exact: Solved; relaxed: Solved | null }): ReactElement {
  const plot = useCallback((size: ChartSize) => barPlot(partsOf([exact, relaxed]), size), [exact, relaxed]);
  const description = partsOf([exact, relaxed])
    .map(({ model, label, mw }) => `${model}, ${label}: ${amount(mw, "MW", 1)}.`)
    .join(" ");
  return <Chart title="Where the surplus goes" plot={plot} height="fill" description={description} />;
}
