import { describe, expect, it } from "vitest";
import { convergence, isWithinNoise, samplesNeeded } from "../../src/simulation/convergence.ts";
import { formatEstimate } from "../../src/simulation/estimate-format.ts";
import { Moments, estimateOf } from "../../src/simulation/moments.ts";
import { PairedRatio } from "../../src/simulation/paired-ratio.ts";

describe("moments", () => {
  it("give z·s/√n without cancellation, far from zero", () => {
    const { mean, halfWidth } = estimateOf([1e12 + 4, 1e12 + 7, 1e12 + 13, 1e12 + 16], 0.95);
    expect(mean).toBe(1e12 + 10);
    expect(halfWidth).toBeCloseTo(1.959963984540054 * Math.sqrt(30 / 4), 12);
  });

  it("have no interval before the second sample", () => {
    expect(estimateOf([5], 0.95)).toEqual({ mean: 5, halfWidth: null });
  });

  it("merge to those of all the samples", () => {
    const whole = new Moments(1);
    for (const values of [[], [4, 7], [], [13], [16, 10, 10]]) {
      const part = new Moments(1);
      for (const value of values) part.add([value]);
      whole.merge(part);
    }
    expect(whole.count).toBe(6);
    expect(whole.mean[0]).toBeCloseTo(10, 12);
    expect(whole.squares[0]).toBeCloseTo(90, 11);
  });
});

describe("convergence", () => {
  it("needs four times the samples for half the length", () => {
    expect(samplesNeeded({ mean: -100, halfWidth: 1 }, 50, 0.01)).toBe(200);
    expect(samplesNeeded({ mean: 0, halfWidth: 0 }, 50, 0.01)).toBeNull();
    expect(samplesNeeded({ mean: 1, halfWidth: null }, 1, 0.01)).toBeNull();
  });

  it("thins a long run, and ends on its estimate", () => {
    const losses = Array.from({ length: 1001 }, (_, sample) => Math.sin(sample));
    const points = convergence({ totals: { losses } }, "losses", 0.9, 100);
    expect(points.length).toBeLessThanOrEqual(101);
    expect(points.at(-1)).toEqual({ samples: 1001, ...estimateOf(losses, 0.9) });
  });

  it("tells a difference from its noise", () => {
    expect([-3, -1, 1, 3].map((mean) => isWithinNoise({ mean, halfWidth: 2 }))).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });
});

describe("a paired deviation", () => {
  const pairedDeviation = (values, benchmark, confidence) =>
    new PairedRatio().add(values, benchmark).deviation(confidence);

  it.each([
    ["another ratio", [3, 4], [1, 2]],
    ["no ratio", [3, 4], [0, 0]],
  ])("is the same in rounds, where the first has %s", (_, values, benchmark) => {
    const later = [
      [90, 130, 70],
      [100, 120, 85],
    ];
    const whole = pairedDeviation([...values, ...later[0]], [...benchmark, ...later[1]], 0.95);
    const rounds = new PairedRatio()
      .add(values, benchmark)
      .add([], [])
      .add(...later)
      .deviation(0.95);
    expect(rounds.mean).toBeCloseTo(whole.mean, 10);
    expect(rounds.halfWidth).toBeCloseTo(whole.halfWidth, 10);
  });

  it("has no spread where the values keep one ratio to the benchmark", () => {
    expect(pairedDeviation([0, 0, 0], [1, 5, 9], 0.95)).toEqual({ mean: -100, halfWidth: 0 });
  });

  it("has the interval of the differences where the benchmark is steady", () => {
    const deviation = pairedDeviation([-198, -196], [-200, -200], 0.95);
    expect(deviation.mean).toBeCloseTo(1.5, 12);
    expect(deviation.halfWidth).toBeCloseTo(1.959964 / 2, 5);
  });

  it("is no per cent of zero, unless it is zero too", () => {
    expect(pairedDeviation([1, 2], [0, 0], 0.95)).toBeNull();
    expect(pairedDeviation([0, 0], [0, 0], 0.95)).toEqual({ mean: 0, halfWidth: 0 });
  });
});

it.each([
  [126_079_123, 1_634_000, "126,100,000 ± 1,600,000"],
  [-13.6449, 0.237, "−13.64 ± 0.24"],
  [-0.04, 3.2, "0.0 ± 3.2"],
  [17468.9123, 0, "17,468.9"],
  [4_401_570.0000001, 1e-9, "4,401,570"],
  [100, null, "≈ 100"],
  [318_079_504, null, "≈ 318,000,000"],
  [0, 0, "0"],
  [-1e-13, 1e-13, "0"],
  [0.00123, 0.0009, "0.001 ± 0.001"],
])("prints %d ± %s as %s", (mean, halfWidth, text) => {
  expect(formatEstimate({ mean, halfWidth })).toBe(text);
});
