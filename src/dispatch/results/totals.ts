import { overloadOf, type Answer } from "../model/answer.ts";
import type { LevelProblem } from "../model/problem.ts";
import type { LevelSolution } from "./solution.ts";

type Tables = Omit<LevelSolution, "totals" | "fellBack">;

function sum(...columns: ArrayLike<number>[]): number {
  let total = 0;
  for (const column of columns) for (let index = 0; index < column.length; index++) total += column[index];
  return total;
}

function demandPaymentOf({ price, demand, unserved, excess }: Tables["buses"]): number {
  let total = 0;
  for (let bus = 0; bus < price.length; bus++)
    total += price[bus] * (demand[bus] - unserved[bus] + excess[bus]);
  return total;
}

function unitTotals(
  { network }: LevelProblem,
  { max, output }: Tables["units"],
): { curtailment: number; emissions: number } {
  const { renewable, emissionRate } = network.units;
  let [curtailment, emissions] = [0, 0];
  for (let unit = 0; unit < output.length; unit++) {
    if (renewable[unit]) curtailment += Math.max(0, max[unit] - output[unit]);
    emissions += emissionRate[unit] * output[unit];
  }
  return { curtailment, emissions };
}

function overloadSum(problem: LevelProblem, answer: Answer): number {
  let total = 0;
  for (let circuit = 0; circuit < answer.flow.length; circuit++)
    total += overloadOf(problem, answer, circuit);
  return total;
}

export function totalsOf(
  problem: LevelProblem,
  answer: Answer,
  tables: Tables,
  penaltyCost: number,
): LevelSolution["totals"] {
  const { buses, circuits, links, units, storage, interfaces, security } = tables;
  const productionCost = sum(units.cost, storage.cost, links.cost);
  const { curtailment, emissions } = unitTotals(problem, units);
  return {
    objective: productionCost + penaltyCost,
    productionCost,
    penaltyCost,
    demand: sum(buses.demand),
    generation: sum(units.output),
    losses: sum(circuits.loss, links.loss),
    fictitiousLosses: sum(circuits.fictitiousLoss, links.fictitiousLoss, storage.fictitiousLoss),
    unserved: sum(buses.unserved),
    excess: sum(units.excess, buses.excess),
    revenue: sum(circuits.revenue, links.revenue),
    demandPayment: demandPaymentOf(buses),
    curtailment,
    emissions,
    overload: overloadSum(problem, answer) + sum(interfaces.overload),
    charging: sum(storage.charge),
    discharging: sum(storage.discharge),
    securityViolation: security.reduce((total, { violation }) => total + violation, 0),
  };
}
