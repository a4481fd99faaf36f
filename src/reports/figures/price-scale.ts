/** The colours of prices and of their changes. They depend on the values alone, so every picture of them agrees. */
import { bisectRight, interpolateLab, piecewise, quantileSorted, range, scaleLinear } from "d3";
import { formatNumber } from "../../study/number-format.ts";
import { tickLabel } from "./labels.ts";
import { SCALE_COLOURS, type Theme } from "./palette.ts";

/** A scale as a legend shows it. */
export interface Key {
  /** A smooth scale: its colours in even steps, and the values at evenly spaced ticks. */
  ramp?: { colours: string[]; ticks: string[] };
  swatches: { colour: string; label: string }[];
}

export interface Scale extends Key {
  colour: (value: number) => string;
}

/** With fewer values than this, no percentile is taken. */
const MANY = 20;
const RAMP_STEPS = 32;
/** Prices that differ by less than this are the same price. */
const HALF_CENT = 0.005;

function sorted(values: number[]): number[] {
  return values.filter(Number.isFinite).sort((a, b) => a - b);
}

/** The prices at even places along the ramp, chosen so that the prices of a shortage cannot wash out the rest. */
function priceStops(prices: number[]): number[] {
  const [least, most] = [prices[0], prices.at(-1)!];
  if (most - least < HALF_CENT) return [least];
  const quantiles = [0.02, 0.25, 0.5, 0.75, 0.98].map((share) => quantileSorted(prices, share)!);
  const distinct = quantiles.filter((stop, at) => at === 0 || stop - quantiles[at - 1] > 2 * HALF_CENT);
  if (prices.length >= MANY && distinct.length > 2) return distinct;
  // Prices that crowd into the first eighth get half the ramp, if they are the most or the rest is far dearer.
  const crowd = prices.filter((price) => price - least < (most - least) / 8);
  const top = crowd.at(-1)!;
  const lopsided = top - least > 2 * HALF_CENT && (2 * crowd.length > prices.length || most > 10 * top);
  return lopsided ? [least, top, most] : [least, most];
}

export function priceScale(values: number[], theme: Theme): Scale {
  const { prices: hues, negativePrice } = SCALE_COLOURS[theme];
  const isNegative = (price: number): boolean => price < -HALF_CENT;
  const swatches = values.some(isNegative) ? [{ colour: negativePrice, label: "below 0" }] : [];
  const prices = sorted(values).filter((price) => !isNegative(price));
  if (prices.length === 0) return { colour: () => negativePrice, swatches };

  const stops = priceStops(prices);
  const blend = piecewise(interpolateLab, hues) as (share: number) => string;
  const colours = range(RAMP_STEPS + 1).map((step) => blend(step / RAMP_STEPS));
  const places = stops.map((_, index) => (RAMP_STEPS * index) / (stops.length - 1));
  const placeOf = stops.length > 1 ? scaleLinear(stops, places).clamp(true) : (): number => RAMP_STEPS / 4;
  const colour = (price: number): string =>
    isNegative(price) ? negativePrice : colours[Math.round(placeOf(price))];
  if (stops.length === 1)
    return {
      colour,
      swatches: [...swatches, { colour: colour(stops[0]), label: formatNumber(stops[0], 2) }],
    };
  const gap = Math.min(...stops.slice(1).map((stop, index) => stop - stops[index]));
  const ticks = stops.map((stop) => formatNumber(stop, gap >= 10 ? 0 : gap >= 0.5 ? 1 : 2));
  if (prices[0] < stops[0] - HALF_CENT) ticks[0] = `≤${ticks[0]}`;
  if (prices.at(-1)! > stops.at(-1)! + HALF_CENT) ticks.push(`≥${ticks.pop()}`);
  return { colour, ramp: { colours, ticks }, swatches };
}

export function classScale(limits: number[], colours: string[], labels: string[]): Scale {
  return {
    colour: (value) => colours[bisectRight(limits, value)],
    swatches: labels.map((label, index) => ({ label, colour: colours[index] })),
  };
}

/** The size that all but the largest few values stay under. */
export function usualTop(values: number[]): number {
  const sizes = sorted(values.map(Math.abs)).filter((size) => size > 1e-9);
  return (sizes.length < MANY ? sizes.at(-1) : quantileSorted(sizes, 0.97)) ?? 0;
}

/** Shares of `top` to two digits, and their labels. */
export function roundLimits(top: number, shares: number[]): [number[], string[]] {
  const limits = shares.map((share) => Number((share * top).toPrecision(2)));
  return [limits, limits.map(tickLabel)];
}

/** Symmetric about zero. Sizes under `least`, by default that of a price, are rounding and never earn a colour. */
export function signedScale(values: number[], theme: Theme, least = HALF_CENT): Scale {
  const [[near, far], [small, large]] = roundLimits(Math.max(usualTop(values), 10 * least), [0.1, 0.5]);
  const labels = [`<−${large}`, `<−${small}`, "near 0", `>${small}`, `>${large}`];
  return classScale([-far, -near, near, far], SCALE_COLOURS[theme].signed, labels);
}
