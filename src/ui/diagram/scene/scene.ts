import type { Point } from "../../../study/layout/index.ts";
import type { ElementRef } from "../../../study/types.ts";
import { cutsOf } from "./cuts.ts";
import type { Frame } from "./frame.ts";
import { alertLayer } from "./layers/alerts.ts";
import { branchLayer } from "./layers/branches.ts";
import { busLayer } from "./layers/buses.ts";
import { currentShapes } from "./layers/currents.ts";
import { feederLayer } from "./layers/feeders.ts";
import { islandLayer, selectionLayer } from "./layers/glows.ts";
import { graticuleLayer } from "./layers/graticule.ts";
import { cutTargets, interfaceLayer } from "./layers/interfaces.ts";
import { labelLayer } from "./layers/labels.ts";
import type { Item, Layer, Reach, Shape } from "./marks.ts";
import { drawingOf } from "./drawing.ts";

/** A frame as marks, ready for either painter. */
export interface Scene {
  frame: Frame;
  /** From the bottom up. */
  layers: Layer[];
  currents: Shape[];
  /** What the pointer can find; where two are under it, the earlier list wins. */
  targets: Item[][];
}

export function sceneOf(frame: Frame): Scene {
  const drawing = drawingOf(frame);
  const graticule = graticuleLayer(drawing);
  const branches = branchLayer(drawing);
  const feeders = feederLayer(drawing);
  const buses = busLayer(drawing);
  const alerts = alertLayer(drawing);
  const cuts = cutsOf(drawing);
  const interfaces = interfaceLayer(drawing, cuts);
  const labels = labelLayer(drawing, cuts);
  const islands = islandLayer(drawing);
  const selection = selectionLayer(drawing, [...branches, ...feeders, ...buses]);
  const layers = { graticule, islands, selection, branches, interfaces, feeders, buses, alerts, labels };
  return {
    frame,
    layers: Object.entries(layers).map(([name, items]) => ({ name, items })),
    currents: currentShapes(drawing),
    targets: [buses, feeders, cutTargets(cuts), branches, labels],
  };
}

/** How far outside a reach a point is; negative inside. */
function distanceTo({ line, radius }: Reach, { x, y }: Point): number {
  let least = Infinity;
  for (let index = 0; index < Math.max(1, line.length - 1); index++) {
    const [a, b] = [line[index], line[index + 1] ?? line[index]];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const share = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.hypot(a.x + share * dx - x, a.y + share * dy - y));
  }
  return least - radius;
}

/** The element at a point of the screen, or within `slack` pixels of it. */
export function elementAt(
  scene: Scene,
  point: Point,
  slack: number,
  accept: (ref: ElementRef) => boolean = () => true,
): ElementRef | undefined {
  for (const allowed of [1, slack]) {
    for (const items of scene.targets) {
      let nearest: ElementRef | undefined;
      let least = allowed;
      for (const { reach, ref } of items) {
        const distance = reach && ref && accept(ref) ? distanceTo(reach, point) : Infinity;
        if (distance <= least) [nearest, least] = [ref, distance];
      }
      if (nearest) return nearest;
    }
  }
  return undefined;
}
