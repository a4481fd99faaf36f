/** The columns of estimates that stand beside the inputs while a run's means, or a difference, are shown. */
import { formatEstimate } from "../../simulation/estimate-format.ts";
import type { BranchEstimates, DiffResult, Estimate, RunResult } from "../../simulation/results.ts";
import type { TableName } from "../../study/types.ts";
import type { SheetColumn } from "./sheet/model.ts";

export interface ShownRun {
  result: RunResult | DiffResult | null;
  stale: boolean;
  /** The estimates are differences from the pinned base. */
  difference: boolean;
}

interface Figure<Result> {
  label: string;
  unit: string;
  help: string;
  /** Stays in view without scrolling. */
  key?: boolean;
  /** Anything above zero deserves attention. */
  alarming?: boolean;
  /** Runs to millions, so it needs a wider column. */
  large?: boolean;
  estimate: (result: Result) => Estimate | null;
}

const inPerCent = (share: Estimate | null): Estimate | null =>
  share && { mean: 100 * share.mean, halfWidth: share.halfWidth === null ? null : 100 * share.halfWidth };

const BUS_FIGURES: Figure<RunResult["buses"][number]>[] = [
  {
    label: "Loss of load",
    unit: "h",
    help: "Hours with unserved power at this bus.",
    alarming: true,
    estimate: (bus) => bus.lossOfLoadHours,
  },
  {
    label: "Mean price",
    unit: "$/MWh",
    help: "The price over the scope, weighted by hours.",
    key: true,
    estimate: (bus) => bus.price,
  },
  {
    label: "Unserved",
    unit: "MWh",
    help: "Energy not served over the scope.",
    key: true,
    alarming: true,
    estimate: (bus) => bus.unserved,
  },
];

const BRANCH_FIGURES: Figure<BranchEstimates>[] = [
  { label: "Losses", unit: "MWh", help: "Energy lost over the scope.", estimate: (branch) => branch.losses },
  {
    label: "Fictitious",
    unit: "MWh",
    help: "The part of the losses that a relaxed model invents.",
    alarming: true,
    estimate: (branch) => branch.fictitiousLosses,
  },
  {
    label: "Revenue",
    unit: "$",
    help: "What it earns over the scope from the prices at its ends.",
    large: true,
    estimate: (branch) => branch.revenue,
  },
  {
    label: "Mean flow",
    unit: "MW",
    help: "Positive from the first bus to the second, weighted by hours.",
    key: true,
    estimate: (branch) => branch.flow,
  },
  {
    label: "Congested",
    unit: "h",
    help: "Hours at its limit, or past its safe margin.",
    key: true,
    estimate: (branch) => branch.congestedHours,
  },
];

const UNIT_FIGURES: Figure<RunResult["units"][number]>[] = [
  {
    label: "Spending",
    unit: "$",
    help: "What its output costs over the scope, without penalties.",
    large: true,
    estimate: (unit) => unit.cost,
  },
  {
    label: "Income",
    unit: "$",
    help: "What its output earns at its bus's prices.",
    large: true,
    estimate: (unit) => unit.income,
  },
  {
    label: "Energy",
    unit: "MWh",
    help: "Its output over the scope.",
    key: true,
    large: true,
    estimate: (unit) => unit.energy,
  },
  {
    label: "Capacity factor",
    unit: "%",
    help: "Its energy as a share of what its nameplate, or else its highest max, would give.",
    key: true,
    estimate: (unit) => inPerCent(unit.capacityFactor),
  },
];

const PERIOD_FIGURES: Figure<RunResult["periods"][number]>[] = [
  {
    label: "Period's cost",
    unit: "$",
    help: "The total cost of the whole period, penalties included.",
    large: true,
    estimate: ({ totals }) => totals.objective,
  },
  {
    label: "Period's losses",
    unit: "MWh",
    help: "The losses of the whole period.",
    estimate: ({ totals }) => totals.losses,
  },
  {
    label: "Period's unserved",
    unit: "MWh",
    help: "Energy not served in the whole period.",
    alarming: true,
    estimate: ({ totals }) => totals.unserved,
  },
];

/** `idOf` gives the id of the element in a row. */
export function runColumns(
  table: TableName,
  run: ShownRun,
  idOf: (row: number) => string | undefined,
  currency: string,
): SheetColumn[] {
  function columnsOf<Result extends { id: string }>(
    figures: Figure<Result>[],
    results: readonly Result[] = [],
  ): SheetColumn[] {
    const byId = new Map<string | undefined, Result>(results.map((result) => [result.id, result]));
    return figures.map((figure) => {
      const estimateOf = (row: number): Estimate | undefined => {
        const result = byId.get(idOf(row));
        return (result && figure.estimate(result)) ?? undefined;
      };
      return {
        key: `run:${figure.label}`,
        label: run.difference ? `Δ ${figure.label}` : figure.label,
        unit: figure.unit.replace("$", () => currency),
        help: `${figure.help} ${run.difference ? "This study minus the base" : "The mean of the run"}, ± half its interval.`,
        width: figure.unit === "$" ? 200 : figure.large ? 160 : 120,
        numeric: true,
        pin: figure.key ? "end" : undefined,
        result: run.stale ? "stale" : "fresh",
        value: (row) => estimateOf(row)?.mean,
        halfWidth: (row) => estimateOf(row)?.halfWidth,
        view: (row) => {
          const estimate = estimateOf(row);
          if (!estimate) return { text: idOf(row) === undefined ? "" : "–" };
          return {
            text: formatEstimate(estimate, { signed: run.difference, decimals: 2 }),
            look: figure.alarming && !run.stale && estimate.mean > 0.005 ? "alert" : undefined,
            note: run.stale ? "Out of date: the study has changed since this run." : undefined,
          };
        },
      };
    });
  }
  const { result } = run;
  if (table === "buses") return columnsOf(BUS_FIGURES, result?.buses);
  if (table === "periods") return columnsOf(PERIOD_FIGURES, result?.periods);
  if (table === "circuits" || table === "links") return columnsOf(BRANCH_FIGURES, result?.[table]);
  return columnsOf(UNIT_FIGURES, result?.units);
}
