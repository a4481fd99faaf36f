import type { Study } from "../../src/study/types.ts";

/**
 * For ten hours a plant at 10 $/MWh serves a town's 120 MW over a lossless line with a safe margin of 100 MW.
 * The town's own unit, at 60 $/MWh, is cheaper than the overload cost of 100 $/MWh, and gives the rest.
 */
export function marginStudy(line: object = {}): Study {
  return {
    format: "ohmbench-study",
    version: 1,
    name: "Margin",
    buses: [{ id: "Plant" }, { id: "Town", demand: 120 }],
    circuits: [
      { id: "Line", from: "Plant", to: "Town", r: 0, x: 0.1, capacity: 200, safeForward: 100, ...line },
    ],
    thermal: [
      { id: "Far", bus: "Plant", max: 300, cost: 10 },
      { id: "Near", bus: "Town", max: 50, cost: 60 },
    ],
    periods: [{ id: "day", levels: [{ id: "all", hours: 10 }] }],
  };
}

/** The line written from the town to the plant, so that the flow meets its backward margin. */
export const BACKWARD = { from: "Town", to: "Plant", safeForward: 180, safeBackward: 100 };

export function withoutUnit(study: Study, id: string): Study {
  return { ...study, thermal: study.thermal!.filter((unit) => unit.id !== id) };
}

/**
 * Every penalty at once, each hour: 3 MW unserved at 10,000 $/MWh, 5 MW dumped at 1,000 and 20 MW of overload
 * at 100, beside 1,200 $ of production.
 */
export function everyPenalty(): Study {
  const study = withoutUnit(marginStudy(), "Near");
  study.buses.push({ id: "Farm", demand: 3 }, { id: "Mill" });
  study.thermal!.push({ id: "Wheel", bus: "Mill", min: 5, max: 5, cost: 0 });
  return study;
}
