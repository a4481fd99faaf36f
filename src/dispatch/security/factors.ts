/** Equation numbers are those of docs/model.md. */
import base64 from "virtual:kernel/screening";
import { Islands } from "../model/islands.ts";
import type { Network } from "../model/network.ts";
import type { Pattern } from "../sparse/pattern.ts";
import { PowerFlow } from "../sparse/power-flow.ts";
import { Instance } from "../wasm/instance.ts";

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

let screening: Instance<"newTransfers" | "visitBeyond"> | undefined;
/** Of the search in hand. It returns the circuit's limit from then on. */
let visitor: (pair: Pair) => number;
const CALLBACKS = {
  visit: (circuit: number, outage: number, factor: number, after: number) =>
    visitor({ circuit, outage, factor, after }),
};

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
  private readonly powerFlow: PowerFlow;
  /** By circuit: 1 over the share of a transfer across it that takes other paths. Zero for no contingency. */
  private readonly gain: Float64Array;
  private readonly available: Uint8Array;
  private isBridge?: Uint8Array;

  constructor(network: Network, pattern: Pattern) {
    this.network = network;
    this.from = pattern.circuits.from;
    this.to = pattern.circuits.to;
    this.islands = new Islands(network);
    this.powerFlow = new PowerFlow(pattern);
    this.gain = new Float64Array(network.circuits.count);
    this.available = new Uint8Array(network.circuits.count);
  }

  /** `available` starts with the circuits. */
  load(available: Uint8Array): this {
    const { islands, powerFlow, gain, from, to } = this;
    const { rows, susceptance } = this.network.circuits;
    if (islands.isFoundFor(available)) return this;
    this.available.set(available.subarray(0, rows.length));
    islands.find(available);
    powerFlow.factorise(susceptance, available);
    this.isBridge = islands.bridges(available);
    this.contingencies = [];
    this.splitting = [];
    gain.fill(0);
    for (let circuit = 0; circuit < rows.length; circuit++) {
      if (!available[circuit] || rows[circuit].contingency === false) continue;
      const detour = this.isBridge[circuit]
        ? 0
        : 1 - susceptance[circuit] * powerFlow.angleAcross(from[circuit], to[circuit]);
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
    const { from, to, susceptance } = this.network.circuits;
    const angle = this.powerFlow.solveAcross([[outage, flow[outage] * this.gain[outage]]]);
    return flow.map((before, m) => {
      if (m === outage) return 0;
      return this.isInLoop(m) ? before + susceptance[m] * (angle[from[m]] - angle[to[m]]) : before;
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
    const { pattern, below, inverse } = this.powerFlow;
    const kernel = (screening ??= new Instance(base64, CALLBACKS)).emptied();
    visitor = (pair) => {
      visit(pair);
      return limit[pair.circuit];
    };
    kernel.call(
      "visitBeyond",
      kernel.call("newTransfers", inverse.length, pattern.columnStart, pattern.rowIndex, below, inverse),
      circuits.length,
      new Int32Array(circuits),
      contingencies.length,
      new Int32Array(contingencies),
      from,
      to,
      this.network.circuits.susceptance,
      gain,
      flow,
      limit,
    );
  }
}
