import type { Cut } from "../cuts.ts";
import type { Drawing } from "../drawing.ts";
import { line, type Item } from "../marks.ts";
import { cutMarks } from "../symbols.ts";

/** A dashed cut for each interface, with small arrowheads that point its forward way. */
export function interfaceLayer(drawing: Drawing, cuts: Cut[]): Item[] {
  const { palette, readings, selected, wording } = drawing;
  return cuts.map(({ element, crossings, strokes, size }) => {
    for (const stroke of strokes) drawing.space.trace(stroke);
    for (const at of crossings) drawing.space.takeAround(at, 0.6 * size);
    const colour = readings.interfaces.get(element.ref.id)?.congested ? palette.heat[3] : palette.cut;
    const width = (drawing.detail === "dots" ? 1.4 : 1.7) + (selected.has(element.key) ? 1 : 0);
    return {
      key: element.key,
      ref: element.ref,
      marks: cutMarks(strokes.map(line).join(""), crossings, size, colour, width),
      describe: () => wording.sentence(element),
    };
  });
}

/** A cut may be in several pieces, and the pointer finds each. */
export function cutTargets(cuts: Cut[]): Item[] {
  return cuts.flatMap(({ element: { key, ref }, strokes }) =>
    strokes.map((stroke) => ({ key, ref, marks: [], reach: { line: stroke, radius: 3 } })),
  );
}
