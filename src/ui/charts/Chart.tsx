import { useEffect, useEffectEvent, useId, useRef, useState, type ReactElement, type ReactNode } from "react";
import { drawChart, type ChartOptions } from "../../reports/figures/draw.ts";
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
  /** Controls to put beside the title. */
  children?: ReactNode;
}

const SAVERS = { SVG: saveSvg, PNG: savePng };

export function Chart({
  title,
  plot,
  height = 220,
  description,
  onPick,
  children,
}: ChartProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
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
      frame.current?.replaceChildren(chart);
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

  return (
    <figure
      aria-labelledby={titleId}
      className={`chart${height === "fill" ? " chart-fill" : ""}${onPick ? " chart-pickable" : ""}`}
    >
      <figcaption className="row">
        <span id={titleId} className="chart-title">
          {title}
        </span>
        {children}
        <span className="chart-downloads">
          {Object.entries(SAVERS).map(([format, save]) => (
            <Button
              key={format}
              small
              variant="quiet"
              title={`Save as ${format}`}
              aria-label={`Save as ${format}`}
              aria-describedby={titleId}
              onClick={() => void download(save).catch(notifyError)}
            >
              {format}
            </Button>
          ))}
        </span>
      </figcaption>
      <div className="chart-frame" ref={frame} style={height === "fill" ? undefined : { height }} />
    </figure>
  );
}
