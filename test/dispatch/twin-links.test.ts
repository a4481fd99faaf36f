import { describe, expect, it } from "vitest";
import { assertIdentities } from "../support/identities.ts";
import { solveLevel, withLosses } from "../support/levels.ts";
import { twoBuses } from "../support/small-studies.ts";

const out = { id: "Out", from: "A", to: "B", capacityForward: 500, capacityBackward: 0, lossRate: 0.1 };
const back = { ...out, id: "Back", from: "B", to: "A" };
/** Its unit is paid to run, so every MW burnt lowers the cost. */
const subsidised = (links) => ({
  ...twoBuses({ demand: 50, circuits: [], links }),
  thermal: [{ id: "G", bus: "A", max: 100, cost: -10 }],
});

describe.each(["interior-point", "highs"])("opposite one-way links, by %s", (solver) => {
  const solve = (links, losses) => {
    const study = withLosses(subsidised(links), losses);
    const result = solveLevel(study, { solver });
    assertIdentities(study, result);
    return result;
  };

  describe.each([
    ["a pair", [out, back]],
    [
      "a pair written from the same end",
      [out, { ...out, id: "Back", capacityForward: 0, capacityBackward: 500 }],
    ],
    ["two pairs", [out, back, { ...out, id: "Out 2" }, { ...back, id: "Back 2" }]],
  ])("%s", (_, links) => {
    it.each([
      { model: "cosine" },
      { model: "quadratic" },
      { model: "mixed-binary" },
      { model: "variables", suppress: "cosine" },
      { model: "inequalities", suppress: "binary" },
    ])("send one way only under %j", (losses) => {
      const { totals } = solve(links, losses);
      expect(totals.objective).toBeCloseTo(-500 / 0.9, 3);
      expect(totals.fictitiousLosses).toBe(0);
    });

    it("report what a relaxed model burns in them as a two-way link does", () => {
      const { totals } = solve(links, { model: "variables" });
      const twoWay = solve([{ ...out, capacityBackward: 500 }], { model: "variables" }).totals;
      expect(totals.objective).toBeCloseTo(-1000, 3);
      expect(totals.fictitiousLosses).toBeGreaterThan(40);
      expect(totals.fictitiousLosses).toBeCloseTo(twoWay.fictitiousLosses, 3);
    });
  });

  it("show no power going round where they are lossless", () => {
    const flows = solve([out, back], { model: "none" }).links.map(({ flow }) => flow);
    expect(flows).toEqual([expect.closeTo(50, 4), expect.closeTo(0, 4)]);
  });
});
