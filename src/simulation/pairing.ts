import { MEASURES } from "../study/outputs/index.ts";
import {
  type Axes,
  type Layout,
  SECTIONS,
  byId,
  layoutOf,
  lengthOf,
  positionsOf,
  sourcesOf,
} from "./layout.ts";
import { PairSum } from "./pairs.ts";

/** Matches the outputs of two studies by their ids. What a study lacks counts as zero there. */
export class Pairing {
  /** Lists the base's elements, then those that only the other has. */
  readonly layout: Layout;
  private readonly base: Int32Array;
  private readonly other: Int32Array;
  private readonly differences: Float64Array;
  /** Of the base and the other: where each of its circuits is among those of both. */
  private readonly circuitPlaces: number[][];

  constructor(base: Layout, other: Layout) {
    const united = Object.entries(base.listed).map(([axis, ids]) => {
      const both = [...new Set([...ids, ...other.listed[axis as keyof Axes]])];
      return [axis, ["technologies", "areas", "interchanges"].includes(axis) ? both.sort(byId) : both];
    });
    this.layout = layoutOf(Object.fromEntries(united) as Axes);
    const { at, axes, width } = this.layout;
    this.base = sourcesOf(this.layout, base);
    this.other = sourcesOf(this.layout, other);
    this.differences = new Float64Array(width);
    const circuits = positionsOf(axes.circuits);
    this.circuitPlaces = [base, other].map((own) => own.axes.circuits.map((id) => circuits.get(id)!));
    for (const section of SECTIONS) {
      // The members of an interface carry their flow also where it is not declared.
      const needsBoth = section.output && MEASURES[section.output.measure].needsBoth;
      if (!needsBoth && section.name !== "interfaces.flow") continue;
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

  subtractPairs(other: PairSum, base: PairSum): PairSum {
    const { length } = this.layout.axes.circuits;
    const difference = new PairSum();
    difference.add(other.recordAmong(this.circuitPlaces[1], length), 1);
    difference.add(base.recordAmong(this.circuitPlaces[0], length), -1);
    difference.dropped ||= other.dropped || base.dropped;
    return difference;
  }
}
