import type { Box } from "../../../study/layout/arrange.ts";
import type { Point } from "../../../study/layout/index.ts";
import type { ElementRef } from "../../../study/types.ts";
import { contains, grown } from "./frame.ts";
import { offset, type Item, type Pose, type Text } from "./marks.ts";
import { along, type Route } from "./routes.ts";
import type { Drawing } from "./drawing.ts";
import { shortened, textWidth } from "./text-width.ts";

export type Line = Pick<Text, "text" | "size" | "fill" | "bold">;

export interface Label {
  key: string;
  ref: ElementRef;
  /** Its texts from the fullest to the shortest; the first that finds room is drawn. */
  forms: Line[][];
  /** Where it may go, the best first. It lies just beyond each pose. */
  spots: Pose[];
  /** The most pixels of line that it may cover. */
  tolerance: number;
  /** Turns down a place, given the middle of the label. */
  refuses?: (centre: Point) => boolean;
}

const LINE_HEIGHT = 1.2;
/** What it costs, in pixels of line covered, to take the next spot down the list. */
const SECOND_BEST = 1.5;

/** The box that touches a pose from beyond, whatever its heading. */
function boxBeyond({ x, y, dx, dy }: Pose, width: number, height: number): Box {
  const share = (heading: number): number => (Math.abs(heading) < 0.12 ? 0.5 : heading < 0 ? 1 : 0);
  const [left, top] = [x - share(dx) * width, y - share(dy) * height];
  return { left, top, right: left + width, bottom: top + height };
}

function straddles(box: Box, viewport: Box, anchor: Point): boolean {
  const inside =
    box.left >= 0 && box.top >= 0 && box.right <= viewport.right && box.bottom <= viewport.bottom;
  return !inside && contains(viewport, anchor);
}

function itemOf(drawing: Drawing, label: Label, lines: Line[], box: Box, { dx }: Pose): Item {
  const anchor = Math.abs(dx) < 0.12 ? "middle" : dx < 0 ? "end" : "start";
  const x = { start: box.left, middle: (box.left + box.right) / 2, end: box.right }[anchor];
  let bottom = box.top;
  const marks = lines.map((line): Text => {
    bottom += line.size * LINE_HEIGHT;
    return { ...line, x, y: bottom - 0.26 * line.size, anchor, halo: drawing.palette.paper };
  });
  const radius = Math.min(box.bottom - box.top, box.right - box.left) / 2;
  const y = (box.top + box.bottom) / 2;
  const reach = {
    line: [
      { x: box.left + radius, y },
      { x: box.right - radius, y },
    ],
    radius,
  };
  return { key: `label ${label.key}`, ref: label.ref, marks, reach };
}

/** Finds a label room that no symbol and no earlier label has taken, or drops it. */
export function placeLabel(drawing: Drawing, label: Label, clearance: number): Item | undefined {
  for (const form of label.forms) {
    const lines = form.map((line) => ({ ...line, text: shortened(line.text) }));
    const width = Math.max(
      ...lines.map(({ text, size, bold }) => textWidth(text, size, bold, drawing.palette.font)),
    );
    const height = lines.reduce((sum, line) => sum + line.size * LINE_HEIGHT, 0);
    let best: { box: Box; spot: Pose; cost: number } | undefined;
    label.spots.forEach((spot, rank) => {
      if (!contains(drawing.window, spot) || (best && best.cost <= rank * SECOND_BEST)) return;
      const box = boxBeyond(spot, width, height);
      const covered = straddles(box, drawing.viewport, spot) ? Infinity : drawing.space.cost(box);
      const cost = covered + rank * SECOND_BEST;
      if (covered > label.tolerance || cost >= (best?.cost ?? Infinity)) return;
      const centre = { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
      if (!label.refuses?.(centre)) best = { box, spot, cost };
    });
    if (best) {
      drawing.space.take(grown(best.box, clearance));
      return itemOf(drawing, label, lines, best.box, best.spot);
    }
  }
  return undefined;
}

/** Writes one line beside a branch and parallel to it, so that in a crowd it is plain which branch it is about. */
export function placeAlong(drawing: Drawing, route: Route, line: Line, gap: number): Item | undefined {
  const text = shortened(line.text, 40);
  const width = textWidth(text, line.size, line.bold, drawing.palette.font);
  const half = line.size / 2;
  if (width + 4 * drawing.dot > route.length) return undefined;
  const steps = Math.ceil(width / half);
  const slack = (route.length - width) / route.length;
  for (const share of [0.5, 0.5 - slack / 3, 0.5 + slack / 3]) {
    const pose = along(route, share);
    const readable = pose.dx < 0 ? { ...pose, dx: -pose.dx, dy: -pose.dy } : pose;
    for (const side of [-1, 1]) {
      const centre = offset(readable, 0, side * (gap + half));
      const beads = Array.from({ length: steps + 1 }, (_, step) =>
        offset(centre, (step / steps - 0.5) * (width - half)),
      );
      const boxes = beads.map(({ x, y }) => grown({ left: x, right: x, top: y, bottom: y }, 0.7 * half));
      if (boxes.some((box) => drawing.space.cost(box) > 0)) continue;
      for (const box of boxes) drawing.space.take(grown(box, 2));
      const { x, y } = offset(centre, 0, 0.36 * line.size);
      const angle = Math.atan2(readable.dy, readable.dx);
      return {
        key: `label ${route.branch.key}`,
        ref: route.branch.ref,
        marks: [{ ...line, text, x, y, angle, anchor: "middle", halo: drawing.palette.paper }],
        reach: { line: [beads[0], beads[steps]], radius: half },
      };
    }
  }
  return undefined;
}
