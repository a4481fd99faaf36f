import * as Plot from "@observablehq/plot";
import { range } from "d3";
import type { ReactElement } from "react";
import { cosineLoss, quadraticLoss } from "../../../dispatch/model/losses/curves.ts";
import { COLOURS } from "../../../reports/figures/palette.ts";
import { Chart } from "../../charts/Chart.tsx";
import { AXES } from "../../losses/curve-plot.ts";

const DEGREES = range(0, 91, 2);

function plot(): Plot.PlotOptions {
  const curve = (name: string, loss: typeof cosineLoss, stroke: string, below: boolean): Plot.Markish[] => {
    const place = { x: Plot.identity, y: (degrees: number) => loss(1, (degrees * Math.PI) / 180) };
    const label = below
      ? { dx: 6, dy: 10, textAnchor: "start" as const }
      : { dx: -8, textAnchor: "end" as const };
    return [
      Plot.line(DEGREES, { ...place, stroke, strokeWidth: 2, strokeDasharray: below ? undefined : "5 4" }),
      Plot.text([below ? 56 : 80], { ...place, ...label, text: () => name, fill: stroke, fontWeight: 600 }),
    ];
  };
  return {
    ...AXES,
    x: { label: "Angle (degrees)", ticks: [0, 30, 60, 90] },
    y: { label: "Loss / G", ticks: 3, grid: true },
    marks: [
      ...curve("cosine", cosineLoss, COLOURS.blue, true),
      ...curve("quadratic", quadraticLoss, COLOURS.orange, false),
    ],
  };
}

/** The two curves at angles far past those of the example, where they can be told apart. */
export function WideAngles(): ReactElement {
  const description = "The quadratic rises above the cosine, visibly so from about 45 degrees.";
  return <Chart title="Any line, at wide angles" plot={plot} height="fill" description={description} />;
}
