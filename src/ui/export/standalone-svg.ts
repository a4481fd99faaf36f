import { markup, Markup, xmlSafe } from "../../reports/markup.ts";

const INHERITED = [
  ...["color", "fill", "fill-opacity", "fill-rule", "paint-order", "visibility", "shape-rendering"],
  ...["stroke", "stroke-width", "stroke-opacity", "stroke-dasharray", "stroke-linecap", "stroke-linejoin"],
  ...["font-family", "font-size", "font-style", "font-weight", "text-anchor", "dominant-baseline"],
  ...["marker-start", "marker-mid", "marker-end"],
];
const OWN_DEFAULTS = new Map([
  ["opacity", "1"],
  ["vector-effect", "none"],
  ["stop-color", "rgb(0, 0, 0)"],
  ["stop-opacity", "1"],
]);
const STYLED = new Set([...INHERITED, ...OWN_DEFAULTS.keys(), "style", "class", "tabindex"]);
const CAPTION_HEIGHT = 30;
const PADDING = 10;

/** A computed `url(…)` names the page; in the file it must name the element alone. */
function localReference(value: string): string {
  return value.replace(/^url\(".*(#[^#"]*)"\)$/, "url($1)");
}

function isEmptyTip(element: Element): boolean {
  return element.getAttribute("data-mark") === "tip";
}

/** Copies a node with its computed looks as attributes, since the page's style sheets stay behind. */
function copyWithLooks(node: Node, inherited: string[]): Node | null {
  if (node.nodeType === Node.TEXT_NODE) return document.createTextNode(xmlSafe(node.textContent ?? ""));
  if (!(node instanceof SVGElement) || isEmptyTip(node)) return null;
  const style = getComputedStyle(node);
  if (style.display === "none" && !node.matches("defs, defs *, title, desc, marker, clipPath")) return null;

  const copy = document.createElementNS(node.namespaceURI, node.localName);
  for (const { namespaceURI, name, value } of node.attributes) {
    if (!STYLED.has(name)) copy.setAttributeNS(namespaceURI, name, xmlSafe(value));
  }
  const looks = INHERITED.map((property) => localReference(style.getPropertyValue(property)));
  looks.forEach((value, index) => {
    if (value !== inherited[index]) copy.setAttribute(INHERITED[index], value);
  });
  for (const [property, usual] of OWN_DEFAULTS) {
    const value = style.getPropertyValue(property);
    if (value !== usual) copy.setAttribute(property, value);
  }
  if (!node.hasAttribute("transform") && style.transform !== "none" && node.localName !== "svg") {
    copy.setAttribute("transform", style.transform);
  }
  for (const child of node.childNodes) {
    const childCopy = copyWithLooks(child, looks);
    if (childCopy) copy.append(childCopy);
  }
  return copy;
}

function backgroundBehind(element: Element | null): string {
  if (!element) return "white";
  const colour = getComputedStyle(element).backgroundColor;
  return colour === "rgba(0, 0, 0, 0)" ? backgroundBehind(element.parentElement) : colour;
}

/** An SVG of the page, under a caption, as a file that looks the same anywhere. */
export function standaloneSvg(
  svg: SVGSVGElement,
  caption: string,
): { source: string; width: number; height: number } {
  const box = svg.getBoundingClientRect();
  const width = Math.round(box.width) + 2 * PADDING;
  const height = Math.round(box.height) + CAPTION_HEIGHT + PADDING;
  const picture = copyWithLooks(svg, []) as SVGSVGElement;
  const frame = {
    x: PADDING,
    y: CAPTION_HEIGHT,
    width: Math.round(box.width),
    height: Math.round(box.height),
  };
  for (const [name, value] of Object.entries(frame)) picture.setAttribute(name, String(value));
  picture.setAttribute("overflow", getComputedStyle(svg).overflowX === "visible" ? "visible" : "hidden");
  const { color, fontFamily } = getComputedStyle(svg);
  const heading = markup`<text x="${PADDING}" y="21" fill="${color}" font-family="${fontFamily}" font-size="14" font-weight="600">${caption}</text>`;
  const { source } = markup`<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<rect width="100%" height="100%" fill="${backgroundBehind(svg)}"/>${heading}
${new Markup(new XMLSerializer().serializeToString(picture))}
</svg>
`;
  return { source, width, height };
}
