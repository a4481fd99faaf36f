import { useEffect, useEffectEvent, useMemo } from "react";
import { pagedTo, zoomed } from "../../../reports/series/spans.ts";
import {
  type Span,
  type Timeline,
  holds,
  stretchAt,
  timelineOf,
  wholeSpan,
} from "../../../reports/series/timeline.ts";
import type { Study } from "../../../study/types.ts";
import { levelIndex, showLevel, useLevel } from "../../store/level.ts";
import { togglePlay } from "../../store/play.ts";
import { useView } from "../../store/view.ts";
import type { TimeControls } from "./keys.ts";
import { setSpan, useTime } from "./time-store.ts";

export interface Controls extends TimeControls {
  timeline: Timeline;
  /** Puts a level on the diagram. */
  pick(level: number): void;
  /** The level that a zoom keeps in view: the diagram's if that is on show, or else the first on show. */
  anchor(): number;
}

/** The brush, unless it is of a longer study. */
export function spanOn(timeline: Timeline, span: Span | null): Span {
  return span && span.end <= timeline.levels.length ? span : wholeSpan(timeline);
}

/** The level on the diagram, as an index into this study's levels. Nothing, while the diagram shows means. */
export function useCursor(study: Study): number | undefined {
  const request = useLevel((state) => state.request);
  const showsLevel = useView(({ mode }) => mode === "level");
  return useMemo(() => (showsLevel ? levelIndex(study, request) : undefined), [showsLevel, study, request]);
}

export function controlsOf(study: Study): Controls {
  const timeline = timelineOf(study);
  const { levels, clock, periodEdges } = timeline;
  const span = (): Span => spanOn(timeline, useTime.getState().span);
  const within = (level: number): number => Math.max(0, Math.min(levels.length - 1, level));
  const anchor = (): number => {
    const level = levelIndex(study, useLevel.getState().request);
    return holds(span(), level) ? level : span().first;
  };
  const pick = (level: number): void => showLevel(levels[within(level)].period, levels[within(level)].id);
  return {
    timeline,
    pick,
    anchor,
    step: (count) => pick(anchor() + count),
    leap(count) {
      const edges = clock?.dayEdges ?? periodEdges;
      const stretch = stretchAt(edges, anchor());
      const [first, end] = [edges[stretch + count], edges[stretch + count + 1]];
      if (first !== undefined && end !== undefined)
        pick(Math.min(end - 1, first + anchor() - edges[stretch]));
    },
    toEdge: (edge) => pick(edge === "first" ? span().first : span().end - 1),
    page: (count) => setSpan(pagedTo(timeline, span(), within(count < 0 ? span().first - 1 : span().end))),
    zoom: (factor) =>
      setSpan(factor === Infinity ? wholeSpan(timeline) : zoomed(timeline, span(), factor, anchor())),
    play: togglePlay,
  };
}

/** Turns the page when the diagram's level moves out of the brush. */
export function useFollowingBrush(study: Study): void {
  const follow = useEffectEvent(() => {
    const timeline = timelineOf(study);
    const span = spanOn(timeline, useTime.getState().span);
    const level = levelIndex(study, useLevel.getState().request);
    if (!holds(span, level)) setSpan(pagedTo(timeline, span, level));
  });
  useEffect(
    () =>
      useLevel.subscribe(({ request: now }, { request: before }) => {
        if (now.period !== before.period || now.level !== before.level) follow();
      }),
    [],
  );
}
