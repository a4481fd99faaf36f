import { cross, lab, min, range, rgb } from "d3";
import { describe, expect, it } from "vitest";
import { priceColours } from "../../src/reports/figures/figure.ts";
import { SCALE_COLOURS } from "../../src/reports/figures/palette.ts";
import { priceScale, signedScale } from "../../src/reports/figures/price-scale.ts";

/** Machado, Oliveira and Fernandes (2009), on linear RGB. */
const SIGHTS = {
  protanopia: [0.152, 1.053, -0.205, 0.115, 0.786, 0.099, -0.004, -0.048, 1.052],
  deuteranopia: [0.367, 0.861, -0.228, 0.28, 0.673, 0.047, -0.012, 0.043, 0.969],
};

function seen(colour, matrix) {
  const { r, g, b } = rgb(colour);
  const light = [r, g, b].map((value) => (value / 255) ** 2.2);
  const channel = (row) => light.reduce((sum, value, at) => sum + matrix[3 * row + at] * value, 0);
  return lab(rgb(...[0, 1, 2].map((row) => 255 * Math.max(0, channel(row)) ** (1 / 2.2))));
}

describe.each(["light", "dark"])("the price scale in the %s theme", (theme) => {
  const { prices, negativePrice, signed } = SCALE_COLOURS[theme];
  const [cheap, , middling, , dear] = prices.map((hue) => rgb(hue).toString());
  const coloursOf = (values) => values.map(priceScale(values, theme).colour);

  it("still tells ordinary prices apart beside one of 10,000, and says that it ends early", () => {
    const ordinary = range(200).map((index) => 30 + index / 20);
    const { colour, ramp } = priceScale([...ordinary, 10_000], theme);
    expect(new Set(ordinary.map(colour)).size).toBeGreaterThan(25);
    expect(colour(10_000)).toBe(dear);
    expect(ramp.ticks.at(-1)).toBe("≥39.8");
  });

  it.each([1, 3, 40])("tells two prices apart, and both from %i buses in a shortage", (short) => {
    expect(coloursOf([20, 40, ...Array(short).fill(10_000)]).slice(0, 3)).toEqual([cheap, middling, dear]);
  });

  it("sets an unserved bus apart from buses that share one price", () => {
    expect(coloursOf([25, 25, 10_000])).toEqual([cheap, cheap, dear]);
  });

  it("gives negative prices a colour of their own", () => {
    expect(coloursOf([-13.7, 1, 60])).toEqual([negativePrice, cheap, dear]);
    expect(priceScale([1, 60, -13.7], theme).swatches).toEqual([{ colour: negativePrice, label: "below 0" }]);
  });

  it("makes nothing of rounding between equal prices", () => {
    const equal = [25, 25 + 1e-9, 25 - 1e-9];
    expect(new Set(coloursOf(equal)).size).toBe(1);
    expect(priceScale(equal, theme).swatches.map(({ label }) => label)).toEqual(["25.00"]);
  });

  it("colours changes by their sign, and rounding and noise not at all", () => {
    expect([-8, -2, 0.1, 2, 10].map(signedScale([-8, 10], theme).colour)).toEqual(signed);
    expect(signedScale([1e-7], theme).colour(1e-7)).toBe(signed[2]);
    const changes = [1, 9].map((halfWidth) => ({ value: { mean: 8, halfWidth } }));
    expect(changes.map(priceColours(changes, { signed: true }, theme).colourOf)).toEqual([
      signed[4],
      signed[2],
    ]);
  });

  it.each(Object.keys(SIGHTS))("keeps its hues apart under %s", (sight) => {
    const hues = [negativePrice, ...prices].map((hue) => seen(hue, SIGHTS[sight]));
    const pairs = cross(hues, hues).filter(([one, other]) => one !== other);
    expect(
      min(pairs, ([one, other]) => Math.hypot(one.l - other.l, one.a - other.a, one.b - other.b)),
    ).toBeGreaterThan(12);
  });
});
