/** Moving and sizing the stretch of time that is on show. */
import { type Span, type Timeline, stretchAt, wholeSpan } from "./timeline.ts";

const WEEK_DAYS = 7;
const FEWEST_LEVELS = 2;

/** Edges that cut the scope into stretches of one kind, such as weeks. */
export interface Cut {
  label: string;
  edges: number[];
}

function everySoMany(edges: number[], count: number): number[] {
  return edges.filter((_, index) => index % count === 0 || index === edges.length - 1);
}

/** The sizes that make sense for a study, the smallest first. */
export function cutsOf({ clock, periodEdges, levels }: Timeline): Cut[] {
  const days = (label: string, count: number): Cut => ({ label, edges: everySoMany(clock!.dayEdges, count) });
  const period = { label: "Period", edges: periodEdges };
  const cuts = clock?.isCalendar
    ? [days("Day", 1), days("Week", WEEK_DAYS), days("4 weeks", 4 * WEEK_DAYS)]
    : [...(clock ? [days("Day", 1)] : []), period];
  const useful = cuts.filter(
    ({ edges: { length } }, index) =>
      length > 2 && length <= levels.length && length !== cuts[index - 1]?.edges.length,
  );
  return [...useful, { label: "All", edges: [0, levels.length] }];
}

export function spanAround({ edges }: Cut, level: number): Span {
  const stretch = stretchAt(edges, level);
  return { first: edges[stretch], end: edges[stretch + 1] };
}

export function sameSpan(one: Span, other: Span): boolean {
  return one.first === other.first && one.end === other.end;
}

/** The cut of which the span is one stretch. */
export function cutOf(timeline: Timeline, span: Span): Cut | undefined {
  return cutsOf(timeline).findLast((cut) => sameSpan(spanAround(cut, span.first), span));
}

/** So many levels from about `first`, within the scope. */
function fitted({ levels }: Timeline, first: number, count: number): Span {
  const length = Math.min(levels.length, Math.max(FEWEST_LEVELS, Math.round(count)));
  const start = Math.max(0, Math.min(levels.length - length, Math.round(first)));
  return { first: start, end: start + length };
}

/** A span of the same size that holds the level: the next week after a week. */
export function pagedTo(timeline: Timeline, span: Span, level: number): Span {
  const cut = cutOf(timeline, span);
  if (cut) return spanAround(cut, level);
  const count = span.end - span.first;
  return fitted(timeline, span.first + count * Math.floor((level - span.first) / count), count);
}

/** `factor` times as long, with the level where it was on screen. */
export function zoomed(timeline: Timeline, { first, end }: Span, factor: number, level: number): Span {
  const span = fitted(
    timeline,
    Math.ceil(level - factor * (level - first)),
    Math.ceil(factor * (end - first)),
  );
  return span.end - span.first === timeline.levels.length ? wholeSpan(timeline) : span;
}

/** The span between two times of the axis. With `byDays` it is of whole days, where the study has days. */
export function spanBetween({ edges, clock }: Timeline, from: number, to: number, byDays: boolean): Span {
  const times = byDays && clock ? clock.dayEdges.map((level) => edges[level]) : edges;
  const nearest = (time: number): number => {
    const stretch = stretchAt(times, time);
    return stretch + Number(time - times[stretch] > times[stretch + 1] - time);
  };
  const first = Math.min(nearest(from), times.length - 2);
  const end = Math.max(nearest(to), first + 1);
  return times === edges ? { first, end } : { first: clock!.dayEdges[first], end: clock!.dayEdges[end] };
}
