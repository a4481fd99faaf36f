import { scaleLinear } from "d3";
import { useRef, useState, type KeyboardEvent, type PointerEvent, type ReactElement } from "react";
import { idText, isRecord, rowsOf, setCells, tidy, type Row } from "../../study/edits/index.ts";
import type { Hydrology } from "../../study/types.ts";
import { isNumber } from "../../study/values.ts";
import { useSize } from "../charts/use-size.ts";
import { Button } from "../common/Button.tsx";
import { formatNumber } from "../../study/number-format.ts";
import { edit, useStudy } from "../store/study.ts";
import { CORNERS } from "./period-cells.ts";

type Corner = keyof Hydrology;

const FIRST_TRIANGLE: Hydrology = { low: 0.6, mode: 1, high: 1.4 };
const MARGIN = { top: 24, side: 26, bottom: 36 };
const STEP = 0.01;
const KEY_STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowDown", -1],
  ["ArrowRight", 1],
  ["ArrowUp", 1],
  ["PageDown", -10],
  ["PageUp", 10],
]);
/** More outlines of other periods than this would only be a smudge. */
const MOST_OTHERS = 60;

function triangleOf({ hydrology }: Row): Hydrology | undefined {
  const whole = isRecord(hydrology) && CORNERS.every((corner) => isNumber(hydrology[corner]));
  return whole ? (hydrology as unknown as Hydrology) : undefined;
}

/** How far a corner may move with the three still in order. */
function reachOf({ low, mode, high }: Hydrology, corner: Corner): [number, number] {
  return corner === "low" ? [0, mode] : corner === "mode" ? [low, high] : [mode, Infinity];
}

/** A period's distribution of the hydrology factor, over the outlines of the others. Its corners can be dragged. */
export function HydrologyTriangle({ periodRow }: { periodRow: number }): ReactElement {
  const periods = useStudy((state) => rowsOf(state.study, "periods"));
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  // A drag holds the axis still, and edits the study once, when it ends.
  const [dragged, setDragged] = useState<Hydrology>();
  const name = idText(periods[periodRow].id);
  const stored = triangleOf(periods[periodRow]);
  const triangle = dragged ?? stored;
  const all = periods.flatMap((period) => triangleOf(period) ?? []);
  const end = all.reduce((most, { high }) => Math.max(most, high * 1.15), 2);
  const x = scaleLinear([0, end], [MARGIN.side, width - MARGIN.side]).clamp(true);
  const base = height - MARGIN.bottom;
  const points = ({ low, mode, high }: Hydrology): string =>
    `${x(low)},${base} ${x(mode)},${MARGIN.top} ${x(high)},${base}`;

  const set = (value: Hydrology | undefined, rows = [periodRow]): void =>
    edit(rows.length > 1 ? "Set the hydrology of all periods" : `Set the hydrology of ${name}`, (study) =>
      setCells(
        study,
        "periods",
        rows.map((row) => ({ row, field: "hydrology", value })),
      ),
    );
  const moved = (from: Hydrology, corner: Corner, to: number): Hydrology => {
    const [least, most] = reachOf(from, corner);
    return { ...from, [corner]: Math.min(most, Math.max(least, tidy(Math.round(to / STEP) * STEP))) };
  };

  const handle = (shown: Hydrology, corner: Corner): ReactElement => {
    const [least, most] = reachOf(shown, corner);
    const onPointerMove = (event: PointerEvent): void => {
      if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
      setDragged(
        moved(shown, corner, x.invert(event.clientX - (frame.current?.getBoundingClientRect().left ?? 0))),
      );
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const steps = KEY_STEPS.get(event.key);
      if (steps === undefined) return;
      event.preventDefault();
      set(moved(shown, corner, shown[corner] + steps * STEP));
    };
    const label = {
      low: { x: -9, y: -7, textAnchor: "end" },
      mode: { y: -10, textAnchor: "middle" },
      high: { x: 9, y: -7 },
    } as const;
    // The two lower handles stand a little apart, so that both can be taken when the triangle is a spike.
    const apart = shown.low === shown.high && corner !== "mode" ? (corner === "low" ? -5 : 5) : 0;
    return (
      <g
        key={corner}
        className="triangle-handle"
        transform={`translate(${x(shown[corner]) + apart},${corner === "mode" ? MARGIN.top : base})`}
        role="slider"
        tabIndex={0}
        aria-label={`Hydrology ${corner} of ${name}`}
        aria-valuenow={shown[corner]}
        aria-valuemin={least}
        aria-valuemax={Math.min(most, end)}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={onPointerMove}
        onLostPointerCapture={() => {
          if (dragged) set(dragged);
          setDragged(undefined);
        }}
        onKeyDown={onKeyDown}
      >
        <circle r={12} className="triangle-grip" />
        <circle r={5} />
        <text {...label[corner]}>{formatNumber(shown[corner], 2)}</text>
      </g>
    );
  };

  return (
    <>
      <div ref={frame} className="triangle-frame">
        {width > 0 && (
          <svg
            className="triangle"
            width={width}
            height={height}
            role="group"
            aria-label={`Hydrology of ${name}`}
          >
            {all.length <= MOST_OTHERS &&
              all.map((other, at) => <polyline key={at} className="triangle-other" points={points(other)} />)}
            {triangle ? (
              <polygon points={points(triangle)} />
            ) : (
              <line className="triangle-spike" x1={x(1)} x2={x(1)} y1={base} y2={MARGIN.top} />
            )}
            <line x1={x(0)} x2={x(end)} y1={base} y2={base} />
            {x.ticks(5).map((tick) => (
              <text key={tick} className="triangle-tick" x={x(tick)} y={base + 17}>
                {tick}
              </text>
            ))}
            <text className="triangle-tick" x={width / 2} y={height - 4}>
              {triangle
                ? `Factor in ${name}: mean ${formatNumber((triangle.low + triangle.mode + triangle.high) / 3, 2)}`
                : `The factor in ${name} is always 1`}
            </text>
            {triangle && CORNERS.map((corner) => handle(triangle, corner))}
          </svg>
        )}
      </div>
      <div className="row">
        <Button small onClick={() => set(stored ? undefined : FIRST_TRIANGLE)}>
          {stored ? "Remove" : "Add a triangle"}
        </Button>
        {stored && periods.length > 1 && (
          <Button small onClick={() => set(stored, [...periods.keys()])}>
            Use in all periods
          </Button>
        )}
      </div>
    </>
  );
}
