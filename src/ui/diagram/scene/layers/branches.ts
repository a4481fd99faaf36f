import type { DrawnBranch } from "../../model/network.ts";
import { isUnavailable } from "../../model/picture.ts";
import { LEAST_FLOW } from "../../model/readings.ts";
import { flowAlongArrow } from "../../model/wording.ts";
import { clamp, FEW_BUSES, type Frame } from "../frame.ts";
import { line, offset, type Item, type Shape } from "../marks.ts";
import { along, type Route } from "../routes.ts";
import type { Drawing } from "../drawing.ts";
import { arrowhead, tableSymbol, transformer, UNAVAILABLE_DASH } from "../symbols.ts";

/** In half pixels, so that the canvas can stroke many branches at once. */
export function branchWidth(frame: Frame, branch: DrawnBranch): number {
  const widest = frame.detail === "bars" ? 4.6 * frame.scale : clamp(0.75 * Math.sqrt(frame.pitch), 1.8, 4);
  const thinnest = Math.max(0.6, widest / 3.6);
  return Math.round(2 * (thinnest + (widest - thinnest) * frame.colouring.weight(branch))) / 2;
}

/** 1 where power runs from the branch's first bus to its second, −1 the other way, and 0 where none does. */
export function flowSign(frame: Frame, branch: DrawnBranch): number {
  const reading = frame.readings.branches.get(branch.ref.id);
  const flows = reading && !reading.noise && Math.abs(reading.flow) >= LEAST_FLOW;
  return flows && !isUnavailable(branch, frame.readings)
    ? Math.sign(reading.flow * flowAlongArrow(branch, reading))
    : 0;
}

export function largestFirst({ colouring }: Frame, routes: Route[]): Route[] {
  return routes.toSorted((a, b) => colouring.weight(b.branch) - colouring.weight(a.branch));
}

function marksOf(drawing: Drawing, route: Route): Shape[] {
  const { branch, points, length } = route;
  const { palette, detail } = drawing;
  const absent = isUnavailable(branch, drawing.readings) || branch.onlyIn === "base";
  const stroke = absent ? palette.muted : drawing.colouring.branch(branch);
  const width = absent ? (detail === "bars" ? 1.8 : 1.3) : branchWidth(drawing, branch);
  const d = line(points);
  const dash = absent ? (detail === "dots" ? [2.5, 3.5] : UNAVAILABLE_DASH) : undefined;
  const marks: Shape[] = [];
  const size = detail === "bars" ? 8 * drawing.scale : clamp(drawing.dot - 1, 3.5, 5.5);
  const hasSymbol =
    branch.kind === "link"
      ? length > 12
      : branch.kind === "transformer" && detail !== "dots" && length > 4.5 * size;

  if (branch.kind === "link") {
    marks.push(
      { d, stroke, width: width + 3, dash },
      { d, stroke: palette.paper, width: Math.max(1.2, width / 2) },
    );
  } else marks.push({ d, stroke, width, dash });
  if (hasSymbol) {
    const pose = along(route, 0.5);
    const symbol = branch.kind === "transformer" ? transformer : tableSymbol.bind(null, branch.ref.table);
    marks.push(...symbol(pose, size, stroke, palette.paper));
    drawing.space.takeAround(pose, 1.4 * size);
  }

  const sign = flowSign(drawing, branch);
  const head = (detail === "bars" ? 5.5 * drawing.scale : 2.2) + width * (branch.kind === "link" ? 1.2 : 0.9);
  const room = length - (detail === "bars" ? 0 : 2 * drawing.dot) - (hasSymbol ? 5 * size : 0);
  // From afar, an arrowhead on every small flow is only clutter.
  const tells =
    drawing.pitch > 24 || drawing.places.length <= FEW_BUSES || drawing.colouring.weight(branch) > 0.45;
  if (sign !== 0 && tells && room > 3.2 * head) {
    const pose = offset(along(route, 0.5), hasSymbol ? sign * (1.8 * size + 1.2 * head) : 0);
    marks.push(arrowhead({ ...pose, dx: sign * pose.dx, dy: sign * pose.dy }, head, stroke));
    if (detail !== "dots") drawing.space.takeAround(pose, 0.7 * head);
  }
  return marks;
}

/** Circuits and DC links: the width shows the flow, an arrowhead its direction, and dashes an outage. */
export function branchLayer(drawing: Drawing): Item[] {
  return drawing.routes.map((route) => {
    const { branch, points } = route;
    drawing.space.trace(points);
    return {
      key: branch.key,
      ref: branch.ref,
      marks: marksOf(drawing, route),
      reach: { line: points, radius: 3 },
      describe: () => drawing.wording.sentence(branch),
    };
  });
}
