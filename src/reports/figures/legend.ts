import type * as Plot from "@observablehq/plot";
import { sum } from "d3";
import { textWidth } from "./labels.ts";
import { shapes, type Shape } from "./shapes.ts";

export interface LegendEntry {
  label: string;
  colour: string;
  /** A solid line unless given. */
  shape?: "line" | "dashed" | "area" | "box" | "dot";
}

const SWATCH = 18;
const GAP = 10;

function swatch({ colour, shape = "line" }: LegendEntry, x: number, y: number): Shape {
  if (shape === "area" || shape === "box") {
    const box = { x: x + 2, y: y - 5, width: 12, height: 10 };
    return { tag: "rect", attributes: { ...box, fill: colour, "fill-opacity": shape === "area" ? 0.25 : 1 } };
  }
  const stroke = { stroke: colour, "stroke-width": 2 };
  if (shape === "dot")
    return { tag: "circle", attributes: { cx: x + 9, cy: y, r: 3.5, fill: colour, ...stroke } };
  const dashes = shape === "dashed" ? "4 2" : "none";
  return { tag: "path", attributes: { d: `M${x},${y}h14`, ...stroke, "stroke-dasharray": dashes } };
}

/** A legend above the frame's right corner. It is part of the SVG, so a downloaded chart keeps it. */
export function legend(entries: LegendEntry[]): Plot.Markish {
  const widths = entries.map(({ label }) => SWATCH + textWidth(label) + GAP);
  return shapes(({ frame }) =>
    entries.flatMap((entry, index): Shape[] => {
      const x = frame.width - sum(widths.slice(index)) + GAP / 2;
      const y = 9;
      const attributes = { x: x + SWATCH, y: y + 4, "text-anchor": "start" };
      return [swatch(entry, x, y), { tag: "text", attributes, text: entry.label }];
    }),
  );
}
