import { type Axes, type Layout, SECTIONS, type Section, byId, layoutOf, positionsOf } from "./layout.ts";

/** A price that one study lacks is not zero there: it has no difference at all. */
const PRICES: readonly Section[] = ["busPrice", "areaPrice", "periodBusPrice", "periodAreaPrice"];

/** For each output of `united`, its index among the outputs of `own`, or −1. */
function sourcesOf(united: Layout, own: Layout): Int32Array {
  const sources = new Int32Array(united.width);
  const placesAlong = (axis: keyof Axes): number[] => {
    const positions = positionsOf(own.axes[axis]);
    return united.axes[axis].map((id) => positions.get(id) ?? -1);
  };
  for (const section of Object.keys(SECTIONS) as Section[]) {
    const along: readonly (keyof Axes)[] = SECTIONS[section];
    const inner = along.at(-1)!;
    const columns = placesAlong(inner);
    let index = united.at[section];
    for (const row of along.length > 1 ? placesAlong(along[0]) : [0])
      for (const column of columns)
        sources[index++] =
          row < 0 || column < 0 ? -1 : own.at[section] + row * own.axes[inner].length + column;
  }
  return sources;
}

/** Matches the outputs of two studies by their ids. What a study lacks counts as zero there. */
export class Pairing {
  /** Lists the base's elements, then those that only the other has. */
  readonly layout: Layout;
  private readonly base: Int32Array;
  private readonly other: Int32Array;
  private readonly differences: Float64Array;

  constructor(base: Layout, other: Layout) {
    const both = (axis: keyof Axes): string[] => [...new Set([...base.listed[axis], ...other.listed[axis]])];
    this.layout = layoutOf({
      totals: base.listed.totals,
      periods: both("periods"),
      buses: both("buses"),
      circuits: both("circuits"),
      links: both("links"),
      units: both("units"),
      technologies: both("technologies").sort(byId),
      areas: both("areas").sort(byId),
    });
    const { at, axes, width } = this.layout;
    this.base = sourcesOf(this.layout, base);
    this.other = sourcesOf(this.layout, other);
    this.differences = new Float64Array(width);
    for (const section of PRICES) {
      const end = at[section] + SECTIONS[section].map((axis) => axes[axis].length).reduce((a, b) => a * b);
      for (let index = at[section]; index < end; index++)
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
