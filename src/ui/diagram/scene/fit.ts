import { boundsOf } from "../../../study/layout/arrange.ts";
import type { Point } from "../../../study/layout/index.ts";
import type { Sites } from "../model/sites.ts";
import { FEW_BUSES, lookAt, type Camera, type Size } from "./frame.ts";

/** The pixels that the symbols and labels of the outermost buses need. */
function marginsAt(pitch: number, busCount: number): { side: number; top: number; bottom: number } {
  const { detail, scale } = lookAt(pitch, busCount);
  if (detail === "bars") return { side: 84 + 55 * scale, top: 12 + 56 * scale, bottom: 24 + 52 * scale };
  return detail === "symbols" ? { side: 60, top: 32, bottom: 32 } : { side: 24, top: 14, bottom: 14 };
}

/** The nearest view of these points, with neighbouring buses no more than `largestPitch` pixels apart. */
export function cameraOver(points: Point[], sites: Sites, size: Size, largestPitch?: number): Camera {
  const count = sites.points.length;
  const box = boundsOf(points.length > 0 ? points : [{ x: 0, y: 0 }]);
  let pitch = largestPitch ?? (count <= 1 ? 220 : count <= FEW_BUSES ? 440 : 200);
  const fits = (): boolean => {
    const { side, top, bottom } = marginsAt(pitch, count);
    const k = pitch / sites.spacing;
    return (
      k * (box.right - box.left) <= Math.max(size.width - 2 * side, size.width / 3) &&
      k * (box.bottom - box.top) <= Math.max(size.height - top - bottom, size.height / 3)
    );
  };
  while (!fits() && pitch > 1e-30) pitch *= 0.985;
  const k = pitch / sites.spacing;
  const { top, bottom } = marginsAt(pitch, count);
  return {
    k,
    x: (size.width - k * (box.left + box.right)) / 2,
    y: (size.height + top - bottom - k * (box.top + box.bottom)) / 2,
  };
}
