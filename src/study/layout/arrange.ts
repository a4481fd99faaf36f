import { mean, median, quadtree } from "d3";
import type { Point } from "./projection.ts";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Width over height of the pane, or the slide, that a layout is made for. */
const ASPECT = 2.7;
const LARGEST_STRETCH = 1.7;
const GAP = 1.2;

export function boundsOf(points: Iterable<Point>): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

/** From each point to the nearest other. */
export function roomAround(points: Point[]): number[] {
  const tree = quadtree(
    points,
    (point) => point.x,
    (point) => point.y,
  );
  return points.map((point) => {
    const nearest = tree.remove(point).find(point.x, point.y);
    tree.add(point);
    return nearest ? Math.hypot(nearest.x - point.x, nearest.y - point.y) : Infinity;
  });
}

/** Enlarges a crowded layout until the usual distance between neighbours is at least `room`. */
export function enlarged(points: Point[], room: number): Point[] {
  const factor = Math.max(1, room / (median(roomAround(points)) || room));
  return points.map(({ x, y }) => ({ x: factor * x, y: factor * y }));
}

function turned(points: Point[], degrees: number): Point[] {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return points.map(({ x, y }) => ({ x: x * cos - y * sin, y: x * sin + y * cos }));
}

function heightOf(points: Point[]): number {
  const { top, bottom } = boundsOf(points);
  return bottom - top;
}

/** Lays a part on its side, with its first bus toward the top left, and widens it to fill a pane. */
export function orient(points: Point[]): Point[] {
  let flattest = points;
  let least = Infinity;
  for (let degrees = 0; degrees < 180; degrees += 0.5) {
    const candidate = turned(points, degrees);
    const height = heightOf(candidate);
    if (height < least) [flattest, least] = [candidate, height];
  }
  const { left, right } = boundsOf(flattest);
  const stretch = Math.max(1, Math.min(LARGEST_STRETCH, (ASPECT * least) / (right - left || 1)));
  const mirror = (axis: "x" | "y"): number =>
    flattest[0][axis] > mean(flattest, (point) => point[axis])! ? -1 : 1;
  const [acrossX, acrossY] = [mirror("x"), mirror("y")];
  return flattest.map(({ x, y }) => ({ x: x * stretch * acrossX, y: y * acrossY }));
}

/** Sets parts side by side in rows, from the corner `origin`. */
export function shelve(parts: Point[][], origin: Point): Point[][] {
  const boxes = parts.map(boundsOf);
  const area = boxes.reduce(
    (sum, box) => sum + (box.right - box.left + GAP) * (box.bottom - box.top + GAP),
    0,
  );
  const rowWidth = Math.sqrt(area * ASPECT);
  let [x, y, rowHeight] = [0, 0, 0];
  return parts.map((part, index) => {
    const box = boxes[index];
    if (x > rowWidth) [x, y, rowHeight] = [0, y + rowHeight + GAP, 0];
    const [dx, dy] = [origin.x + x - box.left, origin.y + y - box.top];
    x += box.right - box.left + GAP;
    rowHeight = Math.max(rowHeight, box.bottom - box.top);
    return part.map((point) => ({ x: point.x + dx, y: point.y + dy }));
  });
}

/** Where loose parts begin, to the right of what is placed already. */
export function cornerBeside(placed: Point[]): Point {
  if (placed.length === 0) return { x: 0, y: 0 };
  const { right, top } = boundsOf(placed);
  return { x: right + GAP, y: top };
}
