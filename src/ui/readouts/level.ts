/** An element's results in one level, as the data tables and the inspector both show them. */
import type {
  BusResult,
  CircuitResult,
  LevelResult,
  StoreResult,
  UnitResult,
} from "../../dispatch/results/level-result.ts";
import {
  capacityFor,
  hasMargin,
  interfaceLimitFor,
  loadingOf,
  marginFor,
  overloadOf,
  ratingAt,
} from "../../reports/loading.ts";
import { isAmong, UNIT_TABLES } from "../../study/catalogue.ts";
import { valueInLevel, type Row } from "../../study/edits/index.ts";
import { isPresent, LEVEL_OUTPUTS, type Keyed } from "../../study/outputs/index.ts";
import type { ElementTable, Study } from "../../study/types.ts";
import { isNumber } from "../../study/values.ts";
import type { SolvedAxis } from "../../dispatch/results/solution.ts";

/** Any element's row of a `LevelResult`. A readout reads only the keys of its own axis. */
export type Solved = BusResult & CircuitResult & UnitResult & StoreResult;

export interface Mark {
  look: "upper" | "lower" | "alert";
  /** A sentence for a cell, and a word or two for the inspector. */
  note: string;
  word?: string;
}

export interface Readout extends Keyed {
  value: (solved: Solved, element: Row) => number | undefined;
  mark: (solved: Solved, element: Row) => Mark | undefined | false;
}

/** An output within this many MW of a limit is at it. */
const AT_LIMIT = 1e-3;

export function axisOf(table: ElementTable): SolvedAxis {
  return isAmong(UNIT_TABLES, table) ? "units" : table;
}

export function solvedRows(result: LevelResult | null, table: ElementTable): Solved[] {
  return (result?.[axisOf(table)] ?? []) as Solved[];
}

const congestion: Readout["mark"] = ({ congested }) =>
  congested && {
    look: "upper",
    note: "It is at a limit or past one, now or after a trip.",
    word: "congested",
  };

const perCent = (share: number | undefined): number | undefined => share && 100 * share;

/** What the page works out from a branch's flow and its ratings. */
const RATINGS: (Partial<Readout> & Pick<Readout, "key" | "label" | "help" | "value">)[] = [
  {
    key: "loading",
    label: "Loading",
    help: "The flow as a share of the safe margin in its direction, or else of the capacity.",
    pinned: true,
    value: ({ flow }, branch) => perCent(loadingOf(branch, flow)),
    mark: congestion,
  },
  {
    key: "ofCapacity",
    label: "Of capacity",
    help: "The flow as a share of the capacity, where a safe margin comes before that.",
    value: ({ flow }, branch) =>
      marginFor(branch, flow) === undefined
        ? undefined
        : perCent(loadingOf({ capacity: capacityFor(branch, flow) }, flow)),
  },
  {
    key: "overload",
    label: "Overload",
    measure: "shortfall",
    unit: "MW",
    help: "The flow past the safe margin, which pays the overload cost.",
    threshold: 0,
    trouble: "penalised",
    value: ({ flow }, circuit) => (hasMargin(circuit) ? overloadOf(circuit, flow) : undefined),
  },
];

const INTERFACE_RATINGS: typeof RATINGS = [
  {
    ...RATINGS[0],
    help: "The flow as a share of the limit in its direction.",
    value: ({ flow }, row) => perCent(loadingOf({ capacity: interfaceLimitFor(row, flow) }, flow)),
  },
];

/** What the page works out from the energy that a store holds. */
const FULLNESS = {
  key: "full",
  label: "Full",
  help: "What it holds at the level's end, as a share of its energy.",
  value: ({ energy }, store) => perCent(shareStored(store, energy)),
} satisfies Partial<Readout>;

export function shareStored({ energy: room }: Row, energy: number): number | undefined {
  return isNumber(room) && room > 0 ? energy / room : undefined;
}

/** `level` is the index in the scope of the level that is shown. */
export function levelReadouts(study: Study, table: ElementTable, level: number): Readout[] {
  const rated = ratingAt(study, level);
  const atPower = (power: number, limit: unknown): Mark | false =>
    power > AT_LIMIT &&
    power > (valueInLevel(study, limit, level) ?? Infinity) - AT_LIMIT && {
      look: "upper",
      note: "It is at its maximum.",
      word: "at limit",
    };
  const marks: Record<string, Readout["mark"] | undefined> = {
    charge: ({ charge }, store) => atPower(charge, store.chargePower ?? store.power),
    discharge: ({ discharge }, store) => atPower(discharge, store.power),
    energy: ({ energy }, store) =>
      energy < AT_LIMIT
        ? { look: "lower", note: "It is empty.", word: "empty" }
        : energy > Number(store.energy) - AT_LIMIT && { look: "upper", note: "It is full.", word: "full" },
    price: ({ priceParts }) => priceParts.cap < 0 && { look: "upper", note: "The unserved cost caps it." },
    island: ({ island }) =>
      island > 1 && { look: "alert", note: "It is cut off from the largest.", word: "cut off" },
    flow: congestion,
    loss: ({ fictitiousLoss }) =>
      fictitiousLoss > 0 && { look: "alert", note: "Part of this loss is fictitious." },
    output: ({ output, max }, unit) => {
      if (max !== null && max > 0 && output > max - AT_LIMIT)
        return { look: "upper", note: "It is at its maximum.", word: "at limit" };
      const given = valueInLevel(study, unit.min, level) ?? 0;
      const min = table === "thermal" && study.enforceMinimum === false ? Math.min(0, given) : given;
      return (
        min !== 0 && Math.abs(output - min) < AT_LIMIT && { look: "lower", note: "It is at its minimum." }
      );
    },
  };
  const readout = (output: Keyed & Partial<Readout>): Readout => {
    const { key, measure, trouble, help } = output;
    // That a bus is in the largest island goes without saying.
    const threshold = key === "island" ? 1 : output.threshold;
    const factor = measure === "angle" ? 180 / Math.PI : 1;
    const value: Readout["value"] = (solved, element) => {
      if (output.value) return output.value(solved, rated(element));
      const found = solved[key as keyof Solved];
      return typeof found === "number" ? factor * found : undefined;
    };
    const troubled: Readout["mark"] = (...row) =>
      trouble !== undefined &&
      isPresent(output, value(...row) ?? 0) && { look: "alert", note: help, word: trouble };
    return {
      mark: marks[key] ?? troubled,
      ...output,
      ...(measure === "angle" && { unit: "°" }),
      threshold,
      value,
    };
  };
  const derived: Record<string, typeof RATINGS | undefined> = {
    flow: table === "circuits" ? RATINGS : table === "interfaces" ? INTERFACE_RATINGS : RATINGS.slice(0, 1),
    energy: [FULLNESS],
  };
  const sharesOf = (key: string): Readout[] =>
    (derived[key] ?? []).map((share) => readout({ name: share.key, measure: "share", unit: "%", ...share }));
  return LEVEL_OUTPUTS[axisOf(table)].flatMap((output) =>
    output.measure === "state" ? [] : [readout(output), ...sharesOf(output.key)],
  );
}
