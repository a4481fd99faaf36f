/** What every stored run holds, in the order of versions 1 and 2, which do not name it. Any later output may be absent. */
export const FIRST_OUTPUTS = {
  totals: [
    ...(["objective", "productionCost", "penaltyCost", "demand", "generation", "losses"] as const),
    ...(["fictitiousLosses", "unserved", "excess", "revenue", "lossOfLoadHours"] as const),
  ],
  sections: [
    ...(["totals", "buses.price", "buses.unserved", "buses.lossOfLoadHours"] as const),
    ...(["circuits", "links"] as const).flatMap((axis) =>
      (["flow", "losses", "fictitiousLosses", "revenue", "congestedHours"] as const).map(
        (key) => `${axis}.${key}` as const,
      ),
    ),
    ...(["units.energy", "units.cost", "units.income", "areas.price", "counts"] as const),
    ...(["units.capacityFactor", "technologies.energy", "technologies.cost"] as const),
    ...(["periods.totals", "periods.buses.price", "periods.areas.price"] as const),
  ],
};

type First = typeof FIRST_OUTPUTS;
type KeyAlong<Axis extends string, Section> = Section extends `${Axis}.${infer Key}` ? Key : never;
type FirstKey<Axis extends string> = Axis extends "totals"
  ? First["totals"][number]
  : KeyAlong<Axis, First["sections"][number]>;

/** A row of outputs as any run holds it. */
export type Held<Axis extends string, Row> = Pick<Row, FirstKey<Axis> & keyof Row> & Partial<Row>;

export function isFirstOutput(axis: string, key: string): boolean {
  const { totals, sections }: Record<string, string[]> = FIRST_OUTPUTS;
  return axis === "totals" ? totals.includes(key) : sections.includes(`${axis}.${key}`);
}

/** A run that lacks these is from before there were stores, so unlike other later totals they are known: zero. */
export const STORE_TOTALS = ["charging", "discharging"] as const;

/** All the totals that are zero where a run lacks them, since its release had nothing that adds to them. */
export const ZERO_TOTALS = [...STORE_TOTALS, "securityViolation"] as const;
