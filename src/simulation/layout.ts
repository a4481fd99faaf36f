/** The ids along each direction in which outputs run. */
export type Axes = Record<
  | "totals"
  | "counts"
  | "periods"
  | "pricedPeriods"
  | "buses"
  | "circuits"
  | "links"
  | "units"
  | "technologies"
  | "areas",
  readonly string[]
>;

/** Events that are counted, not weighed by hours. */
export const COUNTS = ["fellBack", "timedOut", "circuitLevels", "fictitiousCircuitLevels"] as const;

/**
 * A sample's outputs are one array with these sections in order, each along one axis or two. A level's record
 * is the part up to and with `counts`. Checkpoints and parts store the array, so a change needs a new version.
 */
export const SECTIONS = {
  totals: ["totals"],
  busPrice: ["buses"],
  busUnserved: ["buses"],
  busLossOfLoad: ["buses"],
  circuitsFlow: ["circuits"],
  circuitsLosses: ["circuits"],
  circuitsFictitious: ["circuits"],
  circuitsRevenue: ["circuits"],
  circuitsCongested: ["circuits"],
  linksFlow: ["links"],
  linksLosses: ["links"],
  linksFictitious: ["links"],
  linksRevenue: ["links"],
  linksCongested: ["links"],
  unitEnergy: ["units"],
  unitCost: ["units"],
  unitIncome: ["units"],
  areaPrice: ["areas"],
  counts: ["counts"],
  unitCapacityFactor: ["units"],
  technologyEnergy: ["technologies"],
  technologyCost: ["technologies"],
  periodTotals: ["periods", "totals"],
  periodBusPrice: ["pricedPeriods", "buses"],
  periodAreaPrice: ["periods", "areas"],
} as const satisfies Record<string, readonly (keyof Axes)[]>;

export type Section = keyof typeof SECTIONS;

/** Bus prices by period are kept up to this many, which no heat map could show and few files could hold. */
export const MOST_PERIOD_PRICES = 500_000;

export interface Layout {
  /** Each in the order of the array, which does not depend on the order of a study's rows. */
  axes: Axes;
  /** Each in the order of the study, as results list them. */
  listed: Axes;
  /** Where each section starts. */
  at: Record<Section, number>;
  recordWidth: number;
  width: number;
}

/** The same order as the engine's tables. */
export const byId = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export function layoutOf(given: Omit<Axes, "counts" | "pricedPeriods">): Layout {
  const priced = given.periods.length * given.buses.length <= MOST_PERIOD_PRICES;
  const listed: Axes = { ...given, counts: COUNTS, pricedPeriods: priced ? given.periods : [] };
  const sorted = Object.fromEntries(Object.entries(listed).map(([axis, ids]) => [axis, ids.toSorted(byId)]));
  const axes = { ...listed, ...sorted, totals: listed.totals, counts: COUNTS };
  const at = {} as Record<Section, number>;
  let width = 0;
  for (const [section, along] of Object.entries(SECTIONS)) {
    at[section as Section] = width;
    width += along.map((axis) => axes[axis].length).reduce((a, b) => a * b);
  }
  return { axes, listed, at, recordWidth: at.counts + COUNTS.length, width };
}

export function positionsOf(ids: readonly string[]): Map<string, number> {
  return new Map(ids.map((id, index) => [id, index]));
}
