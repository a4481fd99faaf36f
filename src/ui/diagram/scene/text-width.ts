const REFERENCE_SIZE = 100;

const widths = new Map<string, number>();
let context: CanvasRenderingContext2D | null | undefined;

/** Summed from the widths of single letters, which is near enough and far cheaper than measuring each label. */
export function textWidth(text: string, size: number, bold: boolean | undefined, font: string): number {
  context ??= document.createElement("canvas").getContext("2d");
  let total = 0;
  for (const letter of text) {
    const key = bold ? `b${letter}` : letter;
    let width = widths.get(key);
    if (width === undefined) {
      if (context) context.font = `${bold ? 600 : 400} ${REFERENCE_SIZE}px ${font}`;
      width = context?.measureText(letter).width ?? 0.6 * REFERENCE_SIZE;
      widths.set(key, width);
    }
    total += width;
  }
  return (total * size) / REFERENCE_SIZE;
}

/** For when a font has arrived, and letters are no longer as wide as they were. */
export function forgetTextWidths(): void {
  widths.clear();
}

export function shortened(text: string, most = 28): string {
  if (text.length <= most) return text;
  return `${[...text.slice(0, 2 * most)].slice(0, most - 1).join("")}…`;
}
