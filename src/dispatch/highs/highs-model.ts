import type { Highs, Model, ModelData } from "highs";
import type { Term } from "../model/formulation.ts";
import type { Program } from "../model/program.ts";

export interface LinearRow {
  lower: number;
  upper: number;
  terms: Term[];
}

/** Rows as HiGHS takes them. */
export function packRows(rows: LinearRow[], numCols: number): Parameters<Model["addRows"]>[0] {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, index) => (starts[index + 1] = starts[index] + row.terms.length));
  const terms = rows.flatMap((row) => row.terms);
  return {
    lower: Float64Array.from(rows, (row) => row.lower),
    upper: Float64Array.from(rows, (row) => row.upper),
    matrix: {
      format: "csr",
      numRows: rows.length,
      numCols,
      starts,
      indices: Int32Array.from(terms, (term) => term.column),
      values: Float64Array.from(terms, (term) => term.coefficient),
    },
  };
}

/** The linear part of a program, with its tie-break. Its curves and quadratic costs are left to the caller. */
export function linearPart({ constant, columns, rows, terms }: Program): ModelData {
  const [numCols, numRows] = [columns.count, rows.count];
  const binary = columns.binary.subarray(0, numCols);
  return {
    numCols,
    numRows,
    offset: constant,
    colCost: new Float64Array(numCols).map((_, column) => columns.costWithTieBreak(column)),
    colLower: columns.lower.subarray(0, numCols),
    colUpper: columns.upper.subarray(0, numCols),
    rowLower: rows.lower.subarray(0, numRows),
    rowUpper: rows.upper.subarray(0, numRows),
    matrix: { format: "csr", numRows, numCols, ...terms.byRows(numRows) },
    ...(binary.includes(1) && { integrality: Int32Array.from(binary) }),
  };
}

export function withLinearModel<Result>(
  highs: Highs,
  program: Program,
  use: (model: Model) => Result,
): Result {
  return withModel(highs, linearPart(program), use);
}

/** A new model each time, so that nothing is left over from another solve, in its answer or in memory. */
export function withModel<Result>(
  highs: Highs,
  data: ModelData,
  use: (model: Model) => Result,
  options: Record<string, number> = {},
): Result {
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, ...options });
    model.passModel(data);
    return use(model);
  } finally {
    model.dispose();
  }
}

export function simplexOptions({ rows, columns }: Program): Record<string, number> {
  return {
    primal_feasibility_tolerance: 1e-9,
    dual_feasibility_tolerance: 1e-8,
    small_matrix_value: 1e-12,
    // The search for dependent equations stops by the clock, which must not decide a tie.
    presolve_rule_off: 1 << 10,
    // Devex, since exact steepest-edge weights for a given basis cost more than the solve.
    simplex_dual_edge_weight_strategy: 1,
    simplex_iteration_limit: 10_000 + 20 * (rows.count + columns.count),
  };
}

export type Outcome = "optimal" | "infeasible" | "unbounded" | "timeLimit" | "undecided";

export function attempt(highs: Highs, model: Model, deadline: number): Outcome {
  const status = highs.constants.modelStatus;
  const seconds = (deadline - performance.now()) / 1000;
  if (seconds <= 0) return "timeLimit";
  model.zeroAllClocks();
  if (seconds < Infinity) model.options.set({ time_limit: seconds });
  model.raw.run();
  const outcomes = new Map<number, Outcome>([
    [status.optimal, "optimal"],
    [status.empty, "optimal"],
    [status.infeasible, "infeasible"],
    [status.unbounded, "unbounded"],
    [status.timeLimit, "timeLimit"],
  ]);
  return outcomes.get(model.getModelStatus()) ?? "undecided";
}

const RETRIES: Record<string, string | number>[] = [
  { presolve: "off" },
  { presolve: "on", primal_feasibility_tolerance: 1e-7, dual_feasibility_tolerance: 1e-7 },
  { solver: "ipm" },
];

/**
 * A warm start or a tight tolerance can leave HiGHS undecided, or wrongly sure that there is no solution.
 * The deadline is on `performance.now()`.
 */
export function runPatiently(highs: Highs, model: Model, deadline: number): Outcome {
  let outcome = attempt(highs, model, deadline);
  for (const [index, options] of RETRIES.entries()) {
    if (outcome === "optimal" || outcome === "timeLimit" || (outcome !== "undecided" && index === 2)) break;
    model.clearSolver();
    model.options.set(options);
    outcome = attempt(highs, model, deadline);
    model.options.set({ solver: "choose" });
  }
  return outcome;
}
