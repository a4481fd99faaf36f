import type { Term } from "./formulation.ts";
import type { Curve } from "./losses/curves.ts";
import { BUS_EXCESS, HYDRO_EXTRA, OUTPUT, UNIT_EXCESS, UNSERVED } from "./offers.ts";
import type { LevelProblem } from "./problem.ts";
import { Program } from "./program.ts";

const OFFER_NAMES = {
  [OUTPUT]: "output",
  [HYDRO_EXTRA]: "extra",
  [UNIT_EXCESS]: "excess",
  [UNSERVED]: "unserved",
  [BUS_EXCESS]: "busExcess",
} as Record<number, string>;

export const ABSENT = -1;

/** The sign with which an offer's column injects. */
export function offerSign({ offers }: LevelProblem, offer: number): number {
  return offers.kind[offer] === UNIT_EXCESS || offers.kind[offer] === BUS_EXCESS ? -1 : 1;
}

/** A level's full problem (A.1 to A.12), and where each element sits in it. */
export class LevelProgram {
  readonly problem: LevelProblem;
  readonly program = new Program();
  readonly balanceRow: Int32Array;
  readonly angleColumn: Int32Array;
  readonly offerColumn: Int32Array;
  readonly flowTerms: Term[][];
  readonly flowRow: Int32Array;
  readonly lossTerms: Term[][];
  /** By circuit: the row that ties its segments to its flow. */
  readonly lossRows: Int32Array;
  readonly pieceColumn: Int32Array;
  readonly forwardColumn: Int32Array;
  readonly backwardColumn: Int32Array;

  constructor(problem: LevelProblem) {
    const { buses, circuits, links } = problem.network;
    const absent = (count: number): Int32Array => new Int32Array(count).fill(ABSENT);
    this.problem = problem;
    this.balanceRow = absent(buses.count);
    this.angleColumn = absent(buses.count);
    this.offerColumn = absent(problem.offers.count);
    this.flowTerms = circuits.rows.map(() => []);
    this.flowRow = absent(circuits.count);
    this.lossTerms = circuits.rows.map(() => []);
    this.lossRows = absent(circuits.count);
    this.pieceColumn = absent(problem.plan.extent.length);
    this.forwardColumn = absent(links.count);
    this.backwardColumn = absent(links.count);

    this.program.constant = problem.offers.constant;
    for (const bus of buses.rows.keys()) if (problem.busIn[bus]) this.addBalance(bus);
    for (let offer = 0; offer < problem.offers.count; offer++) this.addOffer(offer);
    for (const circuit of circuits.rows.keys()) {
      if (!problem.circuitIn[circuit]) continue;
      this.addCircuit(circuit);
      problem.forms[circuit].formulate(this, circuit);
    }
    for (const link of links.rows.keys()) if (problem.linkIn[link]) this.addLink(link);
  }

  /** Adds a multiple of a circuit's flow to a row. */
  addFlow(row: number, circuit: number, factor: number): void {
    for (const { column, coefficient } of this.flowTerms[circuit]) {
      this.program.addTerm(row, column, factor * coefficient);
    }
  }

  /** Counts a multiple of a column as the circuit's loss, half at each end (A.2). */
  chargeLoss(circuit: number, column: number, coefficient: number): void {
    for (const row of this.endRows(circuit)) this.program.addTerm(row, column, -coefficient / 2);
    this.lossTerms[circuit].push({ column, coefficient });
  }

  /** Counts a curve of the circuit's angle as its loss, half at each end. */
  chargeCurve(circuit: number, { shape }: Curve): void {
    const { conductance, shift } = this.problem.network.circuits;
    const coefficient = -conductance[circuit] / (shape === "cosine" ? 1 : 2);
    const curve = { shape, coefficient, terms: this.angleTerms(circuit, 1), offset: 0 - shift[circuit] };
    for (const row of this.endRows(circuit)) this.program.addCurve(row, curve);
  }

  endRows(circuit: number): [number, number] {
    const { from, to } = this.problem.network.circuits;
    return [this.balanceRow[from[circuit]], this.balanceRow[to[circuit]]];
  }

  private angleTerms(circuit: number, factor: number): Term[] {
    const { from, to } = this.problem.network.circuits;
    return [
      { column: this.angleColumn[from[circuit]], coefficient: factor },
      { column: this.angleColumn[to[circuit]], coefficient: -factor },
    ];
  }

  /** (A.2) */
  private addBalance(bus: number): void {
    const { demand, islands, network } = this.problem;
    const { id } = network.buses.rows[bus];
    const range = islands.firstBus[islands.of[bus]] === bus ? 0 : Infinity;
    this.balanceRow[bus] = this.program.addRow("balance", id, demand[bus], demand[bus]);
    this.angleColumn[bus] = this.program.addColumn("angle", id, { lower: 0 - range, upper: range });
  }

  private addOffer(offer: number): void {
    const { offers, network, busIn } = this.problem;
    const kind = offers.kind[offer];
    const owner = offers.owner[offer];
    if (!busIn[offers.bus[offer]]) {
      if (kind === UNSERVED) this.program.constant += offers.upper[offer] * offers.cost[offer];
      return;
    }
    let step = 0;
    while (step < offer && offers.kind[offer - step - 1] === kind && offers.owner[offer - step - 1] === owner)
      step++;
    const { id } = (kind === UNSERVED || kind === BUS_EXCESS ? network.buses : network.units).rows[owner];
    const sign = offerSign(this.problem, offer);
    const column = this.program.addSignedColumn(step > 0 ? `step${step}` : OFFER_NAMES[kind], id, sign, {
      lower: offers.lower[offer],
      upper: offers.upper[offer],
      cost: offers.cost[offer],
      quadraticCost: offers.quadraticCost[offer],
    });
    this.program.addTerm(this.balanceRow[offers.bus[offer]], column, sign);
    this.offerColumn[offer] = column;
  }

  /** (A.3 to A.6) */
  private addCircuit(circuit: number): void {
    const { circuits } = this.problem.network;
    const { id } = circuits.rows[circuit];
    const addPart = (kind: string, coefficient: number, lower: number, upper: number, cost: number): void => {
      const column = this.program.addColumn(kind, id, { lower, upper, cost });
      this.flowTerms[circuit].push({ column, coefficient });
    };
    const capacity = circuits.capacity[circuit];
    const forward = circuits.safeForward[circuit];
    const backward = circuits.safeBackward[circuit];
    addPart("flow", 1, 0 - backward, forward, 0);
    if (forward < capacity)
      addPart("overload", 1, 0, capacity - forward, circuits.overloadCostForward[circuit]);
    if (backward < capacity) {
      addPart("overloadBackward", -1, 0, capacity - backward, circuits.overloadCostBackward[circuit]);
    }

    const [fromRow, toRow] = this.endRows(circuit);
    this.addFlow(fromRow, circuit, -1);
    this.addFlow(toRow, circuit, 1);

    const susceptance = circuits.susceptance[circuit];
    const shifted = 0 - susceptance * circuits.shift[circuit];
    const law = this.program.addRow("flowLaw", id, shifted, shifted);
    this.addFlow(law, circuit, 1);
    this.program.rows[law].terms.push(...this.angleTerms(circuit, -susceptance));
    this.flowRow[circuit] = law;
  }

  private addLink(link: number): void {
    const { network, linkForward, linkBackward, linkLossRate } = this.problem;
    const { rows, from, to } = network.links;
    const addDirection = (kind: string, upper: number, sender: number, receiver: number): number => {
      const column = this.program.addColumn(kind, rows[link].id, { lower: 0, upper });
      this.program.addTerm(this.balanceRow[sender], column, -1);
      this.program.addTerm(this.balanceRow[receiver], column, 1 - linkLossRate[link]);
      return column;
    };
    this.forwardColumn[link] = addDirection("sentForward", linkForward[link], from[link], to[link]);
    this.backwardColumn[link] = addDirection("sentBackward", linkBackward[link], to[link], from[link]);
  }
}
