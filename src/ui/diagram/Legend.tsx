import { useEffect, useLayoutEffect, useRef, useState, type ReactElement } from "react";
import type { Picture } from "./model/picture.ts";
import { paintSvg } from "./paint/svg.ts";
import type { Detail } from "./scene/frame.ts";
import { legendOf } from "./scene/legend.ts";
import type { Stage } from "./stage.ts";

export function Legend({ picture, stage }: { picture: Picture; stage: Stage | undefined }): ReactElement {
  const svg = useRef<SVGSVGElement>(null);
  const [detail, setDetail] = useState<Detail>("bars");
  const [width, setWidth] = useState(0);
  useEffect(
    () =>
      stage?.listen(({ frame }) => {
        setDetail(frame.detail);
        setWidth(frame.viewport.right);
      }),
    [stage],
  );
  useLayoutEffect(() => {
    if (!svg.current || width === 0) return;
    // The height must not follow the zoom, or a fitted view and its legend could push each other about.
    const height = Math.max(legendOf(picture, "bars", width).height, legendOf(picture, "dots", width).height);
    svg.current.style.height = `${height}px`;
    paintSvg(
      svg.current,
      [{ name: "legend", items: legendOf(picture, detail, width).items }],
      picture.palette.font,
    );
  }, [picture, detail, width]);
  return <svg ref={svg} className="diagram-legend" role="group" aria-label="Legend" />;
}
