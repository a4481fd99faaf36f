import { extent, interpolateLab, interpolateViridis, piecewise, quantize, scaleQuantize } from "d3";
import { HOURS_IN_A_DAY } from "../../../formats/hours/calendar.ts";
import { formatCompact } from "../../../study/number-format.ts";
import { type Line, solvedIn } from "../../series/lines.ts";
import { type Clock, holds, levelsIn, timeOfDay } from "../../series/timeline.ts";
import { SCALE_COLOURS, type Theme } from "../palette.ts";
import { type Scale, priceScale } from "../price-scale.ts";
import { RAMP_MARGIN, scaleLegend } from "../scale-legend.ts";
import { pathsByColour, pixel, shapes } from "../shapes.ts";
import { MARGINS, type TimeFigure, type TimeView, staleVeil, timeAxis } from "./frame.ts";

const RAMP_STEPS = 25;
const HEAT_MARGINS = { ...MARGINS, marginTop: RAMP_MARGIN };

/** Prices have the diagram's colours. What goes both ways is grey at zero, and the rest grows lighter as it rises. */
function scaleOf({ axis }: Line, values: number[], theme: Theme): Scale {
  if (axis === "buses") return priceScale(values, theme);
  const [least = 0, most = 0] = extent(values, (value) => Number(value.toFixed(2)));
  const reach = Math.max(-least, most);
  const isSigned = least < 0 && most > 0;
  const [low, high] = isSigned ? [-reach, reach] : [least, most > least ? most : least + 1];
  const blend = isSigned
    ? (piecewise(interpolateLab, SCALE_COLOURS[theme].signed) as (share: number) => string)
    : interpolateViridis;
  const colours = quantize(blend, RAMP_STEPS);
  const ticks = [low, (low + high) / 2, high].map((tick) => formatCompact(tick));
  return { colour: scaleQuantize([low, high], colours), ramp: { colours, ticks }, swatches: [] };
}

function remembered(scale: (value: number) => number): (value: number) => string {
  const known = new Map<number, string>();
  return (value) => known.get(value) ?? known.set(value, `${pixel(scale(value))}`).get(value)!;
}

/** A column for each day, with midnight at the top. */
export function dayHourFigure(view: TimeView, { day, hour, dayEdges }: Clock, line: Line): TimeFigure {
  const { span, timeline } = view;
  const [firstDay, days] = [day[span.first], day[span.end - 1] - day[span.first] + 1];
  const endOf = (level: number): number =>
    Math.min(HOURS_IN_A_DAY, hour[level] + timeline.edges[level + 1] - timeline.edges[level]);
  const columnOf = (level: number): number => (level < span.end ? day[level] : firstDay + days);
  return {
    title: `${line.label} by day and hour`,
    description: `A heat map of ${days} days, with the hours of each from top to bottom`,
    height: 230,
    margins: () => HEAT_MARGINS,
    levelAt: (x, y) => {
      const shown = firstDay + Math.min(days - 1, Math.floor(x * days));
      return levelsIn({ first: dayEdges[shown], end: dayEdges[shown + 1] }).find(
        (level) =>
          holds(span, level) && hour[level] <= y * HOURS_IN_A_DAY && y * HOURS_IN_A_DAY <= endOf(level),
      );
    },
    boxOf: (level) =>
      holds(span, level)
        ? {
            left: (day[level] - firstDay) / days,
            width: 1 / days,
            top: hour[level] / HOURS_IN_A_DAY,
            height: (endOf(level) - hour[level]) / HOURS_IN_A_DAY,
          }
        : undefined,
    plot: (_, theme) => {
      const solved = solvedIn(line, span);
      const scale = scaleOf(
        line,
        solved.map((level) => line.values[level]),
        theme,
      );
      return {
        ...HEAT_MARGINS,
        x: { domain: [firstDay, firstDay + days], axis: null },
        y: {
          domain: [HOURS_IN_A_DAY, 0],
          ticks: [0, 6, 12, 18, 24],
          tickFormat: timeOfDay,
          tickSize: 3,
          label: null,
        },
        marks: [
          shapes(({ x, y }) => {
            // A year has thousands of cells, but few different edges.
            const [across, down] = [x, y].map(remembered);
            const cells = solved.map((level) => ({
              colour: scale.colour(line.values[level]),
              path: `M${across(day[level])},${down(hour[level])}H${across(day[level] + 1)}V${down(endOf(level))}H${across(day[level])}z`,
            }));
            return pathsByColour(cells, { "shape-rendering": "crispEdges" });
          }),
          solved.length > 0 ? scaleLegend(scale, line.unit) : null,
          staleVeil(view, columnOf),
          timeAxis(view, columnOf, false),
        ],
      };
    },
  };
}
