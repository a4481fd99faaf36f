/** The study exactly as its file holds it: a field with a default may be absent. */

import { LEVEL_OUTPUTS, SCOPE_OUTPUTS, type LevelKey, type ScopeKey } from "./outputs/index.ts";

export const STUDY_FORMAT = "ohmbench-study";
/** What a study has unless one of its fields needs a later one: see `version.ts`. */
export const STUDY_VERSION = 1;
export const STUDY_VERSIONS = [STUDY_VERSION, 2] as const;

export type StudyVersion = (typeof STUDY_VERSIONS)[number];

/** One value per level: a constant, a list over the whole scope, or a base times a profile. */
export type Series = number | number[] | { base: number; profile: string };

export interface Position {
  x: number;
  y: number;
}

export interface Bus {
  id: string;
  name?: string;
  area?: string;
  kv?: number;
  demand?: Series;
  unservedCost?: number;
  position?: Position;
}

/** What every circuit, link and unit has. Its id is unique among all of them. */
export interface Equipment {
  id: string;
  name?: string;
  inService?: boolean;
  outageRate?: number;
  repairHours?: number;
  maintenance?: string[];
}

export interface Circuit extends Equipment {
  from: string;
  to: string;
  r: number;
  x: number;
  capacity?: Series;
  safeForward?: Series;
  safeBackward?: Series;
  emergencyCapacity?: Series;
  contingency?: boolean;
  monitored?: boolean;
  overloadCost?: number;
  overloadCostBackward?: number;
  tap?: number;
  shiftDegrees?: number;
}

/** A DC link. Its capacities bound the power sent, and are unlimited when absent. */
export interface Link extends Equipment {
  from: string;
  to: string;
  capacityForward?: Series;
  capacityBackward?: Series;
  lossRate?: number;
  cost?: Series;
}

/** A circuit or a link. */
export interface InterfaceMember {
  id: string;
  factor?: number;
}

/** Limits Σ factor × flow over its members. Both limits are positive, and unlimited when absent. */
export interface Interface {
  id: string;
  name?: string;
  members: InterfaceMember[];
  forward?: Series;
  backward?: Series;
  overloadCost?: number;
}

export interface CostStep {
  above: number;
  cost: number;
}

/** What every unit has. */
export interface GeneratingUnit extends Equipment {
  bus: string;
  nameplate?: number;
}

export interface ThermalUnit extends GeneratingUnit {
  /** `null` is no limit. */
  max: Series | null;
  cost: Series;
  min?: Series | null;
  quadraticCost?: number;
  fixedCost?: number;
  costSteps?: CostStep[];
  emissionRate?: number;
  excessCost?: number;
  technology?: string;
}

export interface HydroExtreme {
  reference?: Series;
  max?: Series;
  waterValue?: Series;
}

export interface HydroUnit extends GeneratingUnit {
  reference: Series;
  max: Series;
  waterValue: Series;
  min?: Series;
  dry?: HydroExtreme;
  wet?: HydroExtreme;
  flexible?: boolean;
  excessCost?: number;
}

export interface RenewableUnit extends GeneratingUnit {
  max: Series;
  cost?: Series;
  technology?: string;
}

export interface Store extends GeneratingUnit {
  power: Series;
  energy: number;
  chargePower?: Series;
  chargeEfficiency?: number;
  dischargeEfficiency?: number;
  standingLoss?: number;
  cost?: number;
  inflow?: Series;
  initial?: number;
  final?: number;
  technology?: string;
}

export interface Level {
  id: string;
  hours: number;
  demandScale?: number;
}

export interface Hydrology {
  low: number;
  mode: number;
  high: number;
}

export interface Period {
  id: string;
  levels: Level[];
  hydrology?: Hydrology;
  cycles?: number;
  continues?: boolean;
}

export type Profiles = Record<string, number[]>;

/** Its profiles replace the study's of the same name. */
export interface WeatherYear {
  id: string;
  weight?: number;
  profiles: Profiles;
}

export interface Penalties {
  unserved: number;
  excess: number;
  overload: number;
  security?: number;
}

export const LOSS_MODELS = [
  "none",
  "cosine",
  "quadratic",
  "mixed-binary",
  "variables",
  "inequalities",
] as const;
export const SEGMENT_FITS = ["capacity", "use"] as const;
export const SUPPRESSIONS = ["off", "binary", "cosine"] as const;

export const SOLVERS = ["interior-point", "highs"] as const;

export const CONTINGENCIES = ["none", "all"] as const;

export type Contingencies = (typeof CONTINGENCIES)[number];
export type SolverName = (typeof SOLVERS)[number];
export type LossModel = (typeof LOSS_MODELS)[number];

export interface LossSettings {
  model: LossModel;
  segments: number;
  /** MW. When present it replaces `segments`. */
  maxDeviation?: number;
  fit: (typeof SEGMENT_FITS)[number];
  suppress: (typeof SUPPRESSIONS)[number];
  mipGap: number;
  mipSeconds: number;
}

export type LevelTotal = LevelKey<"totals">;
export type RunTotal = ScopeKey<"totals">;

export const LEVEL_TOTALS = LEVEL_OUTPUTS.totals.map(({ key }) => key);
export const RUN_TOTALS = SCOPE_OUTPUTS.totals.map(({ key }) => key);

export interface StopRule {
  output: RunTotal;
  relativeLength: number;
}

export interface SamplingSettings {
  seed: number;
  confidence: number;
  minSamples: number;
  maxSamples: number;
  stopOn: StopRule[];
}

export interface Study {
  format: typeof STUDY_FORMAT;
  version: StudyVersion;
  name?: string;
  notes?: string;
  currency?: string;
  baseMva?: number;
  geographic?: boolean;
  buses: Bus[];
  circuits?: Circuit[];
  links?: Link[];
  thermal?: ThermalUnit[];
  hydro?: HydroUnit[];
  renewables?: RenewableUnit[];
  storage?: Store[];
  interfaces?: Interface[];
  periods: Period[];
  profiles?: Profiles;
  years?: WeatherYear[];
  window?: number;
  penalties?: Partial<Penalties>;
  enforceMinimum?: boolean;
  carbonPrice?: number;
  solver?: SolverName;
  contingencies?: Contingencies;
  losses?: Partial<LossSettings>;
  sampling?: Partial<SamplingSettings>;
}

/** Every list of rows with ids but the weather years is a table, and the catalogue does not compile until it declares it. */
export type TableName = {
  [Key in keyof Study]-?: NonNullable<Study[Key]> extends { id: string }[] ? Key : never;
}[Exclude<keyof Study, "years">];
export type ElementTable = Exclude<TableName, "periods">;

/** Names one row of a study: what is selected, or what a problem is about. */
export interface ElementRef {
  table: TableName;
  id: string;
}
