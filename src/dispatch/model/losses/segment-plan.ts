import type { Segment } from "./fit.ts";
import type { Network } from "../network.ts";
import { fitSegments, fitWithin } from "./fit.ts";

const USE_MARGIN = 1.25;
const SMALLEST_USE_MW = 5;

/**
 * Every circuit's segments. For solving they are pieces of its flow in MW: K forward ones, K backward ones
 * with negative bounds and slopes, then a spill, which is loss that comes with no flow.
 */
export interface SegmentPlan {
  fits: Segment[][];
  /** A circuit's pieces are `first[circuit]` up to `first[circuit + 1]`. */
  first: Int32Array;
  /** Signed MW. The last segment of each side runs on to the capacity. */
  extent: Float64Array;
  /** MW of loss per signed MW. */
  slope: Float64Array;
}

function reachOf(network: Network, circuit: number, largestFlows: () => Float64Array): number {
  const capacity = network.circuits.largestCapacity[circuit];
  const byUse = network.losses.fit === "use" || capacity === Infinity;
  const flow = byUse
    ? Math.min(capacity, Math.max(SMALLEST_USE_MW, USE_MARGIN * largestFlows()[circuit]))
    : capacity;
  return Math.min(Math.PI / 2, flow / Math.abs(network.circuits.susceptance[circuit]));
}

function planOf(network: Network, fits: Segment[][]): SegmentPlan {
  const { circuits, baseMva } = network;
  const first = new Int32Array(circuits.count + 1);
  const extent: number[] = [];
  const slope: number[] = [];
  fits.forEach((segments, circuit) => {
    const perRadian = Math.abs(circuits.susceptance[circuit]);
    for (const side of [1, -1]) {
      let left = circuits.largestCapacity[circuit];
      segments.forEach((segment, index) => {
        const width = index === segments.length - 1 ? left : segment.width * perRadian;
        extent.push(side * width);
        slope.push((side * segment.slope * baseMva) / perRadian);
        left -= width;
      });
    }
    if (segments.length > 0) {
      extent.push(Infinity);
      slope.push(1);
    }
    first[circuit + 1] = extent.length;
  });
  return { fits, first, extent: Float64Array.from(extent), slope: Float64Array.from(slope) };
}

/** `largestFlows` is asked only where a reach follows use, since it solves the whole scope. */
export function planSegments(network: Network, largestFlows: () => Float64Array): SegmentPlan {
  const { circuits, baseMva, losses } = network;
  const fits = circuits.rows.map((_, circuit) => {
    const conductance = circuits.conductance[circuit] / baseMva;
    const reach = reachOf(network, circuit, largestFlows);
    return losses.maxDeviation === undefined
      ? fitSegments(conductance, reach, losses.segments)
      : fitWithin(conductance, reach, losses.maxDeviation / baseMva);
  });
  return planOf(network, fits);
}

export function planWithoutSegments(network: Network): SegmentPlan {
  return planOf(
    network,
    network.circuits.rows.map(() => []),
  );
}

/** The piece that a flow ends in when the segments fill in order. */
export function pieceAt(plan: SegmentPlan, circuit: number, flow: number): number {
  const count = plan.fits[circuit].length;
  let piece = plan.first[circuit] + (flow < 0 ? count : 0);
  const last = piece + count - 1;
  for (let left = Math.abs(flow); piece < last && left > Math.abs(plan.extent[piece]); piece++) {
    left -= Math.abs(plan.extent[piece]);
  }
  return piece;
}
