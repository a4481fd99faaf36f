/** How every number is written for people: the same in every locale, so that it reads alike wherever it is quoted. */

const formats = new Map<string, Intl.NumberFormat>();

function written(value: number, key: string, options: Intl.NumberFormatOptions): string {
  if (!formats.has(key))
    formats.set(key, new Intl.NumberFormat("en-US", { signDisplay: "negative", ...options }));
  return formats.get(key)!.format(value);
}

const trueMinus = (text: string): string => text.replace("-", "−");

/** 17,468.9, and never a signed zero. A difference is `signed`, which shows its plus too. */
export function formatNumber(value: number | null | undefined, decimals = 1, signed = false): string {
  if (typeof value !== "number" || Number.isNaN(value)) return "–";
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const text = trueMinus(written(value, `fixed ${decimals}`, digits));
  return signed && value > 0 && /[1-9∞]/.test(text) ? `+${text}` : text;
}

/** Without trailing zeros, and with the minus that is typed, for a message about the user's data. */
export function formatPlain(value: number, mostDecimals = 3): string {
  return written(value, `plain ${mostDecimals}`, { maximumFractionDigits: mostDecimals });
}

export function formatDigits(value: number, digits: number): string {
  return trueMinus(written(value, `digits ${digits}`, { maximumSignificantDigits: digits }));
}

/** 1.23M, for axes and tight labels. */
export function formatCompact(value: number, digits = 3): string {
  return trueMinus(
    written(value, `compact ${digits}`, { notation: "compact", maximumSignificantDigits: digits }),
  );
}

/** 0.082 as "8.2 %". */
export function formatPercent(fraction: number, decimals = 1): string {
  return `${formatNumber(100 * fraction, decimals)} %`;
}

/** 0.000123 as "0.012 %", to at most this many digits. */
export function formatShare(fraction: number, digits: number): string {
  return `${formatDigits(100 * fraction, digits)} %`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 10 && !Number.isInteger(seconds)) return `${formatNumber(seconds, 1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}
