/** How long rows last that give only their times. A longer step must be told from rows that are missing. */
import { DAY, HOUR } from "./dates.ts";

/** Among other steps, two equal gaps in a row may still be two missing rows. */
const FEWEST_EQUAL_GAPS = 3;

export function commonest(values: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0];
}

export const gapsOf = (values: number[]): number[] => values.slice(1).map((value, at) => value - values[at]);

export const isAMonth = (length: number): boolean => length >= 28 * DAY && length <= 31 * DAY;

/** Months and years differ by a few days. */
const areEqual = (a: number, b: number): boolean =>
  a === b || (Math.min(a, b) >= 28 * DAY && Math.abs(a - b) <= 3 * DAY);

/** The gaps that are steps beyond doubt, since they repeat. The others are undefined. */
function steadyGaps(gaps: number[]): (number | undefined)[] {
  const steady: (number | undefined)[] = [];
  for (let start = 0, end = 0; start < gaps.length; start = end) {
    while (end < gaps.length && areEqual(gaps[end], gaps[start])) end++;
    const isSteady = end - start >= (start === 0 || end === gaps.length ? 2 : FEWEST_EQUAL_GAPS);
    for (let at = start; at < end; at++) steady.push(isSteady ? gaps[at] : undefined);
  }
  return steady;
}

function carriedOn(values: (number | undefined)[]): (number | undefined)[] {
  let last: number | undefined;
  return values.map((value) => (last = value ?? last));
}

/** Blocks of the day, such as a tariff's, have no usual step that a row could be missing from. */
function areBlocks(gaps: number[], steady: (number | undefined)[], usual: number): boolean {
  const share = (some: unknown[]): number => some.length / gaps.length;
  return (
    gaps.length >= 3 &&
    gaps.every((gap) => gap < DAY) &&
    share(steady.filter(Boolean)) < 0.5 &&
    share(gaps.filter((gap) => gap === usual)) <= 0.6
  );
}

/** As long as the day before, or else as the block before it, but not past midnight. */
function lastBlock(moments: number[], gaps: number[]): number {
  const last = moments[moments.length - 1];
  const untilMidnight = DAY - (((last % DAY) + DAY) % DAY);
  const dayBefore = moments.indexOf(last - DAY);
  return dayBefore < 0 ? Math.min(gaps[gaps.length - 1], untilMidnight) : gaps[dayBefore];
}

/** In ms, for moments that rise. A row lasts until the next, unless that is longer than the steps around it. */
export function stepLengths(moments: number[]): number[] {
  const gaps = gapsOf(moments);
  const usual = commonest(gaps) ?? HOUR;
  const steady = steadyGaps(gaps);
  if (areBlocks(gaps, steady, usual)) return [...gaps, lastBlock(moments, gaps)];
  const before = carriedOn(steady);
  const after = carriedOn(steady.toReversed()).reverse();
  const lengths = gaps.map((gap, at) => {
    const own = before[at] ?? after[at] ?? usual;
    const longest = Math.max(own, after[at] ?? 0, usual);
    return gap <= longest || areEqual(gap, longest) ? gap : own;
  });
  return [...lengths, before.at(-1) ?? usual];
}
