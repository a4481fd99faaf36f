import { formatDuration, formatNumber } from "../../study/number-format.ts";
import type { Progress } from "../../workers/engine.ts";
import { harmless, tell } from "./streams.ts";

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

export function progressLine({
  fraction,
  done,
  expected,
  secondsLeft,
  stage,
  notice,
}: Progress<unknown>): string {
  const bar = "#".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  const share = `[${bar}] ${String(Math.floor(100 * fraction)).padStart(3)} %`;
  if (notice !== undefined) return `${share}  ${notice}`;
  const parts = [
    share,
    stage === undefined ? `${formatNumber(done, 0)}/${formatNumber(expected, 0)} samples` : harmless(stage),
  ];
  if (secondsLeft !== null) parts.push(`${formatDuration(secondsLeft)} left`);
  return parts.join("  ");
}

/** Draws on standard error where that is a terminal. Elsewhere it only passes on the first notice. */
export function progressBar(): { draw: (progress: Progress<unknown>) => void; clear(): void } {
  const { stderr, env } = process;
  if (!stderr.isTTY || env.TERM === "dumb") {
    let told = false;
    const draw = ({ notice }: Progress<unknown>): void => {
      if (notice === undefined || told) return;
      told = true;
      tell(notice);
    };
    return { draw, clear() {} };
  }
  return {
    // A line that wrapped could not be wiped.
    draw: (progress) =>
      stderr.write(CLEAR_LINE + progressLine(progress).slice(0, (stderr.columns || 80) - 1)),
    clear: () => void stderr.write(CLEAR_LINE),
  };
}
