import * as Plot from "@observablehq/plot";
import { formatEstimate } from "../../simulation/estimate-format.ts";
import { formatNumber } from "../../study/number-format.ts";
import type { CompareReport } from "../report.ts";
import { DEVIATION_LABELS } from "../tables/compare-tables.ts";
import type { Figure } from "./figure.ts";
import { shortened, textWidth, tickLabel } from "./labels.ts";
import { COLOURS } from "./palette.ts";
import { shapes, type Shape } from "./shapes.ts";

/** The deviation axis is linear below this many per cent and logarithmic above, so that it holds zero too. */
const LINEAR_BELOW = 0.01;
const KEY_LINE = 18;

/** The paper's figure 7 for these rows: solving time against the size of one total's deviation. */
export function tradeOffFigure({ result }: CompareReport, total: keyof typeof DEVIATION_LABELS): Figure {
  const name = DEVIATION_LABELS[total].toLowerCase();
  const points = result.rows.flatMap(({ label, deviation }, index) => {
    const value = deviation[total];
    if (!value) return [];
    const [size, reach] = [Math.abs(value.mean), value.halfWidth ?? 0];
    // A logarithmic axis holds no zero, which a coarse clock can give.
    const time = Math.max(0.001, 1 + deviation.time / 100);
    const text = `${label}: ${formatNumber(time, 2)} × the time, ${name} ${formatEstimate(value, { signed: true })} %`;
    return [
      { number: index + 1, label, time, size, low: Math.max(0, size - reach), high: size + reach, text },
    ];
  });
  const top = 10 ** Math.ceil(Math.log10(Math.max(0.1, ...points.map(({ high }) => high))));
  const times = [1, ...points.map(({ time }) => time)];
  const [fastest, slowest] = [Math.min(...times) / 1.25, Math.max(...times) * 1.25];
  const steps = slowest / fastest > 300 ? [1] : slowest / fastest > 6 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
  const timeTicks = [-3, -2, -1, 0, 1, 2, 3, 4].flatMap((power) => steps.map((step) => step * 10 ** power));
  return {
    title: `Time against accuracy of ${name}`,
    description: points.map(({ text }) => text).join("; "),
    height: Math.max(320, 60 + KEY_LINE * points.length),
    plot: ({ width }) => {
      const key = points.map(({ number, label }) => shortened(`${number}  ${label}`, width * 0.44));
      const keyWidth = Math.max(0, ...key.map(textWidth)) + 20;
      return {
        marginLeft: 48,
        marginRight: keyWidth,
        marginTop: 36,
        marginBottom: 40,
        x: {
          type: "log",
          domain: [fastest, slowest],
          ticks: timeTicks.filter((tick) => tick >= fastest && tick <= slowest),
          tickFormat: (tick: number) => `${tickLabel(tick)}×`,
          label: `Time, against ${shortened(result.rows[0]?.label ?? "", 160)}`,
          labelAnchor: "center",
          grid: true,
        },
        y: {
          type: "symlog",
          constant: LINEAR_BELOW,
          domain: [0, top],
          ticks: [0, 0.1, 1, 10, 100, 1e3, 1e4, 1e5].filter((tick) => tick <= top),
          tickFormat: tickLabel,
          label: `Size of the deviation in ${name} (%)`,
          insetBottom: 12,
          grid: true,
        },
        marks: [
          Plot.ruleX(points, {
            x: "time",
            y1: "low",
            y2: "high",
            stroke: COLOURS.blue,
            strokeWidth: 2,
            strokeOpacity: 0.35,
          }),
          Plot.dot(points, {
            x: "time",
            y: "size",
            r: 9,
            fill: COLOURS.paper,
            stroke: COLOURS.blue,
            fillOpacity: 0.85,
          }),
          Plot.text(points, { x: "time", y: "size", text: "number", fontWeight: 600, fontSize: 11 }),
          shapes(({ frame }) =>
            key.map((text, line): Shape => {
              const place = { x: frame.width - keyWidth + 20, y: frame.marginTop + 4 + line * KEY_LINE };
              return { tag: "text", attributes: { ...place, "text-anchor": "start" }, text };
            }),
          ),
          Plot.tip(points, Plot.pointer({ x: "time", y: "size", title: "text" })),
        ],
      };
    },
  };
}
