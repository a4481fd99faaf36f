import { Download } from "lucide-react";
import { useEffect, useRef, type ReactElement, type ReactNode } from "react";
import { drawChart, type ChartOptions } from "../../reports/figures/draw.ts";
import { savePng, saveSvg } from "../export/image.ts";
import "./chart.css";
import { useSize } from "./use-size.ts";

interface ChartProps {
  /** The caption, the accessible name and the name of a downloaded file. */
  title: string;
  /** Observable Plot options. The chart is drawn again when this function changes, so memoise it. */
  plot: ChartOptions;
  /** Pixels, or "fill" to take the height that the parent gives. */
  height?: number | "fill";
  /** What the chart shows, in words, for screen readers. */
  description?: string;
  /** Called on a click with the datum under the pointer. It needs a mark with `tip` or `Plot.pointer`. */
  onPick?: (datum: unknown) => void;
  /** Controls to put beside the title. */
  children?: ReactNode;
}

export function Chart({
  title,
  plot,
  height = 220,
  description,
  onPick,
  children,
}: ChartProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const pick = useRef(onPick);
  useEffect(() => {
    pick.current = onPick;
  });

  useEffect(() => {
    if (size.width === 0 || size.height === 0) return;
    const chart = drawChart(plot, size, description ? `${title}. ${description}` : title, document);
    // Plot pins its tip on a press; taking the press first keeps the tip following the pointer.
    const press = (event: Event): void => {
      if (!pick.current || chart.value == null) return;
      event.stopImmediatePropagation();
      pick.current(chart.value);
    };
    chart.addEventListener("pointerdown", press, { capture: true });
    frame.current?.append(chart);
    return () => chart.remove();
  }, [plot, size, title, description]);

  const download = (save: typeof saveSvg | typeof savePng): void => {
    const image = frame.current?.querySelector<SVGSVGElement>("svg.plot");
    if (image) void save(image, title, { caption: title });
  };

  return (
    <figure className={`chart${height === "fill" ? " chart-fill" : ""}${onPick ? " chart-pickable" : ""}`}>
      <figcaption>
        <span className="chart-title">{title}</span>
        {children}
        <span className="chart-downloads">
          <button type="button" aria-label={`Save ${title} as SVG`} onClick={() => download(saveSvg)}>
            <Download size={12} aria-hidden /> SVG
          </button>
          <button type="button" aria-label={`Save ${title} as PNG`} onClick={() => download(savePng)}>
            PNG
          </button>
        </span>
      </figcaption>
      <div className="chart-frame" ref={frame} style={height === "fill" ? undefined : { height }} />
    </figure>
  );
}
