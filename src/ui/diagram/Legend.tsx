import { useEffect, useRef, type ReactElement } from "react";
import { paintSvg } from "./paint/svg.ts";
import { legendOf } from "./scene/legend.ts";
import type { Stage } from "./stage.ts";

/** The legend of whatever the stage last drew. */
export function Legend({ stage }: { stage: Stage | undefined }): ReactElement {
  const svg = useRef<SVGSVGElement>(null);
  useEffect(
    () =>
      stage?.listen(({ frame }) => {
        if (!svg.current) return;
        const { items, height } = legendOf(frame, frame.detail, frame.viewport.right);
        svg.current.style.height = `${height}px`;
        paintSvg(svg.current, [{ name: "legend", items }], frame.palette.font);
      }),
    [stage],
  );
  return <svg ref={svg} className="diagram-legend" role="group" aria-label="Legend" />;
}
