import { randomLcg, randomNormal, sum } from "d3";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { histogramOf, samplesWith } from "../../src/reports/histogram.ts";
import { percentilesOfTotal } from "../../src/reports/percentiles.ts";
import { CompleteHistory } from "../../src/simulation/history/complete.ts";
import { EXTREMES_KEPT } from "../../src/simulation/history/extremes.ts";
import { MOST_BUCKETS, QuantileSketch } from "../../src/simulation/history/sketch.ts";
import { ThinnedHistory } from "../../src/simulation/history/thinned.ts";
import { estimateOf } from "../../src/simulation/moments.ts";
import { RUN_TOTALS } from "../../src/study/types.ts";

/** The totals have various awkward distributions. Every seventh sample, and a long stretch, have failed. */
function samplesOf(count) {
  const uniform = randomLcg(0.5);
  const normal = randomNormal.source(uniform)();
  const awkward = () => [
    1e8 + 1e6 * normal() + (uniform() < 0.03 ? 1e11 * uniform() : 0),
    1e9 + normal(),
    Math.exp(3 * normal()),
    876_000,
    normal(),
    -5 + normal(),
    uniform() < 0.5 ? 1e-12 * uniform() : 100 * uniform(),
    uniform() < 0.001 ? 1000 * uniform() : 0,
    0,
    Math.floor(5 * uniform()),
    uniform() < 0.2 ? 10 : 0,
  ];
  const draw = () => {
    const first = awkward();
    return RUN_TOTALS.map((_, total) => first[total % first.length]);
  };
  return Array.from({ length: count }, (_, index) => [index + 1, draw()]).filter(
    ([sample]) => sample % 7 !== 1 && (sample < 300 || sample > 700),
  );
}

function filled(history, samples) {
  for (const [sample, totals] of samples) history.add(sample, totals);
  return history;
}

describe("a thinned history", () => {
  const all = samplesOf(60_000);
  const [complete, thinned] = [new CompleteHistory(), new ThinnedHistory()].map((history) => ({
    history: filled(history, all).report(0.95),
    samples: all.length,
    confidence: 0.95,
  }));

  it.each(RUN_TOTALS)("has the percentiles of %s, with intervals that hold the exact ones", (total) => {
    const exact = percentilesOfTotal(complete, total).map(({ value }) => value);
    percentilesOfTotal(thinned, total).forEach(({ value }, row) => {
      const { mean, halfWidth } = exact[row];
      expect(Math.abs(value.mean - mean)).toBeLessThanOrEqual(halfWidth / 2);
      expect(value.halfWidth).toBeGreaterThanOrEqual(0.75 * halfWidth);
      expect(value.halfWidth).toBeLessThanOrEqual(2 * halfWidth + 0.01 * Math.abs(mean));
    });
  });

  it.each(RUN_TOTALS)("has the histogram and the extreme samples of %s", (total) => {
    const [exact, found] = [complete, thinned].map(({ history }) => histogramOf(history, total));
    expect(found.map(({ x0, x1 }) => [x0, x1])).toEqual(exact.map(({ x0, x1 }) => [x0, x1]));
    found.forEach(({ samples }, bar) => expect(Math.abs(samples - exact[bar].samples)).toBeLessThan(20));
    expect(sum(found, ({ samples }) => samples)).toBe(all.length);
    expect(samplesWith(thinned.history, total)).toBe(samplesWith(complete.history, total));

    for (const sign of [1, -1]) {
      const ranked = ({ history: { sample, totals } }) =>
        sample
          .map((number, entry) => [number, totals[total][entry]])
          .sort((a, b) => sign * (b[1] - a[1]))
          .slice(0, EXTREMES_KEPT);
      expect(ranked(thinned)).toEqual(ranked(complete));
    }
  });

  it("has a short curve of the true running estimates", () => {
    const { curve } = thinned.history.thinned;
    expect(curve.length).toBeGreaterThan(100);
    expect(curve.length).toBeLessThan(300);
    expect(curve.at(-1).samples).toBe(all.length);
    for (const { samples, totals } of [curve[10], curve[100], curve.at(-1)]) {
      const exact = estimateOf(complete.history.totals.objective.slice(0, samples), 0.95);
      expect(totals.objective.mean / exact.mean).toBeCloseTo(1, 12);
      expect(totals.objective.halfWidth / exact.halfWidth).toBeCloseTo(1, 12);
    }
  });

  it("is the same to the last digit wherever it is cut, stored and joined", () => {
    const samples = all.slice(0, 9000);
    const whole = JSON.stringify(filled(new ThinnedHistory(), samples).state());
    const stored = (history) => JSON.parse(JSON.stringify(history.state()));
    const cut = fc.record({ end: fc.nat(samples.length), asPart: fc.boolean() });
    fc.assert(
      fc.property(fc.array(cut, { minLength: 1, maxLength: 4 }), (cuts) => {
        let joined = new ThinnedHistory();
        let start = 0;
        for (const { end, asPart } of [...cuts.sort((a, b) => a.end - b.end), { asPart: true }]) {
          const piece = samples.slice(start, (start = end));
          if (asPart) joined.append(stored(filled(new ThinnedHistory(), piece)));
          else joined = filled(new ThinnedHistory().append(stored(joined)), piece);
        }
        return JSON.stringify(joined.state()) === whole;
      }),
      { seed: 1, numRuns: 5 },
    );
  });
});

it("a sketch stays within its buckets over the whole range of doubles", () => {
  const sketch = new QuantileSketch();
  for (let power = -1074; power < 1023; power += 0.25)
    for (const sign of [1, -1]) sketch.add(sign * 2 ** power);
  const { low, high, count } = sketch.state();
  expect(count.length).toBeLessThanOrEqual(MOST_BUCKETS);
  expect(sum(count)).toBe(2097 * 8);
  expect(low.slice(1).every((value, bucket) => value > high[bucket])).toBe(true);
});
