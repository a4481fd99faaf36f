import type * as Plot from "@observablehq/plot";
import { sum } from "d3";
import { textWidth } from "./labels.ts";
import type { Key } from "./price-scale.ts";
import { shapes, type Shape } from "./shapes.ts";

/** The top margin that the legend needs. */
export const RAMP_MARGIN = 36;

const RAMP_WIDTH = 198;
const GAP = 22;

/** A scale's swatches and its ramp, each above its values, and then the unit. */
export function scaleLegend({ swatches, ramp }: Key, unit = ""): Plot.Markish {
  const swatchWidth = Math.max(0, ...swatches.map(({ label }) => textWidth(label)));
  const bands = [
    ...swatches.map(({ colour, label }) => ({ colours: [colour], ticks: [label], width: swatchWidth })),
    ...(ramp ? [{ ...ramp, width: RAMP_WIDTH }] : []),
  ];
  const gap = ramp ? GAP : 2;
  return shapes(({ frame }) => {
    let end = (frame.width - sum(bands, ({ width }) => width + gap) - textWidth(unit)) / 2;
    const drawn = bands.flatMap(({ colours, ticks, width }): Shape[] => {
      const [left, step] = [end + gap, width / colours.length];
      end = left + width;
      const tickAt = (index: number): number => (ticks.length > 1 ? index / (ticks.length - 1) : 0.5);
      return [
        ...colours.map((fill, index): Shape => ({
          tag: "rect",
          attributes: { x: left + index * step, y: 3, width: step + 0.5, height: 10, fill },
        })),
        ...ticks.map((text, index): Shape => ({
          tag: "text",
          attributes: { x: left + width * tickAt(index), y: 26, "font-size": 11 },
          text,
        })),
      ];
    });
    return [...drawn, { tag: "text", attributes: { x: end + 8, y: 12, "text-anchor": "start" }, text: unit }];
  });
}
