import type { KeyboardEvent, PointerEvent, ReactElement } from "react";

interface SplitterProps {
  label: string;
  /** "horizontal" sizes the pane below it, and "vertical" the pane to its right. */
  orientation: "horizontal" | "vertical";
  /** That pane's share of their parent, in per cent. */
  share: number;
  onChange: (share: number) => void;
  onReset: () => void;
}

const [LEAST, MOST, STEP] = [10, 80, 4];

export function Splitter({ label, orientation, share, onChange, onReset }: SplitterProps): ReactElement {
  const change = (next: number): void => onChange(Math.min(MOST, Math.max(LEAST, next)));
  const onPointerMove = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent<HTMLElement>): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const box = currentTarget.parentElement!.getBoundingClientRect();
    change(
      100 *
        (orientation === "horizontal"
          ? (box.bottom - clientY) / box.height
          : (box.right - clientX) / box.width),
    );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const steps: Record<string, number> = {
      ArrowUp: STEP,
      ArrowLeft: STEP,
      ArrowDown: -STEP,
      ArrowRight: -STEP,
      Home: -100,
      End: 100,
    };
    if (event.key === "Enter") onReset();
    else if (event.key in steps) change(share + steps[event.key]);
    else return;
    event.preventDefault();
  };
  return (
    <div
      className="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={orientation}
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      aria-valuenow={Math.round(share)}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
      onDoubleClick={onReset}
    />
  );
}
