import type * as Plot from "@observablehq/plot";
import { interpolateLab, interpolateRdBu, piecewise, quantileSorted, range, scaleLinear } from "d3";
import { fixed } from "../tables/cells.ts";
import { PRICE_RAMP } from "./palette.ts";
import { shapes, type Shape } from "./shapes.ts";

export interface ColourScale {
  colour: (value: number) => string;
  /** A ramp with its ticks, in the chart's top margin. */
  legend: Plot.Markish;
}

export const RAMP_MARGIN = 36;

/** Odd, so that a scale of changes has a middle step for no change. */
const STEPS = 21;
const STEP_WIDTH = 10;
const MANY = 50;
/** Prices closer than this are the same price. */
const CENT = 0.01;

const cheapToDear = piecewise(interpolateLab, PRICE_RAMP) as (share: number) => string;

/**
 * The values at even places along the ramp. With many, these are quantiles, so that a few prices at the cost of
 * unserved power do not leave all the others one colour.
 */
function stopsOf(sorted: number[], changes: boolean): number[] {
  const shares = sorted.length > MANY ? [0.02, 0.25, 0.5, 0.75, 0.98] : [0, 1];
  const quantiles = shares.map((share) => quantileSorted(sorted, share) ?? 0);
  const distinct = quantiles.filter((stop, index) => index === 0 || stop - quantiles[index - 1] > CENT);
  const stops = distinct.length > 1 ? distinct : [sorted[0] ?? 0, sorted.at(-1) ?? 0];
  const [low, high] = [stops[0], stops[stops.length - 1]];
  if (!changes) return high - low > CENT ? stops : [low - CENT, low, low + CENT];
  const reach = Math.max(-low, high, CENT);
  return [-reach, 0, reach];
}

function tickTexts(stops: number[], sorted: number[], changes: boolean): string[] {
  const gap = Math.min(...stops.slice(1).map((stop, index) => stop - stops[index]));
  const texts = stops.map((stop) => fixed(stop, gap >= 10 ? 0 : gap >= 0.5 ? 1 : 2, changes));
  if (sorted[0] < stops[0] - CENT) texts[0] = `≤${texts[0]}`;
  if (sorted[sorted.length - 1] > stops[stops.length - 1] + CENT) texts.push(`≥${texts.pop()}`);
  return texts;
}

/** Colours for prices, or for changes on either side of zero. */
export function colourScale(values: number[], unit: string, changes: boolean): ColourScale {
  const sorted = values.toSorted((a, b) => a - b);
  const stops = stopsOf(sorted, changes);
  const places = stops.map((_, index) => ((STEPS - 1) * index) / (stops.length - 1));
  const placeOf = scaleLinear(stops, places).clamp(true);
  const colours = range(STEPS).map((step) =>
    changes ? interpolateRdBu(1 - step / (STEPS - 1)) : cheapToDear(step / (STEPS - 1)),
  );
  const legend = shapes(({ frame }) => {
    const left = (frame.width - STEPS * STEP_WIDTH) / 2;
    const box = { y: 3, width: STEP_WIDTH + 0.5, height: 10 };
    return [
      ...colours.map((fill, step): Shape => ({
        tag: "rect",
        attributes: { ...box, x: left + step * STEP_WIDTH, fill },
      })),
      ...tickTexts(stops, sorted, changes).map((text, index): Shape => ({
        tag: "text",
        attributes: { x: left + (places[index] + 0.5) * STEP_WIDTH, y: 26, "font-size": 11 },
        text,
      })),
      {
        tag: "text",
        attributes: { x: left + STEPS * STEP_WIDTH + 8, y: 12, "text-anchor": "start" },
        text: unit,
      },
    ];
  });
  return { colour: (value) => colours[Math.round(placeOf(value))], legend };
}
