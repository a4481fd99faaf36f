import { expect, it } from "vitest";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { fastAnswer } from "../support/fast-method.ts";
import { twoBuses } from "../support/small-studies.ts";

it.each(["cosine", "variables"])("refuses a %s answer with any one number off", (model) => {
  const { answer, check } = fastAnswer(exampleStudy("three-bus"), model);
  expect(check.worstViolation(answer)).toBeLessThanOrEqual(1);
  const fields = ["offer", "angle", "dual", "flow", "loss", "limitPrice", "lossPrice"];
  for (const field of model === "variables" ? [...fields, "piece"] : fields) {
    answer[field].forEach((value, index) => {
      for (const wrong of [value + 1e-3, NaN]) {
        const violation = check.worstViolation({ ...answer, [field]: answer[field].with(index, wrong) });
        expect(violation <= 1, `${field} ${index} at ${wrong}`).toBe(false);
      }
    });
  }
});

it("refuses a dispatch that meets every equation but is not the cheapest", () => {
  const threeBus = exampleStudy("three-bus");
  const thermal = threeBus.thermal.with(0, { ...threeBus.thermal[0], max: 700 });
  const { answer } = fastAnswer({ ...threeBus, thermal }, "cosine");
  expect(fastAnswer(threeBus, "cosine").check.worstViolation(answer)).toBeGreaterThan(1);
});

it("refuses a dual below the cost of a unit that feeds a circuit of almost no capacity", () => {
  const thermal = [{ id: "Local", bus: "B", max: 500, cost: 30 }];
  const { answer, check } = fastAnswer(twoBuses({ circuit: { capacity: 1e-6 }, thermal }), "none");
  expect(answer.dual[0]).toBeCloseTo(10, 3);
  const pricedAt = (price) => ({
    ...answer,
    dual: Float64Array.of(price, 30),
    limitPrice: Float64Array.of(30 - price),
  });
  expect(check.worstViolation(pricedAt(10))).toBeLessThanOrEqual(1);
  expect(check.worstViolation(pricedAt(-762))).toBeGreaterThan(1);
});
