import { bisectRight, interpolateLab, piecewise, quantileSorted, scaleLinear } from "d3";
import { formatCompact, formatNumber } from "../../common/numbers.ts";
import type { Palette } from "./palette.ts";

export interface Swatch {
  colour: string;
  label: string;
}

/** A scale as the legend shows it. */
export interface Key {
  title: string;
  /** A smooth scale: its colours in even steps, and the values at evenly spaced ticks. */
  ramp?: { colours: string[]; ticks: string[] };
  swatches: Swatch[];
}

export interface Scale {
  colour: (value: number) => string;
  key: Key;
}

/** With fewer values than this, none is taken for an outlier. */
const MANY = 20;
const RAMP_STEPS = 32;
/** Prices that differ by less than this are the same price. */
const CENT = 0.005;

function sorted(values: number[]): number[] {
  return values.filter(Number.isFinite).sort((a, b) => a - b);
}

function twoDigits(value: number): number {
  return Number(value.toPrecision(2));
}

function tickTexts(stops: number[]): string[] {
  const withDecimals = (decimals: number): string[] => stops.map((stop) => formatNumber(stop, decimals));
  const needed = [0, 1].find((decimals) => new Set(withDecimals(decimals)).size === stops.length) ?? 2;
  return withDecimals(stops.at(-1)! - stops[0] < 10 ? Math.max(1, needed) : needed);
}

function priceStops(prices: number[]): number[] {
  const [least, most] = [prices[0], prices.at(-1)!];
  if (most - least < CENT) return [least];
  const quantiles = [0.02, 0.25, 0.5, 0.75, 0.98].map((share) => quantileSorted(prices, share)!);
  const distinct = quantiles.filter((stop, index) => index === 0 || stop - quantiles[index - 1] > 2 * CENT);
  if (prices.length >= MANY && distinct.length > 1) return distinct;
  // A few prices are spread evenly, unless one is so far out that the others would all look alike.
  const middle = quantiles[2];
  const lopsided = middle - least > 2 * CENT && middle - least < (most - least) / 8;
  return lopsided ? [least, middle, most] : [least, most];
}

/**
 * The ramp is hung on quantiles, so that a few buses at the price of unserved power cannot wash out the rest.
 * `setAside` are such prices: they take the end colour without moving the scale.
 */
export function priceScale(prices: number[], setAside: number[], title: string, palette: Palette): Scale {
  const all = sorted([...prices, ...setAside]);
  const ordinary = [sorted(prices), all].map((list) => list.filter((price) => price >= -CENT));
  const onRamp = ordinary.find((list) => list.length > 0);
  const swatches = all[0] < -CENT ? [{ colour: palette.negativePrice, label: "below 0" }] : [];
  if (!onRamp) return { colour: () => palette.negativePrice, key: { title, swatches } };

  const stops = priceStops(onRamp);
  const dearest = all.at(-1)!;
  if (stops.length === 1 && dearest - stops[0] > CENT) stops.push(dearest);
  const blend = piecewise(interpolateLab, palette.prices) as (share: number) => string;
  const colours = Array.from({ length: RAMP_STEPS + 1 }, (_, step) => blend(step / RAMP_STEPS));
  const single = stops.length === 1;
  const step = single
    ? (): number => RAMP_STEPS / 4
    : scaleLinear(
        stops,
        stops.map((_, index) => (RAMP_STEPS * index) / (stops.length - 1)),
      ).clamp(true);
  const colour = (price: number): string =>
    price < -CENT ? palette.negativePrice : colours[Math.round(step(price))];
  if (single) {
    swatches.push({ colour: colour(stops[0]), label: formatNumber(stops[0], 2) });
    return { colour, key: { title, swatches } };
  }
  const ticks = tickTexts(stops);
  if (ordinary[1][0] < stops[0] - CENT) ticks[0] = `≤${ticks[0]}`;
  if (dearest > stops.at(-1)! + CENT) ticks.push(`≥${ticks.pop()}`);
  return { colour, key: { title, ramp: { colours, ticks }, swatches } };
}

function classes(title: string, limits: number[], colours: string[], labels: string[]): Scale {
  return {
    colour: (value) => colours[bisectRight(limits, value)],
    key: { title, swatches: labels.map((label, index) => ({ label, colour: colours[index] })) },
  };
}

/** Only a safe margin can be passed. */
export function loadingScale(title: string, palette: Palette, mayPass = false): Scale {
  return classes(title, [0.5, 0.8, 0.9995], palette.heat, [
    "<50",
    "50–80",
    "80–99",
    mayPass ? "≥100" : "100",
  ]);
}

/** The size that all but the largest few values stay under. */
export function usualTop(values: number[]): number {
  const sizes = sorted(values.map(Math.abs)).filter((size) => size > 1e-9);
  return (sizes.length < MANY ? sizes.at(-1) : quantileSorted(sizes, 0.97)) ?? 0;
}

export function sizeScale(values: number[], title: string, palette: Palette): Scale {
  const top = usualTop(values);
  if (top === 0) return classes(title, [], palette.heat, ["0"]);
  const limits = [0.1, 0.35, 0.8].map((share) => twoDigits(share * top));
  const [low, middle, high] = limits.map(formatCompact);
  return classes(title, limits, palette.heat, [
    `<${low}`,
    `${low}–${middle}`,
    `${middle}–${high}`,
    `≥${high}`,
  ]);
}

/** Symmetric about zero. Sizes under `least` are rounding, and never earn a colour. */
export function signedScale(values: number[], least: number, title: string, palette: Palette): Scale {
  const top = Math.max(usualTop(values), 10 * least);
  const [near, far] = [0.1, 0.5].map((share) => twoDigits(share * top));
  const [small, large] = [near, far].map(formatCompact);
  const labels = [`<−${large}`, `<−${small}`, "near 0", `>${small}`, `>${large}`];
  return classes(title, [-far, -near, near, far], palette.signed, labels);
}
