/** Limits on a sum of flows: those of interfaces (N.3), and those after a trip (N.1). */
import { CONSTRAINTS, VARIABLES } from "./kinds.ts";
import type { FlowSum, Network } from "./network.ts";
import type { Ratings } from "./ratings.ts";

const INTERFACE = {
  row: CONSTRAINTS.interface,
  forward: VARIABLES.interfaceOverload,
  backward: VARIABLES.interfaceOverloadBackward,
};
const SECURITY = {
  row: CONSTRAINTS.security,
  forward: VARIABLES.violation,
  backward: VARIABLES.violationBackward,
};

export interface FlowLimit extends FlowSum {
  /** Of its row, and of the MW past each end of its range. */
  kinds: typeof INTERFACE;
  /** The interface, or the circuit that is monitored. */
  element: number;
  /** The circuit that trips. An interface has none. */
  outage?: number;
}

interface RatedLevel {
  network: Network;
  ratings: Ratings;
}

/** MW by circuit and by link. */
export interface Flows {
  flow: Float64Array;
  sentForward: Float64Array;
  sentBackward: Float64Array;
}

/** An interface with no limit only adds up. */
export function interfaceLimits({ interfaces }: Network): FlowLimit[] {
  return interfaces.rows.flatMap(({ forward, backward }, element) =>
    (forward ?? backward) === undefined ? [] : { ...interfaces.sums[element], kinds: INTERFACE, element },
  );
}

export function securityLimit(circuit: number, outage: number, factor: number): FlowLimit {
  const circuits = [
    { index: circuit, factor: 1 },
    { index: outage, factor },
  ];
  return { circuits, links: [], kinds: SECURITY, element: circuit, outage };
}

/** The MW that the sum may reach each way, both positive, and the money per MWh past that. */
export function rangeOf(
  { ratings, network }: RatedLevel,
  { element, outage }: FlowLimit,
): { forward: number; backward: number; penalty: number } {
  if (outage !== undefined) {
    const most = ratings.emergencyCapacity[element];
    return { forward: most, backward: most, penalty: network.securityCost };
  }
  return {
    forward: ratings.interfaceForward[element],
    backward: ratings.interfaceBackward[element],
    penalty: network.interfaces.overloadCost[element],
  };
}

export function sumOf({ circuits, links }: FlowSum, { flow, sentForward, sentBackward }: Flows): number {
  let sum = 0;
  for (const { index, factor } of circuits) sum += factor * flow[index];
  for (const { index, factor } of links) sum += factor * (sentForward[index] - sentBackward[index]);
  return sum;
}

/** MW past the nearer end of its range, and negative inside it. */
export function beyondOf(problem: RatedLevel, limit: FlowLimit, flows: Flows): number {
  const { forward, backward } = rangeOf(problem, limit);
  const sum = sumOf(limit, flows);
  return Math.max(sum - forward, -sum - backward);
}
