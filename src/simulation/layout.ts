import {
  AXES,
  type Axis,
  type Keyed,
  MEASURES,
  SCOPE_OUTPUTS,
  type ScopeKey,
} from "../study/outputs/index.ts";

export type ElementAxis = Exclude<Axis, "totals">;
export const ELEMENT_AXES = AXES.filter((axis) => axis !== "totals");

/** The ids along each direction in which outputs run. */
export type Axes = Record<Axis | "counts" | "periods" | "pricedPeriods", readonly string[]>;

/** Events that are counted, not weighed by hours. */
export const COUNTS = ["fellBack", "timedOut", "circuitLevels", "fictitiousCircuitLevels"] as const;

type OutputSection = { [A in ElementAxis]: `${A}.${ScopeKey<A>}` }[ElementAxis];
export type SectionName = "totals" | "counts" | OutputSection | `periods.${(typeof BY_PERIOD)[number]}`;

/** A stretch of the array that holds a sample's outputs. */
export interface Section {
  name: SectionName;
  along: (keyof Axes)[];
  output?: Keyed;
}

/** One output of each element along an axis. */
export interface ElementSection extends Section {
  along: [ElementAxis];
  output: Keyed;
}

export const ELEMENT_SECTIONS = ELEMENT_AXES.flatMap((axis) =>
  SCOPE_OUTPUTS[axis].map((output): ElementSection => ({
    name: `${axis}.${output.key}` as OutputSection,
    along: [axis],
    output,
  })),
);

/** The others are worked out from a sample's sums. */
export const RECORDED_SECTIONS = ELEMENT_SECTIONS.filter(
  ({ along, output }) => along[0] !== "technologies" && output.measure !== "share",
);

/** A level's record. The totals come first, for those who read no further. */
const RECORD: Section[] = [
  { name: "totals", along: ["totals"] },
  ...RECORDED_SECTIONS,
  { name: "counts", along: ["counts"] },
];

const BY_PERIOD = ["totals", "buses.price", "areas.price"] as const;

export const PERIOD_SECTIONS = BY_PERIOD.map((of): Section & { of: SectionName } => {
  const { along, output } = RECORD.find(({ name }) => name === of)!;
  return {
    name: `periods.${of}`,
    of,
    along: [along[0] === "buses" ? "pricedPeriods" : "periods", ...along],
    output,
  };
});

export const SECTIONS: Section[] = [
  ...RECORD,
  ...ELEMENT_SECTIONS.filter((section) => !RECORD.includes(section)),
  ...PERIOD_SECTIONS,
];

export function isMean({ output }: Section): boolean {
  return output !== undefined && MEASURES[output.measure].mean === true;
}

/** Bus prices by period are kept up to this many, which no heat map could show and few files could hold. */
export const MOST_PERIOD_PRICES = 500_000;

export interface Layout {
  /** Each in the order of the array, which does not depend on the order of a study's rows. */
  axes: Axes;
  /** Each in the order of the study, as results list them. */
  listed: Axes;
  /** Where each section starts. */
  at: Record<SectionName, number>;
  /** Where the stores' energy is in a record. It ends the record, and is in no sum. */
  storedAt: number;
  recordWidth: number;
  width: number;
}

/** The same order as the engine's tables. */
export const byId = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export function lengthOf({ along }: Section, axes: Axes): number {
  return along.reduce((length, axis) => length * axes[axis].length, 1);
}

/** A stored run has its own totals and sections. */
export function layoutOf(given: Omit<Axes, "counts" | "pricedPeriods">, sections = SECTIONS): Layout {
  const priced = given.periods.length * given.buses.length <= MOST_PERIOD_PRICES;
  const listed: Axes = { ...given, counts: COUNTS, pricedPeriods: priced ? given.periods : [] };
  const sorted = Object.fromEntries(Object.entries(listed).map(([axis, ids]) => [axis, ids.toSorted(byId)]));
  const axes = { ...listed, ...sorted, totals: listed.totals, counts: COUNTS };
  const at = {} as Layout["at"];
  let width = 0;
  for (const section of sections) {
    at[section.name] = width;
    width += lengthOf(section, axes);
  }
  const storedAt = at.counts + COUNTS.length;
  return { axes, listed, at, storedAt, recordWidth: storedAt + axes.storage.length, width };
}

export function positionsOf(ids: readonly string[]): Map<string, number> {
  return new Map(ids.map((id, index) => [id, index]));
}

/** For each output of `wanted`, its index among the outputs of `own`, or −1. */
export function sourcesOf(wanted: Layout, own: Layout): Int32Array {
  const sources = new Int32Array(wanted.width).fill(-1);
  const placesAlong = (axis: keyof Axes): number[] => {
    const positions = positionsOf(own.axes[axis]);
    return wanted.axes[axis].map((id) => positions.get(id) ?? -1);
  };
  for (const { name, along } of SECTIONS.filter((section) => section.name in own.at)) {
    const inner = along.at(-1)!;
    const columns = placesAlong(inner);
    let index = wanted.at[name];
    for (const row of along.length > 1 ? placesAlong(along[0]) : [0])
      for (const column of columns)
        sources[index++] = row < 0 || column < 0 ? -1 : own.at[name] + row * own.axes[inner].length + column;
  }
  return sources;
}
