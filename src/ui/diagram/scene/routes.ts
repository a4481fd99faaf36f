import type { Box } from "../../../study/layout/arrange.ts";
import type { Point } from "../../../study/layout/index.ts";
import type { DrawnBranch } from "../model/network.ts";
import { clamp, type Frame } from "./frame.ts";
import { offset, type Pose } from "./marks.ts";
import type { Station } from "./stations.ts";

export interface Route {
  branch: DrawnBranch;
  /** From the branch's first bus to its second. */
  points: Point[];
  /** The part in view of its main stretch, which carries its symbols and its label. */
  start: Pose;
  length: number;
}

/** The part of the line from `a` to `b` that is in the box, as shares of its length (Liang and Barsky). */
export function clip(a: Point, b: Point, box: Box): [number, number] | undefined {
  let [first, last] = [0, 1];
  const within = (start: number, travel: number, low: number, high: number): boolean => {
    if (travel === 0) return start >= low && start <= high;
    const [one, other] = [(low - start) / travel, (high - start) / travel];
    first = Math.max(first, Math.min(one, other));
    last = Math.min(last, Math.max(one, other));
    return first <= last;
  };
  return within(a.x, b.x - a.x, box.left, box.right) && within(a.y, b.y - a.y, box.top, box.bottom)
    ? [first, last]
    : undefined;
}

function poseFrom(a: Point, b: Point): [Pose, number] {
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const [dx, dy] = length > 0 ? [(b.x - a.x) / length, (b.y - a.y) / length] : [1, 0];
  return [{ x: a.x, y: a.y, dx, dy }, length];
}

/** Between dots, parallel branches fan out and run side by side. */
function betweenDots(frame: Frame, branch: DrawnBranch, from: Point, to: Point): Point[] {
  if (branch.lane === 0) return [from, to];
  const [pose, length] = poseFrom(from, to);
  const across = branch.lane * Math.sign(branch.to - branch.from) * clamp(frame.pitch / 4.5, 3.2, 14);
  const fan = Math.min(length / 3, 1.5 * Math.abs(across) + frame.dot);
  return [from, offset(pose, fan, across), offset(pose, length - fan, across), to];
}

function pointsOf(frame: Frame, branch: DrawnBranch, from: Station, to: Station): [Point[], number] {
  const [first, last] = [from.taps.get(branch), to.taps.get(branch)];
  if (!first && !last) {
    const points = betweenDots(frame, branch, from.at, to.at);
    return [points, points.length / 2 - 1];
  }
  const [head, tail] = [from, to].map(({ at, taps }) => {
    const tap = taps.get(branch);
    return tap
      ? [
          { x: tap.x, y: at.y },
          { x: tap.x, y: at.y + tap.side * tap.stub },
        ]
      : [at];
  });
  if (first && last && first.side === last.side) {
    head[1].y = tail[1].y = first.side * Math.max(first.side * head[1].y, first.side * tail[1].y);
  } else if (first && last) {
    // Between bars at nearly one height, the stubs are shortened until they no longer pass each other.
    const share = Math.min(1, Math.abs(to.at.y - from.at.y) / (first.stub + last.stub));
    for (const [root, tip] of [head, tail]) tip.y = root.y + share * (tip.y - root.y);
  }
  return [[...head, ...tail.reverse()], head.length - 1];
}

export function routeOf(frame: Frame, branch: DrawnBranch, from: Station, to: Station): Route {
  const [points, main] = pointsOf(frame, branch, from, to);
  const [a, b] = [points[main], points[main + 1]];
  const [pose, length] = poseFrom(a, b);
  const [first, last] = clip(a, b, frame.viewport) ?? [0, 1];
  return { branch, points, start: offset(pose, first * length), length: (last - first) * length };
}

/** The pose at a share of the way along a route's main stretch. */
export function along({ start, length }: Route, share: number): Pose {
  return offset(start, share * length);
}
