import type { TimeView } from "../../../reports/figures/time/frame.ts";
import type { Line } from "../../../reports/series/lines.ts";
import { durationRows, plainSeries, seriesRows } from "../../../reports/series/result.ts";
import { saveCsv } from "../../export/csv.ts";
import { MEAN_SERIES, useRun } from "../../store/run.ts";
import { useShown } from "./shown.ts";

/** Every level in the brush, whatever the chart had to thin. The file's name says which pass it is of. */
export function saveSeries(
  title: string,
  { timeline, span, stale }: TimeView,
  lines: Line[],
  sorted = false,
): void {
  const { slot, pass } = useShown.getState().source!;
  const isStale =
    slot === MEAN_SERIES ? useRun.getState().stale : stale?.subarray(span.first, span.end).includes(1);
  const name = [title.replace(/ \([^(]*\)$/, ""), slot, pass.sample, pass.year, isStale && "(out of date)"];
  saveCsv(
    name.filter(Boolean).join(" "),
    (sorted ? durationRows : seriesRows)(plainSeries(timeline, lines, span)),
  );
}
