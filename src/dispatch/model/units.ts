import { carbonCostOf } from "../../study/defaults.ts";
import { SeriesReader, seriesValue } from "../../study/series.ts";
import type { CostStep, HydroUnit, Hydrology, Series, Store, Study } from "../../study/types.ts";
import type { Network, Unit } from "./network.ts";
import {
  CHARGE,
  DISCHARGE,
  FLEXIBLE_OUTPUT,
  HYDRO_EXTRA,
  OUTPUT,
  UNIT_EXCESS,
  type Offers,
} from "./offers.ts";

/** What a unit's offers depend on in one level. */
export interface UnitContext {
  level: number;
  profiles: Study["profiles"];
  hydrology: number;
  triangle: Hydrology | undefined;
  offers: Offers;
  /** Filled for each unit: its upper limit, and the part of its cost that no offer changes. */
  max: Float64Array;
  constantCost: Float64Array;
  /** Filled for each flexible unit, and for each store. */
  reference: Float64Array;
  waterValue: Float64Array;
  inflow: Float64Array;
}

/** Adds one unit's offers to a level. */
export type Offerer = (context: UnitContext) => void;

interface Place {
  unit: number;
  bus: number;
  excessCost: number;
}

interface Thermal {
  min: SeriesReader;
  max: SeriesReader;
  cost: SeriesReader;
  quadraticCost: number;
  fixedCost: number;
  carbonCost: number;
  steps: CostStep[];
  enforceMinimum: boolean;
}

function endOf(steps: CostStep[], max: number, next: number): number {
  return next < steps.length ? Math.min(max, steps[next].above) : max;
}

/** (A.7), (A.11). Each cost step within the limits starts another offer, measured from that step. */
function offerThermal(context: UnitContext, { unit, bus, excessCost }: Place, thermal: Thermal): void {
  const { level, profiles, offers } = context;
  const { quadraticCost, carbonCost, steps } = thermal;
  const max = thermal.max.at(level, profiles);
  const given = thermal.min.at(level, profiles);
  const min = thermal.enforceMinimum ? given : Math.min(given, 0);
  let cost = thermal.cost.at(level, profiles);
  let constant = thermal.fixedCost;
  let step = 0;
  for (; step < steps.length && steps[step].above <= min; step++) {
    constant -= (steps[step].cost - cost) * steps[step].above;
    cost = steps[step].cost;
  }
  offers.add(OUTPUT, unit, bus, min, endOf(steps, max, step), cost + carbonCost, quadraticCost);
  for (; step < steps.length && steps[step].above < max; step++) {
    const { above } = steps[step];
    const marginal = steps[step].cost + carbonCost + 2 * quadraticCost * above;
    offers.add(OUTPUT, unit, bus, 0, endOf(steps, max, step + 1) - above, marginal, quadraticCost);
  }
  if (min > 0) offers.add(UNIT_EXCESS, unit, bus, -min, 0, -excessCost);
  context.max[unit] = max;
  context.constantCost[unit] = constant;
  offers.constant += constant;
}

interface HydroField {
  plain: Series;
  dry: Series | undefined;
  wet: Series | undefined;
}

/** Linear through (low, dry), (mode, plain) and (high, wet), and level beyond them. */
function interpolated({ level, profiles, hydrology, triangle }: UnitContext, field: HydroField): number {
  const plain = seriesValue(field.plain, level, profiles);
  if (!triangle || hydrology === triangle.mode) return plain;
  const isDry = hydrology < triangle.mode;
  const extreme = isDry ? field.dry : field.wet;
  if (extreme === undefined) return plain;
  const span = Math.abs((isDry ? triangle.low : triangle.high) - triangle.mode);
  const share = Math.min(1, Math.abs(hydrology - triangle.mode) / span);
  return plain + share * (seriesValue(extreme, level, profiles) - plain);
}

/** (A.8), (A.9), (A.12). A flexible unit pays for its water in (S.3). */
function hydroOfferer({ unit, bus, excessCost }: Place, row: HydroUnit): Offerer {
  const [references, maxima, waterValues] = (["reference", "max", "waterValue"] as const).map(
    (name): HydroField => ({ plain: row[name], dry: row.dry?.[name], wet: row.wet?.[name] }),
  );
  const { min: minima = 0, flexible } = row;
  const scales = references.dry === undefined && references.wet === undefined;
  return (context) => {
    const min = seriesValue(minima, context.level, context.profiles);
    const max = Math.max(min, interpolated(context, maxima));
    const wanted = (scales ? context.hydrology : 1) * interpolated(context, references);
    const reference = Math.min(max, Math.max(min, wanted));
    const waterValue = interpolated(context, waterValues);
    if (flexible) {
      context.offers.add(FLEXIBLE_OUTPUT, unit, bus, min, max, 0);
      context.reference[unit] = reference;
      context.waterValue[unit] = waterValue;
    } else {
      context.offers.add(OUTPUT, unit, bus, min, reference, 0);
      context.offers.add(HYDRO_EXTRA, unit, bus, 0, max - reference, waterValue);
    }
    if (min > 0) context.offers.add(UNIT_EXCESS, unit, bus, -min, 0, -excessCost);
    context.max[unit] = max;
  };
}

function asThermal(row: Exclude<Unit, { kind: "hydro" }>, study: Study): Thermal {
  const thermal = row.kind === "thermal" ? row : undefined;
  return {
    min: new SeriesReader(thermal?.min === null ? -Infinity : (thermal?.min ?? 0)),
    max: new SeriesReader(row.max ?? Infinity),
    cost: new SeriesReader(row.cost ?? 0),
    quadraticCost: thermal?.quadraticCost ?? 0,
    fixedCost: thermal?.fixedCost ?? 0,
    steps: thermal?.costSteps ?? [],
    carbonCost: thermal ? carbonCostOf(study, thermal) : 0,
    enforceMinimum: study.enforceMinimum ?? true,
  };
}

/** One offerer per unit. A renewable offers like a thermal unit with no minimum. */
export function offerersOf({ units, study }: Network): Offerer[] {
  return units.rows.map((row, unit) => {
    const place = { unit, bus: units.bus[unit], excessCost: units.excessCost[unit] };
    if (row.kind === "hydro") return hydroOfferer(place, row);
    const thermal = asThermal(row, study);
    return (context) => offerThermal(context, place, thermal);
  });
}

/** A store's power either way, and its inflow, which comes whether it is available or not. */
export function offerStore(
  context: UnitContext,
  store: number,
  bus: number,
  row: Store,
  available: boolean,
): void {
  const { level, profiles, offers } = context;
  const { power, chargePower = power, inflow = 0, cost = 0 } = row;
  context.inflow[store] = seriesValue(inflow, level, profiles);
  if (!available) return;
  offers.add(CHARGE, store, bus, 0 - seriesValue(chargePower, level, profiles), 0, 0);
  offers.add(DISCHARGE, store, bus, 0, seriesValue(power, level, profiles), cost);
}

export function mostOffers({ units, buses, storage }: Network): number {
  const steps = (row: Unit): number => (row.kind === "thermal" ? (row.costSteps?.length ?? 0) : 0);
  return units.rows.reduce((count, row) => count + 3 + steps(row), buses.count + 2 * storage.count);
}
