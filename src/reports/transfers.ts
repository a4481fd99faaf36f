/** What interfaces carried, and which area exports to which, in sentences and for charts. */
import { greatest, least, rollups, sum } from "d3";
import { formatEstimate } from "../simulation/estimate-format.ts";
import type { Estimate, InterchangeEstimates, RunResult } from "../simulation/results.ts";
import { currencyOf } from "../study/defaults.ts";
import { formatDigits } from "../study/number-format.ts";
import { counted } from "../study/values.ts";
import type { RunReport } from "./report.ts";
import { estimate, scaled, tabulate, text, type ResultTable } from "./tables/table.ts";

/** MW, or MWh. Less is the solver's rounding. */
const LEAST = 1e-3;

interface Export {
  from: string;
  to: string;
  amount: Estimate;
}

/** Each pair of areas, turned so that its net flow is positive. */
function netExports(interchanges: InterchangeEstimates[]): Export[] {
  return interchanges.flatMap(({ from, to, flow }) => {
    if (!flow) return [];
    return flow.mean < 0 ? { from: to, to: from, amount: scaled(flow, -1) } : { from, to, amount: flow };
  });
}

function energyExports(interchanges: InterchangeEstimates[]): Export[] {
  return interchanges.flatMap(({ from, to, forward, backward }) =>
    forward && backward
      ? [
          { from, to, amount: forward },
          { from: to, to: from, amount: backward },
        ]
      : [],
  );
}

function exportsTable(title: string, unit: string, exports: Export[]): ResultTable {
  return tabulate(
    { name: "exports", title },
    exports.filter(({ amount }) => amount.mean > LEAST),
    [
      text("Areas", ({ from, to }) => `${from} to ${to}`),
      estimate(title, unit, ({ amount }) => amount, { key: "amount" }),
    ],
  );
}

/** To rank by the column `amount`. A row is named for the way that its power goes. */
export function exportTables({ interchanges }: RunResult): ResultTable[] {
  return [
    exportsTable("Mean net flow", "MW", netExports(interchanges)),
    exportsTable("Energy sent", "MWh", energyExports(interchanges)),
  ];
}

export function interchangeFinding({ interchanges }: RunResult): string | undefined {
  const exports = netExports(interchanges);
  const largest = greatest(exports, ({ amount }) => amount.mean);
  if (!largest) return undefined;
  if (largest.amount.mean <= LEAST) return "No area exports more than it imports.";
  const mean = `${formatEstimate(largest.amount)} MW in the mean`;
  if (exports.length === 1) return `${largest.from} exports ${mean} to ${largest.to}, net.`;
  const balances = rollups(
    exports.flatMap(({ from, to, amount }) => [
      { area: from, net: amount.mean },
      { area: to, net: -amount.mean },
    ]),
    (flows) => sum(flows, ({ net }) => net),
    ({ area }) => area,
  );
  // The intervals of the flows do not add up to that of a balance.
  const [exporter, importer] = [greatest, least]
    .map((pick) => pick(balances, ([, net]) => net)!)
    .map(([area, net]) => `${area} (about ${formatDigits(Math.abs(net), 3)} MW)`);
  return `The largest net flow between areas is from ${largest.from} to ${largest.to}: ${mean}. The largest net exporter is ${exporter}, and the largest importer ${importer}.`;
}

export function interfaceFinding({ study, result: { interfaces } }: RunReport): string | undefined {
  if (interfaces.length === 0) return undefined;
  const congested = interfaces.filter(({ congestedHours }) => (congestedHours?.mean ?? 0) > 0);
  const worthiest = greatest(congested, ({ capacityValue }) => capacityValue?.mean ?? 0);
  if (!worthiest) return "No interface reaches a limit.";
  const { id, congestedHours, capacityValue } = worthiest;
  const others =
    congested.length > 1
      ? ` That is the most of the ${counted(congested.length, "interface")} that reach a limit.`
      : "";
  return `The interface ${id} is at a limit or past it for ${formatEstimate(congestedHours!)} h, and one more MW would save ${formatEstimate(capacityValue!)} ${currencyOf(study)}.${others}`;
}
