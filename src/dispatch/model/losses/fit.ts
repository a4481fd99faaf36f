import { cosineLoss } from "./curves.ts";

export interface Segment {
  /** Radians. */
  width: number;
  /** Per unit per radian. */
  slope: number;
}

export const MOST_SEGMENTS_BY_DEVIATION = 50;

// Five-point Gauss–Legendre rule on [0, 1].
const NODES = [0.046910077030668, 0.2307653449471585, 0.5, 0.7692346550528415, 0.953089922969332];
const WEIGHTS = [0.1184634425280945, 0.2393143352496832, 64 / 225, 0.2393143352496832, 0.1184634425280945];

/** The end values of the least-squares line to the unit curve over one segment; the first is held to the origin. */
function bestLine(start: number, width: number): { left: number; right: number } {
  let mean = 0;
  let moment = 0;
  NODES.forEach((node, index) => {
    const value = WEIGHTS[index] * cosineLoss(1, start + node * width);
    mean += value;
    moment += value * node;
  });
  return start === 0
    ? { left: 0, right: 3 * moment }
    : { left: 4 * mean - 6 * moment, right: 6 * moment - 2 * mean };
}

function scaledTo(reach: number, widths: number[]): number[] {
  const total = widths.reduce((sum, width) => sum + width, 0);
  return widths.map((width) => (width * reach) / total);
}

/**
 * The segments from the origin that minimise the integral of the squared distance to the cosine curve.
 * At that optimum each segment is the least-squares line of its own span and neighbours meet. A line's
 * distance at its ends grows as its width squared, which tells how to resize it.
 */
export function fitSegments(conductance: number, reach: number, count: number): Segment[] {
  if (reach === 0) return Array.from({ length: count }, () => ({ width: 0, slope: 0 }));
  let widths = scaledTo(
    reach,
    Array.from({ length: count }, (_, index) => (index === 0 ? Math.sqrt(2 / 3) : 1)),
  );
  for (let round = 0; ; round++) {
    const segments: Segment[] = [];
    const resized: number[] = [];
    let start = 0;
    let previous = 0;
    let stretch = 1;
    let worst = 0;
    for (const width of widths) {
      const { left, right } = bestLine(start, width);
      const onCurve = cosineLoss(1, start);
      if (start > 0) stretch *= Math.sqrt((onCurve - previous) / (onCurve - left));
      worst = Math.max(worst, Math.abs(stretch - 1));
      resized.push(width * stretch);
      segments.push({ width, slope: (conductance * (right - previous)) / width });
      previous = right;
      start += width;
    }
    if (!(worst > 1e-9) || round === 100) return segments;
    widths = scaledTo(reach, resized);
  }
}

/** The loss on the segments, filled in order. The last one runs on without end. */
export function piecewiseLoss(segments: Segment[], angle: number): number {
  let left = Math.abs(angle);
  let loss = 0;
  for (let index = 0; index < segments.length && left > 0; index++) {
    const taken = index === segments.length - 1 ? left : Math.min(left, segments[index].width);
    loss += taken * segments[index].slope;
    left -= taken;
  }
  return loss;
}

/** The largest distance between the segments and the cosine over their reach, in the unit of the conductance. */
export function largestDeviation(conductance: number, segments: Segment[]): number {
  if (conductance === 0) return 0;
  let largest = 0;
  let start = 0;
  let loss = 0;
  for (const { width, slope } of segments) {
    const parallel = Math.asin(Math.min(1, slope / (2 * conductance)));
    for (const angle of [Math.min(Math.max(parallel, start), start + width), start + width]) {
      largest = Math.max(largest, Math.abs(loss + slope * (angle - start) - cosineLoss(conductance, angle)));
    }
    start += width;
    loss += slope * width;
  }
  return largest;
}

/** The fit with the fewest segments that stays within a deviation, given in the unit of the conductance. */
export function fitWithin(conductance: number, reach: number, deviation: number): Segment[] {
  let low = 1;
  let high = MOST_SEGMENTS_BY_DEVIATION;
  while (low < high) {
    const count = Math.min((low + high) >> 1, 2 * low);
    if (largestDeviation(conductance, fitSegments(conductance, reach, count)) <= deviation) high = count;
    else low = count + 1;
  }
  return fitSegments(conductance, reach, low);
}
