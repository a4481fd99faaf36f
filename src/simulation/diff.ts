import { solverInUse } from "../dispatch/wasm/simd.ts";
import { type Network, compileNetwork } from "../dispatch/model/network.ts";
import { contingenciesOf } from "../study/contingencies.ts";
import { DEFAULT_WINDOW, currencyOf, isSecure, samplingOf } from "../study/defaults.ts";
import { fingerprint } from "../study/fingerprint.ts";
import { formatPlain } from "../study/number-format.ts";
import { RUN_TOTALS, type Study } from "../study/types.ts";
import { someNames } from "../study/values.ts";
import { hasWindows } from "../study/windows.ts";
import { Moments } from "./moments.ts";
import { Pairing } from "./pairing.ts";
import { type Pass, passOf } from "./pass.ts";
import type { DiffResult, Totals } from "./results.ts";
import { Sampler } from "./sampler.ts";
import { scopeOf } from "./scope.ts";
import { estimatorOf, outputsOf, summaryOf, tablesOf, totalsOf } from "./summary.ts";
import { drawSameYears } from "./years.ts";

function lacking(ours: { id: string }[], theirs: { id: string }[]): string[] {
  const known = new Set(theirs.map(({ id }) => id));
  return ours.map(({ id }) => id).filter((id) => !known.has(id));
}

function onlyIn(ours: Network, theirs: Network): DiffResult["onlyIn"]["base"] {
  return {
    buses: lacking(ours.buses.rows, theirs.buses.rows),
    equipment: lacking(ours.equipment, theirs.equipment),
    ...(ours.interfaces.count + theirs.interfaces.count > 0 && {
      interfaces: lacking(ours.interfaces.rows, theirs.interfaces.rows),
    }),
  };
}

/** Whatever makes the two studies less comparable than their user may think. */
function pairingWarnings(base: Study, other: Study, pass: Pass): string[] {
  const warnings: string[] = [];
  const [baseSeed, otherSeed] = [samplingOf(base).seed, samplingOf(other).seed];
  if (baseSeed !== otherSeed && !pass.planned)
    warnings.push(
      `The studies' seeds differ (${baseSeed} and ${otherSeed}); both are drawn with the base's.`,
    );
  const unpaired = [...lacking(base.periods, other.periods), ...lacking(other.periods, base.periods)];
  if (unpaired.length > 0) {
    warnings.push(
      `Periods that only one study has (${someNames(unpaired)}) share no draws with the other, which widens the intervals. Give matching periods the same id.`,
    );
  }
  const [baseHours, otherHours] = [base, other].map(({ periods }) =>
    periods.flatMap(({ levels }) => levels).reduce((sum, { hours }) => sum + hours, 0),
  );
  if (Math.abs(baseHours - otherHours) > 1e-9 * baseHours)
    warnings.push(
      `The base covers ${formatPlain(baseHours)} hours and the other study ${formatPlain(otherHours)}, so their totals differ for that reason too.`,
    );
  const [baseWindow, otherWindow] = [base, other].map(({ window = DEFAULT_WINDOW }) => window);
  if (hasWindows(base) && hasWindows(other) && baseWindow !== otherWindow)
    warnings.push(
      `The studies' windows differ (${baseWindow} and ${otherWindow} levels), so one has more foresight than the other. --window gives both the same.`,
    );
  if (!pass.planned && !drawSameYears(base, other))
    warnings.push(
      "The studies' weather years, or their weights, differ, so a sample may draw another year in each.",
    );
  if (currencyOf(base) !== currencyOf(other))
    warnings.push(
      `The studies' currencies differ (${currencyOf(base)} and ${currencyOf(other)}); amounts are subtracted as they stand.`,
    );
  return warnings;
}

/**
 * Two studies on the same samples. The stopping rule is applied to the differences. One that has been zero so far
 * has not converged, since a plan may pay only in an outage that has not been drawn yet.
 */
export class Diff extends Sampler {
  private readonly pairing: Pairing;
  private readonly fingerprints: string[];
  private readonly warnings: string[];
  private readonly totals = [new Moments(RUN_TOTALS.length), new Moments(RUN_TOTALS.length)];

  constructor(base: Study, other: Study, samples?: number, keepSamples?: boolean, pass: Pass = {}) {
    const scopes = [base, { ...other, sampling: base.sampling }].map((study) =>
      scopeOf(compileNetwork(study)),
    );
    const pairing = new Pairing(scopes[0].layout, scopes[1].layout);
    super(scopes, pairing.layout.width, { samples, keepSamples, ...passOf(pass) });
    this.pairing = pairing;
    this.fingerprints = this.studies.map(fingerprint);
    this.warnings = pairingWarnings(base, other, pass);
    if (this.fingerprints[0] === this.fingerprints[1])
      this.warnings.push("The two studies hold the same data and settings, so every difference is zero.");
  }

  protected override nameOf(study: number): string {
    return study === 0 ? "base" : "other";
  }

  protected observe(weight: number): Float64Array {
    this.sums.forEach(({ values }, study) => this.totals[study].add(values, weight));
    const [base, other] = this.sums;
    if (this.studies.some(isSecure))
      this.statistics.pairs.add(this.pairing.subtractPairs(other.pairs, base.pairs), weight);
    return this.pairing.subtract(other.values, base.values);
  }

  result(): DiffResult {
    const { layout } = this.pairing;
    const { seed, confidence } = this.settings;
    const [base, other] = this.scopes.map(({ network }) => network);
    const { samples, drawn, security, circuitLevels, history, ...summary } = summaryOf(this, layout);
    const unrated = this.scopes.flatMap((scope, study) =>
      scope.layout.axes.units.filter((_, unit) => this.sums[study].installed[unit] === null),
    );
    const ownTotals = (study: number): Totals =>
      totalsOf(estimatorOf(this.totals[study], confidence, this.certainty));
    return {
      samples,
      drawn,
      stoppedBy: this.stoppedBy,
      ...summary,
      warnings: [...this.warnings, ...summary.warnings],
      seed,
      confidence,
      losses: base.losses,
      otherLosses: other.losses,
      solver: solverInUse(base.study),
      otherSolver: solverInUse(other.study),
      contingencies: contingenciesOf(base.study),
      otherContingencies: contingenciesOf(other.study),
      fingerprint: this.fingerprints[0],
      otherFingerprint: this.fingerprints[1],
      onlyIn: { base: onlyIn(base, other), other: onlyIn(other, base) },
      baseTotals: ownTotals(0),
      otherTotals: ownTotals(1),
      ...tablesOf(layout, outputsOf(this.statistics, confidence, this.certainty), new Set(unrated)),
      security,
      circuitLevels,
      history,
    };
  }
}
