import type * as Plot from "@observablehq/plot";
import {
  interpolateLab,
  interpolateRdBu,
  piecewise,
  quantileSorted,
  range,
  scaleQuantize,
  tickStep,
} from "d3";
import { tickLabel } from "./labels.ts";
import { PRICE_RAMP } from "./palette.ts";
import { shapes, type Shape } from "./shapes.ts";

export interface ColourScale {
  colour: (value: number) => string;
  /** A ramp above the frame's right corner. */
  legend: Plot.Markish;
}

/** Odd, so that a scale of changes has a middle step for no change. */
const STEPS = 15;
const STEP_WIDTH = 9;
/** A few prices at the cost of unserved power would leave all the others one colour. */
const TAIL = 0.02;

const cheapToDear = piecewise(interpolateLab, PRICE_RAMP) as (share: number) => string;

function coveredRange(sorted: number[], changes: boolean): [number, number] {
  const tail = sorted.length > 50 ? TAIL : 0;
  let [low = 0, high = 0] = [tail, 1 - tail].map((share) => quantileSorted(sorted, share));
  if (changes) [low, high] = [-Math.max(-low, high), Math.max(-low, high)];
  if (high - low < 0.01) [low, high] = [low - 0.005, high + 0.005];
  const step = tickStep(low, high, 20);
  return [Math.floor(low / step) * step, Math.ceil(high / step) * step];
}

/** Colours for prices, or for changes on either side of zero. */
export function colourScale(values: number[], unit: string, changes: boolean): ColourScale {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = coveredRange(sorted, changes);
  const colours = range(STEPS).map((step) =>
    changes ? interpolateRdBu(1 - step / (STEPS - 1)) : cheapToDear(step / (STEPS - 1)),
  );
  const lowLabel = `${sorted[0] < low ? "≤ " : ""}${tickLabel(low)}`;
  const highLabel = `${sorted[sorted.length - 1] > high ? "≥ " : ""}${changes ? "+" : ""}${tickLabel(high)} ${unit}`;
  const legend = shapes(({ frame }) => {
    const left = (frame.width - STEPS * STEP_WIDTH) / 2;
    const label = (text: string, x: number, anchor: string): Shape => ({
      tag: "text",
      attributes: { x, y: 14, "text-anchor": anchor },
      text,
    });
    return [
      label(lowLabel, left - 6, "end"),
      ...colours.map((fill, step): Shape => ({
        tag: "rect",
        attributes: { x: left + step * STEP_WIDTH, y: 4, width: STEP_WIDTH + 0.5, height: 12, fill },
      })),
      label(highLabel, left + STEPS * STEP_WIDTH + 6, "start"),
    ];
  });
  return { colour: scaleQuantize([low, high], colours), legend };
}
