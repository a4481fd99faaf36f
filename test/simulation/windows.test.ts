import { describe, expect, it } from "vitest";
import { compileNetwork } from "../../src/dispatch/model/network.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { Diff } from "../../src/simulation/diff.ts";
import { passStates, windowOf } from "../../src/simulation/level-request.ts";
import { makePart, mergeParts } from "../../src/simulation/parts.ts";
import { explainRequest } from "../../src/simulation/replay.ts";
import { Run } from "../../src/simulation/run.ts";
import { scopeOf } from "../../src/simulation/scope.ts";
import { readRunResult } from "../../src/simulation/stored-result.ts";
import { cutWindows } from "../../src/study/windows.ts";
import { drive, highs } from "../support/in-thread.ts";
import { shifterStudy, timeless, windowedStudy } from "../support/run-studies.ts";

const study = windowedStudy();
const network = compileNetwork(study);
const resultOf = (run, options) => timeless(drive(run, options).result());
const whole = resultOf(new Run(study, { samples: 6 }));

it("cuts each period in time order, and joins a short remainder to the window before it", () => {
  const periods = [9, 6, 1].map((length) => ({ levels: Array.from({ length }) }));
  expect(cutWindows(periods, 4)).toEqual([[0, 1, 2, 3], [4, 5, 6, 7, 8], [9, 10, 11, 12], [13, 14], [15]]);
});

it("steps through windows in time order, and through lone levels in the order of their ids", () => {
  expect(scopeOf(network).windows).toEqual([
    [0, 1, 2, 3],
    [4, 5, 6, 7, 8],
  ]);
  expect(scopeOf(compileNetwork({ ...study, version: 1 })).windows.flat()).toEqual([
    5, 6, 7, 8, 0, 1, 2, 3, 4,
  ]);
});

describe("a level's window", () => {
  it("keeps each period's own draws, whatever the cut", () => {
    const [cut, other] = [study, { ...study, window: 2 }].map((one) =>
      passStates(compileNetwork(one), { sample: 2 }),
    );
    const states = cut([4, 5, 6, 7, 8]);
    expect(states).toEqual(
      [
        [4, 5],
        [6, 7, 8],
      ].flatMap(other),
    );
    expect(new Set(states.map(({ hydrology }) => hydrology)).size).toBe(2);
  });

  it("has a what-if outage throughout, and a what-if hydrology in the level's period", () => {
    const { states, place } = windowOf(network, {
      period: "Spring",
      level: "h2",
      outages: ["Battery"],
      hydrology: 0.25,
    });
    expect(place).toBe(2);
    expect(states.map(({ hydrology }) => hydrology)).toEqual([1, 0.25, 0.25, 0.25, 0.25]);
    expect(states.map(({ available }) => available.indexOf(0))).toEqual(Array(5).fill(network.firstStore));
  });
});

describe("a run by windows", () => {
  it("is the sum of its replayed levels", () => {
    const solver = new LevelSolver(highs, study);
    const replays = whole.history.sample.map((sample) =>
      study.periods.flatMap(({ id, levels }) =>
        levels.map((level) => explainRequest(solver, { sample, period: id, level: level.id })),
      ),
    );
    for (const total of ["objective", "charging", "discharging", "losses"])
      expect(whole.history.totals[total]).toEqual(
        replays.map((levels) =>
          expect.closeTo(
            levels.reduce((sum, { totals }) => sum + totals[total], 0),
            6,
          ),
        ),
      );
    expect(whole.totals.discharging.mean).toBeGreaterThan(1);
    expect(whole.storage[0].discharge).toEqual(whole.totals.discharging);
    expect(replays[0][6].window).toEqual({
      first: { period: "Winter", level: "h5" },
      last: { period: "Spring", level: "h4" },
      levels: 5,
    });
  });

  it("goes on from the middle of a sample, and refuses another window", () => {
    const checkpoint = drive(new Run(study, { samples: 6 }), { steps: 5 }).checkpoint();
    const continued = new Run(study, { samples: 6 });
    continued.resume(checkpoint);
    expect(resultOf(continued, { batch: 1 })).toEqual(whole);
    expect(() => new Run({ ...study, window: 3 }, { samples: 6 }).resume(checkpoint)).toThrow(
      "other settings: window 4, not 3",
    );
  });

  it("merges from shards", async () => {
    const parts = [2, 1].map((index) => ({
      name: `p${index}`,
      read: async () =>
        makePart(drive(new Run(study, { samples: 6, shard: { index, count: 2 } })).checkpoint(), study, []),
    }));
    const { result } = await mergeParts(parts);
    expect(result.totals).toEqual(whole.totals);
    expect(result.storage[0].income.mean).toBeCloseTo(whole.storage[0].income.mean, 6);
  });

  it("solves equal windows once, with the same result", () => {
    const dry = { ...study, hydro: [] };
    const [reused, solved] = [true, false].map((reuse) => resultOf(new Run(dry, { samples: 25 }), { reuse }));
    expect(reused).toEqual(solved);
  });

  it("lists a failed window once, and says where it ends", () => {
    const failing = {
      ...shifterStudy(1),
      version: 2,
      window: 4,
      periods: study.periods,
      storage: [{ ...study.storage[0], bus: "East" }],
    };
    const result = drive(new Run(failing, { samples: 1 })).result();
    expect(result.failedLevels.map(({ level, window }) => [level, window.last.level])).toEqual([
      ["h1", "h4"],
      ["h5", "h4"],
    ]);
    expect(result.warnings[0]).toMatch(/^2 windows could not be solved/);
    expect(readRunResult(result).failedLevels).toEqual(result.failedLevels);
  });
});

it.each([
  ["lone levels", { storage: [], hydro: [] }, []],
  ["other windows", { window: 2 }, [expect.stringContaining("windows differ (4 and 2 levels)")]],
])("a diff with a study of %s is the difference of their runs", (_, changes, warnings) => {
  const other = windowedStudy(changes);
  const diff = resultOf(new Diff(study, other, 6));
  const { totals } = resultOf(new Run(other, { samples: 6 }));
  expect(diff).toMatchObject({ baseTotals: whole.totals, otherTotals: totals, warnings });
  expect(diff.storage[0].charge.mean).toBeCloseTo(totals.charging.mean - whole.totals.charging.mean, 6);
});
