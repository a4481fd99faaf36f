/** Equation numbers are those of docs/model.md. */
import { Islands } from "../model/islands.ts";
import type { Network } from "../model/network.ts";
import type { BusMatrix } from "../sparse/bus-matrix.ts";
import { LANES, Laplacian } from "../sparse/laplacian.ts";

/** Where other paths take less than this share of a transfer across a circuit, their reactances cancel. */
const LEAST_DETOUR = 1e-13;

export interface Pair {
  circuit: number;
  outage: number;
  /** LODF(circuit, outage) */
  factor: number;
  /** MW on the circuit after that trip. */
  after: number;
}

/** By contingency: where its ends' angles are, and the transfer across it that has the effect of its trip. */
interface Trips {
  starts: Int32Array;
  ends: Int32Array;
  transfer: Float64Array;
}

/** The next trip from `first` that takes any lane past its limit, or −1. Most of a large network's time goes here. */
function nextBeyond(
  { starts, ends, transfer }: Trips,
  first: number,
  angles: Float64Array,
  before: Float64Array,
  most: Float64Array,
): number {
  const a = before[0],
    b = before[1],
    c = before[2],
    d = before[3];
  const mostA = most[0],
    mostB = most[1],
    mostC = most[2],
    mostD = most[3];
  for (let trip = first; trip < starts.length; trip++) {
    const i = starts[trip],
      j = ends[trip],
      mw = transfer[trip];
    if (
      Math.abs(a + mw * (angles[i] - angles[j])) > mostA ||
      Math.abs(b + mw * (angles[i + 1] - angles[j + 1])) > mostB ||
      Math.abs(c + mw * (angles[i + 2] - angles[j + 2])) > mostC ||
      Math.abs(d + mw * (angles[i + 3] - angles[j + 3])) > mostD
    )
      return trip;
  }
  return -1;
}

/**
 * The line outage distribution factors (N.2) of one state of a network. They are worked out a few rows at a time
 * and never kept, since a large network has tens of millions.
 */
export class OutageFactors {
  /** The circuits whose trips count. */
  contingencies: number[] = [];
  /** Those that would count, but whose loss would split an island. */
  splitting: number[] = [];
  private readonly network: Network;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly islands: Islands;
  private readonly laplacian: Laplacian;
  /** By circuit: 1 over the share of a transfer across it that takes other paths. Zero for no contingency. */
  private readonly gain: Float64Array;
  private readonly angles: Float64Array;
  private readonly available: Uint8Array;
  private isBridge?: Uint8Array;

  constructor(network: Network, matrix: BusMatrix) {
    this.network = network;
    this.from = matrix.circuits.from;
    this.to = matrix.circuits.to;
    this.islands = new Islands(network);
    this.laplacian = new Laplacian(matrix);
    this.gain = new Float64Array(network.circuits.count);
    this.angles = new Float64Array(LANES * network.buses.count);
    this.available = new Uint8Array(network.circuits.count);
  }

  /** `available` starts with the circuits. */
  load(available: Uint8Array): this {
    const { islands, laplacian, gain, from, to } = this;
    const { rows, susceptance } = this.network.circuits;
    if (this.isBridge && this.available.every((was, circuit) => was === available[circuit])) return this;
    this.available.set(available.subarray(0, rows.length));
    islands.find(available);
    laplacian.factorise(susceptance.map((b, circuit) => b * available[circuit]));
    this.isBridge = islands.bridges(available);
    this.contingencies = [];
    this.splitting = [];
    gain.fill(0);
    for (let circuit = 0; circuit < rows.length; circuit++) {
      if (!available[circuit] || rows[circuit].contingency === false) continue;
      const detour = this.isBridge[circuit]
        ? 0
        : 1 - susceptance[circuit] * laplacian.angleAcross(from[circuit], to[circuit]);
      if (Math.abs(detour) < LEAST_DETOUR) this.splitting.push(circuit);
      else {
        this.contingencies.push(circuit);
        gain[circuit] = 1 / detour;
      }
    }
    return this;
  }

  /** Whether another circuit's trip can change its flow. */
  isInLoop(circuit: number): boolean {
    return this.available[circuit] === 1 && !this.isBridge![circuit];
  }

  /** Every flow after a contingency. */
  flowsAfter(outage: number, flow: Float64Array): Float64Array {
    const { from, to } = this;
    const { susceptance } = this.network.circuits;
    const angles = this.anglesFor([outage]);
    const transfer = (flow[outage] * this.gain[outage]) / susceptance[outage];
    return flow.map((before, m) => {
      if (m === outage) return 0;
      const across = this.isInLoop(m) ? angles[LANES * from[m]] - angles[LANES * to[m]] : 0;
      return before + transfer * susceptance[m] * across;
    });
  }

  /**
   * Visits each pair of one of `circuits`, which lie in loops, and a contingency after which it would carry more MW
   * than its `limit`, either way. A visit may raise that limit.
   */
  visitBeyond(
    circuits: number[],
    flow: Float64Array,
    limit: Float64Array,
    visit: (pair: Pair) => void,
  ): void {
    const { contingencies, gain, from, to } = this;
    const trips: Trips = {
      starts: new Int32Array(contingencies.map((k) => LANES * from[k])),
      ends: new Int32Array(contingencies.map((k) => LANES * to[k])),
      transfer: new Float64Array(contingencies.map((k) => gain[k] * flow[k])),
    };
    const [before, most] = [new Float64Array(LANES), new Float64Array(LANES)];
    for (let first = 0; first < circuits.length; first += LANES) {
      const batch = circuits.slice(first, first + LANES);
      const angles = this.anglesFor(batch);
      most.fill(Infinity);
      for (let lane = 0; lane < batch.length; lane++) {
        before[lane] = flow[batch[lane]];
        most[lane] = limit[batch[lane]];
      }
      for (let trip = 0; (trip = nextBeyond(trips, trip, angles, before, most)) >= 0; trip++) {
        const outage = contingencies[trip];
        for (let lane = 0; lane < batch.length; lane++) {
          const factor = gain[outage] * (angles[trips.starts[trip] + lane] - angles[trips.ends[trip] + lane]);
          const after = before[lane] + factor * flow[outage];
          if (batch[lane] === outage || Math.abs(after) <= most[lane]) continue;
          visit({ circuit: batch[lane], outage, factor, after });
          most[lane] = limit[batch[lane]];
        }
      }
    }
  }

  /** By symmetry, the angles of a transfer of b(m) across m give m's share of a transfer across any circuit. */
  private anglesFor(circuits: number[]): Float64Array {
    const { laplacian, angles, from, to } = this;
    const { susceptance } = this.network.circuits;
    angles.fill(0);
    circuits.forEach((m, lane) => {
      angles[LANES * from[m] + lane] = susceptance[m];
      angles[LANES * to[m] + lane] = -susceptance[m];
    });
    laplacian.solve(angles);
    return angles;
  }
}
