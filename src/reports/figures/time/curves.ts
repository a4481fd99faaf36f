/** One series over time, and its duration curve. */
import * as Plot from "@observablehq/plot";
import { extent, line as linePath, nice, quantile } from "d3";
import type { Window } from "../../../study/windows.ts";
import { type Line, durationOf, solvedIn, sumIn, valueText } from "../../series/lines.ts";
import { holds, stretchAt } from "../../series/timeline.ts";
import { withUnit } from "../../tables/table.ts";
import { thinnedIndices } from "../labels.ts";
import { type Canvas, type Shape, shapes } from "../shapes.ts";
import {
  MARGINS,
  MOST_BOLD_STEPS,
  type TimeFigure,
  type TimeView,
  alongTime,
  bucketsOf,
  haloed,
  plainTick,
  stepPath,
  strokeOf,
  summarise,
  valueAxis,
} from "./frame.ts";
import { type Limit, limitBands, limitsOverTime, reachOf } from "./limits.ts";

const HEIGHT = 138;
const MOST_DURATION_STEPS = 600;
/** Prices this many times the usual ones are cut off, or a shortage would flatten all the others. */
const SPIKE = 5;

export interface Curve {
  line: Line;
  colour: string;
  /** Which way a positive flow runs. */
  direction?: string;
  limits?: Limit[];
  /** For what is held at each level's end: the windows, and what each starts with unless that is what it ends with. */
  held?: { windows: Window[]; initial?: number };
}

/** The values that a chart spans, and in words those that it cuts off. */
function rangeOf(view: TimeView, { line, limits = [] }: Curve): { domain: number[]; cut?: string } {
  const values = solvedIn(line, view.span).map((level) => line.values[level]);
  const [least = 0, most = 0] = extent(values);
  const isPrice = line.axis === "buses";
  const [usualLow, usualHigh] = [0.03, 0.97].map((share) => (isPrice && quantile(values, share)) || 0);
  const reach = Math.max(-usualLow, usualHigh);
  const isSpike = (value: number): boolean => reach > 0.01 && Math.abs(value) > SPIKE * reach;
  const ends = [
    isSpike(least) ? -2 * reach : least,
    isSpike(most) ? 2 * reach : most,
    ...(isPrice ? [] : [0]),
    ...limits.flatMap((limit) => reachOf(view, limit)),
  ];
  const [low, high] = extent(ends) as number[];
  // What is the same throughout would have its rounding blown up.
  const pad = high - low < 0.02 ? 1 : 0;
  const cut = [least, most]
    .filter(isSpike)
    .map((value) => `${value < 0 ? "▼ down" : "▲ up"} to ${valueText(line, value)}`);
  const tidy = (value: number): number => Number(value.toFixed(3));
  return { domain: nice(tidy(low - pad), tidy(high + pad), 8), cut: cut.join("  ") || undefined };
}

/** Energy changes steadily through a level, and one window's has nothing to do with the next's. */
function heldPath(
  { x, y }: Canvas,
  { timeline: { edges }, span }: TimeView,
  { line: { values }, held }: Curve,
): string {
  const path = linePath()
    .defined(([, at]) => Number.isFinite(at))
    .digits(1);
  return held!.windows
    .map((window) => {
      const shown = window.filter((level) => holds(span, level));
      if (shown.length === 0 || Number.isNaN(values[shown[0]])) return "";
      const start = shown[0] > window[0] ? values[shown[0] - 1] : (held!.initial ?? values[window.at(-1)!]);
      return path([
        [x(edges[shown[0]]), y(start)],
        ...shown.map((level): [number, number] => [x(edges[level + 1]), y(values[level])]),
      ]);
    })
    .join("");
}

function describe(view: TimeView, line: Line): string {
  const solved = solvedIn(line, view.span);
  if (solved.length === 0) return "Not solved yet";
  const [least, most] = extent(solved, (level) => line.values[level]) as number[];
  const hours = solved.reduce((sum, level) => sum + view.timeline.levels[level].hours, 0);
  const mean = sumIn(view.timeline, line, view.span) / hours;
  return `From ${valueText(line, least)} to ${valueText(line, most)}, and ${valueText(line, mean)} in the mean`;
}

export function curveFigure(view: TimeView, curve: Curve): TimeFigure {
  const { line, colour, direction } = curve;
  const buckets = bucketsOf(view);
  const { x, marks, ...places } = alongTime(view);
  return {
    title: withUnit(
      [line.label, direction].filter(Boolean).join(", "),
      line.unit + (buckets.note ? `, ${buckets.note} and ranges` : ""),
    ),
    description: describe(view, line),
    height: HEIGHT,
    margins: () => MARGINS,
    ...places,
    plot: ({ height }) => {
      const times = buckets.edges.map((level) => view.timeline.edges[level]);
      const steps = summarise(view.timeline, buckets, line.values);
      const [means, lows, highs] = (["mean", "low", "high"] as const).map((part) =>
        steps.map((step) => step[part]),
      );
      const { domain, cut } = rangeOf(view, curve);
      return {
        ...MARGINS,
        x,
        y: valueAxis(domain, height),
        marks: [
          domain[0] < 0 && domain[1] > 0 ? Plot.ruleY([0], { strokeOpacity: 0.5 }) : null,
          shapes((canvas): Shape[] => [
            ...(buckets.note
              ? [
                  {
                    tag: "path",
                    attributes: {
                      d: stepPath(canvas, times, highs, lows),
                      fill: colour,
                      "fill-opacity": 0.28,
                    },
                  } as const,
                ]
              : []),
            strokeOf(
              curve.held && !buckets.note ? heldPath(canvas, view, curve) : stepPath(canvas, times, means),
              colour,
              times.length > MOST_BOLD_STEPS ? 1.1 : 1.6,
            ),
            ...(cut
              ? [haloed(cut, canvas.frame.width - MARGINS.marginRight, MARGINS.marginTop - 4, "end")]
              : []),
          ]),
          limitsOverTime(view, curve.limits ?? [], line.unit),
          ...marks,
        ],
      };
    },
  };
}

/** For how many hours a series is at least each value. */
export function durationFigure(view: TimeView, curve: Curve): TimeFigure {
  const { line, colour } = curve;
  const { order, edges } = durationOf(view.timeline, line, view.span);
  const hours = edges.at(-1)! || 1;
  const margins = { ...MARGINS, marginRight: 16 };
  return {
    title: `Duration curve: ${withUnit(line.label, line.unit)}`,
    description: describe(view, line),
    height: HEIGHT,
    margins: () => margins,
    levelAt: (x) => order[stretchAt(edges, x * hours)],
    boxOf: (level) => {
      const rank = order.indexOf(level);
      return rank < 0
        ? undefined
        : { left: edges[rank] / hours, width: (edges[rank + 1] - edges[rank]) / hours };
    },
    plot: ({ width, height }) => {
      const ranks =
        order.length > 0
          ? [...new Set([...thinnedIndices(order.length, MOST_DURATION_STEPS), order.length - 1])]
          : [];
      const times = [...ranks.map((rank) => edges[rank]), hours];
      const values = ranks.map((rank) => line.values[order[rank]]);
      const isStale = order.some((level) => view.stale?.[level]);
      return {
        ...margins,
        x: {
          domain: [0, hours],
          label: null,
          ticks: width / 110,
          tickSize: 4,
          tickFormat: (value: number) => `${plainTick(value)} h`,
        },
        y: valueAxis(rangeOf(view, curve).domain, height),
        marks: [
          shapes((canvas) => [
            {
              tag: "path",
              attributes: {
                d: stepPath(
                  canvas,
                  times,
                  values,
                  values.map(() => 0),
                ),
                fill: colour,
                "fill-opacity": 0.12,
              },
            },
            strokeOf(stepPath(canvas, times, values), colour, 1.6, { "stroke-opacity": isStale ? 0.3 : 1 }),
            ...(isStale
              ? [haloed("out of date", (width + margins.marginLeft) / 2, height / 2, "middle")]
              : []),
          ]),
          limitBands(view, curve.limits ?? []),
        ],
      };
    },
  };
}
