import type { Box } from "../../../study/layout/arrange.ts";
import type { Point } from "../../../study/layout/index.ts";
import type { Picture } from "../model/picture.ts";
import type { Sites } from "../model/sites.ts";

/** Takes the plane to the screen: multiply by `k`, then add `x` and `y`. */
export interface Camera extends Point {
  k: number;
}

export interface Size {
  width: number;
  height: number;
}

/** How much there is room to draw: busbars with their units, dots with small symbols, or dots alone. */
export type Detail = "bars" | "symbols" | "dots";

export interface Look {
  detail: Detail;
  /** The usual distance between neighbouring buses, in pixels. */
  pitch: number;
  /** Multiplies the size of busbars and their symbols. */
  scale: number;
  /** The radius of a bus drawn as a dot. */
  dot: number;
  textSize: number;
}

/** One view of a picture through a camera. */
export interface Frame extends Picture, Look {
  camera: Camera;
  viewport: Box;
  /** What is drawn: the viewport and a margin for panning into. */
  window: Box;
  /** Each bus on the screen. */
  places: Point[];
  /** Pixels from each bus to its nearest neighbour. */
  room: number[];
  selected: ReadonlySet<string>;
}

/** Up to this many buses, each is a busbar almost whatever the zoom. */
export const FEW_BUSES = 12;

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function lookAt(pitch: number, busCount: number): Look {
  const barsFrom = busCount <= FEW_BUSES ? 72 : 125;
  const detail = pitch >= barsFrom ? "bars" : pitch >= 34 ? "symbols" : "dots";
  const scale = clamp(0.42 + pitch / 420, 0.7, 1.4);
  return {
    detail,
    pitch,
    scale,
    dot: clamp(1.15 * Math.sqrt(pitch), busCount > 1000 ? 1.7 : 2.4, 7.5),
    textSize: detail === "bars" ? clamp(12.5 * scale, 11.5, 16) : 11,
  };
}

export function toScreen({ k, x, y }: Camera, point: Point): Point {
  return { x: point.x * k + x, y: point.y * k + y };
}

export function toPlane({ k, x, y }: Camera, point: Point): Point {
  return { x: (point.x - x) / k, y: (point.y - y) / k };
}

export function grown(box: Box, by: number): Box {
  return { left: box.left - by, top: box.top - by, right: box.right + by, bottom: box.bottom + by };
}

export function contains(box: Box, { x, y }: Point): boolean {
  return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

export function frameOf(
  picture: Picture,
  sites: Sites,
  camera: Camera,
  { width, height }: Size,
  margin: number,
  selected: ReadonlySet<string>,
): Frame {
  const viewport = { left: 0, top: 0, right: width, bottom: height };
  return {
    ...picture,
    ...lookAt(sites.spacing * camera.k, sites.points.length),
    camera,
    viewport,
    window: grown(viewport, margin),
    places: sites.points.map((point) => toScreen(camera, point)),
    room: sites.room.map((distance) => distance * camera.k),
    selected,
  };
}
