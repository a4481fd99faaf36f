const formats = new Map<number, Intl.NumberFormat>();

/** 17,468.9 in every locale, so that a figure reads the same wherever it is quoted. Never "-0.0". */
export function formatNumber(value: number | null | undefined, decimals = 1): string {
  if (typeof value !== "number" || Number.isNaN(value)) return "–";
  let format = formats.get(decimals);
  if (!format) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    formats.set(decimals, (format = new Intl.NumberFormat("en-US", { ...digits, signDisplay: "negative" })));
  }
  return format.format(value).replace("-", "−");
}

/** With a plus sign too, for differences. */
export function formatSigned(value: number, decimals = 1): string {
  const text = formatNumber(value, decimals);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** 1.23M, for axes and tight labels. */
export function formatCompact(value: number): string {
  return compact.format(value === 0 ? 0 : value).replace("-", "−");
}

/** 0.082 as "8.2 %". */
export function formatPercent(fraction: number, decimals = 1): string {
  return `${formatNumber(100 * fraction, decimals)} %`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 10 && !Number.isInteger(seconds)) return `${formatNumber(seconds, 1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** "1 bus", "1,200 buses". */
export function formatCount(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count, 0)} ${count === 1 ? one : many}`;
}
