import { describe, expect, it } from "vitest";
import { compileNetwork } from "../../src/dispatch/model/network.ts";
import { Draws, isRandom, triangularQuantile } from "../../src/simulation/draws.ts";
import { philox } from "../../src/simulation/philox.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { valley, valleyWithNewLine } from "../support/run-studies.ts";

const SAMPLES = 20_000;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Each sample's hydrology, and 1 where an element is out. */
function drawn(study, period, samples = SAMPLES) {
  const network = compileNetwork(study);
  const draws = new Draws(network);
  const all = Array.from({ length: samples }, (_, sample) => draws.period(sample + 1, period));
  const out = (id) => {
    const element = network.equipment.findIndex((row) => row.id === id);
    return all.map(({ available }) => 1 - available[element]);
  };
  return { hydrology: all.map(({ hydrology }) => hydrology), out };
}

function correlation(a, b) {
  const [meanA, meanB] = [mean(a), mean(b)];
  const moment = (x, meanX, y, meanY) => mean(x.map((value, index) => (value - meanX) * (y[index] - meanY)));
  return moment(a, meanA, b, meanB) / Math.sqrt(moment(a, meanA, a, meanA) * moment(b, meanB, b, meanB));
}

describe("Philox4x32-10", () => {
  it.each([
    ["00000000 00000000 00000000 00000000 00000000 00000000", "6627e8d5 e169c58d bc57ac4c 9b00dbd8"],
    ["ffffffff ffffffff ffffffff ffffffff ffffffff ffffffff", "408f276d 41c83b0e a20bc7c6 6d5451fd"],
    ["243f6a88 85a308d3 13198a2e 03707344 a4093822 299f31d0", "d16cfe09 94fdcceb 5001e420 24126ea1"],
  ])("gives the known answer for %s", (input, answer) => {
    const words = Int32Array.from(input.split(" "), (word) => parseInt(word, 16));
    const counter = words.slice(0, 4);
    philox(counter, words[4], words[5]);
    expect(Array.from(counter, (word) => (word >>> 0).toString(16).padStart(8, "0")).join(" ")).toBe(answer);
  });
});

describe("draws", () => {
  const [winter, summer] = [drawn(valley(), 0), drawn(valley(), 1)];

  it.each([
    ["Coal", 0.1],
    ["Gas", 0.08],
    ["North-City", 0.03],
  ])("take %s out at its rate", (id, rate) => {
    expect(Math.abs(mean(winter.out(id)) - rate)).toBeLessThan(4 * Math.sqrt((rate * (1 - rate)) / SAMPLES));
  });

  it("hold maintenance to its periods", () => {
    expect([mean(winter.out("Peaker")), mean(summer.out("Peaker"))]).toEqual([0, 1]);
  });

  it("follow the triangle", () => {
    const below = (value) => mean(winter.hydrology.map((factor) => Number(factor < value)));
    expect(below(0.5)).toBe(0);
    expect(below(0.75)).toBeCloseTo(0.25 ** 2 / (1.2 * 0.5), 2);
    expect(below(1)).toBeCloseTo(0.5 / 1.2, 1.7);
    expect(below(1.4)).toBeCloseTo(1 - 0.3 ** 2 / (1.2 * 0.7), 2);
    expect(below(1.7)).toBe(1);
  });

  it("take triangles with no left side, no right side or no width", () => {
    expect(triangularQuantile({ low: 0, mode: 0, high: 2 }, 0.75)).toBe(1);
    expect(triangularQuantile({ low: 0, mode: 2, high: 2 }, 0.25)).toBe(1);
    expect(triangularQuantile({ low: 1.1, mode: 1.1, high: 1.1 }, 0.3)).toBe(1.1);
  });

  it("are independent between elements, periods, samples and seeds", () => {
    const coal = winter.out("Coal");
    const otherSeed = drawn(valley({ sampling: { seed: 2 } }), 0).out("Coal");
    const next = [...coal.slice(1), coal[0]];
    for (const other of [winter.out("Gas"), summer.out("Coal"), winter.hydrology, next, otherSeed])
      expect(Math.abs(correlation(coal, other))).toBeLessThan(4 / Math.sqrt(SAMPLES));
  });

  it("do not change when a circuit is added or the periods are reordered", () => {
    const changed = valleyWithNewLine();
    changed.circuits[0].outageRate = 0.5;
    changed.periods.reverse();
    const after = drawn(changed, 1, 500);
    for (const id of ["Coal", "Spur-A", "Falls"]) expect(after.out(id)).toEqual(winter.out(id).slice(0, 500));
    expect(after.hydrology).toEqual(winter.hydrology.slice(0, 500));
  });
});

describe("a study is random", () => {
  const study = exampleStudy("three-bus");
  const withUnit = (fields) => ({ ...study, thermal: [{ ...study.thermal[0], ...fields }] });
  const wet = { ...study, periods: [{ ...study.periods[0], hydrology: { low: 0, mode: 1, high: 2 } }] };

  it("where an element may or may not fail", () => {
    expect(isRandom(withUnit({ outageRate: 0.1 }))).toBe(true);
    for (const fields of [
      { outageRate: 0 },
      { outageRate: 1 },
      { inService: false },
      { maintenance: ["snapshot"] },
    ])
      expect(isRandom(withUnit({ outageRate: 0.1, ...fields }))).toBe(false);
  });

  it("where hydrology varies and some unit feels it", () => {
    expect(isRandom(wet)).toBe(false);
    expect(isRandom({ ...wet, hydro: valley().hydro.map((unit) => ({ ...unit, outageRate: 0 })) })).toBe(
      true,
    );
  });
});
