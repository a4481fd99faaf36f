import type { LevelResult } from "../../dispatch/results/level-result.ts";
import { interfaceLimitFor, marginFor, ratingIn } from "../../reports/loading.ts";
import { isWithinNoise } from "../../simulation/convergence.ts";
import { formatEstimate } from "../../simulation/estimate-format.ts";
import type { DiffResult, RunResult } from "../../simulation/results.ts";
import { ELEMENT_TABLES, unitOf } from "../../study/catalogue.ts";
import { idText, type Row } from "../../study/edits/index.ts";
import { inYear } from "../../study/edits/years.ts";
import { isPresent, LEVEL_OUTPUTS, MEASURES, type Keyed } from "../../study/outputs/index.ts";
import type { ElementRef, Study } from "../../study/types.ts";
import { formatNumber } from "../../study/number-format.ts";
import { axisOf, levelReadouts, solvedRows, type Solved } from "../readouts/level.ts";
import { scopeReadouts } from "../readouts/scope.ts";

/** One line of an element's results. */
export interface Fact {
  label: string;
  value: string;
  unit: string;
  /** A word that makes it stand out, such as "at limit". */
  flag?: string;
}

export function rowWithId<Entry extends { id: string }>(
  rows: Entry[],
  { id }: ElementRef,
): Entry | undefined {
  return rows.find((row) => row.id === id);
}

function fact(output: Keyed, label: string, value: number, money: string): Fact {
  return {
    label,
    value: formatNumber(value, MEASURES[output.measure].decimals[0]),
    unit: unitOf(output, money),
  };
}

export function levelFacts(
  { study, result, level }: { study: Study; result: LevelResult; level: number },
  ref: ElementRef,
  row: Row,
  money: string,
): Fact[] {
  const { table } = ref;
  const solved = table !== "periods" && rowWithId(solvedRows(result, table), ref);
  if (!solved) return [];
  if (solved.available === false) return [{ label: "State", value: "", unit: "", flag: "unavailable" }];
  const rated = ratingIn(study, result)(row);
  const ofLimit = (limit: number | undefined, name: string): string | undefined =>
    limit === undefined ? undefined : name;
  const labels: Record<string, string | undefined> =
    table === "interfaces"
      ? {
          loading: ofLimit(
            interfaceLimitFor(rated, solved.flow),
            `Of ${solved.flow < 0 ? "backward" : "forward"} limit`,
          ),
        }
      : {
          flow: `Flow, ${idText(row.from)} → ${idText(row.to)}`,
          loading: ofLimit(marginFor(rated, solved.flow), "Of margin"),
        };
  const facts = levelReadouts(inYear(study, result.year), table, level).flatMap((readout): Fact[] => {
    const value = readout.value(solved, row);
    if (value === undefined || !isPresent(readout, value)) return [];
    const label = labels[readout.key] ?? readout.label;
    return [{ ...fact(readout, label, value, money), flag: (readout.mark(solved, row) || {}).word }];
  });
  // Of two lines in a row with the same flag, as flow and loading, the second has more room for it.
  return facts.map((line, index) =>
    line.flag === facts[index + 1]?.flag ? { ...line, flag: undefined } : line,
  );
}

/** A run's estimates, or the paired differences from the base, each with its interval. */
export function estimateFacts(result: RunResult | DiffResult, ref: ElementRef, money: string): Fact[] {
  const signed = "onlyIn" in result;
  return scopeReadouts(ref.table, result).flatMap((readout) => {
    const estimate = readout.estimate(ref.id);
    // At a bus, that nothing went unserved is itself an answer.
    if (!estimate || !(ref.table === "buses" || isPresent(readout, estimate.mean))) return [];
    const value = formatEstimate(estimate, {
      signed,
      decimals: Math.max(1, MEASURES[readout.measure].decimals[0]),
    });
    const flag = signed && isWithinNoise(estimate) ? "within noise" : undefined;
    return { label: readout.label, value, unit: unitOf(readout, money), flag };
  });
}

/** What several selected elements come to in a level. */
export function summedFacts(result: LevelResult, refs: ElementRef[], money: string): Fact[] {
  const sums = new Map<string, { output: Keyed; sum: number }>();
  const prices: number[] = [];
  for (const table of ELEMENT_TABLES) {
    const ids = new Set(refs.flatMap((ref) => (ref.table === table ? ref.id : [])));
    for (const solved of solvedRows(result, table).filter(({ id }) => ids.has(id))) {
      if (table === "buses") prices.push(solved.price);
      for (const output of LEVEL_OUTPUTS[axisOf(table)].filter(addsUp)) {
        const sum = (sums.get(output.key)?.sum ?? 0) + (solved[output.key as keyof Solved] as number);
        sums.set(output.key, { output, sum });
      }
    }
  }
  const price = LEVEL_OUTPUTS.buses.find(({ key }) => key === "price")!;
  prices.sort((a, b) => a - b);
  return [
    ...(prices.length > 0
      ? [fact(price, "Lowest price", prices[0], money), fact(price, "Highest price", prices.at(-1)!, money)]
      : []),
    ...[...sums.values()]
      .filter(({ output, sum }) => !output.trouble || isPresent(output, sum))
      .map(({ output, sum }) => fact(output, `Total ${output.label.toLowerCase()}`, sum, money)),
  ];
}

/** What adds up over hours adds up over elements too. */
function addsUp({ measure, nullable }: Keyed): boolean {
  const { scope, mean } = MEASURES[measure];
  return scope !== undefined && !mean && !nullable && measure !== "state";
}
