/** Equation numbers are those of docs/model.md. */
import { Islands } from "../model/islands.ts";
import type { Network } from "../model/network.ts";
import type { BusMatrix } from "../sparse/bus-matrix.ts";
import { LANES, Laplacian } from "../sparse/laplacian.ts";

/** Where other paths take less than this share of a transfer across a circuit, their reactances cancel. */
const LEAST_DETOUR = 1e-13;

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
  private readonly available: Uint8Array;
  private isBridge?: Uint8Array;

  constructor(network: Network, matrix: BusMatrix) {
    this.network = network;
    this.from = matrix.circuits.from;
    this.to = matrix.circuits.to;
    this.islands = new Islands(network);
    this.laplacian = new Laplacian(matrix);
    this.gain = new Float64Array(network.circuits.count);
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

  /** LODF(circuit, k) for each k. It is zero for the circuit itself, and where k is no contingency. */
  row(circuit: number): Float64Array {
    const { gain, from, to } = this;
    const angles = this.anglesFor([circuit]);
    const factors = new Float64Array(gain.length);
    for (const k of this.contingencies)
      if (k !== circuit) factors[k] = (angles[LANES * from[k]] - angles[LANES * to[k]]) * gain[k];
    return factors;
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

  /** For each of some circuits in loops: the most MW that it would carry, either way, after any one trip. */
  worstFlows(circuits: number[], flow: Float64Array): Float64Array {
    const { contingencies, gain, from, to } = this;
    const { length } = contingencies;
    const [starts, ends, transfer] = [
      new Int32Array(length),
      new Int32Array(length),
      new Float64Array(length),
    ];
    contingencies.forEach((k, index) => {
      starts[index] = LANES * from[k];
      ends[index] = LANES * to[k];
      transfer[index] = gain[k] * flow[k];
    });
    const worst = new Float64Array(circuits.length + LANES);
    for (let first = 0; first < circuits.length; first += LANES) {
      const batch = circuits.slice(first, first + LANES);
      const angles = this.anglesFor(batch);
      const [a, b = a, c = a, d = a] = batch;
      const [fa, fb, fc, fd] = [flow[a], flow[b], flow[c], flow[d]];
      let wa = 0,
        wb = 0,
        wc = 0,
        wd = 0;
      for (let index = 0; index < length; index++) {
        const k = contingencies[index],
          i = starts[index],
          j = ends[index],
          mw = transfer[index];
        const pa = Math.abs(fa + mw * (angles[i] - angles[j]));
        const pb = Math.abs(fb + mw * (angles[i + 1] - angles[j + 1]));
        const pc = Math.abs(fc + mw * (angles[i + 2] - angles[j + 2]));
        const pd = Math.abs(fd + mw * (angles[i + 3] - angles[j + 3]));
        if (pa > wa && k !== a) wa = pa;
        if (pb > wb && k !== b) wb = pb;
        if (pc > wc && k !== c) wc = pc;
        if (pd > wd && k !== d) wd = pd;
      }
      worst.set([wa, wb, wc, wd], first);
    }
    return worst.subarray(0, circuits.length);
  }

  /** By symmetry, the angles of a transfer of b(m) across m give m's share of a transfer across any circuit. */
  private anglesFor(circuits: number[]): Float64Array {
    const { laplacian, from, to } = this;
    const { susceptance } = this.network.circuits;
    laplacian.clearTransfers();
    circuits.forEach((m, lane) => laplacian.addTransfer(lane, from[m], to[m], susceptance[m]));
    return laplacian.solveTransfers();
  }
}
