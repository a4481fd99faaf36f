import { memo, useEffect, useMemo, useState, type ReactElement, type ReactNode } from "react";
import { type Curve, curveFigure, durationFigure } from "../../../reports/figures/time/curves.ts";
import { dayHourFigure } from "../../../reports/figures/time/day-hour.ts";
import { curveOf } from "../../../reports/figures/time/element-curves.ts";
import type { TimeFigure, TimeView } from "../../../reports/figures/time/frame.ts";
import { layersOf } from "../../../reports/figures/time/layers.ts";
import { stackFigure } from "../../../reports/figures/time/stack.ts";
import { type Line, lineOf, totalIn } from "../../../reports/series/lines.ts";
import type { YearShare } from "../../../reports/series/year-shares.ts";
import { type FollowedAxis, type SeriesKey, keyText } from "../../../simulation/series/keys.ts";
import type { Study } from "../../../study/types.ts";
import { Select } from "../../common/Select.tsx";
import { select } from "../../store/selection.ts";
import type { Controls } from "./controls.ts";
import { saveSeries } from "./save-series.ts";
import { TimeChart } from "./TimeChart.tsx";
import { PANELS, type Panel, candidatesOf, followedIn, useTime } from "./time-store.ts";

/** Sorting a year, or drawing each of its hours, would hold a drag up, so those charts wait for it to rest. */
const REST_MS = 150;

const NOUNS: Record<Panel, string> = {
  price: "Bus",
  flow: "Circuit or link",
  transfer: "Interface",
  stored: "Store",
};

interface Shared {
  study: Study;
  controls: Controls;
  view: TimeView;
}

const ElementChoice = memo(function ElementChoice({
  study,
  panel,
  id,
}: {
  study: Study;
  panel: Panel;
  id: string;
}) {
  const candidates = useMemo(() => candidatesOf(study, panel), [study, panel]);
  const choose = (next: string): void => {
    useTime.setState(({ chosen }) => ({ chosen: { ...chosen, [panel]: next } }));
    select([{ table: candidates.find((key) => key.id === next)!.axis as FollowedAxis, id: next }]);
  };
  const options = candidates.map((key) => ({ value: key.id, label: key.id }));
  return (
    <Select label={NOUNS[panel]} className="inline-field" options={options} value={id} onChange={choose} />
  );
});

/** The view once it has come to rest; until then the last one, unless the levels themselves have changed. */
function useRestingView(view: TimeView): TimeView {
  const [rested, setRested] = useState(view);
  useEffect(() => {
    const timer = setTimeout(() => setRested(view), REST_MS);
    return () => clearTimeout(timer);
  }, [view]);
  return rested.timeline === view.timeline && rested.stale === view.stale ? rested : view;
}

/** A chart over time, and beside it the duration curve of its chief series. */
function ChartRow(
  props: Shared & { figure: TimeFigure; curve: Curve; read: Line[]; saved: Line[]; children?: ReactNode },
): ReactElement {
  const { study, controls, view, figure, curve, read, saved, children } = props;
  const rested = useRestingView(view);
  const { height } = figure;
  const duration = useMemo(() => ({ ...durationFigure(rested, curve), height }), [rested, curve, height]);
  return (
    <div className="time-row">
      <TimeChart
        study={study}
        controls={controls}
        figure={figure}
        lines={read}
        onCsv={() => saveSeries(figure.title, view, saved)}
      >
        {children}
      </TimeChart>
      <TimeChart
        study={study}
        controls={controls}
        figure={duration}
        lines={[curve.line]}
        isSorted
        caption={curve.line.axis === "totals" ? "Load duration" : "Duration"}
        onCsv={() => saveSeries(duration.title, view, [curve.line], true)}
      />
    </div>
  );
}

function ElementRow({
  panel,
  line,
  years,
  ...shared
}: Shared & { panel: Panel; line: Line; years: YearShare[] }): ReactElement {
  const { study, view } = shared;
  const curve = useMemo(() => curveOf(study, line, years), [study, line, years]);
  const figure = useMemo(() => curveFigure(view, curve), [view, curve]);
  return (
    <ChartRow {...shared} figure={figure} curve={curve} read={[line]} saved={[line]}>
      <ElementChoice study={study} panel={panel} id={line.id} />
    </ChartRow>
  );
}

function DayHourMap({
  choices,
  study,
  controls,
  view,
}: Shared & { choices: Map<string, Line> }): ReactElement {
  const mapped = useTime((state) => state.mapped);
  const name = choices.has(mapped) ? mapped : [...choices.keys()][0];
  const line = choices.get(name)!;
  const rested = useRestingView(view);
  const figure = useMemo(() => dayHourFigure(rested, rested.timeline.clock!, line), [rested, line]);
  return (
    <TimeChart
      study={study}
      controls={controls}
      figure={figure}
      lines={[line]}
      onCsv={() => saveSeries(figure.title, view, [line])}
    >
      <Select
        label="Series"
        className="inline-field"
        options={[...choices].map(([value, { label }]) => ({ value, label }))}
        value={name}
        onChange={(next) => useTime.setState({ mapped: next })}
      />
    </TimeChart>
  );
}

export function TimeCharts({
  lines,
  finding,
  years,
  ...shared
}: Shared & { lines: Line[]; finding: string; years: YearShare[] }): ReactElement {
  const { study, view } = shared;
  const chosen = useTime((state) => state.chosen);
  const layers = useMemo(() => layersOf(lines), [lines]);
  const demand = useMemo(() => curveOf(study, totalIn(lines, "demand")), [study, lines]);
  const stack = useMemo(() => stackFigure(view, lines, layers, finding), [view, lines, layers, finding]);
  const followed = useMemo(
    () =>
      followedIn(study, chosen).flatMap(([panel, key]): [Panel, Line][] => {
        // Until the chosen element's series has come, the last one keeps the chart and its control in place.
        const isAlike = (other: SeriesKey): boolean => PANELS[panel].some((axis) => axis === other.axis);
        const line =
          lines.find((other) => keyText(other) === keyText(key)) ??
          lines.find(isAlike) ??
          lineOf({ ...key, values: lines[0].values.map(() => NaN) }, study);
        return [[panel, line]];
      }),
    [study, chosen, lines],
  );
  const onSide = (side: number): Line[] => layers.filter(({ sign }) => sign === side).map(({ line }) => line);
  const read = [demand.line, ...onSide(1).reverse(), ...onSide(-1), totalIn(lines, "losses")];
  const saved = lines.filter(({ axis }) => axis === "totals" || axis === "technologies");
  const days = (view.timeline.clock?.dayEdges.length ?? 0) - 1;
  const choices = new Map<string, Line>([...followed, ...read.map((line) => [keyText(line), line] as const)]);
  return (
    <div className="card stack time-charts">
      <ChartRow {...shared} figure={stack} curve={demand} read={read} saved={saved} />
      {followed.map(([panel, line]) => (
        <ElementRow key={panel} {...shared} panel={panel} line={line} years={years} />
      ))}
      {days > 1 && <DayHourMap {...shared} choices={choices} />}
    </div>
  );
}
