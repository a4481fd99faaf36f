/** Sizes the circuits as a planner would: from lossless flows in a few cheapest-first dispatches. */
import type { Bus, Circuit } from "../../types.ts";
import type { Hydro, Thermal } from "./fleet.ts";
import { leastFirst, sum } from "./random.ts";

export interface Scenario {
  demandScale: number;
  /** Hydro output as a share of its capacity. */
  hydro: number;
}

export interface System {
  buses: (Bus & { demand?: number })[];
  circuits: Circuit[];
  thermal: Thermal[];
  hydro: Hydro[];
}

const ITERATIONS = 200;

function injections(
  { buses, thermal, hydro }: System,
  rows: Map<string, number>,
  scenario: Scenario,
): number[] {
  const power = buses.map((bus) => -scenario.demandScale * (bus.demand ?? 0));
  for (const unit of hydro) power[rows.get(unit.bus)!] += scenario.hydro * unit.max;
  let missing = -sum(power);
  for (const unit of leastFirst(thermal, ({ cost }) => cost)) {
    const output = Math.max(0, Math.min(0.9 * unit.max, missing));
    power[rows.get(unit.bus)!] += output;
    missing -= output;
  }
  return power.map((value) => value + missing / power.length);
}

function dot(a: number[], b: number[]): number {
  return a.reduce((total, value, index) => total + value * b[index], 0);
}

/** Each circuit's flow in MW, by conjugate gradients on the bus balances. */
export function plannedFlows(system: System, scenario: Scenario): number[] {
  const rows = new Map(system.buses.map((bus, row) => [bus.id, row]));
  const branches = system.circuits.map(({ from, to, x }) => ({
    from: rows.get(from)!,
    to: rows.get(to)!,
    x,
  }));
  const residual = injections(system, rows, scenario);
  const [angles, direction] = [residual.map(() => 0), [...residual]];
  for (let step = 0, error = dot(residual, residual); step < ITERATIONS && error > 1; step++) {
    const outflow = angles.map(() => 0);
    for (const { from, to, x } of branches) {
      const flow = (direction[from] - direction[to]) / x;
      outflow[from] += flow;
      outflow[to] -= flow;
    }
    const length = error / dot(direction, outflow);
    outflow.forEach((flow, row) => {
      angles[row] += length * direction[row];
      residual[row] -= length * flow;
    });
    const kept = dot(residual, residual) / error;
    residual.forEach((value, row) => (direction[row] = value + kept * direction[row]));
    error *= kept;
  }
  return branches.map(({ from, to, x }) => (angles[from] - angles[to]) / x);
}
