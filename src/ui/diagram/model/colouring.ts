import { rollup } from "d3";
import { hasMargin } from "../../../reports/loading.ts";
import type { DrawnBranch, DrawnBus, Network } from "./network.ts";
import type { Palette } from "./palette.ts";
import { LEAST_FLOW, LEAST_UNSERVED, type BranchReading, type Readings } from "./readings.ts";
import { loadingScale, priceScale, signedScale, sizeScale, usualTop, type Key } from "./scales.ts";
import { drawnLoading, type Wording } from "./wording.ts";

export const COLOUR_MODES = ["price", "loading", "losses", "revenue", "area"] as const;

export type ColourMode = (typeof COLOUR_MODES)[number];

export interface Colouring {
  bus: (bus: DrawnBus) => string;
  branch: (branch: DrawnBranch) => string;
  /** The size of a branch's flow, from 0 to 1. */
  weight: (branch: DrawnBranch) => number;
  busKey?: Key;
  branchKey?: Key;
}

interface Context {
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
  return `${averaged[0].toUpperCase()}${averaged.slice(1)} (${unit})`;
}

function busesByPrice({ readings, wording, palette }: Context): BusColours {
  const all = [...readings.buses.values()];
  const title = titled("price", wording.units.price, readings);
  const pricesWhere = (short: boolean): number[] =>
    all
      .filter((bus) => (readings.kind === "level" && bus.unserved > LEAST_UNSERVED) === short)
      .map((bus) => bus.price);
  const scale =
    readings.kind === "difference"
      ? signedScale(pricesWhere(false), 0.005, title, palette)
      : priceScale(pricesWhere(false), pricesWhere(true), title, palette);
  return {
    busKey: scale.key,
    bus({ ref }) {
      const reading = readings.buses.get(ref.id);
      return reading ? scale.colour(reading.noise ? 0 : reading.price) : palette.paper;
    },
  };
}

function branchesBy(mode: ColourMode, { network, readings, wording, palette }: Context): BranchColours {
  const isChange = readings.kind === "difference";
  const all = [...readings.branches.values()];
  type Measure = (reading: BranchReading, branch: DrawnBranch) => number;
  const [measure, scale] = ((): [Measure, ReturnType<typeof sizeScale>] => {
    if (mode === "revenue") {
      const title = titled("revenue", wording.units.money, readings);
      return [
        (row) => row.revenue,
        signedScale(
          all.map((row) => row.revenue),
          0.01,
          title,
          palette,
        ),
      ];
    }
    if (mode === "losses") {
      const [losses, title] = [all.map((row) => row.loss), titled("losses", wording.units.energy, readings)];
      return [
        (row) => row.loss,
        isChange ? signedScale(losses, 0.001, title, palette) : sizeScale(losses, title, palette),
      ];
    }
    if (isChange) {
      const change = (row: BranchReading): number =>
        row.noise || Math.abs(row.flow) < LEAST_FLOW ? 0 : Math.abs(row.flow);
      return [change, sizeScale(all.map(change), titled("flow", "MW", readings), palette)];
    }
    const margins = network.branches.some(({ row }) => hasMargin(row));
    const quantity = readings.kind === "means" ? "Mean flow" : "Loading";
    const unit = margins ? "% of safe margin" : readings.kind === "means" ? "% of capacity" : "%";
    return [
      (row, branch) => drawnLoading(branch, row),
      loadingScale(`${quantity} (${unit})`, palette, margins),
    ];
  })();
  return {
    branchKey: scale.key,
    branch(branch) {
      const reading = readings.branches.get(branch.ref.id);
      return reading ? scale.colour(measure(reading, branch)) : palette.plain;
    },
  };
}

/** The largest areas get a colour each; a branch between two areas gets none. */
function byArea({ network, palette }: Context): BusColours & BranchColours {
  const sizes = rollup(
    network.buses,
    (buses) => buses.length,
    (bus) => bus.area,
  );
  const named = [...sizes.keys()].filter((area) => area !== "").sort((a, b) => sizes.get(b)! - sizes.get(a)!);
  const shown = named
    .slice(0, palette.areas.length)
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const colours = new Map(shown.map((area, index) => [area, palette.areas[index]]));
  const swatches = [...colours].map(([label, colour]) => ({ label, colour }));
  if (sizes.size > shown.length) {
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
