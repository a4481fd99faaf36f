import { formatNumber } from "../study/number-format.ts";
import type { Estimate } from "./results.ts";

export interface EstimateStyle {
  /** Puts a plus before a positive mean, as for a difference. */
  signed?: boolean;
  /** The most decimals to show; 3 unless given. */
  decimals?: number;
}

/** The solver's own accuracy: digits past this many are noise, whatever the interval. */
const MOST_DIGITS = 9;
/** An exact value takes decimals only up to this many digits. */
const PLAIN_DIGITS = 6;
/** Of an estimate whose interval is not known. */
const ROUGH_DIGITS = 3;

const leadingPlace = (value: number): number => Math.floor(Math.log10(Math.abs(value)));

/** `place` is the power of ten of the last digit shown. */
function rounded(value: number, place: number, signed = false): string {
  const steps = Math.sign(value) * Math.round(Math.abs(value) / 10 ** place);
  return formatNumber(steps * 10 ** place, Math.max(0, -place), signed);
}

/**
 * An estimate's two numbers as text. The half-width keeps two digits and the mean ends at the same place.
 * `halfWidth` is `null` where there is no interval, or one too narrow to show.
 */
export function estimateParts(
  { mean, halfWidth }: Estimate,
  { signed = false, decimals = 3 }: EstimateStyle = {},
): { mean: string; halfWidth: string | null } {
  if (halfWidth === null) {
    const rough = { mean: Number(mean.toPrecision(ROUGH_DIGITS)), halfWidth: 0 };
    const text = estimateParts(rough, { signed, decimals }).mean;
    return { mean: text === "0" ? text : `≈ ${text}`, halfWidth: null };
  }
  const finest = Math.max(-decimals, Math.min(0, leadingPlace(mean) - MOST_DIGITS + 1));
  if (halfWidth >= 10 ** finest / 2) {
    const place = Math.max(finest, leadingPlace(halfWidth) - 1);
    return { mean: rounded(mean, place, signed), halfWidth: rounded(halfWidth, place) };
  }
  const place = Math.max(-decimals, Math.min(0, leadingPlace(mean) - PLAIN_DIGITS + 1));
  const text = rounded(mean, place, signed);
  return { mean: place < 0 ? text.replace(/\.?0+$/, "") : text, halfWidth: null };
}

/** Such as "126,100,000 ± 1,600,000": only the digits that the interval supports. */
export function formatEstimate(estimate: Estimate, style?: EstimateStyle): string {
  const { mean, halfWidth } = estimateParts(estimate, style);
  return halfWidth === null ? mean : `${mean} ± ${halfWidth}`;
}
