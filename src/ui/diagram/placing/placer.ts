import type { Point, Projection } from "../../../study/layout/index.ts";
import { edgesOf } from "../../../study/layout/neighbours.ts";
import { solveLayout, type LayoutProblem } from "../../../study/layout/solve.ts";
import type { Network } from "../model/network.ts";
import { otherEnd } from "../scene/stations.ts";

/** Up to this many buses, a layout takes a few milliseconds and needs no worker. */
const QUICK_BUSES = 40;
/** With more than this share of new connections, the old layout no longer suits the network. */
const REWIRED = 0.25;

export function neighboursIn({ buses }: Network): LayoutProblem["neighbours"] {
  return buses.map(({ index, branches }) =>
    [...new Set(branches.map((branch) => otherEnd(branch, index)))].sort((a, b) => a - b),
  );
}

/** Remembers where it put the buses that have no position, so that an edit does not shuffle the picture. */
export class Placer {
  private readonly points = new Map<string, Point>();
  private readonly connections = new Set<string>();
  private projection: Projection | undefined;

  placeOf(id: string): Point | undefined {
    return this.points.get(id);
  }

  private connectionsIn(network: Network, neighbours: LayoutProblem["neighbours"]): string[] {
    return edgesOf(neighbours).map((ends) =>
      ends
        .map((bus) => network.buses[bus].key)
        .sort()
        .join("\n"),
    );
  }

  problemOf(network: Network): LayoutProblem {
    const neighbours = neighboursIn(network);
    const connections = this.connectionsIn(network, neighbours);
    const added = connections.filter((connection) => !this.connections.has(connection));
    const suits = network.projection === this.projection && added.length <= REWIRED * connections.length;
    const given = network.buses.map((bus) => bus.given ?? (suits ? this.points.get(bus.ref.id) : undefined));
    return { neighbours, given };
  }

  remember(network: Network, problem: LayoutProblem, points: Point[]): Point[] {
    if (network.projection !== this.projection) this.points.clear();
    this.projection = network.projection;
    for (const bus of network.buses) if (!bus.given) this.points.set(bus.ref.id, points[bus.index]);
    for (const connection of this.connectionsIn(network, problem.neighbours))
      this.connections.add(connection);
    return points;
  }

  /** Every bus's place, unless finding them would hold up the page. */
  placeAtOnce(network: Network): Point[] | undefined {
    if (network.buses.every((bus) => bus.given)) return network.buses.map((bus) => bus.given!);
    const problem = this.problemOf(network);
    if (problem.given.every((point) => point !== undefined))
      return this.remember(network, problem, problem.given);
    return network.buses.length <= QUICK_BUSES
      ? this.remember(network, problem, solveLayout(problem))
      : undefined;
  }
}
