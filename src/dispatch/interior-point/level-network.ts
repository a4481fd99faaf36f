import type { FlowLimit } from "../model/flow-limits.ts";
import { COSINE } from "../model/losses/curves.ts";
import type { Network } from "../model/network.ts";
import type { LevelProblem } from "../model/problem.ts";
import type { Pattern } from "../sparse/pattern.ts";
import { PowerFlow } from "../sparse/power-flow.ts";
import type { Address, Kernel } from "./kernel.ts";

function isSame(one: ArrayLike<number>, other: ArrayLike<number>): boolean {
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}

/** A level's network as the kernel reads it. It is filled again for each level. */
export class LevelNetwork {
  /** The circuits, and one that is never in service if they are odd in number. */
  readonly paddedCircuits: number;
  /** By circuit: its row of the barrier has variables. */
  readonly limited: Uint8Array;
  readonly segmented: Uint8Array;
  /** By node, with one to spare. */
  fixed = new Uint8Array(0);
  isBus = new Uint8Array(0);
  demand = new Float64Array(0);
  angle = new Float64Array(0);
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly susceptance: Float64Array;
  private readonly conductance: Float64Array;
  private readonly cosine: Uint8Array;
  private readonly flow: Float64Array;
  /** By island. */
  private readonly reference: Int32Array;
  private sent?: { address: Address; pattern: Address; fields: (Float64Array | Uint8Array)[] };
  /** Where the network has a phase shifter. */
  private readonly powerFlow?: PowerFlow;

  /** `pattern` is that of the buses alone. */
  constructor({ buses, circuits }: Network, pattern: Pattern) {
    const count = (this.paddedCircuits = circuits.count + (circuits.count % 2));
    this.limited = new Uint8Array(count);
    this.segmented = new Uint8Array(count);
    this.from = new Int32Array(count);
    this.to = new Int32Array(count);
    this.susceptance = new Float64Array(count);
    this.conductance = new Float64Array(count);
    this.cosine = new Uint8Array(count);
    this.flow = new Float64Array(count);
    this.reference = new Int32Array(buses.count);
    if (circuits.shift.some((radians) => radians !== 0)) this.powerFlow = new PowerFlow(pattern);
  }

  load(problem: LevelProblem, pattern: Pattern): void {
    this.loadNodes(problem, pattern);
    this.loadCircuits(problem, pattern);
    if (this.powerFlow) this.startFromLoopFlows(problem, pattern, this.powerFlow);
  }

  /** Sends its circuits, unless the level before in the window left the same. */
  sendGrid(kernel: Kernel, pattern: Address, isFirst: boolean): Address {
    const { from, to, susceptance, conductance, cosine, limited, flow, sent } = this;
    const fields = [susceptance, conductance, cosine, limited];
    if (
      !isFirst &&
      sent?.pattern === pattern &&
      fields.every((values, field) => isSame(values, sent.fields[field]))
    )
      return sent.address;
    const address = kernel.call("newGrid", pattern, from.length, from, to, ...fields, flow);
    const kept = sent?.fields ?? fields.map((values) => values.slice());
    kept.forEach((values, field) => values.set(fields[field]));
    this.sent = { address, pattern, fields: kept };
    return address;
  }

  /** An island's reference is its last bus in the order: the only one whose pivot would be singular. */
  private loadNodes({ islands, busIn, demand }: LevelProblem, { permuted }: Pattern): void {
    if (this.fixed.length !== permuted.length + 1) {
      this.fixed = new Uint8Array(permuted.length + 1);
      this.isBus = new Uint8Array(permuted.length + 1);
      this.demand = new Float64Array(permuted.length + 1);
      this.angle = new Float64Array(permuted.length + 1);
    }
    const { reference, fixed, isBus } = this;
    reference.fill(0, 0, islands.count);
    fixed.fill(1);
    for (const values of [isBus, this.demand, this.angle]) values.fill(0);
    for (let bus = 0; bus < busIn.length; bus++) {
      const node = permuted[bus];
      reference[islands.of[bus]] = Math.max(reference[islands.of[bus]], node);
      fixed[node] = 1 - busIn[bus];
      isBus[node] = 1;
      if (busIn[bus]) this.demand[node] = demand[bus];
    }
    for (let island = 0; island < islands.count; island++) fixed[reference[island]] = 1;
  }

  private loadCircuits({ network, circuitIn, forms }: LevelProblem, pattern: Pattern): void {
    const { count, susceptance, conductance } = network.circuits;
    for (const end of ["from", "to"] as const) {
      this[end].set(pattern.circuits[end]);
      this[end].fill(pattern.circuits[end][0], count);
    }
    this.limited.fill(0);
    for (let circuit = 0; circuit < count; circuit++) {
      const { curve, segmented } = forms[circuit];
      this.susceptance[circuit] = circuitIn[circuit] * susceptance[circuit];
      this.conductance[circuit] = curve ? conductance[circuit] : 0;
      this.cosine[circuit] = curve === COSINE ? 1 : 0;
      this.segmented[circuit] = segmented ? 1 : 0;
    }
  }

  /**
   * The lossless power flow in which no bus injects anything. With equal angles a phase shifter of small reactance
   * would carry tens of gigawatts, and a loss linearised there misleads every step.
   */
  private startFromLoopFlows(
    { network, circuitIn }: LevelProblem,
    { permuted }: Pattern,
    powerFlow: PowerFlow,
  ): void {
    const { susceptance, flow } = this;
    const { count, from, to, shift } = network.circuits;
    const transfers: [number, number][] = [];
    if (powerFlow.factorise(susceptance, circuitIn))
      for (let circuit = 0; circuit < count; circuit++)
        if (shift[circuit] !== 0) transfers.push([circuit, susceptance[circuit] * shift[circuit]]);
    const angle = powerFlow.solveAcross(transfers);
    for (let bus = 0; bus < angle.length; bus++) this.angle[permuted[bus]] = angle[bus];
    for (let circuit = 0; circuit < count; circuit++)
      flow[circuit] = susceptance[circuit] * (angle[from[circuit]] - angle[to[circuit]] - shift[circuit]);
  }
}

/** The circuits or the links of all sums of flows, whose nodes are `nodes`. */
export function sendTerms(
  kernel: Kernel,
  limits: readonly FlowLimit[],
  nodes: Int32Array,
  table: "circuits" | "links",
): Address {
  const count = limits.reduce((sum, limit) => sum + limit[table].length, 0);
  if (count === 0) return kernel.call("newTerms", 0, 0, 0, 0);
  const [node, member, factors] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
  let term = 0;
  limits.forEach((limit, place) => {
    for (const { index, factor } of limit[table]) {
      node[term] = nodes[place];
      member[term] = index;
      factors[term++] = factor;
    }
  });
  return kernel.call("newTerms", count, node, member, factors);
}
