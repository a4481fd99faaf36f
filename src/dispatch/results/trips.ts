import { circuitRatings } from "../../study/ratings.ts";
import type { Study } from "../../study/types.ts";
import { compileNetwork, type Network } from "../model/network.ts";
import { OutageFactors, type Pair } from "../security/factors.ts";
import { patternOf } from "../sparse/pattern.ts";
import type { LevelResult } from "./level-result.ts";

/** MW. A trip that changes a flow by less is not named. */
const SMALLEST_CHANGE = 1e-6;

/** What an available circuit would carry after the trip that loads it most. */
export interface WorstTrip {
  id: string;
  /** `null` where no trip raises its flow, which is then the one that it has. */
  outage: string | null;
  flow: number;
  /** Its emergency capacity, or `null` for no limit. */
  limit: number | null;
  /** The flow as a share of that, or `null` where there is none or it is zero. */
  loading: number | null;
  monitored: boolean;
}

export interface ContingencyTable {
  /** In the study's order. */
  circuits: WorstTrip[];
  /** How many trips count. */
  contingencies: number;
  /** The circuits whose loss would split an island, and is no contingency. */
  splitting: string[];
}

type SolvedLevel = Pick<LevelResult, "period" | "level" | "year" | "circuits">;

/** Trips circuits in the solved levels of one study, secure or not, with every injection and loss as it was. */
export class TripAnalysis {
  private readonly network: Network;
  private readonly factors: OutageFactors;

  /** The study must have no errors. */
  constructor(study: Study) {
    this.network = compileNetwork(study);
    this.factors = new OutageFactors(this.network, patternOf(this.network));
  }

  table(result: SolvedLevel): ContingencyTable {
    const { factors } = this;
    const { study, periods, levels, yearProfiles, circuits } = this.network;
    const { flow, available } = this.load(result);
    const level = levels.findIndex(
      ({ id, period }) => id === result.level && periods[period].id === result.period,
    );
    const profiles =
      yearProfiles[study.years?.findIndex(({ id }) => id === result.year) ?? -1] ?? study.profiles;
    const worst = new Map<number, Pair>();
    const toBeat = flow.map((megawatts) => Math.abs(megawatts) + SMALLEST_CHANGE);
    const inLoops = [...flow.keys()].filter((circuit) => factors.isInLoop(circuit));
    factors.visitBeyond(inLoops, flow, toBeat, (pair) => {
      worst.set(pair.circuit, pair);
      toBeat[pair.circuit] = Math.abs(pair.after) + SMALLEST_CHANGE;
    });
    const worstTrip = (circuit: number): WorstTrip => {
      const { id, monitored = true } = circuits.rows[circuit];
      const { emergencyCapacity } = circuitRatings(circuits.rows[circuit], level, profiles);
      const { outage, after } = worst.get(circuit) ?? { after: flow[circuit] };
      const limit = emergencyCapacity < Infinity ? emergencyCapacity : null;
      return {
        id,
        outage: outage === undefined ? null : circuits.rows[outage].id,
        flow: after,
        limit,
        loading: limit ? Math.abs(after) / limit : null,
        monitored,
      };
    };
    return {
      circuits: Array.from(
        circuits.studyOrder.filter((circuit) => available[circuit]),
        worstTrip,
      ),
      contingencies: factors.contingencies.length,
      splitting: factors.splitting.map((circuit) => circuits.rows[circuit].id),
    };
  }

  /** MW by circuit, in the study's order. Nothing where that circuit is no contingency in this level. */
  flowsAfter(result: SolvedLevel, outage: string): number[] | undefined {
    const { indexOf, studyOrder } = this.network.circuits;
    const { flow } = this.load(result);
    const tripped = indexOf.get(outage) ?? -1;
    if (!this.factors.contingencies.includes(tripped)) return undefined;
    const after = this.factors.flowsAfter(tripped, flow);
    return Array.from(studyOrder, (circuit) => after[circuit] + 0);
  }

  private load(result: SolvedLevel): { flow: Float64Array; available: Uint8Array } {
    const { count, indexOf } = this.network.circuits;
    const [flow, available] = [new Float64Array(count), new Uint8Array(count)];
    for (const circuit of result.circuits) {
      flow[indexOf.get(circuit.id)!] = circuit.flow;
      available[indexOf.get(circuit.id)!] = Number(circuit.available);
    }
    this.factors.load(available);
    return { flow, available };
  }
}
