/** The catalogue's outputs as columns of a table of results. */
import type { Estimate } from "../../simulation/results.ts";
import { unitOf } from "../../study/catalogue.ts";
import { currencyOf } from "../../study/defaults.ts";
import {
  type Axis,
  type Keyed,
  LEVEL_OUTPUTS,
  type LevelKey,
  MEASURES,
  SCOPE_OUTPUTS,
  type ScopeKey,
} from "../../study/outputs/index.ts";
import type { Study } from "../../study/types.ts";
import { scaled, type Column, type ColumnOf } from "./table.ts";

type Holding<Key extends string, Value> = Partial<Record<Key, Value | null>>;

export function headOf({ key, label, unit, help }: Keyed, study: Study): Omit<Column, "kind"> {
  return { key, label, unit: unitOf({ unit }, currencyOf(study)) || undefined, help };
}

function chosen<Key extends string>(outputs: Keyed<Key>[], keys?: Key[]): Keyed<Key>[] {
  return keys?.map((wanted) => outputs.find(({ key }) => key === wanted)!) ?? outputs;
}

/** The cost of links is out of sight where none has one. */
function inUse<Key extends string>(axis: Axis, outputs: Keyed<Key>[], studies: Study[]): Keyed<Key>[] {
  const costs = ({ version, links = [] }: Study): boolean => version > 1 && links.some(({ cost }) => cost);
  return axis !== "links" || studies.some(costs) ? outputs : outputs.filter(({ key }) => key !== "cost");
}

/** Every output of a level along an axis, or those with these keys. */
export function levelColumns<A extends Axis>(
  axis: A,
  study: Study,
  keys?: LevelKey<A>[],
): ColumnOf<Holding<LevelKey<A>, number | boolean>>[] {
  return chosen<LevelKey<A>>(inUse<LevelKey<A>>(axis, LEVEL_OUTPUTS[axis], [study]), keys).map((output) => ({
    ...headOf(output, study),
    kind: output.measure === "state" ? "text" : "number",
    decimals: MEASURES[output.measure].decimals[1],
    value: ({ [output.key]: value }) => (value === true ? "yes" : value === false ? "no" : (value as number)),
  }));
}

/** A share is read in per cent. */
export function asRead({ measure }: Keyed, estimate?: Estimate | null): Estimate | null | undefined {
  return estimate && measure === "share" ? scaled(estimate, 100) : estimate;
}

/** Every output of a run along an axis, or those with these keys. An element's troubles come last. `base` is that of a difference. */
export function scopeColumns<A extends Axis>(
  axis: A,
  study: Study,
  keys?: ScopeKey<A>[],
  base = study,
): ColumnOf<Holding<ScopeKey<A>, Estimate>>[] {
  const outputs = inUse<ScopeKey<A>>(axis, SCOPE_OUTPUTS[axis], [base, study]);
  const last = ({ trouble }: Keyed): number => Number(axis !== "totals" && trouble !== undefined);
  return chosen(
    outputs.toSorted((a, b) => last(a) - last(b)),
    keys,
  ).map((output) => ({
    ...headOf(output, study),
    kind: "estimate",
    value: (row) => asRead(output, row[output.key]),
  }));
}
