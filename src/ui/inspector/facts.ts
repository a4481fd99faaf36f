import type { CircuitResult, LevelResult, LinkResult } from "../../dispatch/results/level-result.ts";
import { capacityFor, loadingOf, marginFor, overloadOf } from "../../reports/loading.ts";
import { formatEstimate } from "../../simulation/estimate-format.ts";
import type { DiffResult, Estimate, RunResult } from "../../simulation/results.ts";
import { idText, type Row } from "../../study/edits/index.ts";
import type { ElementRef } from "../../study/types.ts";
import { formatNumber } from "../common/numbers.ts";
import { isNoise, LEAST_FICTITIOUS, LEAST_UNSERVED } from "../diagram/model/readings.ts";

/** One line of an element's results. */
export interface Fact {
  label: string;
  value: string;
  unit: string;
  /** A word that makes it stand out, such as "at limit". */
  flag?: string;
}

type Maybe = Fact | false | undefined;

/** An output within this many MW of a limit is at it. */
const AT_LIMIT = 1e-3;

export function rowWithId<Entry extends { id: string }>(
  rows: Entry[],
  { id }: ElementRef,
): Entry | undefined {
  return rows.find((row) => row.id === id);
}

function fact(label: string, value: number, unit: string, decimals = 1, flag?: string | false): Fact {
  return { label, value: formatNumber(value, decimals), unit, flag: flag || undefined };
}

function degrees(radians: number): number {
  return (180 * radians) / Math.PI;
}

const UNAVAILABLE: Fact = { label: "State", value: "", unit: "", flag: "unavailable" };

function branchFacts(branch: CircuitResult | LinkResult, row: Row, money: string): Maybe[] {
  if (!branch.available) return [UNAVAILABLE];
  const [loading, margin, capacity] = [loadingOf, marginFor, capacityFor].map((of) => of(row, branch.flow));
  const overload = overloadOf(row, branch.flow);
  const limit = branch.congested && "congested";
  return [
    fact(
      `Flow, ${idText(row.from)} → ${idText(row.to)}`,
      branch.flow,
      "MW",
      1,
      loading === undefined && limit,
    ),
    loading !== undefined &&
      fact(margin === undefined ? "Loading" : "Of margin", 100 * loading, "%", 1, limit),
    margin !== undefined && !!capacity && fact("Of capacity", (100 * Math.abs(branch.flow)) / capacity, "%"),
    overload > 0 && fact("Overload", overload, "MW", 2, "penalised"),
    "shadowPrice" in branch &&
      branch.congested &&
      fact("Shadow price", branch.shadowPrice, `${money}/MWh`, 2),
    fact("Loss", branch.loss, "MW", 2),
    branch.fictitiousLoss >= LEAST_FICTITIOUS &&
      fact("Of which", branch.fictitiousLoss, "MW", 2, "fictitious"),
    fact("Revenue", branch.revenue, `${money}/h`),
    "angleDifference" in branch && fact("Angle across", degrees(branch.angleDifference), "°", 2),
  ];
}

function levelLines(result: LevelResult, ref: ElementRef, row: Row, money: string): Maybe[] {
  if (ref.table === "periods") return [];
  if (ref.table === "circuits" || ref.table === "links") {
    const branch = rowWithId<CircuitResult | LinkResult>(result[ref.table], ref);
    return branch ? branchFacts(branch, row, money) : [];
  }
  if (ref.table === "buses") {
    const bus = rowWithId(result.buses, ref);
    if (!bus) return [];
    return [
      fact("Price", bus.price, `${money}/MWh`, 2),
      bus.demand !== 0 && fact("Demand now", bus.demand, "MW"),
      bus.unserved > LEAST_UNSERVED && fact("Unserved", bus.unserved, "MW", 2, "shortage"),
      bus.excess > LEAST_UNSERVED && fact("Excess", bus.excess, "MW", 2, "dumped"),
      fact("Angle", degrees(bus.angle), "°", 2),
      bus.island > 1 && fact("Island", bus.island, "", 0, "cut off"),
    ];
  }
  const unit = rowWithId(result.units, ref);
  if (!unit?.available) return [unit && UNAVAILABLE];
  const full = unit.max !== null && unit.max > 0 && unit.output >= unit.max - AT_LIMIT;
  return [
    fact("Output", unit.output, "MW", 1, full && "at limit"),
    unit.max !== null && !full && fact("Spare", unit.max - unit.output, "MW"),
    unit.excess > LEAST_UNSERVED && fact("Excess", unit.excess, "MW", 2, "dumped"),
    fact("Cost of output", unit.cost, `${money}/h`),
    fact("Income", unit.income, `${money}/h`),
  ];
}

export function levelFacts(result: LevelResult, ref: ElementRef, row: Row, money: string): Fact[] {
  return levelLines(result, ref, row, money).filter((line) => !!line);
}

type Measure = [label: string, estimate: Estimate | null | undefined, unit: string, decimals: number];

function measuresOf(result: RunResult | DiffResult, ref: ElementRef, money: string): Measure[] {
  if (ref.table === "buses") {
    const bus = rowWithId(result.buses, ref);
    const inOneStudy =
      "onlyIn" in result && Object.values(result.onlyIn).some(({ buses }) => buses.includes(ref.id));
    return [
      ["Mean price", inOneStudy ? null : bus?.price, `${money}/MWh`, 2],
      ["Unserved energy", bus?.unserved, "MWh", 2],
      ["Loss of load", bus?.lossOfLoadHours, "h", 2],
    ];
  }
  if (ref.table === "circuits" || ref.table === "links") {
    const branch = rowWithId(result[ref.table], ref);
    return [
      ["Mean flow", branch?.flow, "MW", 1],
      ["Losses", branch?.losses, "MWh", 2],
      ["Of which fictitious", branch?.fictitiousLosses.mean ? branch.fictitiousLosses : null, "MWh", 2],
      ["Revenue", branch?.revenue, money, 1],
      ["Congested", branch?.congestedHours, "h", 1],
    ];
  }
  if (ref.table === "periods") {
    const totals = rowWithId(result.periods, ref)?.totals;
    return [
      ["Total cost", totals?.objective, money, 1],
      ["Production cost", totals?.penaltyCost.mean ? totals.productionCost : null, money, 1],
      ["Penalty cost", totals?.penaltyCost.mean ? totals.penaltyCost : null, money, 1],
      ["Demand", totals?.demand, "MWh", 1],
      ["Losses", totals?.losses, "MWh", 1],
      ["Unserved energy", totals?.unserved, "MWh", 2],
    ];
  }
  const unit = rowWithId(result.units, ref);
  const factor = unit?.capacityFactor;
  return [
    ["Energy", unit?.energy, "MWh", 1],
    [
      "Capacity factor",
      factor && { mean: 100 * factor.mean, halfWidth: factor.halfWidth && 100 * factor.halfWidth },
      "%",
      1,
    ],
    ["Cost of output", unit?.cost, money, 1],
    ["Income", unit?.income, money, 1],
  ];
}

/** A run's estimates, or the paired differences from the base, each with its interval. */
export function estimateFacts(result: RunResult | DiffResult, ref: ElementRef, money: string): Fact[] {
  const signed = "onlyIn" in result;
  return measuresOf(result, ref, money).flatMap(([label, estimate, unit, decimals]) => {
    if (!estimate) return [];
    const flag = signed && isNoise(estimate) ? "within noise" : undefined;
    return { label, value: formatEstimate(estimate, { signed, decimals }), unit, flag };
  });
}

/** What several selected elements come to in a level. */
export function summedFacts(result: LevelResult, refs: ElementRef[], money: string): Fact[] {
  const busIds = new Set(refs.filter(({ table }) => table === "buses").map(({ id }) => id));
  const otherIds = new Set(
    refs.filter(({ table }) => table !== "buses" && table !== "periods").map(({ id }) => id),
  );
  const buses = result.buses.filter(({ id }) => busIds.has(id));
  const branches = [...result.circuits, ...result.links].filter(({ id }) => otherIds.has(id));
  const units = result.units.filter(({ id }) => otherIds.has(id));
  const total = <Entry>(label: string, rows: Entry[], read: (row: Entry) => number, unit: string): Maybe =>
    rows.length > 0 &&
    fact(
      label,
      rows.reduce((sum, row) => sum + read(row), 0),
      unit,
    );
  const prices = buses.map(({ price }) => price).sort((a, b) => a - b);
  return [
    prices.length > 0 && fact("Lowest price", prices[0], `${money}/MWh`, 2),
    prices.length > 0 && fact("Highest price", prices.at(-1)!, `${money}/MWh`, 2),
    total("Total demand", buses, (bus) => bus.demand, "MW"),
    total(
      "Total unserved",
      buses.filter((bus) => bus.unserved > LEAST_UNSERVED),
      (bus) => bus.unserved,
      "MW",
    ),
    total("Total loss", branches, (branch) => branch.loss, "MW"),
    total("Total revenue", branches, (branch) => branch.revenue, `${money}/h`),
    total("Total output", units, (unit) => unit.output, "MW"),
  ].filter((line) => !!line);
}
