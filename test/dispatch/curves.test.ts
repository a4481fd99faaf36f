import { expect, it } from "vitest";
import { COSINE } from "../../src/dispatch/model/losses/curves.ts";

it("has the cosine loss and its derivatives to the last digits, within the reach of its series and beyond", () => {
  for (let step = 1; step <= 400; step++) {
    const angle = (-1) ** step * 1e-6 * 1.04 ** step;
    expect(COSINE.loss(3, angle) / (12 * Math.sin(angle / 2) ** 2)).toBeCloseTo(1, 14);
    expect(COSINE.slope(3, angle) / (6 * Math.sin(angle))).toBeCloseTo(1, 14);
    expect(COSINE.curvature(3, angle)).toBeCloseTo(6 * Math.cos(angle), 13);
  }
});
