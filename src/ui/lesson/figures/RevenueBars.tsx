import * as Plot from "@observablehq/plot";
import { useCallback, type ReactElement } from "react";
import { legend } from "../../../reports/figures/legend.ts";
import { COLOURS } from "../../../reports/figures/palette.ts";
import { Chart } from "../../charts/Chart.tsx";
import { AXES } from "../../losses/curve-plot.ts";
import type { Solved } from "../solved.ts";

const earnings = ({ result, totals }: Solved): { id: string; revenue: number }[] => [
  ...result.circuits,
  { id: "All", revenue: totals.revenue },
];

/** What each line earns under one model, as a bar, with a tick where the cosine puts it. */
export function RevenueBars({
  exact,
  shown,
  name,
}: {
  exact: Solved;
  shown: Solved;
  name: string;
}): ReactElement {
  const plot = useCallback(
    (): Plot.PlotOptions => ({
      ...AXES,
      marginBottom: 22,
      x: { label: null, domain: [-10_000, 30_000], ticks: 4, grid: true },
      y: { label: null, domain: earnings(exact).map(({ id }) => id), tickSize: 0 },
      marks: [
        Plot.barX(earnings(shown), {
          x: "revenue",
          y: "id",
          fill: COLOURS.blue,
          insetTop: 3,
          insetBottom: 3,
        }),
        Plot.tickX(earnings(exact), { x: "revenue", y: "id", stroke: COLOURS.orange, strokeWidth: 3.5 }),
        Plot.ruleX([0]),
        legend([
          { label: name.toLowerCase(), colour: COLOURS.blue, shape: "dot" },
          { label: "cosine", colour: COLOURS.orange },
        ]),
      ],
    }),
    [exact, shown, name],
  );
  const description = "The table below gives the same figures.";
  return <Chart title="What the lines earn ($/h)" plot={plot} height="fill" description={description} />;
}
