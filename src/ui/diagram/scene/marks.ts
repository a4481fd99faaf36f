import type { Point } from "../../../study/layout/index.ts";
import type { ElementRef } from "../../../study/types.ts";

/** The few kinds of mark that both painters, SVG and canvas, know. All measures are in pixels. */
export interface Shape {
  d: string;
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: number[];
  opacity?: number;
}

export interface Text extends Point {
  text: string;
  size: number;
  fill: string;
  bold?: boolean;
  /** Radians, clockwise about its anchor. */
  angle?: number;
  anchor?: "start" | "middle" | "end";
  /** An outline in this colour keeps it legible over lines. */
  halo?: string;
}

export type Mark = Shape | Text;

/** Where the pointer finds an item: within `radius` of a line. */
export interface Reach {
  line: Point[];
  radius: number;
}

export interface Item {
  key: string;
  marks: Mark[];
  ref?: ElementRef;
  reach?: Reach;
  /** Its accessible name. */
  describe?: () => string;
}

export interface Layer {
  name: string;
  items: Item[];
}

export function isText(mark: Mark): mark is Text {
  return "text" in mark;
}

export function round(value: number): number {
  return Math.round(value * 10) / 10;
}

export function line(points: Point[]): string {
  let d = "";
  for (const { x, y } of points) d += `${d ? "L" : "M"}${round(x)} ${round(y)}`;
  return d;
}

export function segment(x1: number, y1: number, x2: number, y2: number): string {
  return `M${round(x1)} ${round(y1)}L${round(x2)} ${round(y2)}`;
}

export function circle({ x, y }: Point, radius: number): string {
  const r = round(radius);
  return `M${round(x - r)} ${round(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;
}

export function rectangle({ x, y }: Point, halfWidth: number, halfHeight: number): string {
  const [width, height] = [round(2 * halfWidth), round(2 * halfHeight)];
  return `M${round(x - halfWidth)} ${round(y - halfHeight)}h${width}v${height}h${-width}Z`;
}

/** A place with a heading, which is a unit vector. */
export interface Pose extends Point {
  dx: number;
  dy: number;
}

export function upright({ x, y }: Point): Pose {
  return { x, y, dx: 1, dy: 0 };
}

export function offset(pose: Pose, along: number, across = 0): Pose {
  const { x, y, dx, dy } = pose;
  return { x: x + along * dx - across * dy, y: y + along * dy + across * dx, dx, dy };
}

/** A line through points that are given along and across a pose, in units of `size`. */
export function figure(pose: Pose, size: number, points: [number, number][]): string {
  return line(points.map(([along, across]) => offset(pose, along * size, across * size)));
}
