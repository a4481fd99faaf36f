import { useMemo, type ReactElement } from "react";
import { moveBuses } from "../../../study/edits/index.ts";
import type { Position } from "../../../study/types.ts";
import { NetworkFigure } from "../../diagram/NetworkFigure.tsx";
import type { Solved } from "../solved.ts";

/** Where the buses stand, to suit the shape of a page's figure. */
const LAYOUTS = {
  tallTriangle: { 1: { x: 50, y: 125 }, 2: { x: 100, y: 0 }, 3: { x: 0, y: 0 } },
  flatTriangle: { 1: { x: 50, y: 55 }, 2: { x: 100, y: 0 }, 3: { x: 0, y: 0 } },
  river: { Dam: { x: 0, y: 42 }, Town: { x: 50, y: 0 }, City: { x: 100, y: 42 } },
} satisfies Record<string, Record<string, Position>>;

interface NetworkProps {
  of: Solved;
  layout: keyof typeof LAYOUTS;
}

export function Network({ of, layout }: NetworkProps): ReactElement {
  const study = useMemo(() => moveBuses(of.study, new Map(Object.entries(LAYOUTS[layout]))), [of, layout]);
  return (
    <div className="scene-network">
      <NetworkFigure study={study} result={of.result} />
    </div>
  );
}
