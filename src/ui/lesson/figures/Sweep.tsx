import * as Plot from "@observablehq/plot";
import { useCallback, type ReactElement } from "react";
import type { ChartSize } from "../../../reports/figures/draw.ts";
import { COLOURS } from "../../../reports/figures/palette.ts";
import { Chart } from "../../charts/Chart.tsx";
import { AXES } from "../../losses/curve-plot.ts";
import { amount } from "../parts/Numbers.tsx";
import type { Solved } from "../solved.ts";

/** The axis stands still while a slider moves. */
const AXIS_MW = 4;

interface SweepProps {
  /** What the slider moves. */
  of: string;
  unit: string;
  settings: number[];
  /** One for each setting. */
  solved: Solved[];
  /** Where the slider stands, and the fictitious loss there. */
  at: number;
  loss: number;
}

/** Fictitious loss against one slider, with the other held where it is. */
export function Sweep({ of, unit, settings, solved, at, loss }: SweepProps): ReactElement {
  const plot = useCallback(
    ({ width }: ChartSize): Plot.PlotOptions => {
      const curve = { x: settings, y: solved.map(({ totals }) => totals.fictitiousLosses) };
      return {
        ...AXES,
        marginLeft: 28,
        x: { label: `${of} (${unit})`, ticks: width / 60 },
        y: { label: "MW", domain: [0, Math.max(AXIS_MW, loss, ...curve.y)], nice: true, ticks: 2 },
        marks: [
          Plot.areaY(settings, { ...curve, fill: COLOURS.fictitious, fillOpacity: 0.14 }),
          Plot.line(settings, { ...curve, stroke: COLOURS.fictitious, strokeWidth: 2 }),
          Plot.ruleX([at], { strokeDasharray: "3 3" }),
          Plot.dot([[at, loss]], { r: 5, fill: "currentColor", stroke: COLOURS.paper }),
        ],
      };
    },
    [of, unit, settings, solved, at, loss],
  );
  const burning = settings.filter((_, index) => solved[index].totals.fictitiousLosses > 0);
  const description =
    burning.length > 0
      ? `It appears with ${of} from ${burning[0]} to ${amount(burning.at(-1)!, unit, 0)}.`
      : `There is none, whatever ${of}.`;
  return <Chart title="Fictitious loss" plot={plot} height="fill" description={description} />;
}
