import { line, type Shape } from "../marks.ts";
import { clip } from "../routes.ts";
import type { Drawing } from "../drawing.ts";
import { branchWidth, flowSign, largestFirst } from "./branches.ts";

/** The style sheet moves the dashes by this much in each turn of its animation. */
const BEAD_SPACING = 28;
const MOST_CURRENTS = 80;

/** Beads that run along the largest flows in view. Those of one look share a path, so that few things animate. */
export function currentShapes(drawing: Drawing): Shape[] {
  if (drawing.readings.kind === "difference") return [];
  const flowing = drawing.routes
    .filter(({ branch, length }) => length > 0.8 * BEAD_SPACING && flowSign(drawing, branch) !== 0)
    .filter(({ points }) => clip(points[0], points.at(-1)!, drawing.viewport));
  const shapes = new Map<string, Shape>();
  for (const { branch, points } of largestFirst(drawing, flowing).slice(0, MOST_CURRENTS)) {
    const stroke = drawing.colouring.branch(branch);
    const width = Math.round(
      branchWidth(drawing, branch) +
        (drawing.detail === "dots" ? 1.6 : 2.8) +
        (branch.kind === "link" ? 3 : 0),
    );
    const shape = shapes.get(`${stroke} ${width}`) ?? { d: "", stroke, width, dash: [0, BEAD_SPACING] };
    shape.d += line(flowSign(drawing, branch) > 0 ? points : points.toReversed());
    shapes.set(`${stroke} ${width}`, shape);
  }
  return [...shapes.values()];
}
