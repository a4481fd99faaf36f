/** The columns of results that stand beside the inputs while one level is shown. */
import type {
  BusResult,
  CircuitResult,
  LevelResult,
  LinkResult,
  UnitResult,
} from "../../dispatch/results/level-result.ts";
import { hasMargin, loadingOf, overloadOf } from "../../reports/loading.ts";
import { idText, rowsOf, valueInLevel, type Row } from "../../study/edits/index.ts";
import type { ElementTable, Study } from "../../study/types.ts";
import { formatNumber } from "../common/numbers.ts";
import { currencyText, headerWidth } from "./input-columns.ts";
import type { CellView, SheetColumn } from "./sheet/model.ts";

type Mark = Omit<CellView, "text"> | undefined | false;

interface Figure<Result> {
  label: string;
  unit?: string;
  help: string;
  decimals?: number;
  /** Stays in view without scrolling. */
  key?: boolean;
  value: (result: Result, element: Row) => number | undefined;
  mark?: (result: Result, element: Row) => Mark;
}

/** MW within which a value counts as at its limit, or as more than nothing. */
const TOLERANCE = 0.001;

const congestion = ({ congested }: LinkResult | CircuitResult): Mark =>
  congested && { look: "upper", note: "It is at its limit, or past its safe margin." };

const BUS_FIGURES: Figure<BusResult>[] = [
  {
    label: "Angle",
    unit: "deg",
    help: "The voltage angle against the island's reference.",
    decimals: 2,
    value: (bus) => (bus.angle * 180) / Math.PI,
  },
  {
    label: "Island",
    help: "The connected part of the network, the largest first.",
    decimals: 0,
    value: (bus) => bus.island,
  },
  {
    label: "Load",
    unit: "MW",
    help: "What the bus takes in the shown level, after the level's scale.",
    key: true,
    value: (bus) => bus.demand,
  },
  {
    label: "Price",
    unit: "$/MWh",
    help: "What one more MW at this bus would cost.",
    decimals: 2,
    key: true,
    value: (bus) => bus.price,
    mark: (bus) => bus.priceParts.cap < 0 && { look: "upper", note: "The unserved cost caps it." },
  },
  {
    label: "Unserved",
    unit: "MW",
    help: "Load that is not met.",
    key: true,
    value: (bus) => bus.unserved,
    mark: (bus) => bus.unserved > TOLERANCE && { look: "alert", note: "Load is lost here." },
  },
];

const BRANCH_FIGURES: Figure<LinkResult>[] = [
  {
    label: "Fictitious",
    unit: "MW",
    help: "The part of the loss that a relaxed model invents.",
    decimals: 2,
    value: (branch) => branch.fictitiousLoss,
    mark: (branch) => branch.fictitiousLoss > 0 && { look: "alert", note: "This loss is not physical." },
  },
  {
    label: "Revenue",
    unit: "$/h",
    help: "What the power delivered is worth, less what the power sent is worth.",
    value: (branch) => branch.revenue,
  },
  {
    label: "Flow",
    unit: "MW",
    help: "Positive from the first bus to the second.",
    key: true,
    value: (branch) => branch.flow,
    mark: congestion,
  },
  {
    label: "Loading",
    unit: "%",
    help: "The flow as a share of the safe margin in its direction, or else of the capacity.",
    decimals: 0,
    key: true,
    value: ({ flow }, element) => {
      const loading = loadingOf(element, flow);
      return loading && 100 * loading;
    },
    mark: congestion,
  },
  {
    label: "Loss",
    unit: "MW",
    help: "The modelled loss.",
    decimals: 2,
    key: true,
    value: (branch) => branch.loss,
    mark: (branch) =>
      branch.fictitiousLoss > 0 && { look: "alert", note: "Part of this loss is fictitious." },
  },
];

const CIRCUIT_FIGURES: Figure<CircuitResult>[] = [
  {
    label: "Shadow price",
    unit: "$/MWh",
    help: "What one more MW of margin would save.",
    decimals: 2,
    value: (circuit) => circuit.shadowPrice,
  },
  {
    label: "Overload",
    unit: "MW",
    help: "The flow past the safe margin, which pays the overload cost.",
    value: ({ flow }, circuit) => (hasMargin(circuit) ? overloadOf(circuit, flow) : undefined),
    mark: ({ flow }, circuit) =>
      overloadOf(circuit, flow) > 0 && { look: "alert", note: "It pays a penalty." },
  },
  ...BRANCH_FIGURES,
];

function unitFigures(minimum: (element: Row) => number): Figure<UnitResult>[] {
  const atLimit = ({ output, max }: UnitResult, element: Row): Mark => {
    if (max !== null && max > 0 && output > max - TOLERANCE)
      return { look: "upper", note: "It is at its maximum." };
    const min = minimum(element);
    return (
      min !== 0 && Math.abs(output - min) < TOLERANCE && { look: "lower", note: "It is at its minimum." }
    );
  };
  return [
    {
      label: "Excess",
      unit: "MW",
      help: "Output that the minimum forces and that is dumped.",
      value: (unit) => unit.excess,
      mark: (unit) => unit.excess > TOLERANCE && { look: "alert", note: "Output is dumped here." },
    },
    {
      label: "Spending",
      unit: "$/h",
      help: "What the unit's output costs, without penalties.",
      value: (unit) => unit.cost,
    },
    {
      label: "Output",
      unit: "MW",
      help: "What the unit produces in the shown level.",
      key: true,
      value: (unit) => unit.output,
      mark: atLimit,
    },
    {
      label: "Income",
      unit: "$/h",
      help: "What the output earns at its bus's price.",
      key: true,
      value: (unit) => unit.income,
    },
  ];
}

function columnsOf<Result extends { id: string; available?: boolean }>(
  study: Study,
  rows: readonly Row[],
  figures: Figure<Result>[],
  results: readonly Result[] = [],
): SheetColumn[] {
  const byId = new Map(results.map((result) => [result.id, result]));
  const resultOf = (row: number): Result | undefined => byId.get(idText(rows[row].id));
  return figures.map((figure) => {
    const value = (row: number): number | undefined => {
      const result = resultOf(row);
      return result && figure.value(result, rows[row]);
    };
    return {
      key: `level:${figure.label}`,
      label: figure.label,
      unit: figure.unit?.replace("$", () => currencyText(study)),
      help: figure.help,
      width: Math.max(figure.unit === "%" ? 70 : 80, headerWidth(figure.label)),
      numeric: true,
      pin: figure.key ? "end" : undefined,
      result: "fresh",
      value,
      view: (row) => {
        const result = resultOf(row);
        if (result?.available === false)
          return { text: "out", note: "It is unavailable in the shown level." };
        return {
          text: formatNumber(value(row), figure.decimals),
          ...(result && figure.mark?.(result, rows[row])),
        };
      },
    };
  });
}

/** `level` is the index in the scope of the level that `result` solves. */
export function levelColumns(
  study: Study,
  table: ElementTable,
  result: LevelResult | null,
  level: number,
): SheetColumn[] {
  const rows = rowsOf(study, table);
  if (table === "buses") return columnsOf(study, rows, BUS_FIGURES, result?.buses);
  if (table === "circuits") return columnsOf(study, rows, CIRCUIT_FIGURES, result?.circuits);
  if (table === "links") return columnsOf(study, rows, BRANCH_FIGURES, result?.links);
  const minimum = (unit: Row): number => {
    const min = valueInLevel(study, unit.min, level) ?? 0;
    return table === "thermal" && study.enforceMinimum === false ? Math.min(0, min) : min;
  };
  return columnsOf(study, rows, unitFigures(minimum), result?.units);
}
