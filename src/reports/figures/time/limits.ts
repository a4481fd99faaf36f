/** The limits that a series is drawn against. */
import type * as Plot from "@observablehq/plot";
import { extent } from "d3";
import { formatNumber } from "../../../study/number-format.ts";
import { COLOURS } from "../palette.ts";
import { type Canvas, type Shape, shapes } from "../shapes.ts";
import { type TimeView, bucketsOf, haloed, stepPath, strokeOf, summarise } from "./frame.ts";

export interface Limit {
  label: string;
  /** For each level of the scope, and NaN where it does not apply. Negative for a flow backward. */
  values: number[];
  /** It may be passed, at a cost. */
  isSoft?: boolean;
}

/** Its least and its most in the span on show. Nothing, where it applies in no level of that. */
export function reachOf({ span }: TimeView, { values }: Limit): number[] {
  return extent(values.slice(span.first, span.end)).filter((end) => end !== undefined);
}

function dashed(path: string, { isSoft }: Limit): Shape {
  return strokeOf(path, COLOURS.red, 1, { "stroke-dasharray": isSoft ? "2 3" : "6 3" });
}

function nameOf({ y, frame }: Canvas, { label, isSoft }: Limit, reach: number[], unit: string): Shape {
  const sizes = reach
    .map(Math.abs)
    .sort((a, b) => a - b)
    .map((size) => formatNumber(size, 1).replace(/\.0$/, ""));
  const words = `${label} ${[...new Set(sizes)].join(" to ")} ${unit}`;
  const baseline = y(reach[1]) - 4;
  return isSoft
    ? haloed(words, frame.marginLeft + 4, baseline, "start")
    : haloed(words, frame.width - frame.marginRight, baseline, "end");
}

/** In the same steps as the series. */
export function limitsOverTime(view: TimeView, limits: Limit[], unit: string): Plot.Markish {
  const buckets = bucketsOf(view);
  const times = buckets.edges.map((level) => view.timeline.edges[level]);
  return shapes((canvas) =>
    limits.flatMap((limit) => {
      const reach = reachOf(view, limit);
      if (reach.length === 0) return [];
      const means = summarise(view.timeline, buckets, limit.values).map(({ mean }) => mean);
      return [dashed(stepPath(canvas, times, means), limit), nameOf(canvas, limit, reach, unit)];
    }),
  );
}

/** For a chart whose levels are out of time order: a limit that varies is the band from its least to its most. */
export function limitBands(view: TimeView, limits: Limit[]): Plot.Markish {
  return shapes(({ y, frame: { width, marginLeft, marginRight } }) =>
    limits.flatMap((limit): Shape[] => {
      const ends = [...new Set(reachOf(view, limit))].map((value) => y(value));
      const rules = ends.map((at) => `M${marginLeft},${at}H${width - marginRight}`);
      const edges = rules.map((rule) => dashed(rule, limit));
      if (ends.length < 2) return edges;
      const d = `${rules[0]}V${ends[1]}H${marginLeft}z`;
      return [{ tag: "path", attributes: { d, fill: COLOURS.red, "fill-opacity": 0.08 } }, ...edges];
    }),
  );
}
