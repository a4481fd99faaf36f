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
const ROW_HEIGHT = 17;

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

function widthOf({ label }: LegendEntry): number {
  return SWATCH + textWidth(label) + GAP;
}

function entryAt(entry: LegendEntry, x: number, row = 0): Shape[] {
  const y = 9 + ROW_HEIGHT * row;
  const attributes = { x: x + SWATCH, y: y + 4, "text-anchor": "start" };
  return [swatch(entry, x, y), { tag: "text", attributes, text: entry.label }];
}

/** A legend above the frame's right corner. It is part of the SVG, so a downloaded chart keeps it. */
export function legend(entries: LegendEntry[]): Plot.Markish {
  return shapes(({ frame }) =>
    entries.flatMap((entry, index) =>
      entryAt(entry, frame.width - sum(entries.slice(index), widthOf) + GAP / 2),
    ),
  );
}

function wrapped(entries: LegendEntry[], width: number): { x: number; row: number }[] {
  let [end, row] = [0, 0];
  return entries.map((entry) => {
    if (end > 0 && end + widthOf(entry) > width) [end, row] = [0, row + 1];
    const x = end;
    end += widthOf(entry) + GAP / 2;
    return { x, row };
  });
}

/** The top margin that `wrappedLegend` needs, given the width from the frame's left edge on. */
export function legendHeight(entries: LegendEntry[], width: number): number {
  return ROW_HEIGHT * (wrapped(entries, width).at(-1)!.row + 1);
}

/** A legend of many entries above the frame, in as many rows as they take. */
export function wrappedLegend(entries: LegendEntry[]): Plot.Markish {
  return shapes(({ frame: { width, marginLeft } }) =>
    wrapped(entries, width - marginLeft).flatMap(({ x, row }, index) =>
      entryAt(entries[index], marginLeft + x, row),
    ),
  );
}
