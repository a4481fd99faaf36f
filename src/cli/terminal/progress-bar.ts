import { fixed } from "../../reports/tables/cells.ts";
import type { Progress } from "../../workers/engine.ts";
import { harmless, tell } from "./streams.ts";

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

export function duration(seconds: number): string {
  if (seconds < 10) return `${fixed(seconds, 1)} s`;
  if (seconds < 120) return `${fixed(seconds)} s`;
  return seconds < 7200 ? `${fixed(seconds / 60)} min` : `${fixed(seconds / 3600, 1)} h`;
}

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
  const parts = [share, stage === undefined ? `${fixed(done)}/${fixed(expected)} samples` : harmless(stage)];
  if (secondsLeft !== null) parts.push(`${duration(secondsLeft)} left`);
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
