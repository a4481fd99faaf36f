import { brushX, select, type D3BrushEvent } from "d3";
import { ChevronLeft, ChevronRight, ZoomIn, ZoomOut } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import { drawChart } from "../../../reports/figures/draw.ts";
import { alongTime } from "../../../reports/figures/time/frame.ts";
import { OVERVIEW_MARGINS, overviewPlot } from "../../../reports/figures/time/overview.ts";
import type { Line } from "../../../reports/series/lines.ts";
import { cutOf, cutsOf, spanAround, spanBetween } from "../../../reports/series/spans.ts";
import { type Span, spanName, wholeSpan } from "../../../reports/series/timeline.ts";
import type { Study } from "../../../study/types.ts";
import { useSize } from "../../charts/use-size.ts";
import { IconButton } from "../../common/Button.tsx";
import { Segmented } from "../../common/Segmented.tsx";
import { type Controls, useCursor } from "./controls.ts";
import { ZOOM_STEP } from "./keys.ts";
import { styleOf } from "./TimeChart.tsx";
import { setSpan } from "./time-store.ts";

/** Past this many days an hour is too narrow to aim at, so the brush takes whole days. */
const MOST_DAYS_BY_THE_HOUR = 14;

interface BrushProps {
  study: Study;
  controls: Controls;
  span: Span;
  demand: Line | undefined;
  stale: Uint8Array | undefined;
}

/** The whole scope as the outline of its demand, with a brush over the stretch on show. */
export function Brush({ study, controls: { timeline }, span, demand, stale }: BrushProps): ReactElement {
  const drawing = useRef<HTMLDivElement>(null);
  const handles = useRef<SVGGElement>(null);
  const size = useSize(drawing);
  const cursor = useCursor(study);
  const [isDragged, setDragged] = useState(false);
  const whole = useMemo(() => ({ timeline, span: wholeSpan(timeline), stale }), [timeline, stale]);
  const { marginLeft: left, marginRight: right, marginTop: top, marginBottom: bottom } = OVERVIEW_MARGINS;
  const [width, height] = [size.width - left - right, size.height - top - bottom];
  const hours = timeline.edges.at(-1)!;

  useEffect(() => {
    if (width > 0)
      drawing.current?.replaceChildren(
        drawChart(overviewPlot(whole, demand), size, "Demand over the whole scope", document),
      );
  }, [whole, demand, size, width]);

  const brush = useMemo(() => {
    const byDays = (timeline.clock?.dayEdges.length ?? 0) > MOST_DAYS_BY_THE_HOUR + 1;
    return brushX()
      .extent([
        [0, 0],
        [width, height],
      ])
      .keyModifiers(false)
      .on("start brush end", ({ type, selection, sourceEvent }: D3BrushEvent<unknown>) => {
        if (!sourceEvent) return;
        setDragged(type !== "end");
        const [from, to] = ((selection ?? []) as number[]).map((pixel) => (hours * pixel) / width);
        if (to > from) setSpan(spanBetween(timeline, from, to, byDays));
      });
  }, [timeline, hours, width, height]);
  useEffect(() => {
    if (width > 0) select(handles.current!).call(brush);
  }, [brush, width]);
  const isWhole = span.end - span.first === timeline.levels.length;
  useEffect(() => {
    if (width <= 0 || isDragged) return;
    const [from, to] = [span.first, span.end].map((level) => (width * timeline.edges[level]) / hours);
    // A brush over everything would leave nowhere to draw another.
    brush.move(select(handles.current!), isWhole ? null : [from, to]);
  }, [brush, span, isWhole, isDragged, timeline, hours, width]);

  const cursorBox = cursor === undefined ? undefined : alongTime(whole).boxOf(cursor);
  return (
    <div className="time-brush" title="Drag to choose the stretch on show">
      <div ref={drawing} />
      <div className="time-overlay" style={{ left, right, top, bottom }}>
        {cursorBox && <div className="time-cursor" style={styleOf(cursorBox)} />}
        <svg aria-hidden>
          <g ref={handles} />
        </svg>
      </div>
    </div>
  );
}

/** The brush as buttons. */
export function SpanControls({ controls, span }: { controls: Controls; span: Span }): ReactElement {
  const { timeline } = controls;
  const cuts = useMemo(() => cutsOf(timeline), [timeline]);
  const name = spanName(timeline, span);
  return (
    <div className="time-span row">
      <output className="truncated" aria-label="On show" title={name}>
        {name}
      </output>
      <div className="button-pair">
        <IconButton small icon={ChevronLeft} label="Earlier" onClick={() => controls.page(-1)} />
        <IconButton small icon={ChevronRight} label="Later" onClick={() => controls.page(1)} />
        <IconButton small icon={ZoomIn} label="Show less time" onClick={() => controls.zoom(1 / ZOOM_STEP)} />
        <IconButton small icon={ZoomOut} label="Show more time" onClick={() => controls.zoom(ZOOM_STEP)} />
      </div>
      <Segmented
        label="Length on show"
        options={cuts.map(({ label }) => ({ value: label, label }))}
        value={cutOf(timeline, span)?.label ?? ""}
        onChange={(label) =>
          setSpan(
            spanAround(
              cuts.find((cut) => cut.label === label)!,
              controls.anchor(),
            ),
          )
        }
      />
    </div>
  );
}
