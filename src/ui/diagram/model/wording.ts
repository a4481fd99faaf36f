import {
  capacityFor,
  interfaceLimitFor,
  loadingOf,
  marginFor,
  overloadOf,
  type RatedBranch,
} from "../../../reports/loading.ts";
import { formatCompact, formatNumber, formatPercent } from "../../../study/number-format.ts";
import { shareStored } from "../../readouts/level.ts";
import { flowText, loadingText } from "../../security/emergency.ts";
import {
  titleOf,
  type DrawnBranch,
  type DrawnBus,
  type DrawnElement,
  type DrawnInterface,
  type DrawnUnit,
} from "./network.ts";
import {
  hasFictitious,
  hasUnserved,
  isCutOff,
  LEAST_FLOW,
  type BranchReading,
  type Readings,
  type StoreReading,
  type TripReading,
} from "./readings.ts";

/** Puts the diagram's numbers into words, each with its unit. */
export interface Wording {
  /** A price, an amount of energy, and one of money, as these readings measure them. */
  units: { price: string; energy: string; money: string };
  power(value: number): string;
  price(value: number): string;
  energy(value: number): string;
  money(value: number): string;
  /** What a store does: it charges, discharges, does both, or is idle. */
  activity(store: StoreReading): string[];
  /** What is known of an element, a fact a line. */
  facts(element: DrawnElement): string[];
  sentence(element: DrawnElement): string;
}

export const ONLY_IN = { base: "only in the base", other: "only in this study" };

const HALF_A_PER_CENT = 0.005;

function decimalsFor(value: number): number {
  const size = Math.abs(value);
  return size >= 100 || size === 0 ? 0 : size >= 1 ? 1 : size >= 0.01 ? 2 : 3;
}

/**
 * The loading that a branch is coloured by. It is full whenever it is congested, even where its flow does not
 * say so: at a limit of zero, or in a run where flows both ways cancel in the mean.
 */
export function drawnLoading(row: RatedBranch, reading: BranchReading): number {
  return Math.max(loadingOf(row, reading.flow) ?? 0, reading.congestedShare ?? Number(reading.congested));
}

/** What follows the flow in a branch's label. */
export function loadingNote(row: RatedBranch, { flow, congested, congestedShare }: BranchReading): string {
  const loading = loadingOf(row, flow);
  if (congested && congestedShare !== undefined && congestedShare > (loading ?? 0) + HALF_A_PER_CENT)
    return ` · full ${percent(congestedShare)} of hours`;
  if (loading === undefined) return "";
  return ` · ${percent(loading)}${marginFor(row, flow) === undefined ? "" : " of margin"}`;
}

/** An arrow points the way of the flow, except on a branch that is gone: there it shows what was lost. */
export function flowAlongArrow(branch: DrawnBranch, { flow }: BranchReading): number {
  return Math.abs(flow) * (branch.onlyIn === "base" ? -1 : 1);
}

/** The share of its energy that a store holds, which only a level has. */
export function fullness({ row }: DrawnUnit, store: StoreReading | undefined): number | undefined {
  return store?.energy === undefined ? undefined : shareStored(row, store.energy);
}

export function percent(share: number): string {
  return formatPercent(share, 0);
}

export function wordingOf(readings: Readings, currency: string): Wording {
  const isChange = readings.kind === "difference";
  const hourly = readings.kind === "level" || readings.kind === "none";
  const units = {
    price: `${currency}/MWh`,
    energy: hourly ? "MW" : "MWh",
    money: hourly ? `${currency}/h` : currency,
  };
  const digits = (value: number, decimals: number): string => formatNumber(value, decimals, isChange);
  const amount = (value: number): string =>
    Math.abs(value) >= 1e5
      ? `${isChange && value > 0 ? "+" : ""}${formatCompact(value)}`
      : digits(value, Math.abs(value) < 5e-4 ? 0 : decimalsFor(value));
  const power = (value: number): string =>
    `${digits(value, Math.abs(value) < 9.95 && Math.abs(value) >= 0.05 ? 1 : 0)} MW`;
  const price = (value: number): string => `${digits(value, Math.abs(value) < 1000 ? 2 : 0)} ${units.price}`;
  const energy = (value: number): string => `${amount(value)} ${units.energy}`;
  const money = (value: number): string => `${amount(value)} ${units.money}`;
  const noise = (reading: { noise?: boolean }): string => (reading.noise ? ", within its noise" : "");

  function busFacts(bus: DrawnBus): (string | false)[] {
    const reading = readings.buses.get(bus.ref.id);
    if (!reading) return [];
    return [
      `price ${price(reading.price)}${noise(reading)}`,
      !!reading.demand && `demand ${power(reading.demand)}`,
      hasUnserved(reading) && `${energy(reading.unserved)} unserved`,
      isCutOff(reading) && `in island ${reading.island}`,
    ];
  }

  function loadingFacts(row: RatedBranch, { flow }: BranchReading): (string | false)[] {
    const [loading, margin, capacity] = [loadingOf, marginFor, capacityFor].map((of) => of(row, flow));
    if (margin === undefined) return [loading !== undefined && `${percent(loading)} loaded`];
    // A mean flow's distance from the margin is not the mean overload.
    const overload = hourly ? overloadOf(row, flow) : 0;
    return [
      `${loading === undefined ? "has a" : `${percent(loading)} of its`} safe margin of ${power(margin)}`,
      overload > 0 && `overloaded by ${power(overload)}`,
      !!capacity && `capacity ${power(capacity)}`,
    ];
  }

  function tripFacts(trip: TripReading): (string | false)[] {
    const loaded =
      trip.limit === null
        ? flowText(trip)
        : `${loadingText(trip)} of its emergency capacity (${flowText(trip)})`;
    return [
      trip.cause === null ? `${loaded}, which no trip raises` : `${loaded} if ${trip.cause} trips`,
      !trip.monitored && "not monitored",
    ];
  }

  function interfaceFacts({ ref, row }: DrawnInterface): (string | false)[] {
    const reading = readings.interfaces.get(ref.id);
    if (!reading) return [];
    const { flow, congested, congestedShare, overload } = reading;
    if (isChange) return [`${power(flow)} forward${noise(reading)}`];
    const [carried, way] = [power(Math.abs(flow)), flow <= -LEAST_FLOW ? " backward" : ""];
    if (readings.trips === "after") return [carried + way];
    const limit = interfaceLimitFor(readings.rated(row), way ? -1 : 1);
    return [
      `${carried}${limit === undefined ? "" : ` of ${power(limit)}`}${way}`,
      overload >= LEAST_FLOW
        ? `overloaded by ${power(overload)}`
        : congested && (hourly ? "at its limit" : `full ${percent(congestedShare ?? 1)} of hours`),
    ];
  }

  function branchFacts(branch: DrawnBranch): (string | false)[] {
    const reading = readings.branches.get(branch.ref.id);
    if (!reading) return [];
    const { trip, flowBefore } = reading;
    if (reading.tripped) return ["tripped", `carried ${power(Math.abs(flowBefore!))}`];
    if (!reading.available) return ["unavailable"];
    const flow = flowAlongArrow(branch, reading);
    const toward = String(reading.flow * flow < 0 ? branch.row.from : branch.row.to);
    const carried = `${power(flow)} toward ${toward}${noise(reading)}`;
    if (trip) {
      const turned =
        flowBefore !== undefined && flowBefore * reading.flow < 0 && Math.abs(flowBefore) >= LEAST_FLOW;
      const before =
        flowBefore !== undefined &&
        `${power(Math.abs(flowBefore))}${turned ? " the other way" : ""} before it`;
      return [carried, ...tripFacts(trip), before];
    }
    return [
      carried,
      ...(isChange ? [] : loadingFacts(readings.rated(branch.row), reading)),
      reading.congested &&
        (hourly
          ? `congested${reading.fullIf === undefined ? "" : ` if ${reading.fullIf} trips`}`
          : `congested ${percent(reading.congestedShare ?? 1)} of the hours`),
      `loss ${energy(reading.loss)}`,
      hasFictitious(reading) && `fictitious loss ${energy(reading.fictitiousLoss)}`,
      `revenue ${money(reading.revenue)}`,
    ];
  }

  function activity({ charge, discharge }: StoreReading): string[] {
    const show = hourly ? power : energy;
    const lines = [
      Math.abs(charge) >= LEAST_FLOW && `charges ${show(charge)}`,
      Math.abs(discharge) >= LEAST_FLOW && `discharges ${show(discharge)}`,
    ].filter((line) => line !== false);
    return lines.length > 0 ? lines : [isChange ? "no change" : "idle"];
  }

  function unitFacts(unit: DrawnUnit): (string | false)[] {
    const reading = readings.units.get(unit.ref.id);
    if (reading?.available && reading.store) {
      const { store } = reading;
      const share = fullness(unit, store);
      return [
        ...activity(store),
        share !== undefined && `${percent(share)} full, with ${amount(store.energy!)} MWh`,
        hasFictitious(store) && `fictitious loss ${energy(store.fictitiousLoss)}`,
      ];
    }
    return reading ? [reading.available ? `output ${power(reading.output)}` : "unavailable"] : [];
  }

  const facts: Wording["facts"] = (element) =>
    [
      element.onlyIn !== undefined && ONLY_IN[element.onlyIn],
      ...("index" in element
        ? busFacts(element)
        : "bus" in element
          ? unitFacts(element)
          : "members" in element
            ? interfaceFacts(element)
            : branchFacts(element)),
    ].filter((fact) => fact !== false);
  const sentence: Wording["sentence"] = (element) => [titleOf(element), ...facts(element)].join(", ");
  return { units, power, price, energy, money, activity, facts, sentence };
}
