import { group } from "d3";
import {
  classScale,
  priceScale,
  roundLimits,
  signedScale,
  usualTop,
  type Key,
  type Scale,
} from "../../../reports/figures/price-scale.ts";
import { hasMargin } from "../../../reports/loading.ts";
import { capitalised } from "../../../study/values.ts";
import { emergencyLoading, standingOf } from "../../security/emergency.ts";
import type { DrawnBranch, DrawnBus, Network } from "./network.ts";
import type { Palette } from "./palette.ts";
import { LEAST_FLOW, type BranchReading, type Readings } from "./readings.ts";
import { drawnLoading, type Wording } from "./wording.ts";

export const COLOUR_MODES = {
  price: "Price",
  loading: "Loading",
  trips: "Worst trip",
  losses: "Losses",
  revenue: "Revenue",
  area: "Area",
};

export type ColourMode = keyof typeof COLOUR_MODES;

export type TitledKey = Key & { title: string };

export interface Colouring {
  bus: (bus: DrawnBus) => string;
  branch: (branch: DrawnBranch) => string;
  /** The size of a branch's flow, from 0 to 1. */
  weight: (branch: DrawnBranch) => number;
  busKey?: TitledKey;
  branchKey?: TitledKey;
}

/** What a colouring is worked out from. */
export interface Context {
  network: Network;
  readings: Readings;
  wording: Wording;
  palette: Palette;
}

type BusColours = Pick<Colouring, "bus" | "busKey">;
type BranchColours = Pick<Colouring, "branch" | "branchKey">;

function titled(quantity: string, unit: string, { kind }: Readings): string {
  const title = kind === "difference" ? `change in ${quantity}` : quantity;
  const averaged = kind === "means" ? `mean ${title}` : title;
  return `${capitalised(averaged)} (${unit})`;
}

function busesByPrice({ readings, wording, palette }: Context): BusColours {
  const prices = [...readings.buses.values()].map((bus) => bus.price);
  const scale = (readings.kind === "difference" ? signedScale : priceScale)(prices, palette.theme);
  return {
    busKey: { ...scale, title: titled("price", wording.units.price, readings) },
    bus({ ref }) {
      const reading = readings.buses.get(ref.id);
      return reading ? scale.colour(reading.noise ? 0 : reading.price) : palette.paper;
    },
  };
}

function sizeScale(values: number[], { heat }: Palette): Scale {
  const top = usualTop(values);
  if (top === 0) return classScale([], heat, ["0"]);
  const [limits, [low, middle, high]] = roundLimits(top, [0.1, 0.35, 0.8]);
  return classScale(limits, heat, [`<${low}`, `${low}–${middle}`, `${middle}–${high}`, `≥${high}`]);
}

type Measure = (reading: BranchReading, branch: DrawnBranch) => number;

/** Stands for any loading that is past an emergency capacity by more than rounding. */
const PAST = 2;

/** What colours a branch, on which scale, and under which title. */
function measureOf(
  mode: ColourMode,
  { network, readings, wording, palette }: Context,
): [Measure, Scale, string] {
  const isChange = readings.kind === "difference";
  const all = [...readings.branches.values()];
  if (mode === "revenue") {
    const revenues = all.map((row) => row.revenue);
    const title = titled("revenue", wording.units.money, readings);
    return [(row) => row.revenue, signedScale(revenues, palette.theme, 0.01), title];
  }
  if (mode === "losses") {
    const losses = all.map((row) => row.loss);
    const scale = isChange ? signedScale(losses, palette.theme, 0.001) : sizeScale(losses, palette);
    return [(row) => row.loss, scale, titled("losses", wording.units.energy, readings)];
  }
  if (isChange) {
    const change = (row: BranchReading): number =>
      row.noise || Math.abs(row.flow) < LEAST_FLOW ? 0 : Math.abs(row.flow);
    return [change, sizeScale(all.map(change), palette), titled("flow", "MW", readings)];
  }
  if (readings.trips) {
    const scale = classScale([0.5, 0.8, PAST], palette.heat, ["<50", "50–80", "80–100", ">100"]);
    const loading: Measure = (row, branch) => {
      if (row.trip && standingOf(row.trip) === "past") return PAST;
      return Math.min(
        1,
        row.trip ? (emergencyLoading(row.trip) ?? 0) : drawnLoading(readings.rated(branch.row), row),
      );
    };
    const when = readings.trips === "worst" ? "the worst trip" : "the trip";
    return [loading, scale, `Loading after ${when} (% of emergency capacity)`];
  }
  // Only a safe margin can be passed.
  const margins = network.branches.some(({ row }) => hasMargin(row));
  const quantity = readings.kind === "means" ? "Mean flow" : "Loading";
  const unit = margins ? "% of safe margin" : readings.kind === "means" ? "% of capacity" : "%";
  const labels = ["<50", "50–80", "80–99", margins ? "≥100" : "100"];
  const scale = classScale([0.5, 0.8, 0.9995], palette.heat, labels);
  return [(row, branch) => drawnLoading(readings.rated(branch.row), row), scale, `${quantity} (${unit})`];
}

function branchesBy(mode: ColourMode, context: Context): BranchColours {
  const { readings, palette } = context;
  const [measure, scale, title] = measureOf(mode, context);
  return {
    branchKey: { ...scale, title },
    branch(branch) {
      const reading = readings.branches.get(branch.ref.id);
      return reading ? scale.colour(measure(reading, branch)) : palette.plain;
    },
  };
}

/** The largest areas get a colour each; a branch between two areas gets none. */
function byArea({ network, palette }: Context): BusColours & BranchColours {
  const members = group(network.buses, (bus) => bus.area);
  const size = (area: string): number => members.get(area)!.length;
  const named = [...members.keys()].filter((area) => area !== "").sort((a, b) => size(b) - size(a));
  const shown = named
    .slice(0, palette.areas.length)
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const colours = new Map(shown.map((area, index) => [area, palette.areas[index]]));
  const swatches = [...colours].map(([label, colour]) => ({ label, colour }));
  if (members.size > shown.length) {
    swatches.push({ colour: palette.plain, label: named.length > shown.length ? "others" : "none given" });
  }
  const bus = ({ area }: DrawnBus): string => colours.get(area) ?? palette.plain;
  return {
    bus,
    busKey: { title: "Area", swatches },
    branch: ({ from, to }) =>
      network.buses[from].area === network.buses[to].area ? bus(network.buses[from]) : palette.muted,
  };
}

export function colouringOf(mode: ColourMode, context: Context): Colouring {
  const { readings, palette } = context;
  const top = usualTop([...readings.branches.values()].map((branch) => branch.flow));
  const weight = ({ ref }: DrawnBranch): number => {
    const reading = readings.branches.get(ref.id);
    return reading ? Math.min(1, Math.sqrt(Math.abs(reading.flow) / Math.max(top, 1))) : 0.2;
  };
  if (mode === "area") return { weight, ...byArea(context) };
  const plainBuses = { bus: () => palette.muted };
  if (readings.kind === "none") return { weight, ...plainBuses, branch: () => palette.plain };
  return { weight, ...(mode === "price" ? busesByPrice(context) : plainBuses), ...branchesBy(mode, context) };
}
