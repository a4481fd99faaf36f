import { fallbackWarning } from "../dispatch/highs/fallback.ts";
import { timeoutWarning } from "../dispatch/results/level-warnings.ts";
import { RUN_TOTALS } from "../study/types.ts";
import { counted } from "../study/values.ts";
import { EXTREMES_KEPT } from "./history/extremes.ts";
import { ThinnedHistory } from "./history/thinned.ts";
import { type Axes, type Layout, MOST_PERIOD_PRICES, positionsOf } from "./layout.ts";
import { type Moments, criticalValue } from "./moments.ts";
import { type BranchEstimates, type Estimate, type RunResult, type Totals, byTotal } from "./results.ts";
import { COMPLETE_SAMPLES, type Statistics, recountedTotals } from "./statistics.ts";

export type Estimator = (index: number) => Estimate;

/** The one sample of a study with nothing random is exact. */
export function estimatorOf(moments: Moments, confidence: number, random: boolean): Estimator {
  const z = criticalValue(confidence);
  const exact = !random && moments.count > 0;
  return (index) => (exact ? { mean: moments.mean[index], halfWidth: 0 } : moments.estimate(index, z));
}

/** Of every output. A thinned history gives the totals, which are then the same in a single run and a merged one. */
export function outputsOf(statistics: Statistics, confidence: number, random: boolean): Estimator {
  const estimate = estimatorOf(statistics.moments, confidence, random);
  if (!(statistics.history instanceof ThinnedHistory)) return estimate;
  const total = estimatorOf(recountedTotals(statistics), confidence, random);
  return (index) => (index < RUN_TOTALS.length ? total : estimate)(index);
}

export function totalsOf(estimate: Estimator, start = 0): Totals {
  return byTotal((_, index) => estimate(start + index));
}

type Tables = Pick<
  RunResult,
  "totals" | "periods" | "buses" | "circuits" | "links" | "units" | "technologies" | "areas" | "periodPrices"
>;

/** Every estimate, in the study's order. `unrated` are the units that have no capacity factor. */
export function tablesOf({ at, axes, listed }: Layout, estimate: Estimator, unrated: Set<string>): Tables {
  const rows = <Row>(axis: keyof Axes, row: (place: number, id: string) => Row): Row[] => {
    const places = positionsOf(axes[axis]);
    return listed[axis].map((id) => row(places.get(id)!, id));
  };
  const periods = rows("periods", (place) => place);
  const branches = (table: "circuits" | "links"): BranchEstimates[] =>
    rows(table, (place, id) => ({
      id,
      flow: estimate(at[`${table}Flow`] + place),
      losses: estimate(at[`${table}Losses`] + place),
      fictitiousLosses: estimate(at[`${table}Fictitious`] + place),
      revenue: estimate(at[`${table}Revenue`] + place),
      congestedHours: estimate(at[`${table}Congested`] + place),
    }));
  const prices =
    axes.pricedPeriods.length === 0
      ? []
      : rows("buses", (bus) =>
          periods.map((period) => estimate(at.periodBusPrice + period * axes.buses.length + bus)),
        );
  return {
    totals: totalsOf(estimate),
    periods: rows("periods", (place, id) => ({
      id,
      totals: totalsOf(estimate, at.periodTotals + place * RUN_TOTALS.length),
    })),
    buses: rows("buses", (place, id) => ({
      id,
      price: estimate(at.busPrice + place),
      unserved: estimate(at.busUnserved + place),
      lossOfLoadHours: estimate(at.busLossOfLoad + place),
    })),
    circuits: branches("circuits"),
    links: branches("links"),
    units: rows("units", (place, id) => ({
      id,
      energy: estimate(at.unitEnergy + place),
      cost: estimate(at.unitCost + place),
      income: estimate(at.unitIncome + place),
      capacityFactor: unrated.has(id) ? null : estimate(at.unitCapacityFactor + place),
    })),
    technologies: rows("technologies", (place, id) => ({
      id,
      energy: estimate(at.technologyEnergy + place),
      cost: estimate(at.technologyCost + place),
    })),
    areas: rows("areas", (place, id) => ({
      id,
      price: estimate(at.areaPrice + place),
      periodPrices: periods.map((period) =>
        estimate(at.periodAreaPrice + period * axes.areas.length + place),
      ),
    })),
    periodPrices: {
      mean: prices.map((row) => row.map(({ mean }) => mean)),
      halfWidth: prices.map((row) => row.map(({ halfWidth }) => halfWidth)),
    },
  };
}

const THINNED = `Past ${counted(COMPLETE_SAMPLES, "sample")} the history is thinned. Every mean still counts all samples, but percentiles come from a sketch, and only the ${EXTREMES_KEPT} highest and lowest samples of each total are listed. On the command line, --keep-samples keeps them all (in the library, keepSamples).`;

type Failures = Pick<Statistics, "failedLevels" | "unlistedFailedLevels">;

export function failuresOf({
  failedLevels,
  unlistedFailedLevels,
}: Failures): Pick<RunResult, keyof Failures> {
  return { failedLevels: failedLevels.slice(), ...(unlistedFailedLevels > 0 && { unlistedFailedLevels }) };
}

export function unlistedWarnings({ failedLevels, unlistedFailedLevels }: Failures): string[] {
  return unlistedFailedLevels > 0
    ? [`Only the first ${counted(failedLevels.length, "failed level")} are listed.`]
    : [];
}

export function statisticsWarnings(statistics: Statistics): string[] {
  const { drawn, moments, counts } = statistics;
  const failed = statistics.failedLevels.length + statistics.unlistedFailedLevels;
  const all: string[] = [];
  if (counts.fellBack > 0) all.push(fallbackWarning(counts.fellBack));
  if (counts.timedOut > 0) all.push(timeoutWarning(counts.timedOut));
  if (failed > 0) {
    const leftOut = (drawn - moments.count).toLocaleString("en-US");
    all.push(
      `${counted(failed, "level")} could not be solved, so the means leave out ${leftOut} of ${counted(drawn, "sample")}.`,
    );
  }
  if (moments.count === 0) all.push("No sample is complete, so there are no estimates.");
  return all;
}

type Summary = Omit<
  RunResult,
  | keyof Tables
  | "format"
  | "version"
  | "seed"
  | "confidence"
  | "losses"
  | "solver"
  | "fingerprint"
  | "stoppedBy"
>;

/** What a result says beside its estimates. It shares nothing with the statistics, which may go on. */
export function summaryOf(statistics: Statistics, { axes }: Layout, confidence: number): Summary {
  const { counts, history } = statistics;
  const warnings = [...statisticsWarnings(statistics), ...unlistedWarnings(statistics)];
  if (history instanceof ThinnedHistory) warnings.push(THINNED);
  if (axes.pricedPeriods.length === 0)
    warnings.push(
      `Bus prices by period are left out: buses × periods passes ${MOST_PERIOD_PRICES.toLocaleString("en-US")}. Prices by area and period are kept.`,
    );
  return {
    samples: statistics.moments.count,
    drawn: statistics.drawn,
    seconds: statistics.seconds,
    warnings,
    ...failuresOf(statistics),
    fallbackLevels: counts.fellBack,
    circuitLevels: { solved: counts.circuitLevels, fictitious: counts.fictitiousCircuitLevels },
    history: history.report(confidence),
  };
}
