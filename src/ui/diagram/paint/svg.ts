import { select } from "d3";
import { isText, round, type Item, type Layer, type Mark } from "../scene/marks.ts";

type Attributes = Record<string, string | number | undefined>;

const SVG = "http://www.w3.org/2000/svg";

/** What each node was last given, so that a redraw touches only what changed. */
const written = new WeakMap<Element, Attributes>();

function write(node: Element, attributes: Attributes): void {
  const before = written.get(node);
  for (const name in attributes) {
    const value = attributes[name];
    if (value === before?.[name]) continue;
    if (name === "text") node.textContent = String(value);
    else if (value === undefined) node.removeAttribute(name);
    else node.setAttribute(name, String(value));
  }
  written.set(node, attributes);
}

function attributesOf(mark: Mark): Attributes {
  if (!isText(mark)) {
    const { d, fill = "none", stroke, width, dash, opacity } = mark;
    return {
      d,
      fill,
      stroke,
      "stroke-width": width && round(width),
      "stroke-dasharray": dash?.join(" "),
      opacity,
    };
  }
  return {
    text: mark.text,
    x: round(mark.x),
    y: round(mark.y),
    fill: mark.fill,
    stroke: mark.halo,
    "stroke-width": mark.halo && 3.5,
    "paint-order": mark.halo && "stroke",
    "font-size": round(mark.size),
    "font-weight": mark.bold ? 600 : undefined,
    "text-anchor": mark.anchor,
    transform: mark.angle
      ? `rotate(${round((180 * mark.angle) / Math.PI)} ${round(mark.x)} ${round(mark.y)})`
      : undefined,
  };
}

function paintItem(group: Element, { marks, describe }: Item): void {
  write(group, { role: describe && "graphics-symbol", "aria-label": describe?.() });
  let node = group.firstElementChild;
  for (const mark of marks) {
    const tag = isText(mark) ? "text" : "path";
    const target =
      node?.localName === tag ? node : group.insertBefore(document.createElementNS(SVG, tag), node);
    write(target, attributesOf(mark));
    node = target.nextElementSibling;
  }
  while (group.childElementCount > marks.length) group.lastElementChild?.remove();
}

export function paintSvg(root: SVGElement, layers: Layer[], font: string): void {
  write(root, { "font-family": font, "stroke-linecap": "round", "stroke-linejoin": "round" });
  select(root)
    .selectChildren<SVGGElement, Layer>("g")
    .data(layers, (layer) => layer.name)
    .join((enter) => enter.append("g").attr("data-layer", (layer) => layer.name))
    .selectChildren<SVGGElement, Item>("g")
    .data(
      (layer) => layer.items,
      (item) => item.key,
    )
    .join((enter) => enter.append("g").attr("data-key", (item) => item.key))
    .each(function (item) {
      paintItem(this, item);
    });
}
