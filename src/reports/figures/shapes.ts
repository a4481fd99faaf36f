import type * as Plot from "@observablehq/plot";

export interface Shape {
  tag: "path" | "rect" | "text" | "circle";
  attributes: Record<string, string | number>;
  text?: string;
}

export interface Canvas {
  x: (value: number) => number;
  y: (value: number) => number;
  frame: Plot.Dimensions;
}

const SVG = "http://www.w3.org/2000/svg";

/** A mark drawn shape by shape, for what Plot has no mark for. */
export function shapes(draw: (canvas: Canvas) => Shape[]): Plot.RenderFunction {
  return (_index, { x, y }, _values, frame, { document }) => {
    const group = document.createElementNS(SVG, "g");
    for (const { tag, attributes, text } of draw({ x, y, frame } as Canvas)) {
      const element = document.createElementNS(SVG, tag);
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
      if (text !== undefined) element.textContent = text;
      group.append(element);
    }
    return group;
  };
}

/** One path for each colour, so that thousands of cells or buses cost the browser a dozen elements. */
export function pathsByColour(pieces: { colour: string; path: string }[], attributes = {}): Shape[] {
  const paths = new Map<string, string>();
  for (const { colour, path } of pieces) paths.set(colour, (paths.get(colour) ?? "") + path);
  return [...paths].map(([fill, d]) => ({ tag: "path", attributes: { d, fill, ...attributes } }));
}

/** A coordinate with no more digits than a screen shows. */
export function pixel(value: number): number {
  return Math.round(value * 10) / 10;
}
