import { useLayoutEffect, useState, type RefObject } from "react";
import type { ChartSize } from "../../reports/figures/draw.ts";

/** An element's inner size in whole pixels; zero until it is laid out, and while it is hidden. */
export function useSize(ref: RefObject<HTMLElement | null>): ChartSize {
  const [size, setSize] = useState<ChartSize>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    if (!ref.current) return;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const width = Math.floor(contentRect.width);
      const height = Math.floor(contentRect.height);
      setSize((last) => (last.width === width && last.height === height ? last : { width, height }));
    });
    observer.observe(ref.current);
    return () => observer.disconnect();
  }, [ref]);
  return size;
}
