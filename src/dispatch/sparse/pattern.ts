import type { FlowLimit } from "../model/flow-limits.ts";
import type { Ends, Network } from "../model/network.ts";
import { orderForFill, type SymbolicFactor } from "./ordering.ts";

/**
 * The pattern of a matrix on a network's buses, and of its factor. An outage only zeroes an entry, so one serves a
 * whole study. A node for each limit on a sum of flows may follow the buses.
 */
export interface Pattern extends SymbolicFactor {
  /** Their ends, as permuted indices. */
  circuits: Ends;
  links: Ends;
}

/** A limit's neighbours are the buses of its members, and the other limits that share a link with it. */
function edgesOf({ buses, circuits, links }: Network, limits: readonly FlowLimit[]): Ends {
  const from: number[] = [];
  const to: number[] = [];
  const limitsOfLink = links.rows.map((): number[] => []);
  limits.forEach((limit, place) => {
    const node = buses.count + place;
    for (const { index } of limit.circuits) to.push(circuits.from[index], circuits.to[index]);
    for (const { index } of limit.links) {
      to.push(links.from[index], links.to[index], ...limitsOfLink[index]);
      limitsOfLink[index].push(node);
    }
    while (from.length < to.length) from.push(node);
  });
  return { from: Int32Array.from(from), to: Int32Array.from(to) };
}

export function patternOf(network: Network, limits: readonly FlowLimit[] = []): Pattern {
  const { buses, circuits, links } = network;
  const edges = [circuits, links, edgesOf(network, limits)];
  // Ahead of its buses, a limit that binds would add so much to their pivots that their own terms were rounded away.
  const symbolic = orderForFill(buses.count + limits.length, edges, buses.count);
  const permute = (ends: Int32Array): Int32Array => {
    const permuted = new Int32Array(ends.length);
    for (let index = 0; index < ends.length; index++) permuted[index] = symbolic.permuted[ends[index]];
    return permuted;
  };
  return {
    ...symbolic,
    circuits: { from: permute(circuits.from), to: permute(circuits.to) },
    links: { from: permute(links.from), to: permute(links.to) },
  };
}
