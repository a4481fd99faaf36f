import { isUnavailable } from "../../model/picture.ts";
import { isCutOff } from "../../model/readings.ts";
import { line, type Item, type Reach } from "../marks.ts";
import type { Drawing } from "../drawing.ts";
import { busReach } from "./buses.ts";

/** A single point still needs a length for its round ends to be drawn. */
export function trail({ line: points }: Reach): string {
  return points.length === 1 ? `${line(points)}h0.1` : line(points);
}

export const ISLAND_OPACITY = 0.3;

/** A wash under every island but the largest. */
export function islandLayer(drawing: Drawing): Item[] {
  const cutOff = (bus: number): boolean =>
    isCutOff(drawing.readings.buses.get(drawing.network.buses[bus].ref.id));
  const d = [
    ...drawing.stations
      .filter(({ bus }) => cutOff(bus.index))
      .map((station) => trail(busReach(drawing, station))),
    ...drawing.routes
      .filter(
        ({ branch }) =>
          cutOff(branch.from) && branch.kind !== "link" && !isUnavailable(branch, drawing.readings),
      )
      .map(({ points }) => line(points)),
  ].join("");
  const width = drawing.detail === "bars" ? 46 * drawing.scale : 2 * drawing.dot + 16;
  return d
    ? [{ key: "islands", marks: [{ d, stroke: drawing.palette.heat[2], width, opacity: ISLAND_OPACITY }] }]
    : [];
}

/** A glow under what is selected, and under an interface's members. A unit that is not drawn by itself lends its glow to what stands for it. */
export function selectionLayer(drawing: Drawing, drawn: Item[]): Item[] {
  if (drawing.selected.size === 0) return [];
  const reaches = new Map(drawn.map((item) => [item.key, item.reach]));
  const glows = new Set<Reach | undefined>();
  for (const key of drawing.selected) {
    const element = drawing.network.byKey.get(key);
    if (element && "members" in element) {
      for (const { branch } of element.members) glows.add(reaches.get(branch.key));
      continue;
    }
    const host = element && "bus" in element ? drawing.network.buses[element.bus].key : key;
    glows.add(reaches.get(key) ?? reaches.get(`units ${host}`) ?? reaches.get(host));
  }
  const { accent, paper } = drawing.palette;
  const margin = drawing.detail === "dots" && glows.size > 20 ? 2.5 : 5.5;
  const rings = [...glows].flatMap((reach) =>
    reach ? { d: trail(reach), width: 2 * (reach.radius + margin) } : [],
  );
  const marks = [
    ...rings.map(({ d, width }) => ({ d, stroke: accent, width })),
    ...rings.map(({ d, width }) => ({ d, stroke: paper, width: width - 3.5, opacity: 0.82 })),
  ];
  return [{ key: "selection", marks }];
}
