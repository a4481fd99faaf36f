import { sum } from "d3";
import type { LevelResult } from "../../../dispatch/results/level-result.ts";
import type { WorstTrip } from "../../../dispatch/results/trips.ts";
import { meanRating, ratingIn, type Rating } from "../../../reports/loading.ts";
import { isWithinNoise } from "../../../simulation/convergence.ts";
import type { BranchEstimates, DiffResult, RunResult } from "../../../simulation/results.ts";
import { slicesOf, yearsOf } from "../../../simulation/years.ts";
import { idText, isRecord, listOf, profileValues, scopeLevels } from "../../../study/edits/index.ts";
import { inYear } from "../../../study/edits/years.ts";
import { OUTPUTS } from "../../../study/outputs/index.ts";
import type { Study } from "../../../study/types.ts";
import { standingOf } from "../../security/emergency.ts";
import { circuitNamer } from "../../security/names.ts";

export interface BusReading {
  price: number;
  /** The difference is no larger than its own interval. */
  noise?: boolean;
  demand?: number;
  unserved: number;
  island?: number;
}

export interface BranchReading {
  available: boolean;
  flow: number;
  noise?: boolean;
  loss: number;
  fictitiousLoss: number;
  revenue: number;
  congested: boolean;
  /** Of a run, the share of the hours in which it is congested. */
  congestedShare?: number;
  /** In a secure level, the name of the circuit whose trip would fill it: the dearest, of several. */
  fullIf?: string;
  /** Where the diagram shows trips: of each available circuit. */
  trip?: TripReading;
  /** Where `flow` is the one after a trip. */
  flowBefore?: number;
  tripped?: boolean;
}

export interface TripReading extends Pick<WorstTrip, "flow" | "limit" | "monitored"> {
  /** The name of the circuit that trips, or `null` where no trip raises the flow. */
  cause: string | null;
}

export interface InterfaceReading extends Pick<
  BranchReading,
  "flow" | "noise" | "congested" | "congestedShare"
> {
  /** MW past its limit, which only a level tells. */
  overload: number;
}

export interface UnitReading {
  available: boolean;
  /** MW; of a run, the mean over the scope. A store's is what it discharges less what it charges. */
  output: number;
  store?: StoreReading;
}

/** MW; of a run, MWh over the scope. */
export interface StoreReading {
  charge: number;
  discharge: number;
  fictitiousLoss: number;
  /** MWh at the end of a level. */
  energy?: number;
}

/** The numbers on the diagram, by id, in one shape whether they are a level's, a run's or a difference's. */
export interface Readings {
  kind: "none" | "level" | "means" | "difference";
  buses: Map<string, BusReading>;
  branches: Map<string, BranchReading>;
  units: Map<string, UnitReading>;
  interfaces: Map<string, InterfaceReading>;
  /** A level may be shown with each circuit's worst trip, or with the flows after one trip. */
  trips?: "worst" | "after";
  /** The limits that the flows are measured against. */
  rated: Rating;
}

export const NO_READINGS: Readings = {
  kind: "none",
  buses: new Map(),
  branches: new Map(),
  units: new Map(),
  interfaces: new Map(),
  rated: (row) => row,
};

/** Below this, in MW, a flow is the solver's rounding. */
export const LEAST_FLOW = 0.05;

/** Of a run, a branch is marked when it is at its limit for this share of the hours. */
export const OFTEN_CONGESTED = 0.1;

export function hasUnserved(bus: BusReading | undefined): boolean {
  return (bus?.unserved ?? 0) > OUTPUTS.buses.unserved.threshold;
}

/** In any island but the largest. */
export function isCutOff(bus: BusReading | undefined): boolean {
  return (bus?.island ?? 1) > 1;
}

/** A monitored circuit that the shown trip, or its worst, takes past its emergency capacity. */
export function isPastEmergency(reading: BranchReading | undefined): boolean {
  return reading?.trip !== undefined && reading.trip.monitored && standingOf(reading.trip) === "past";
}

export function hasFictitious(reading: BranchReading | StoreReading | undefined): boolean {
  return (reading?.fictitiousLoss ?? 0) >= OUTPUTS.circuits.fictitiousLoss.threshold;
}

function byId<Row extends { id: string }, Reading>(
  rows: Row[],
  read: (row: Row) => Reading,
): Map<string, Reading> {
  return new Map(rows.map((row) => [row.id, read(row)]));
}

/** Names, and limits that vary, are known only with the study. */
export function levelReadings(result: LevelResult, study?: Study): Readings {
  const branches = byId([...result.circuits, ...result.links], (branch): BranchReading => branch);
  for (const { circuit, outage } of result.security.toReversed())
    branches.set(circuit, {
      ...branches.get(circuit)!,
      fullIf: study ? circuitNamer(study)(outage) : outage,
    });
  return {
    kind: "level",
    rated: study ? ratingIn(study, result) : NO_READINGS.rated,
    buses: byId(result.buses, (bus) => bus),
    branches,
    interfaces: byId(result.interfaces, (row) => row),
    units: new Map<string, UnitReading>([
      ...byId(result.units, (unit) => unit),
      ...byId(result.storage, (store) => ({
        available: store.available,
        output: store.discharge - store.charge,
        store,
      })),
    ]),
  };
}

function scopeHours(study: Study): number {
  return scopeLevels(study).reduce((sum, level) => sum + level.hours, 0) || 1;
}

/** Each bus's demand over the scope, in MWh. */
function demandsOf(study: Study): Map<string, number> {
  const weights = scopeLevels(study).map(({ hours, demandScale }) => hours * demandScale);
  const flat = sum(weights);
  const sums = new Map<unknown, number>();
  const weighted = (values: unknown): number => {
    const list = listOf(values);
    const total = sums.get(list) ?? sum(weights, (weight, level) => weight * Number(list[level]));
    sums.set(list, total);
    return total;
  };
  const energyOf = (demand: unknown): number => {
    if (typeof demand === "number") return demand * flat;
    return isRecord(demand)
      ? Number(demand.base) * weighted(profileValues(study, demand.profile))
      : weighted(demand);
  };
  return new Map(study.buses.map((bus) => [idText(bus.id), energyOf(bus.demand)]));
}

const demands = new WeakMap<Study, Map<string | undefined, Map<string, number>>>();

function demandsIn(study: Study, year: string | undefined): Map<string, number> {
  if (!demands.has(study)) demands.set(study, new Map());
  const byYear = demands.get(study)!;
  if (!byYear.has(year)) byYear.set(year, demandsOf(inYear(study, year)));
  return byYear.get(year)!;
}

function estimateReadings(
  kind: "means" | "difference",
  result: RunResult | DiffResult,
  study: Study,
): Readings {
  const hours = scopeHours(study);
  const ofRun = kind === "means";
  const carried = (
    row: Pick<BranchEstimates, "flow" | "congestedHours">,
  ): Omit<InterfaceReading, "overload"> => ({
    flow: row.flow.mean,
    noise: !ofRun && isWithinNoise(row.flow),
    congested: ofRun && row.congestedHours.mean >= OFTEN_CONGESTED * hours,
    congestedShare: ofRun ? row.congestedHours.mean / hours : undefined,
  });
  const branch = (row: BranchEstimates): BranchReading => ({
    ...carried(row),
    available: true,
    loss: row.losses.mean,
    fictitiousLoss: ofRun ? row.fictitiousLosses.mean : 0,
    revenue: row.revenue.mean,
  });
  return {
    kind,
    rated: NO_READINGS.rated,
    buses: byId(result.buses, ({ price, unserved }) => ({
      price: price.mean,
      noise: !ofRun && isWithinNoise(price),
      unserved: ofRun ? unserved.mean : 0,
    })),
    branches: byId([...result.circuits, ...result.links], branch),
    interfaces: byId(result.interfaces ?? [], ({ flow, congestedHours }) => ({
      ...carried({ flow: flow!, congestedHours: congestedHours! }),
      overload: 0,
    })),
    units: new Map<string, UnitReading>([
      ...byId(result.units, ({ energy }) => ({ available: true, output: energy.mean / hours })),
      ...byId(result.storage ?? [], (row) => {
        const [charge, discharge] = [row.charge?.mean ?? 0, row.discharge?.mean ?? 0];
        const fictitiousLoss = ofRun ? (row.fictitiousLosses?.mean ?? 0) : 0;
        return {
          available: true,
          output: (discharge - charge) / hours,
          store: { charge, discharge, fictitiousLoss },
        };
      }),
    ]),
  };
}

export function meanReadings(result: RunResult, study: Study): Readings {
  const readings = estimateReadings("means", result, study);
  const hours = scopeHours(study);
  const years = yearsOf(study);
  const drawn = result.planned
    ? [{ id: result.year, chance: 1 }]
    : slicesOf(study).map(({ year, chance }) => ({ id: year === undefined ? year : years[year].id, chance }));
  for (const [id, bus] of readings.buses)
    bus.demand = sum(drawn, (year) => year.chance * (demandsIn(study, year.id).get(id) ?? 0)) / hours;
  return { ...readings, rated: meanRating(study, drawn) };
}

export function differenceReadings(result: DiffResult, study: Study): Readings {
  const readings = estimateReadings("difference", result, study);
  for (const id of [...result.onlyIn.base.buses, ...result.onlyIn.other.buses]) readings.buses.delete(id);
  return readings;
}
