import {
  useRef,
  useState,
  type CSSProperties,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
} from "react";
import type { Box, TimeFigure } from "../../../reports/figures/time/frame.ts";
import { type Line, valueText } from "../../../reports/series/lines.ts";
import { momentName } from "../../../reports/series/timeline.ts";
import type { Study } from "../../../study/types.ts";
import { Chart } from "../../charts/Chart.tsx";
import { dispatch } from "../../commands/command.ts";
import { type Controls, useCursor } from "./controls.ts";
import { TIME } from "./keys.ts";
import { setSpan, useHover } from "./time-store.ts";

/** Pixels. A shorter drag is a click. */
const LEAST_DRAG = 6;

interface TimeChartProps {
  figure: TimeFigure;
  study: Study;
  controls: Controls;
  /** Whose values are read out for a level. */
  lines: Line[];
  /** Time does not run from left to right in it, so a drag cannot zoom. */
  isSorted?: boolean;
  caption?: string;
  onCsv: () => void;
  children?: ReactNode;
}

const percent = (share: number): string => `${100 * share}%`;

export function styleOf({ left, width, top = 0, height = 1 }: Box): CSSProperties {
  return { left: percent(left), width: percent(width), top: percent(top), height: percent(height) };
}

function Readout({
  name,
  lines,
  level,
  box,
}: {
  name: string;
  lines: Line[];
  level: number;
  box: Box;
}): ReactElement {
  const side = box.left > 0.5 ? { right: percent(1 - box.left) } : { left: percent(box.left + box.width) };
  return (
    <div className="time-readout" style={side} aria-hidden>
      <strong>{name}</strong>
      {lines.length === 0 && <span>Not solved</span>}
      {lines.map((line) => (
        <p key={`${line.axis}/${line.id}`}>
          <span className="truncated">{line.label}</span> {valueText(line, line.values[level])}
        </p>
      ))}
    </div>
  );
}

/** Lies over a chart's frame, takes the pointer and the keys, and marks levels without the chart being drawn again. */
function Overlay({
  figure,
  study,
  controls,
  lines,
  isSorted,
  width,
}: TimeChartProps & { width: number }): ReactElement {
  const cursor = useCursor(study);
  const hovered = useHover((state) => state.level);
  const [attention, setAttention] = useState<"pointer" | "keys" | null>(null);
  const [swept, setSwept] = useState<Box | null>(null);
  const pressedAt = useRef<{ x: number; y: number } | null>(null);

  const placeOf = ({
    currentTarget,
    clientX,
    clientY,
  }: PointerEvent): { x: number; y: number; pixels: number } => {
    const box = currentTarget.getBoundingClientRect();
    const inside = (share: number): number => Math.max(0, Math.min(1, share));
    return {
      x: inside((clientX - box.left) / box.width),
      y: inside((clientY - box.top) / box.height),
      pixels: box.width,
    };
  };
  const move = (event: PointerEvent): void => {
    const { x, y, pixels } = placeOf(event);
    const from = pressedAt.current?.x ?? x;
    useHover.setState({ level: figure.levelAt(x, y) });
    setAttention("pointer");
    const isDrag = !isSorted && Math.abs(x - from) * pixels >= LEAST_DRAG;
    setSwept(isDrag ? { left: Math.min(x, from), width: Math.abs(x - from) } : null);
  };
  const release = (event: PointerEvent): void => {
    const { x, y } = placeOf(event);
    const [first, last] = swept
      ? [figure.levelAt(swept.left, 0), figure.levelAt(swept.left + swept.width, 1)]
      : [figure.levelAt(x, y)];
    if (pressedAt.current && first !== undefined) {
      if (!swept) controls.pick(first);
      else if (last !== undefined) setSpan({ first, end: last + 1 });
    }
    pressedAt.current = null;
    setSwept(null);
  };
  const leave = (): void => {
    pressedAt.current = null;
    setSwept(null);
    setAttention(null);
    useHover.setState({ level: undefined });
  };

  const [cursorBox, hoverBox] = [cursor, hovered].map((level) =>
    level === undefined ? undefined : figure.boxOf(level),
  );
  const [read, readBox] = attention === "keys" ? [cursor, cursorBox] : [hovered, hoverBox];
  const solvedAt = (level: number): Line[] => lines.filter(({ values }) => !Number.isNaN(values[level]));
  const now = cursor ?? 0;
  const spoken = solvedAt(now).map((line) => `${line.label} ${valueText(line, line.values[now])}`);
  const { marginLeft, marginRight, marginTop, marginBottom } = figure.margins(width);
  return (
    <div
      className="time-overlay"
      style={{ left: marginLeft, right: marginRight, top: marginTop, bottom: marginBottom }}
      role="slider"
      tabIndex={isSorted ? -1 : 0}
      aria-label={`Time in ${figure.title}`}
      aria-valuemin={1}
      aria-valuemax={controls.timeline.levels.length}
      aria-valuenow={now + 1}
      aria-valuetext={[momentName(controls.timeline, now), ...spoken].join("; ")}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        pressedAt.current = placeOf(event);
      }}
      onPointerMove={move}
      onPointerUp={release}
      onPointerLeave={leave}
      onPointerCancel={leave}
      onBlur={() => setAttention(null)}
      onKeyDown={(event) => {
        if (!dispatch(TIME, controls, event.nativeEvent)) return;
        event.preventDefault();
        setAttention("keys");
      }}
    >
      {hoverBox && <div className="time-hover" style={styleOf(hoverBox)} />}
      {cursorBox && (
        <div
          className="time-cursor"
          data-cell={cursorBox.top !== undefined || undefined}
          style={styleOf(cursorBox)}
        />
      )}
      {swept && <div className="time-sweep" style={styleOf(swept)} />}
      {attention && !swept && read !== undefined && readBox && (
        <Readout
          name={momentName(controls.timeline, read)}
          lines={solvedAt(read)}
          level={read}
          box={readBox}
        />
      )}
    </div>
  );
}

export function TimeChart(props: TimeChartProps): ReactElement {
  const { figure, caption, onCsv, children } = props;
  return (
    <Chart
      {...figure}
      caption={caption}
      onCsv={onCsv}
      overlay={({ width }) => <Overlay {...props} width={width} />}
    >
      {children}
    </Chart>
  );
}
