import { max } from "d3";
import type { Line } from "../../series/lines.ts";
import type { ChartOptions } from "../draw.ts";
import { COLOURS } from "../palette.ts";
import { shapes } from "../shapes.ts";
import { MARGINS, type TimeView, alongTime, bucketsOf, stepPath, summarise } from "./frame.ts";

export const OVERVIEW_MARGINS = { ...MARGINS, marginTop: 2, marginBottom: 19 };

/** The outline of a series' peaks, to find one's way in the scope by. */
export function overviewPlot(view: TimeView, line: Line | undefined): ChartOptions {
  return () => {
    const buckets = bucketsOf(view);
    const times = buckets.edges.map((level) => view.timeline.edges[level]);
    const peaks = line ? summarise(view.timeline, buckets, line.values).map(({ high }) => high) : [];
    const { x, marks } = alongTime(view);
    return {
      ...OVERVIEW_MARGINS,
      x,
      y: { domain: [0, max(peaks) || 1], axis: null, clamp: true },
      marks: [
        shapes((canvas) => [
          {
            tag: "path",
            attributes: {
              d: stepPath(
                canvas,
                times,
                peaks,
                peaks.map(() => 0),
              ),
              fill: COLOURS.grey,
              "fill-opacity": 0.4,
            },
          },
        ]),
        ...marks,
      ],
    };
  };
}
