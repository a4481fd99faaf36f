/** What the charts over time share: their margins, their axis, and how they thin what they draw. */
import * as Plot from "@observablehq/plot";
import { range } from "d3";
import { formatDigits } from "../../../study/number-format.ts";
import {
  type Span,
  type TimedLevel,
  type Timeline,
  dayInPeriod,
  levelsIn,
  stretchAt,
  timeOfDay,
} from "../../series/timeline.ts";
import type { Figure } from "../figure.ts";
import { shortened, textWidth, tickLabel } from "../labels.ts";
import { type Canvas, type Shape, pixel, shapes } from "../shapes.ts";

export interface Margins {
  marginLeft: number;
  marginRight: number;
  marginTop: number;
  marginBottom: number;
}

/** Charts above each other have the same sides, so that an hour is at one place in all of them. */
export const MARGINS: Margins = { marginLeft: 48, marginRight: 8, marginTop: 14, marginBottom: 22 };

/** In shares of a chart's frame, from its top left corner. */
export interface Box {
  left: number;
  width: number;
  top?: number;
  height?: number;
}

/** A figure in which each level has a place, so that the page can point at it without drawing again. */
export interface TimeFigure extends Figure {
  margins: (width: number) => Margins;
  levelAt: (x: number, y: number) => number | undefined;
  boxOf: (level: number) => Box | undefined;
}

export interface TimeView {
  timeline: Timeline;
  span: Span;
  /** Levels whose values are from before an edit. */
  stale?: Uint8Array;
}

/** More levels than this are narrower than a pixel. */
const MOST_DRAWN = 800;
/** With more steps than this, lines are drawn thinner or left out. */
export const MOST_BOLD_STEPS = 200;
const LABEL_GAP = 14;
const HOUR_STEPS = [1, 3, 6, 12];

/** Runs of levels that are drawn as one step. */
export interface Buckets {
  edges: number[];
  /** How a title says so, unless each is one level. */
  note?: string;
}

export function bucketsOf({ timeline: { clock }, span: { first, end } }: TimeView): Buckets {
  if (end - first <= MOST_DRAWN) return { edges: range(first, end + 1) };
  const days = clock?.dayEdges.filter((edge) => edge > first && edge < end);
  if (days && days.length < MOST_DRAWN) return { edges: [first, ...days, end], note: "daily means" };
  const size = Math.ceil((2 * (end - first)) / MOST_DRAWN);
  return { edges: [...range(first, end, size), end], note: `means of ${size} levels` };
}

/** A value for each bucket, of the levels in it that have one; NaN where none has. */
export function summarise(
  { levels }: Timeline,
  { edges }: Buckets,
  values: ArrayLike<number>,
): { mean: number; low: number; high: number }[] {
  return edges.slice(1).map((end, bucket) => {
    let [sum, hours, low, high] = [0, 0, Infinity, -Infinity];
    for (let level = edges[bucket]; level < end; level++) {
      const value = values[level];
      if (Number.isNaN(value)) continue;
      sum += levels[level].hours * value;
      hours += levels[level].hours;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    return hours > 0 ? { mean: sum / hours, low, high } : { mean: NaN, low: NaN, high: NaN };
  });
}

/** A path of steps between these edges, with gaps where a value is NaN. With `lows` it is a band. */
export function stepPath({ x, y }: Canvas, edges: number[], highs: number[], lows?: number[]): string {
  let [path, back] = ["", ""];
  highs.forEach((high, step) => {
    if (Number.isNaN(high)) return;
    const [left, right, top] = [pixel(x(edges[step])), pixel(x(edges[step + 1])), pixel(y(high))];
    path += `${Number.isNaN(highs[step - 1] ?? NaN) ? `M${left},` : "V"}${top}H${right}`;
    if (!lows) return;
    back = `V${pixel(y(lows[step]))}H${left}${back}`;
    if (Number.isNaN(highs[step + 1] ?? NaN)) [path, back] = [`${path}${back}z`, ""];
  });
  return path;
}

export function strokeOf(d: string, stroke: string, width: number, more: Shape["attributes"] = {}): Shape {
  return { tag: "path", attributes: { d, fill: "none", stroke, "stroke-width": width, ...more } };
}

/** A text that stays legible over whatever is drawn. */
export function haloed(text: string, x: number, y: number, anchor: "start" | "middle" | "end"): Shape {
  const halo = {
    stroke: "var(--surface, #ffffff)",
    "stroke-width": 3,
    "stroke-linejoin": "round",
    "paint-order": "stroke",
  };
  return { tag: "text", text, attributes: { x, y, "text-anchor": anchor, "font-size": 11, ...halo } };
}

interface Tick {
  level: number;
  /** In pixels. */
  at: number;
  label: string;
  isPeriod?: boolean;
}

/** Every so many ticks, so that their labels fit. */
function spaced(ticks: Tick[]): Tick[] {
  if (ticks.length < 2) return ticks;
  const room = (ticks.at(-1)!.at - ticks[0].at) / (ticks.length - 1);
  const widest = ticks.reduce((most, { label }) => Math.max(most, textWidth(label)), 0);
  const stride = Math.ceil((widest + LABEL_GAP) / room);
  return ticks.filter((_, index) => index % stride === 0);
}

function repeats({ cycles }: TimedLevel): string {
  return cycles === 1 ? "" : ` ×${formatDigits(cycles, 3)}`;
}

/** Periods, then days, then times of day or levels, for as long as all of a kind fit between those before. */
function ticksOf(
  { timeline, span }: TimeView,
  placeOf: (level: number) => number,
  width: number,
  finest: boolean,
): Tick[] {
  const { levels, periodEdges, clock } = timeline;
  const inside = (edges: number[]): number[] => edges.filter((edge) => edge >= span.first && edge < span.end);
  const named = (level: number): Tick => ({
    level,
    at: placeOf(level),
    label: shortened(levels[level].period, 110) + repeats(levels[level]),
    isPeriod: true,
  });
  const apart = (one: Tick, next?: Tick): boolean =>
    !next || one.at + textWidth(one.label) + LABEL_GAP / 2 <= next.at;
  const starts = inside(periodEdges);
  const periods = spaced(starts.map(named)).filter((tick, index, all) => apart(tick, all[index + 1]));
  // The period that is under way at the left edge is named there.
  let ticks =
    starts[0] !== span.first && apart(named(span.first), periods[0])
      ? [named(span.first), ...periods]
      : periods;
  if (periods.length < starts.length) return ticks;

  const add = (finer: number[], labelOf: (level: number) => string): boolean => {
    const added = finer.map((level): Tick => ({
      level,
      at: placeOf(level),
      label: shortened(labelOf(level), 110),
    }));
    const fit = spaced(added).length === added.length;
    const clear = spaced(added).filter((tick) =>
      ticks.every((other) => (other.at <= tick.at ? apart(other, tick) : apart(tick, other))),
    );
    if (fit || ticks.length < 3) ticks = [...ticks, ...clear];
    return fit;
  };
  const isFew = span.end - span.first <= width;
  if (!clock) {
    // A period's name would hide that of its first level.
    ticks = ticks.map((tick) => {
      const label = `${tick.label} · ${levels[tick.level].id}`;
      const room = placeOf(tick.level + 1) - tick.at;
      return textWidth(label) + LABEL_GAP <= room ? { ...tick, label } : tick;
    });
    if (isFew) add(levelsIn(span), (level) => levels[level].id);
    return ticks;
  }
  const daysFit = add(
    inside(clock.dayEdges),
    (level) => dayInPeriod(timeline, level) ?? levels[level].period,
  );
  const pixelsPerHour = width / (timeline.edges[span.end] - timeline.edges[span.first]);
  const step = HOUR_STEPS.find((hours) => hours * pixelsPerHour >= textWidth("00:00") + 2 * LABEL_GAP);
  if (finest && daysFit && step) {
    const onTheHour = levelsIn(span).filter(
      (level) => Math.round(60 * clock.hour[level]) % (60 * step) === 0,
    );
    add(onTheHour, (level) => timeOfDay(clock.hour[level]));
  }
  return ticks;
}

/** The axis of time under a chart. A label stands to the right of its tick, where what it names begins. */
export function timeAxis(view: TimeView, positionOf: (level: number) => number, finest = true): Plot.Markish {
  return shapes(({ x, frame: { width, height, marginLeft, marginRight, marginBottom } }) => {
    const bottom = height - marginBottom;
    const ticks = ticksOf(view, (level) => x(positionOf(level)), width - marginLeft - marginRight, finest);
    return ticks
      .filter(({ at, label }) => at + textWidth(label) <= width)
      .flatMap(({ at, label, isPeriod }): Shape[] => [
        strokeOf(`M${at},${bottom}v${isPeriod ? 17 : 6}`, "currentColor", 1, { "stroke-opacity": 0.45 }),
        {
          tag: "text",
          text: label,
          attributes: {
            x: at + 3,
            y: bottom + 16,
            "text-anchor": "start",
            "font-size": 11,
            "font-weight": isPeriod ? 600 : 400,
          },
        },
      ]);
  });
}

/** A veil over what is out of date, which says so in words where there is room. */
export function staleVeil({ span, stale }: TimeView, positionOf: (level: number) => number): Plot.Markish {
  if (!stale) return null;
  const isStale = (level: number): boolean => level >= span.first && level < span.end && stale[level] === 1;
  const changes = range(span.first, span.end + 1).filter((level) => isStale(level) !== isStale(level - 1));
  return shapes(({ x, frame: { height, marginTop, marginBottom } }) =>
    range(0, changes.length, 2).flatMap((change): Shape[] => {
      const [left, right] = [change, change + 1].map((index) => x(positionOf(changes[index])));
      const box = { x: left, y: marginTop, width: right - left, height: height - marginTop - marginBottom };
      const words = "out of date";
      return [
        { tag: "rect", attributes: { ...box, fill: "var(--surface, #ffffff)", "fill-opacity": 0.7 } },
        ...(box.width > textWidth(words)
          ? [haloed(words, (left + right) / 2, marginTop + box.height / 2, "middle")]
          : []),
      ];
    }),
  );
}

/** 12,000 is read more easily than 12K, for as long as it fits. */
export function plainTick(value: number): string {
  return Math.abs(value) < 1e5 ? formatDigits(value, 6) : tickLabel(value);
}

export function valueAxis(domain: number[], height: number): Plot.ScaleOptions {
  return {
    domain,
    label: null,
    grid: true,
    tickSize: 0,
    tickFormat: plainTick,
    ticks: height / 42,
    clamp: true,
  };
}

/** The parts of a figure whose levels follow each other from left to right. */
export function alongTime(
  view: TimeView,
): Pick<TimeFigure, "levelAt" | "boxOf"> & { x: Plot.ScaleOptions; marks: Plot.Markish[] } {
  const {
    timeline: { edges },
    span: { first, end },
  } = view;
  const [from, length] = [edges[first], edges[end] - edges[first]];
  const positionOf = (level: number): number => edges[level];
  return {
    x: { domain: [from, from + length], axis: null },
    marks: [staleVeil(view, positionOf), timeAxis(view, positionOf)],
    levelAt: (x) => Math.max(first, Math.min(end - 1, stretchAt(edges, from + x * length))),
    boxOf: (level) =>
      level < first || level >= end
        ? undefined
        : { left: (edges[level] - from) / length, width: (edges[level + 1] - edges[level]) / length },
  };
}
