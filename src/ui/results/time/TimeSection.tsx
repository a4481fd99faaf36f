import { Download } from "lucide-react";
import { useLayoutEffect, useMemo, type ReactElement } from "react";
import { peakOf, stackFinding } from "../../../reports/series/finding.ts";
import { type Line, totalIn } from "../../../reports/series/lines.ts";
import type { Span } from "../../../reports/series/timeline.ts";
import { type YearShare, yearsOfPass, yearsOfRun } from "../../../reports/series/year-shares.ts";
import { isRandom } from "../../../simulation/pass.ts";
import { Guarded } from "../../app/Guarded.tsx";
import { LevelSlider } from "../../app/LevelSlider.tsx";
import { Button } from "../../common/Button.tsx";
import { EmptyState } from "../../common/EmptyState.tsx";
import { Diagram } from "../../diagram/Diagram.tsx";
import { useLevel } from "../../store/level.ts";
import { MEAN_SERIES, useRun } from "../../store/run.ts";
import { nameOf, useStudy } from "../../store/study.ts";
import { showTab, useView } from "../../store/view.ts";
import { Brush, SpanControls } from "./Brush.tsx";
import { type Controls, controlsOf, spanOn, useFollowingBrush } from "./controls.ts";
import { saveSeries } from "./save-series.ts";
import { useShown, watchSeries } from "./shown.ts";
import { SourceBar, SourceNotices } from "./SourceBar.tsx";
import type { Source } from "./sources.ts";
import { TimeCharts } from "./TimeCharts.tsx";
import { useTime } from "./time-store.ts";
import "./time.css";

const EXTREMES = [
  ["demand", "Go to the peak"],
  ["unserved", "Go to the worst shortage"],
] as const;

function Extremes({
  lines,
  span,
  controls,
}: {
  lines: Line[];
  span: Span;
  controls: Controls;
}): ReactElement[] {
  return EXTREMES.flatMap(([total, label]) => {
    const level = peakOf(totalIn(lines, total), span);
    return level === undefined ? (
      []
    ) : (
      <Button key={total} small onClick={() => controls.pick(level)}>
        {label}
      </Button>
    );
  });
}

function useYears({ slot, study, pass }: Source): YearShare[] {
  const isMean = slot === MEAN_SERIES;
  const run = useRun(({ result }) => (isMean && study.years ? result : null));
  return useMemo(
    () => (isMean ? yearsOfRun(study, run) : yearsOfPass(study, pass)),
    [isMean, study, run, pass],
  );
}

function Series({ source }: { source: Source }): ReactElement {
  const { study } = source;
  const { lines, stale, lacksMean } = useShown();
  const brushed = useTime((state) => state.span);
  const controls = useMemo(() => controlsOf(study), [study]);
  const { timeline } = controls;
  const view = useMemo(
    () => ({ timeline, span: spanOn(timeline, brushed), stale }),
    [timeline, brushed, stale],
  );
  const isMean = source.slot === MEAN_SERIES && isRandom(study);
  const hasLines = lines.length > 0;
  const finding = useMemo(
    () =>
      (hasLines && stackFinding(timeline, lines, view.span, isMean)) ||
      "No level of this stretch is solved yet.",
    [hasLines, timeline, lines, view, isMean],
  );
  const isStale = stale?.subarray(view.span.first, view.span.end).includes(1);
  const years = useYears(source);
  useFollowingBrush(study);
  return (
    <>
      <div className="time-bar">
        <div className="row wrap">
          <SourceBar source={source} />
          <SpanControls controls={controls} span={view.span} />
          <Button
            small
            icon={Download}
            title="Every series on show, for each level in the brush"
            disabled={!hasLines}
            onClick={() => saveSeries(nameOf(study), view, lines)}
          >
            Export CSV
          </Button>
        </div>
        <Brush
          study={study}
          controls={controls}
          span={view.span}
          demand={hasLines ? totalIn(lines, "demand") : undefined}
          stale={stale}
        />
      </div>
      <div className="time-main stack">
        <SourceNotices source={source} />
        {hasLines ? (
          <>
            <div className="time-finding row">
              <p className={isStale ? "finding muted" : "finding"}>
                {isStale && "Out of date: "}
                {finding}
              </p>
              <div>
                <Extremes lines={lines} span={view.span} controls={controls} />
              </div>
            </div>
            <TimeCharts
              study={study}
              controls={controls}
              view={view}
              lines={lines}
              finding={finding}
              years={years}
            />
          </>
        ) : (
          !lacksMean && <EmptyState title="Solving the first levels…" />
        )}
      </div>
    </>
  );
}

function DiagramCaption(): ReactElement {
  const mode = useView((state) => state.mode);
  const { request, status, cause } = useLevel();
  const pass = request.sample === undefined ? "as planned" : `in sample ${request.sample}`;
  const states = { solved: "", solving: "Solving…", invalid: "Not solved.", failed: cause, fault: cause };
  return (
    <p className="fine-print">
      {mode === "level"
        ? `This level ${pass}. ${states[status]}`
        : "Click a chart to put that level on the diagram."}
    </p>
  );
}

// Made once, so that the brush renders none of it again.
const DIAGRAM = (
  <aside className="time-diagram" aria-label="The level on the diagram">
    <div className="diagram-pane">
      <Guarded name="The diagram">
        <Diagram />
      </Guarded>
    </div>
    <div className="level-bar">
      <LevelSlider />
      <DiagramCaption />
    </div>
  </aside>
);

/** Series over the scope beside the diagram, with which they share the selection and the level. It needs no run. */
export function TimeSection(): ReactElement | null {
  const source = useShown((shown) => shown.source);
  const hasErrors = useStudy((state) => state.hasErrors);
  // Before the first paint, which would show what was here when the user left.
  useLayoutEffect(watchSeries, []);
  if (source)
    return (
      <div className="time-section">
        <Series source={source} />
        {DIAGRAM}
      </div>
    );
  const show = <Button onClick={() => showTab("problems")}>Show the problems</Button>;
  return hasErrors ? (
    <EmptyState title="The study has errors" action={show}>
      Its levels are solved once those are mended.
    </EmptyState>
  ) : null;
}
