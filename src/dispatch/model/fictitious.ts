import { OUTPUTS } from "../../study/outputs/index.ts";
import type { Answer } from "./answer.ts";
import { overlapOf } from "./corridors.ts";
import { piecewiseLoss } from "./losses/fit.ts";
import { CHARGE, DISCHARGE } from "./offers.ts";
import type { LevelProblem } from "./problem.ts";

/** A fictitious loss is counted from this many MW. */
export const FICTITIOUS_MW = OUTPUTS.circuits.fictitiousLoss.threshold;

const counted = (megawatts: number): number => (megawatts >= FICTITIOUS_MW ? megawatts : 0);

/** A circuit's modelled loss above its own segments at the solved angle. */
export function fictitiousLossOf(problem: LevelProblem, answer: Answer, circuit: number): number {
  if (!problem.forms[circuit].segmented) return 0;
  const { circuits, baseMva } = problem.network;
  const angle = answer.flow[circuit] / circuits.susceptance[circuit];
  return counted(answer.loss[circuit] - baseMva * piecewiseLoss(problem.plan.fits[circuit], angle));
}

/** By link: the loss on what it sends only for its corridor to send it back. */
export function twoWayLosses({ network, linkLossRate }: LevelProblem, answer: Answer): Float64Array {
  const { sentForward, sentBackward } = overlapOf(network.links.corridors, answer);
  return linkLossRate.map((rate, link) => rate * (sentForward[link] + sentBackward[link]));
}

export function fictitiousLinkLosses(problem: LevelProblem, answer: Answer): Float64Array {
  return twoWayLosses(problem, answer).map(counted);
}

/** One store's power in a level, and what of it only goes round. */
export interface StorePower {
  charge: number;
  discharge: number;
  /** η: the product of its efficiencies. */
  roundTrip: number;
  /** The charge that is discharged again at once: min(charge, discharge / η). */
  overlap: number;
}

export function storePowers({ offers, network }: LevelProblem, answer: Answer): StorePower[] {
  const powers = network.storage.rows.map(({ chargeEfficiency = 1, dischargeEfficiency = 1 }) => ({
    charge: 0,
    discharge: 0,
    roundTrip: chargeEfficiency * dischargeEfficiency,
    overlap: 0,
  }));
  for (let offer = 0; powers.length > 0 && offer < offers.count; offer++) {
    if (offers.kind[offer] === CHARGE) powers[offers.owner[offer]].charge = 0 - answer.offer[offer];
    if (offers.kind[offer] === DISCHARGE) powers[offers.owner[offer]].discharge = answer.offer[offer];
  }
  for (const power of powers) power.overlap = Math.min(power.charge, power.discharge / power.roundTrip);
  return powers;
}

export function fictitiousStoreLoss({ overlap, roundTrip }: StorePower): number {
  return counted(overlap * (1 - roundTrip));
}
