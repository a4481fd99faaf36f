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

export const USES = {
  real: { label: "real loss", colour: COLOURS.blue },
  fictitious: { label: "fictitious", colour: COLOURS.fictitious },
  dumped: { label: "dumped", colour: COLOURS.grey },
};

/** How a step divides its surplus. */
export interface Account {
  /** The names of the exact model and of the relaxed one. */
  models: [string, string];
  axis: string;
  unit: string;
  uses: { label: string; colour: string; amountIn: (solved: Solved) => number }[];
}

interface Part {
  model: string;
  label: string;
  colour: string;
  size: number;
}

function partsOf({ models, uses }: Account, solutions: (Solved | null)[]): Part[] {
  return solutions.flatMap((solved, row) =>
    solved ? uses.map((use) => ({ ...use, model: models[row], size: use.amountIn(solved) })) : [],
  );
}

function barPlot(
  { models, axis, unit, uses }: Account,
  parts: Part[],
  { width }: ChartSize,
): Plot.PlotOptions {
  const widest = Math.max(
    ...models.map((name) => sum(parts, ({ model, size }) => (model === name ? size : 0))),
  );
  const label = ({ label, size }: Part): string => {
    const room = ((width - 88) * size) / widest;
    return room > 64 ? `${formatNumber(size, 1)}\n${label}` : room > 24 ? formatNumber(size, 1) : "";
  };
  const unanswered = parts.every(({ model }) => model === models[0]);
  return {
    ...AXES,
    marginLeft: 70,
    x: { label: `${axis} (${unit})`, ticks: width / 70 },
    y: { domain: models, label: null, tickSize: 0 },
    color: { type: "identity" },
    marks: [
      Plot.barX(parts, { x: "size", y: "model", fill: "colour", stroke: COLOURS.paper }),
      Plot.text(
        parts,
        Plot.stackX({ x: "size", y: "model", text: label, fill: COLOURS.paper, fontWeight: 600 }),
      ),
      Plot.text(unanswered ? ["?"] : [], { y: () => models[1], fontSize: 24 }),
      legend(uses.map((use) => ({ ...use, shape: "dot" }))),
    ],
  };
}

interface SurplusBarsProps {
  account: Account;
  exact: Solved;
  /** Nothing until the answer is shown. */
  relaxed: Solved | null;
}

export function SurplusBars({ account, exact, relaxed }: SurplusBarsProps): ReactElement {
  const plot = useCallback(
    (size: ChartSize) => barPlot(account, partsOf(account, [exact, relaxed]), size),
    [account, exact, relaxed],
  );
  const description = partsOf(account, [exact, relaxed])
    .map(({ model, label, size }) => `${model}, ${label}: ${amount(size, account.unit, 1)}.`)
    .join(" ");
  return <Chart title="Where the surplus goes" plot={plot} height="fill" description={description} />;
}
