import { circuitRatings, limitAt } from "../../study/ratings.ts";
import { seriesValue } from "../../study/series.ts";
import type { Profiles } from "../../study/types.ts";
import type { Network } from "./network.ts";

/** One level's limits in MW, by circuit, link or interface. No limit is infinite. */
export class Ratings {
  readonly capacity: Float64Array;
  readonly safeForward: Float64Array;
  readonly safeBackward: Float64Array;
  readonly emergencyCapacity: Float64Array;
  readonly linkForward: Float64Array;
  readonly linkBackward: Float64Array;
  /** Money per MWh sent. */
  readonly linkCost: Float64Array;
  readonly interfaceForward: Float64Array;
  readonly interfaceBackward: Float64Array;
  private readonly network: Network;
  /** The circuits that `load` has to read: all at first, and then those with a series. */
  private unread: number[];
  private readonly varying: number[];

  constructor(network: Network) {
    const { circuits, links, interfaces } = network;
    this.network = network;
    this.capacity = new Float64Array(circuits.count);
    this.safeForward = new Float64Array(circuits.count);
    this.safeBackward = new Float64Array(circuits.count);
    this.emergencyCapacity = new Float64Array(circuits.count);
    this.linkForward = new Float64Array(links.count);
    this.linkBackward = new Float64Array(links.count);
    this.linkCost = new Float64Array(links.count);
    this.interfaceForward = new Float64Array(interfaces.count);
    this.interfaceBackward = new Float64Array(interfaces.count);
    this.unread = [...circuits.rows.keys()];
    this.varying = this.unread.filter((circuit) => {
      const { capacity, safeForward, safeBackward, emergencyCapacity } = circuits.rows[circuit];
      return [capacity, safeForward, safeBackward, emergencyCapacity].some(
        (limit) => typeof limit === "object",
      );
    });
  }

  get anyCircuitVaries(): boolean {
    return this.varying.length > 0;
  }

  load(level: number, profiles?: Profiles): this {
    const { circuits, links, interfaces } = this.network;
    for (const circuit of this.unread) {
      const own = circuitRatings(circuits.rows[circuit], level, profiles);
      this.capacity[circuit] = own.capacity;
      this.safeForward[circuit] = own.safeForward;
      this.safeBackward[circuit] = own.safeBackward;
      this.emergencyCapacity[circuit] = own.emergencyCapacity;
    }
    this.unread = this.varying;
    links.rows.forEach(({ capacityForward, capacityBackward, cost = 0 }, link) => {
      this.linkForward[link] = limitAt(capacityForward, level, profiles);
      this.linkBackward[link] = limitAt(capacityBackward, level, profiles);
      this.linkCost[link] = seriesValue(cost, level, profiles);
    });
    interfaces.rows.forEach(({ forward, backward }, index) => {
      this.interfaceForward[index] = limitAt(forward, level, profiles);
      this.interfaceBackward[index] = limitAt(backward, level, profiles);
    });
    return this;
  }
}
