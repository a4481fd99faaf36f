import type * as Plot from "@observablehq/plot";

export interface Shape {
  tag: "path" | "rect" | "text" | "circle" | "defs" | "pattern";
  attributes: Record<string, string | number>;
  text?: string;
  children?: Shape[];
}

export interface Canvas {
  x: (value: number) => number;
  y: (value: number) => number;
  frame: Plot.Dimensions;
}

const SVG = "http://www.w3.org/2000/svg";

function appendShapes(parent: Element, all: Shape[], document: Document): void {
  for (const { tag, attributes, text, children = [] } of all) {
    const element = document.createElementNS(SVG, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    if (text !== undefined) element.textContent = text;
    appendShapes(element, children, document);
    parent.append(element);
  }
}

/** A mark drawn shape by shape, for what Plot has no mark for. */
export function shapes(draw: (canvas: Canvas) => Shape[]): Plot.RenderFunction {
  return (_index, { x, y }, _values, frame, { document }) => {
    const group = document.createElementNS(SVG, "g");
    appendShapes(group, draw({ x, y, frame } as Canvas), document);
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
