import { isUnavailable } from "../../model/picture.ts";
import { line, type Item, type Reach } from "../marks.ts";
import type { Sheet } from "../sheet.ts";
import { busReach } from "./buses.ts";

/** A single point still needs a length for its round ends to be drawn. */
export function trail({ line: points }: Reach): string {
  return points.length === 1 ? `${line(points)}h0.1` : line(points);
}

export const ISLAND_OPACITY = 0.3;

/** A wash under every island but the largest. */
export function islandLayer(sheet: Sheet): Item[] {
  const cutOff = (bus: number): boolean =>
    (sheet.readings.buses.get(sheet.network.buses[bus].ref.id)?.island ?? 1) > 1;
  const d = [
    ...sheet.stations
      .filter(({ bus }) => cutOff(bus.index))
      .map((station) => trail(busReach(sheet, station))),
    ...sheet.routes
      .filter(
        ({ branch }) =>
          cutOff(branch.from) && branch.kind !== "link" && !isUnavailable(branch, sheet.readings),
      )
      .map(({ points }) => line(points)),
  ].join("");
  const width = sheet.detail === "bars" ? 46 * sheet.scale : 2 * sheet.dot + 16;
  return d
    ? [{ key: "islands", marks: [{ d, stroke: sheet.palette.heat[2], width, opacity: ISLAND_OPACITY }] }]
    : [];
}

/** A glow under what is selected. A unit that is not drawn by itself lends its glow to what stands for it. */
export function selectionLayer(sheet: Sheet, drawn: Item[]): Item[] {
  if (sheet.selected.size === 0) return [];
  const reaches = new Map(drawn.map((item) => [item.key, item.reach]));
  const glows = new Set<Reach | undefined>();
  for (const key of sheet.selected) {
    const element = sheet.network.byKey.get(key);
    const host = element && "bus" in element ? sheet.network.buses[element.bus].key : key;
    glows.add(reaches.get(key) ?? reaches.get(`units ${host}`) ?? reaches.get(host));
  }
  const { accent, paper } = sheet.palette;
  const margin = sheet.detail === "dots" && glows.size > 20 ? 2.5 : 5.5;
  const rings = [...glows].flatMap((reach) =>
    reach ? { d: trail(reach), width: 2 * (reach.radius + margin) } : [],
  );
  const marks = [
    ...rings.map(({ d, width }) => ({ d, stroke: accent, width })),
    ...rings.map(({ d, width }) => ({ d, stroke: paper, width: width - 3.5, opacity: 0.82 })),
  ];
  return [{ key: "selection", marks }];
}
