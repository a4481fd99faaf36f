import { useEffect, useEffectEvent, useId, useRef, useState, type ReactElement, type ReactNode } from "react";
import { drawChart, type ChartOptions, type ChartSize } from "../../reports/figures/draw.ts";
import { Button } from "../common/Button.tsx";
import { notifyError } from "../common/notify.ts";
import { useTheme } from "../common/theme.ts";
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
  /** Shown in place of the title, where a neighbour says the rest. */
  caption?: string;
  /** Saves the chart's numbers. */
  onCsv?: () => void;
  /** Lies over the drawing, and may change without that being drawn again. */
  overlay?: (size: ChartSize) => ReactNode;
  /** Controls to put beside the title. */
  children?: ReactNode;
}

export function Chart({
  title,
  plot,
  height = 220,
  description,
  onPick,
  caption,
  onCsv,
  overlay,
  children,
}: ChartProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const drawing = useRef<HTMLDivElement>(null);
  const titleId = useId();
  const size = useSize(frame);
  const theme = useTheme((state) => state.theme);
  // Plot pins its tip on a press; taking the press first keeps the tip following the pointer.
  const press = useEffectEvent((event: Event, datum: unknown): void => {
    if (!onPick || datum == null) return;
    event.stopImmediatePropagation();
    onPick(datum);
  });

  const [fault, setFault] = useState<{ error: unknown } | null>(null);
  if (fault) throw fault.error;

  useEffect(() => {
    if (size.width === 0 || size.height === 0) return;
    const draw = (): void => {
      const chart = drawChart(plot, size, description ? `${title}. ${description}` : title, document, theme);
      chart.addEventListener("pointerdown", (event) => press(event, chart.value), { capture: true });
      drawing.current?.replaceChildren(chart);
    };
    // A task for each chart, so that a page full of them never holds the main thread for long.
    const timer = setTimeout(() => {
      try {
        draw();
      } catch (error) {
        setFault({ error });
      }
    });
    return () => clearTimeout(timer);
  }, [plot, size, title, description, theme]);

  const download = async (save: typeof saveSvg | typeof savePng): Promise<void> => {
    const image = frame.current?.querySelector<SVGSVGElement>("svg.plot");
    if (image) await save(image, title, title);
  };
  const savers = {
    ...(onCsv && { CSV: onCsv }),
    SVG: () => void download(saveSvg).catch(notifyError),
    PNG: () => void download(savePng).catch(notifyError),
  };

  return (
    <figure
      aria-labelledby={titleId}
      className={`chart${height === "fill" ? " chart-fill" : ""}${onPick ? " chart-pickable" : ""}`}
    >
      <figcaption className="row">
        <span className="chart-title">
          <span id={titleId} hidden={caption !== undefined}>
            {title}
          </span>
          {caption}
        </span>
        {children}
        <span className="chart-downloads">
          {Object.entries(savers).map(([format, save]) => (
            <Button
              key={format}
              small
              variant="quiet"
              title={`Save as ${format}`}
              aria-label={`Save as ${format}`}
              aria-describedby={titleId}
              onClick={save}
            >
              {format}
            </Button>
          ))}
        </span>
      </figcaption>
      <div className="chart-frame" ref={frame} style={height === "fill" ? undefined : { height }}>
        <div ref={drawing} />
        {overlay?.(size)}
      </div>
    </figure>
  );
}
