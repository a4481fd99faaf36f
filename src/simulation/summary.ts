import { fallbackWarning } from "../dispatch/highs/fallback.ts";
import { timeoutWarning } from "../dispatch/results/level-warnings.ts";
import { areaPairOf } from "../study/interchanges.ts";
import { formatPlain } from "../study/number-format.ts";
import { AXES, SCOPE_OUTPUTS } from "../study/outputs/index.ts";
import { RUN_TOTALS } from "../study/types.ts";
import { counted } from "../study/values.ts";
import { EXTREMES_KEPT } from "./history/extremes.ts";
import { ThinnedHistory } from "./history/thinned.ts";
import {
  type Axes,
  ELEMENT_SECTIONS,
  type ElementAxis,
  type Layout,
  MOST_PERIOD_PRICES,
  positionsOf,
} from "./layout.ts";
import { type Moments, criticalValue } from "./moments.ts";
import { MOST_PAIRS } from "./pairs.ts";
import {
  type Certainty,
  type StepNoun,
  type Estimate,
  type Estimates,
  type RunResult,
  type Totals,
  byTotal,
} from "./results.ts";
import type { Sampler } from "./sampler.ts";
import { COMPLETE_SAMPLES, type Statistics, recountedTotals } from "./statistics.ts";

/** It gives no number for an output that a stored run lacked. */
export type Estimator = (index: number) => Estimate;

export function estimatorOf(moments: Moments, confidence: number, certainty: Certainty): Estimator {
  const z = criticalValue(confidence);
  if (certainty === "sampled") return (index) => moments.estimate(index, z);
  const halfWidth = certainty === "exact" && moments.count > 0 ? 0 : null;
  return (index) => ({ mean: moments.mean[index], halfWidth });
}

/** Of every output. A thinned history gives the totals, which are then the same in a single run and a merged one. */
export function outputsOf(statistics: Statistics, confidence: number, certainty: Certainty): Estimator {
  const estimate = estimatorOf(statistics.moments, confidence, certainty);
  if (!(statistics.history instanceof ThinnedHistory)) return estimate;
  const total = estimatorOf(recountedTotals(statistics), confidence, certainty);
  return (index) => (index < RUN_TOTALS.length ? total : estimate)(index);
}

function held(estimate: Estimate): Estimate | undefined {
  return Number.isNaN(estimate.mean) ? undefined : estimate;
}

export function totalsOf(estimate: Estimator, start = 0): Totals {
  return byTotal((_, index) => held(estimate(start + index)));
}

type Tables = Pick<RunResult, "totals" | "periods" | ElementAxis | "periodPrices">;

/** Every estimate, in the study's order. `unrated` are the units that have no capacity factor. */
export function tablesOf({ at, axes, listed }: Layout, estimate: Estimator, unrated: Set<string>): Tables {
  const rows = <Row>(axis: keyof Axes, row: (place: number, id: string) => Row): Row[] => {
    const places = positionsOf(axes[axis]);
    return listed[axis].map((id) => row(places.get(id)!, id));
  };
  const periods = rows("periods", (place) => place);
  const elements = <A extends ElementAxis>(axis: A): Estimates<A>[] => {
    const sections = ELEMENT_SECTIONS.filter(({ along }) => along[0] === axis);
    return rows(axis, (place, id) => {
      const row: Record<string, unknown> = { id };
      for (const { name, output } of sections) {
        const value =
          name === "units.capacityFactor" && unrated.has(id) ? null : held(estimate(at[name] + place));
        if (value !== undefined) row[output.key] = value;
      }
      return row as Estimates<A>;
    });
  };
  const byPeriod = (axis: "buses" | "areas"): Estimate[][] =>
    rows(axis, (place) =>
      periods.map((period) => estimate(at[`periods.${axis}.price`] + period * axes[axis].length + place)),
    );
  const prices = axes.pricedPeriods.length === 0 ? [] : byPeriod("buses");
  const areaPrices = byPeriod("areas");
  return {
    totals: totalsOf(estimate),
    periods: rows("periods", (place, id) => ({
      id,
      totals: totalsOf(estimate, at["periods.totals"] + place * RUN_TOTALS.length),
    })),
    buses: elements("buses"),
    circuits: elements("circuits"),
    links: elements("links"),
    units: elements("units"),
    storage: elements("storage"),
    interfaces: elements("interfaces"),
    technologies: elements("technologies"),
    areas: elements("areas").map((area, row) => ({ ...area, periodPrices: areaPrices[row] })),
    interchanges: elements("interchanges").map(({ id, ...outputs }) => ({ ...areaPairOf(id), ...outputs })),
    periodPrices: {
      mean: prices.map((row) => row.map(({ mean }) => mean)),
      halfWidth: prices.map((row) => row.map(({ halfWidth }) => halfWidth)),
    },
  };
}

/** Names the outputs that a run lacks, since a release without them drew some of its samples. */
export function absentNote(result: Tables): string | undefined {
  const absent = AXES.flatMap((axis) => {
    const row: object | undefined = axis === "totals" ? result.totals : result[axis][0];
    const lacking = SCOPE_OUTPUTS[axis].filter(({ key }) => row && !(key in row));
    if (axis === "interchanges" && lacking.length > 0) return "the interchange between areas";
    return lacking.map(({ label }) => label.toLowerCase() + (axis === "totals" ? "" : ` of ${axis}`));
  });
  if (absent.length === 0) return undefined;
  return `Absent, since an earlier release drew samples of this run: ${absent.join(", ")}. Run from the first sample to get that too.`;
}

const THINNED = `Past ${counted(COMPLETE_SAMPLES, "sample")} the history is thinned. Every mean still counts all samples, but percentiles come from a sketch, and only the ${EXTREMES_KEPT} highest and lowest samples of each total are listed. On the command line, --keep-samples keeps them all (in the library, keepSamples).`;

const PAIRS_DROPPED = `More than ${counted(MOST_PAIRS, "pair")} of a circuit and a trip bound or paid, so the cheapest were dropped on the way. One that came back later is listed with too little. The totals count them all.`;

type Failures = Pick<Statistics, "failedLevels" | "unlistedFailedLevels">;

export function failuresOf({
  failedLevels,
  unlistedFailedLevels,
}: Failures): Pick<RunResult, keyof Failures> {
  return { failedLevels: failedLevels.slice(), ...(unlistedFailedLevels > 0 && { unlistedFailedLevels }) };
}

export function unlistedWarnings({ failedLevels, unlistedFailedLevels }: Failures): string[] {
  return unlistedFailedLevels > 0
    ? [
        `Only the first ${counted(failedLevels.length, failedLevels[0]?.window ? "failed window" : "failed level")} are listed.`,
      ]
    : [];
}

export function statisticsWarnings(statistics: Statistics, step: StepNoun): string[] {
  const { drawn, moments, counts } = statistics;
  const failed = statistics.failedLevels.length + statistics.unlistedFailedLevels;
  const all: string[] = [];
  if (counts.fellBack > 0) all.push(fallbackWarning(counts.fellBack));
  if (counts.timedOut > 0) all.push(timeoutWarning(counts.timedOut));
  if (failed > 0) {
    const leftOut = formatPlain(drawn - moments.count);
    all.push(
      `${counted(failed, step)} could not be solved, so the means leave out ${leftOut} of ${counted(drawn, "sample")}.`,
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
  | "contingencies"
  | "fingerprint"
  | "stoppedBy"
>;

/** What a result says beside its estimates. It shares nothing with the statistics, which may go on. */
export function summaryOf(sampler: Sampler, { axes }: Layout): Summary {
  const { statistics, weights } = sampler;
  const { counts } = statistics;
  const history = statistics.history.report(sampler.settings.confidence);
  const warnings = [
    ...sampler.networkWarnings,
    ...statisticsWarnings(statistics, sampler.stepNoun),
    ...unlistedWarnings(statistics),
  ];
  if (history.thinned) warnings.push(THINNED);
  if (statistics.pairs.dropped) warnings.push(PAIRS_DROPPED);
  if (axes.pricedPeriods.length === 0)
    warnings.push(
      `Bus prices by period are left out: buses × periods passes ${formatPlain(MOST_PERIOD_PRICES)}. Prices by area and period are kept.`,
    );
  return {
    samples: statistics.moments.count,
    drawn: statistics.drawn,
    ...sampler.pass,
    seconds: statistics.seconds,
    warnings,
    ...failuresOf(statistics),
    fallbackLevels: counts.fellBack,
    security: statistics.pairs.estimates(
      axes.circuits,
      statistics.moments,
      sampler.settings.confidence,
      sampler.certainty,
    ),
    circuitLevels: { solved: counts.circuitLevels, fictitious: counts.fictitiousCircuitLevels },
    history: weights ? { ...history, weights: history.sample.map((sample) => weights[sample - 1]) } : history,
  };
}
