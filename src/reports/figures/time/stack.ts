import { capitalised } from "../../../study/values.ts";
import * as Plot from "@observablehq/plot";
import { bisectLeft, greatest, max, min, nice } from "d3";
import { isPresent } from "../../../study/outputs/index.ts";
import { type Line, totalIn } from "../../series/lines.ts";
import { shortened, textWidth, thinnedIndices } from "../labels.ts";
import { type LegendEntry, legendHeight, wrappedLegend } from "../legend.ts";
import { COLOURS } from "../palette.ts";
import { type Canvas, type Shape, pixel, shapes } from "../shapes.ts";
import {
  MARGINS,
  MOST_BOLD_STEPS,
  type TimeFigure,
  type TimeView,
  alongTime,
  bucketsOf,
  haloed,
  stepPath,
  strokeOf,
  summarise,
  valueAxis,
} from "./frame.ts";
import { type Layer, fillOf, hatchPatterns } from "./layers.ts";

const LABEL_HEIGHT = 14;
const LONGEST_LABEL = 130;
/** How many places along a band are tried for its name. */
const MOST_PLACES = 80;

interface Band {
  layer: Layer;
  lows: number[];
  highs: number[];
}

/** What gives power piles up from zero, and what takes it hangs down. A technology can do both. */
function pile(layers: Layer[], meansOf: (line: Line) => number[]): Band[] {
  return [1, -1].flatMap((side) => {
    let edge: number[] | undefined;
    return layers.flatMap((layer): Band[] => {
      const sizes = meansOf(layer.line).map((mean) => Math.max(0, side * layer.sign * mean));
      if (!sizes.some((size) => size > 0)) return [];
      const lows = edge ?? sizes.map(() => 0);
      edge = sizes.map((size, step) => lows[step] + side * size);
      return [{ layer, lows, highs: edge }];
    });
  });
}

function nameOf({ line }: Layer): string {
  return shortened(capitalised(line.label), LONGEST_LABEL);
}

/** A band's name, at the place where the band has the most room for it. */
function nameInside({ x, y }: Canvas, times: number[], { layer, lows, highs }: Band): Shape[] {
  const label = nameOf(layer);
  const width = textWidth(label) + 8;
  const [across, ...sides] = [times.map(x), lows.map(y), highs.map(y)];
  const places = thinnedIndices(lows.length, MOST_PLACES).flatMap((first) => {
    const end = bisectLeft(across, across[first] + width);
    const [one, other] = sides.map((side) => side.slice(first, end));
    // It lies between the innermost steps of the two sides.
    const [top, bottom] =
      one[0] < other[0] ? [Math.max(...one), Math.min(...other)] : [Math.max(...other), Math.min(...one)];
    const fits = end < across.length && bottom - top >= LABEL_HEIGHT;
    return fits ? { x: (across[first] + across[end]) / 2, y: (top + bottom) / 2, room: bottom - top } : [];
  });
  const best = greatest(places, ({ room }) => room);
  return best ? [haloed(label, best.x, best.y + 4, "middle")] : [];
}

/** Generation by technology with the stores, curtailment and unserved power, under the demand line. */
export function stackFigure(view: TimeView, lines: Line[], layers: Layer[], description: string): TimeFigure {
  const { timeline } = view;
  const buckets = bucketsOf(view);
  const times = buckets.edges.map((level) => timeline.edges[level]);
  const isDense = times.length > MOST_BOLD_STEPS;
  const { x, marks, ...places } = alongTime(view);
  const entries: LegendEntry[] = [
    { label: "Demand", colour: "currentColor" },
    ...layers.map((layer): LegendEntry => ({
      label: nameOf(layer),
      colour: fillOf(layer),
      shape: "box",
    })),
  ];
  const margins: TimeFigure["margins"] = (width) => ({
    ...MARGINS,
    marginTop: legendHeight(entries, width - MARGINS.marginLeft) + 10,
  });
  return {
    title: `Generation and demand (MW${buckets.note ? `, ${buckets.note}` : ""})`,
    description,
    height: 280,
    margins,
    ...places,
    plot: ({ width, height }) => {
      const meansOf = ({ values }: Line): number[] =>
        summarise(timeline, buckets, values).map(({ mean }) => mean);
      const bands = pile(layers, meansOf);
      const demand = meansOf(totalIn(lines, "demand"));
      const reach = [0, ...demand, ...bands.flatMap(({ highs }) => highs)];
      const unserved = totalIn(lines, "unserved");
      // A shortage is a sliver of the stack, and less still of a day's mean.
      const short = summarise(timeline, buckets, unserved.values).flatMap(({ high }, step) =>
        isPresent(unserved.output, high) ? (times[step] + times[step + 1]) / 2 : [],
      );
      return {
        ...margins(width),
        x,
        y: valueAxis([1.05 * min(reach)!, nice(0, max(reach)! || 1, 10)[1]], height),
        marks: [
          shapes((canvas) => [
            hatchPatterns(layers),
            ...bands.map(({ layer, lows, highs }): Shape => ({
              tag: "path",
              attributes: { d: stepPath(canvas, times, highs, lows), fill: fillOf(layer) },
            })),
            ...(isDense ? [] : bands).map(({ highs }) =>
              strokeOf(stepPath(canvas, times, highs), COLOURS.paper, 0.4),
            ),
            strokeOf(stepPath(canvas, times, demand), "currentColor", isDense ? 1 : 1.6),
            ...bands.flatMap((band) => nameInside(canvas, times, band)),
            {
              tag: "path",
              attributes: {
                d: short
                  .map((time) => `M${pixel(canvas.x(time))},${canvas.frame.marginTop}l-4,-7h8z`)
                  .join(""),
                fill: COLOURS.red,
              },
            },
          ]),
          Plot.ruleY([0]),
          wrappedLegend(entries),
          ...marks,
        ],
      };
    },
  };
}
