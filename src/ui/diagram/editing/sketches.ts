import type { Point } from "../../../study/layout/index.ts";
import type { ElementRef } from "../../../study/types.ts";
import { busesOf, keyOf } from "../model/network.ts";
import { toScreen } from "../scene/frame.ts";
import { circle, line } from "../scene/marks.ts";
import type { Stage } from "../stage.ts";

export function isBus({ table }: ElementRef): boolean {
  return table === "buses";
}

/** The buses that these elements are, or stand at. */
export function busIndexes(stage: Stage, elements: ElementRef[]): number[] {
  return elements.flatMap((ref) => {
    const element = stage.showing?.picture.network.byKey.get(keyOf(ref));
    return element ? busesOf(element) : [];
  });
}

/** The line of a branch that is being drawn, to the pointer or to the bus that it would end at. */
export function sketchBranch(stage: Stage, from: ElementRef, to: ElementRef | Point): void {
  if (!stage.showing) return;
  const { sites, picture } = stage.showing;
  const ends = busIndexes(stage, "table" in to ? [from, to] : [from]).map((bus) =>
    toScreen(stage.camera, sites.points[bus]),
  );
  const stroke = picture.palette.accent;
  stage.surface.sketch([
    {
      d: line("table" in to ? ends : [...ends, to]),
      stroke,
      width: 2.5,
      dash: "table" in to ? undefined : [1, 6],
    },
    { d: ends.map((end) => circle(end, 10)).join(""), stroke, width: 2.5 },
  ]);
}
