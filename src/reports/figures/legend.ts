import * as Plot from "@observablehq/plot";

export interface LegendEntry {
  label: string;
  colour: string;
  /** A solid line unless given. */
  shape?: "line" | "dashed" | "area" | "dot" | "ring";
}

const GLYPHS = { line: "━", dashed: "╍", area: "■", dot: "●", ring: "○" };
const GLYPH_WIDTH = 16;
const LETTER_WIDTH = 6.4;
const GAP = 12;

/** A legend above the frame's right corner. It is part of the SVG, so a downloaded chart keeps it. */
export function legend(entries: LegendEntry[]): Plot.Markish[] {
  const widths = entries.map(({ label }) => GLYPH_WIDTH + label.length * LETTER_WIDTH + GAP);
  return entries.flatMap(({ label, colour, shape = "line" }, index) => {
    const dx = GAP - widths.slice(index).reduce((sum, width) => sum + width, 0);
    const place = { frameAnchor: "top-right", textAnchor: "start", lineAnchor: "middle", dy: -14 } as const;
    return [
      Plot.text([GLYPHS[shape]], { ...place, dx, fill: colour, fillOpacity: shape === "area" ? 0.35 : 1 }),
      Plot.text([label], { ...place, dx: dx + GLYPH_WIDTH }),
    ];
  });
}
