import { formatCompact } from "../../study/number-format.ts";

/** Of the charts' 12-pixel type. A report is drawn where nothing can measure text. */
const LETTER_WIDTH = 6.7;

export function textWidth(text: string): number {
  return Math.ceil(text.length * LETTER_WIDTH);
}

/** On one line, and cut with an ellipsis to fit a width. */
export function shortened(text: string, width: number): string {
  const letters = [...text.replace(/\s+/g, " ")];
  const most = Math.max(2, Math.floor(width / LETTER_WIDTH));
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : letters.join("");
}

/** 126.5M, with the digits that tell close ticks apart. */
export function tickLabel(value: number): string {
  return formatCompact(value, 7);
}

/** Every so many of `count` positions, so that at most `most` are left. */
export function thinnedIndices(count: number, most: number): number[] {
  const stride = Math.ceil(count / Math.max(1, Math.floor(most)));
  return Array.from({ length: Math.ceil(count / stride) }, (_, index) => index * stride);
}
