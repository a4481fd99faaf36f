/** The pairs of a circuit and a trip, and what security costs. */
import type { SecurityPair } from "../../dispatch/results/solution.ts";
import { ofTotal, type PairEstimates } from "../../simulation/results.ts";
import { currencyOf } from "../../study/defaults.ts";
import type { RunTotal } from "../../study/types.ts";
import type { LevelReport, RunReport } from "../report.ts";
import { pairText } from "../security.ts";
import { priceUnit, scopeUnit, TOTALS } from "../totals.ts";
import { percentChange } from "./diff-tables.ts";
import { asChanges, type EstimatesReport } from "./estimate-tables.ts";
import { estimate, number, tabulate, text, type ResultTable, type RowSubject } from "./table.ts";

const PAIR = "Circuit and trip";
const HUNDREDTHS = { decimals: 2 };

const circuitSubject = ({ circuit }: { circuit: string }): RowSubject => ({
  element: { table: "circuits", id: circuit },
});

export function levelPairsTable({ study, result }: LevelReport): ResultTable {
  const note =
    "The flow is what the circuit would carry after the trip. A violation pays the security penalty, since no dispatch avoids it for less.";
  return tabulate<SecurityPair>(
    { name: "security", title: "Security limits that bind or pay", note },
    result.security,
    [
      text(PAIR, pairText),
      number("Flow after the trip", "MW", ({ flow }) => flow, { ...HUNDREDTHS, key: "flow" }),
      number("Emergency capacity", "MW", ({ limit }) => limit, { ...HUNDREDTHS, key: "limit" }),
      number("Violation", "MW", ({ violation }) => violation, { ...HUNDREDTHS, key: "violation" }),
      number("Shadow price", priceUnit(study), ({ shadowPrice }) => shadowPrice, {
        ...HUNDREDTHS,
        key: "shadowPrice",
        help: "What one more MW of emergency capacity would save through this pair.",
      }),
    ],
    circuitSubject,
  );
}

/** The most loaded first. Empty, unless the level was asked for it. */
export function tripsTable({ result: { circuits, trips } }: LevelReport): ResultTable {
  const flows = new Map(circuits.map(({ id, flow }) => [id, flow]));
  const rows = (trips?.circuits ?? [])
    .map((row) => ({ ...row, circuit: row.id, outage: row.outage ?? undefined }))
    .sort((a, b) => (b.loading ?? -1) - (a.loading ?? -1));
  const note = "Every injection and loss stays as it is. No trip is named where none raises the flow.";
  return tabulate(
    { name: "trips", title: "Each circuit after its worst trip", note },
    rows,
    [
      text(PAIR, pairText),
      number("Flow now", "MW", ({ id }) => flows.get(id), HUNDREDTHS),
      number("Flow after the trip", "MW", ({ flow }) => flow, HUNDREDTHS),
      number("Emergency capacity", "MW", ({ limit }) => limit, HUNDREDTHS),
      number("Loading", "%", ({ loading }) => loading && 100 * loading, { decimals: 1, key: "loading" }),
      text("Monitored", ({ monitored }) => (monitored ? undefined : "no")),
    ],
    circuitSubject,
  );
}

export function pairsTable(report: EstimatesReport): ResultTable {
  const note =
    "A pair's cost is its shadow price times the flow after the trip: its congestion rent, with any penalty. The costs do not add up to the cost of security.";
  const table = tabulate<PairEstimates>(
    { name: "security", title: "Security limits that bind or pay", note },
    report.result.security,
    [
      text(PAIR, pairText),
      estimate("Cost", currencyOf(report.study), ({ cost }) => cost, { key: "cost" }),
      estimate("Hours", "h", ({ hours }) => hours, { key: "hours", help: "In which it binds or pays." }),
      estimate("Violation", "MWh", ({ violation }) => violation, {
        key: "violation",
        help: "Flow past the emergency capacity after the trip.",
      }),
    ],
    circuitSubject,
  );
  return asChanges(report, table);
}

/** The pairs that pay, out of those of `pairsTable`. */
export function violationsTable({ result }: RunReport): ResultTable {
  const note = "Each pays the security penalty, which is part of the penalty cost and enters the prices.";
  return tabulate<PairEstimates>(
    { name: "violations", title: "Violations that the dispatch does not avoid", note },
    result.security.filter(({ violation }) => violation.mean > 0),
    [text(PAIR, pairText), estimate("Violation", "MWh", ({ violation }) => violation, { key: "violation" })],
    circuitSubject,
  );
}

const COST_TOTALS: RunTotal[] = [
  "objective",
  "productionCost",
  "penaltyCost",
  "unserved",
  "securityViolation",
];

/** Empty, unless the run was asked for it. */
export function securityCostTable({ study, result: { securityCost } }: RunReport): ResultTable {
  const note = "The change is the same samples with all contingencies, less those with none.";
  const rows = securityCost?.samples ? COST_TOTALS.map((total) => ({ total, result: securityCost })) : [];
  return tabulate({ name: "security-cost", title: "The cost of security", note }, rows, [
    text("Total", ({ total }) => TOTALS[total].label),
    estimate("Change", undefined, ({ total, result }) => ofTotal(result.totals, total), { signed: true }),
    estimate("Without security", undefined, ({ total, result }) => ofTotal(result.baseTotals, total)),
    text("Unit", ({ total }) => scopeUnit(total, study)),
    estimate("Relative change", "%", (row) => percentChange(row, row.total), { signed: true }),
  ]);
}
