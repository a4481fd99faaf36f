import { geoDistance, tickStep, ticks } from "d3";
import { formatNumber } from "../../../../study/number-format.ts";
import { toPlane, toScreen } from "../frame.ts";
import { line, segment, type Item, type Mark } from "../marks.ts";
import type { Drawing } from "../drawing.ts";

const EARTH_RADIUS_KM = 6371;

function degrees(value: number, positive: string, negative: string): string {
  return `${Number(Math.abs(value).toFixed(5))}°${value > 0 ? positive : value < 0 ? negative : ""}`;
}

/** Meridians, parallels and a scale bar under a geographic study. */
export function graticuleLayer(drawing: Drawing): Item[] {
  const { network, camera, viewport, window, palette } = drawing;
  const { projection } = network;
  if (!projection.geographic || !network.buses.some((bus) => bus.given)) return [];
  const positionAt = (x: number, y: number): [number, number] => {
    const position = projection.toPosition(toPlane(camera, { x, y }));
    return [position.x, position.y];
  };
  const [middleX, middleY] = [viewport.right / 2, viewport.bottom / 2];
  const [longitude, latitude] = positionAt(middleX, middleY);
  const perPixel = ((positionAt(middleX + 1, middleY)[0] - longitude + 540) % 360) - 180;
  if (!(perPixel > 0 && perPixel < 1)) return [];
  const step = tickStep(0, 150 * perPixel, 1);
  const multiples = (low: number, high: number): number[] => ticks(low, high, (high - low) / step);

  let d = "";
  const texts: Mark[] = [];
  const note = { size: 10, fill: palette.muted, halo: palette.paper };
  const toLongitude = (x: number): number => longitude + (x - middleX) * perPixel;
  for (const meridian of multiples(toLongitude(window.left), toLongitude(window.right))) {
    const x = middleX + (meridian - longitude) / perPixel;
    d += segment(x, window.top, x, window.bottom);
    texts.push({ ...note, x: x + 4, y: 13, text: degrees(((meridian + 540) % 360) - 180, "E", "W") });
    drawing.space.take({ left: x, right: x + 36, top: 0, bottom: 14 });
  }
  const toLatitude = (y: number): number => positionAt(middleX, y)[1];
  for (const parallel of multiples(toLatitude(window.bottom), toLatitude(window.top))) {
    const point = Math.abs(parallel) < 85 && projection.toPoint({ x: longitude, y: parallel });
    if (!point) continue;
    const { y } = toScreen(camera, point);
    d += segment(window.left, y, window.right, y);
    if (y < 32 || y > viewport.bottom - 36) continue;
    texts.push({ ...note, x: 5, y: y - 4, text: degrees(parallel, "N", "S") });
    drawing.space.take({ left: 0, right: 40, top: y - 14, bottom: y });
  }

  const kmPerPixel = EARTH_RADIUS_KM * geoDistance([longitude, latitude], [longitude + perPixel, latitude]);
  const km = tickStep(0, 80 * kmPerPixel, 1);
  const [end, y] = [10 + km / kmPerPixel, viewport.bottom - 9];
  drawing.space.take({ left: 0, right: end, top: y - 18, bottom: y });
  const bar = line([
    { x: 10, y: y - 4 },
    { x: 10, y },
    { x: end, y },
    { x: end, y: y - 4 },
  ]);
  const distance = km >= 1 ? `${formatNumber(km, 0)} km` : `${formatNumber(1000 * km, 0)} m`;
  return [
    { key: "graticule", marks: [{ d, stroke: palette.rule, width: 1, opacity: 0.7 }, ...texts] },
    {
      key: "scale",
      marks: [
        { d: bar, stroke: palette.muted, width: 1.2 },
        { ...note, x: 15, y: y - 5, text: distance },
      ],
    },
  ];
}
