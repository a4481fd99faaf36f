import { MEASURES } from "../study/outputs/index.ts";
import { type Axes, type Layout, SECTIONS, byId, layoutOf, lengthOf, sourcesOf } from "./layout.ts";

/** Matches the outputs of two studies by their ids. What a study lacks counts as zero there. */
export class Pairing {
  /** Lists the base's elements, then those that only the other has. */
  readonly layout: Layout;
  private readonly base: Int32Array;
  private readonly other: Int32Array;
  private readonly differences: Float64Array;

  constructor(base: Layout, other: Layout) {
    const united = Object.entries(base.listed).map(([axis, ids]) => {
      const both = [...new Set([...ids, ...other.listed[axis as keyof Axes]])];
      return [axis, axis === "technologies" || axis === "areas" ? both.sort(byId) : both];
    });
    this.layout = layoutOf(Object.fromEntries(united) as Axes);
    const { at, axes, width } = this.layout;
    this.base = sourcesOf(this.layout, base);
    this.other = sourcesOf(this.layout, other);
    this.differences = new Float64Array(width);
    for (const section of SECTIONS) {
      if (!section.output || !MEASURES[section.output.measure].needsBoth) continue;
      for (let index = at[section.name], end = index + lengthOf(section, axes); index < end; index++)
        if (this.base[index] < 0 || this.other[index] < 0) this.base[index] = this.other[index] = -1;
    }
  }

  /** The array is used again by the next call. */
  subtract(otherValues: Float64Array, baseValues: Float64Array): Float64Array {
    const { base, other, differences } = this;
    for (let index = 0; index < differences.length; index++)
      differences[index] =
        (other[index] < 0 ? 0 : otherValues[other[index]]) - (base[index] < 0 ? 0 : baseValues[base[index]]);
    return differences;
  }
}
