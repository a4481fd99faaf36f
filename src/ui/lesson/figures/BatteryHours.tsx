import * as Plot from "@observablehq/plot";
import { useCallback, type ReactElement } from "react";
import { legend } from "../../../reports/figures/legend.ts";
import { COLOURS } from "../../../reports/figures/palette.ts";
import { formatNumber } from "../../../study/number-format.ts";
import { Chart } from "../../charts/Chart.tsx";
import { AXES } from "../../losses/curve-plot.ts";
import { amount } from "../parts/Numbers.tsx";
import type { Solved } from "../solved.ts";

const WAYS = [
  { key: "charge", label: "charges", colour: COLOURS.orange },
  { key: "discharge", label: "discharges", colour: COLOURS.green },
] as const;

/** A bar below this would be labelled 0.0. */
const VISIBLE_MW = 0.05;
/** As a share of an hour. */
const BAR_WIDTH = 0.36;

function hoursPlot({ levels }: Solved, power: number): Plot.PlotOptions {
  const bars = levels.flatMap(({ storage: [battery] }, hour) =>
    WAYS.map(({ key, colour }, way) => {
      const x1 = hour + (way - 1) * BAR_WIDTH;
      return { colour, x1, x2: x1 + BAR_WIDTH, middle: x1 + BAR_WIDTH / 2, mw: battery[key] };
    }),
  );
  const tickFormat = (hour: number): string =>
    `${levels[hour].level}\ndemand ${amount(levels[hour].totals.demand, "MW", 0)}`;
  return {
    ...AXES,
    marginTop: 30,
    marginBottom: 38,
    x: {
      label: null,
      domain: [-0.5, levels.length - 0.5],
      ticks: [...levels.keys()],
      tickSize: 0,
      tickFormat,
    },
    // Room above the tallest bar for its label.
    y: { label: "MW", domain: [0, 1.2 * power], ticks: 4, grid: true },
    color: { type: "identity" },
    marks: [
      Plot.rectY(bars, { x1: "x1", x2: "x2", y: "mw", fill: "colour", insetLeft: 2, insetRight: 2 }),
      Plot.text(bars, {
        x: "middle",
        y: "mw",
        text: ({ mw }: { mw: number }) => (mw < VISIBLE_MW ? "" : formatNumber(mw, 1)),
        dy: -9,
        fontWeight: 600,
      }),
      Plot.ruleY([0]),
      legend(WAYS.map((way) => ({ ...way, shape: "box" }))),
    ],
  };
}

/** What the battery takes and gives in each hour. */
export function BatteryHours({ of, title }: { of: Solved; title: string }): ReactElement {
  const plot = useCallback(() => hoursPlot(of, of.study.storage![0].power as number), [of]);
  const description = of.levels
    .map(({ level, storage: [battery] }) => {
      const ways = WAYS.map(({ key, label }) => `${label} ${amount(battery[key], "MW", 1)}`);
      return `At ${level} it ${ways.join(" and ")}.`;
    })
    .join(" ");
  return <Chart title={title} plot={plot} height="fill" description={description} />;
}
