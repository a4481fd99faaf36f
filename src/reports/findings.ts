/** What the results say, in sentences that the page and the report share. */
import { relativeLength } from "../simulation/convergence.ts";
import { formatEstimate } from "../simulation/estimate-format.ts";
import { passText } from "../simulation/pass.ts";
import { ofTotal, type History, type RunResult, type StopReason } from "../simulation/results.ts";
import { isSecure, lossesOf, solverOf } from "../study/defaults.ts";
import { formatNumber, formatShare } from "../study/number-format.ts";
import { isPresent } from "../study/outputs/index.ts";
import { hasBinaries, solverText } from "../study/solver.ts";
import type { RunTotal } from "../study/types.ts";
import { counted } from "../study/values.ts";
import { samplesWith } from "./histogram.ts";
import { PAPER_FICTITIOUS_RATIO } from "./paper.ts";
import { scopePenalties } from "./penalties.ts";
import { studiesOf, type DiffReport, type LevelReport, type Report, type RunReport } from "./report.ts";
import { percentChange, verdictOn } from "./tables/diff-tables.ts";
import type { EstimatesReport } from "./tables/estimate-tables.ts";
import { samplesStillNeeded } from "./tables/run-tables.ts";
import { hasStores, JUDGED_TOTAL, scopeUnit, targetOf, TOTALS } from "./totals.ts";

export const STOP_WORDS: Record<StopReason, string> = {
  converged: "converged",
  maxSamples: "reached the sample limit",
  deterministic: "nothing is random, so it is exact",
  cancelled: "stopped early",
};

/** Below this many samples with an event, a normal interval of its size is too hopeful. */
const FEW_EVENTS = 10;

export function intervalFinding(
  result: Pick<RunResult, "confidence" | "stoppedBy" | "samples" | "planned" | "year"> & {
    history?: History;
  },
): string {
  if (result.planned)
    return `This is ${passText(result)}: no forced outage, and hydrology at its mode. Nothing is drawn.`;
  if (result.stoppedBy === "deterministic" && (result.samples > 1 || result.history?.weights))
    return "Only the weather is random, so each year is solved once and the weighted mean is exact.";
  if (result.history?.weights) return "These are the weighted means of the weather years solved so far.";
  if (result.stoppedBy === "deterministic") return "Nothing in this study is random, so one sample is exact.";
  if (result.samples < 2) return "There is no interval before the second sample.";
  return `Each ± is the half-width of a ${formatShare(result.confidence, 6)} confidence interval.`;
}

export function reliabilityFinding({ result }: RunReport): string {
  const short = samplesWith(result.history, "lossOfLoadHours");
  const exact = result.stoppedBy === "deterministic";
  if (short === 0) {
    if (exact) return "All demand is served.";
    // With no event in n samples, its chance p satisfies (1 − p)ⁿ ≥ 1 − confidence.
    const bound = 1 - (1 - result.confidence) ** (1 / result.samples);
    return `All demand was served in ${counted(result.samples, "sample")}. A shortage may still have a chance of up to ${formatShare(bound, 2)} a sample.`;
  }
  const { unserved, lossOfLoadHours } = result.totals;
  const size = `${formatEstimate(unserved)} MWh go unserved, over ${formatEstimate(lossOfLoadHours)} h.`;
  if (exact) return result.samples > 1 ? `On average over the weather years, ${size}` : size;
  const caution = short < FEW_EVENTS ? " With so few, these intervals are rough." : "";
  return `On average ${size} ${formatNumber(short, 0)} of ${counted(result.samples, "sample")} had a shortage.${caution}`;
}

/** MWh that the stores burnt by charging and discharging at once. */
const burntIn = ({ storage }: RunResult): number =>
  storage.reduce((sum, { fictitiousLosses }) => sum + (fictitiousLosses?.mean ?? 0), 0);

export function fictitiousFinding({ study, result }: RunReport): string {
  const burnt = burntIn(result);
  if (!hasStores(study)) return circuitFinding(result);
  if (burnt === 0)
    return `No store burnt power by charging and discharging at once. ${circuitFinding(result)}`;
  const cure = "The cosine, and suppression, hold each store to one direction.";
  return `Stores burnt ${formatEstimate({ mean: burnt, halfWidth: 0 })} MWh by charging and discharging at once, which pays where prices are negative. ${cure} ${circuitFinding(result)}`;
}

function circuitFinding(result: RunResult): string {
  const { solved, fictitious } = result.circuitLevels;
  const paper = `The paper saw 1 in ${formatNumber(PAPER_FICTITIOUS_RATIO, 0)} on its own case.`;
  if (fictitious === 0) {
    const { model, suppress } = result.losses;
    const relaxed = model === "variables" || model === "inequalities";
    const why = !relaxed
      ? ` The model “${model}” cannot invent any${result.storage.length > 0 ? " there" : ""}; only the relaxed ones, “variables” and “inequalities”, can.`
      : suppress === "off"
        ? ""
        : " Any that arose were suppressed.";
    return `No fictitious loss in ${counted(solved, "circuit-level")}.${why} ${paper}`;
  }
  const { fictitiousLosses: all, losses } = result.totals;
  const burnt = burntIn(result);
  // Only the total has an interval.
  const fictitiousLosses = burnt === 0 ? all : { mean: all.mean - burnt, halfWidth: 0 };
  const share = `${formatShare(fictitiousLosses.mean / losses.mean, 2)} of all losses`;
  const ratio = `${formatShare(fictitious / solved, 2)}, or 1 in ${formatNumber(solved / fictitious, 0)}`;
  return `${formatEstimate(fictitiousLosses)} MWh of losses are fictitious, ${share}. They showed in ${formatNumber(fictitious, 0)} of ${counted(solved, "circuit-level")}: ${ratio}. ${paper}`;
}

/** What the stores did over the scope. Nothing, without stores. */
export function storageFinding({ study, result }: RunReport): string | undefined {
  const { charging, discharging } = result.totals;
  if (!hasStores(study) || !charging || !discharging) return undefined;
  if (![charging, discharging].some(({ mean }) => isPresent(TOTALS.charging, mean)))
    return "The stores stay idle.";
  return `The stores take ${formatEstimate(charging)} MWh from the network and give ${formatEstimate(discharging)} MWh to it.`;
}

/** How far a total is from a target length, and how many more samples would reach it. */
export function convergenceFinding(
  { result }: EstimatesReport,
  total: RunTotal,
  target: number,
): { text: string; more?: number } {
  const estimate = ofTotal(result.totals, total);
  if (result.stoppedBy === "deterministic" || result.samples < 2) return { text: intervalFinding(result) };
  const more = samplesStillNeeded(estimate, result.samples, target);
  if (more === null) {
    return {
      text: "Its mean is zero so far, so it has not converged, and the samples needed cannot be told.",
    };
  }
  const length = `The interval's length is ${formatShare(relativeLength(estimate), 3)} of the mean`;
  if (more === 0) return { text: `${length}, within the target of ${formatShare(target, 3)}.` };
  return {
    text: `${length}. The target of ${formatShare(target, 3)} needs about ${counted(more, "more sample")}.`,
    more,
  };
}

export function changeFinding(report: DiffReport, total: RunTotal): string {
  const { study, result } = report;
  const name = TOTALS[total].label.toLowerCase();
  const change = ofTotal(result.totals, total);
  const unit = scopeUnit(total, study);
  const verdict = verdictOn(report, total);
  if (verdict === "no change")
    return `The plan did not change the ${name} in ${result.planned ? "the planned pass" : "any sample"}.`;
  const signed = `The change in ${name}, ${formatEstimate(change, { signed: true })} ${unit},`;
  if (verdict === "no interval yet") return `${signed} has no interval before the second sample.`;
  if (verdict === "within its noise") {
    return `${signed} is within its noise: these samples cannot tell whether the plan raises or lowers it.`;
  }
  const share = percentChange(report, total);
  const size = formatEstimate({ ...change, mean: Math.abs(change.mean) });
  const ofBase = share ? ` (${formatEstimate(share, { signed: true })} %)` : "";
  return `The plan ${verdict === "higher" ? "raises" : "lowers"} the ${name} by ${size} ${unit}${ofBase}.`;
}

/** What a change in the total cost is made of. */
function partsFinding(report: DiffReport): string | undefined {
  const { base, study, result } = report;
  if (verdictOn(report, "penaltyCost") === "no change")
    return verdictOn(report, "objective") === "no change"
      ? undefined
      : "That is all production cost: the penalties do not change.";
  const penalties = scopePenalties([base, study], result);
  const parts = [
    { label: TOTALS.productionCost.label, amount: result.totals.productionCost },
    ...(penalties.length > 0 ? penalties : [{ label: "penalties", amount: result.totals.penaltyCost }]),
  ].map(
    ({ label, amount }) =>
      `${formatEstimate(amount, { signed: true })} ${scopeUnit(JUDGED_TOTAL, study)} in ${label.toLowerCase()}`,
  );
  return `The change is the sum of ${new Intl.ListFormat("en-GB").format(parts)}.`;
}

/** The verdict on a plan, then what explains it. */
export function planFindings(report: DiffReport): [verdict: string, ...explanations: string[]] {
  const explanations = [partsFinding(report), pairingFinding(report, JUDGED_TOTAL)];
  return [changeFinding(report, JUDGED_TOTAL), ...explanations.filter((line) => line !== undefined)];
}

/** Why sampling ended. A stopping rule that was met says nothing of a plan's verdict unless it watched that. */
export function stopFinding(report: Exclude<Report, LevelReport>): string {
  const { stoppedBy, planned, drawn } = report.result;
  if (stoppedBy === "deterministic" && planned) return "exact";
  if (stoppedBy === "deterministic" && drawn > 1) return "one for each weather year, so it is exact";
  const words = STOP_WORDS[stoppedBy];
  if (report.kind !== "diff" || report.result.stoppedBy !== "converged") return words;
  if (relativeLength(report.result.totals[JUDGED_TOTAL]) <= targetOf(report.base, JUDGED_TOTAL)) return words;
  return "met the stopping rule, but the change in total cost has not converged";
}

/** What using the same samples gained, where it did. */
export function pairingFinding({ result }: DiffReport, total: RunTotal): string | undefined {
  const paired = ofTotal(result.totals, total).halfWidth;
  const alone = Math.min(
    ofTotal(result.baseTotals, total).halfWidth ?? 0,
    ofTotal(result.otherTotals, total).halfWidth ?? 0,
  );
  if (!paired || alone < 2 * paired || alone > 1e6 * paired) return undefined;
  return `On the same samples, its interval is about ${formatNumber(Number((alone / paired).toPrecision(2)), 0)} times narrower than that of either total.`;
}

/** Which trips the dispatch had to stand. Nothing, where that is none. */
export function contingencyFinding(report: Report): string | undefined {
  const [first, second = first] = studiesOf(report).map(isSecure);
  if (first !== second)
    return `all for the ${first ? "base" : "plan"}, none for the ${first ? "plan" : "base"}`;
  return first ? "all (N−1 secure)" : undefined;
}

/** Which solver gave the results. */
export function solverFinding({ kind, study, result }: Report): string {
  if (kind === "level") return solverText(result.solver, lossesOf(study));
  if (kind === "compare") {
    const solvers = [...new Set(result.rows.map(({ solver }) => solver))];
    const losses = result.rows.map((row) => row.losses).find(hasBinaries);
    return solvers.length > 1
      ? `${solverText(solverOf(study), losses)}, unless a row names another`
      : solverText(solvers[0] ?? solverOf(study), losses);
  }
  const own = solverText(result.solver, result.losses);
  const other = kind === "diff" ? solverText(result.otherSolver, result.otherLosses) : own;
  return own === other ? own : `${own} for the base; ${other} for the plan`;
}
