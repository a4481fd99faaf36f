import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { createNodeEngine } from "../../src/workers/node/engine.ts";
import { ohmbenchJson, scratchFolder, start } from "../support/command-line.ts";
import { binaryStudy, timeless, valley } from "../support/run-studies.ts";
import { needsHighs } from "../support/small-studies.ts";

const scratch = scratchFolder();
const file = scratch("binary.ohm.json", binaryStudy());
const RUN = ["run", file, "--samples", "6", "--workers", "1"];

function sabotaged(how, workers, args) {
  const node = [
    "--max-old-space-size=64",
    "--require",
    fileURLToPath(new URL("saboteur.cjs", import.meta.url)),
  ];
  return start([...args, "--json"], { node, env: { ...process.env, SABOTAGE: `${how},${workers}` } });
}

let undisturbed;
beforeAll(async () => (undisturbed = await ohmbenchJson(...RUN)));

it("workers that are killed in the middle of a run change nothing", async () => {
  const engine = createNodeEngine({ workers: 2 });
  const threads = [];
  let killed = 0;
  const watch = (thread) => {
    let answers = 0;
    // The first answers are to loading and preparing, so each victim has a piece in hand.
    if (threads.push(thread) <= 3)
      thread.on("message", () => ++answers === 4 && (killed++, thread.terminate()));
  };
  process.on("worker", watch);
  const disturbed = await engine.run(valley(), { samples: 80 });
  process.off("worker", watch);
  expect(killed).toBeGreaterThanOrEqual(2);
  expect(timeless(disturbed)).toEqual(timeless(await engine.run(valley(), { samples: 80 })));
  await engine.close();
});

describe("inside a solve", () => {
  it.each(["exit", "throw", "abort", "memory"])("a passing fault (%s) changes nothing", async (how) => {
    const { status, stdout, stderr } = await sabotaged(how, 1, RUN).ended;
    expect(stderr).toContain(`sabotage: ${how}`);
    expect(status).toBe(0);
    expect(timeless(JSON.parse(stdout))).toEqual(timeless(undisturbed));
  });

  it("a lasting fault makes a failed level with its cause, and the run goes on", async () => {
    const { status, stdout } = await sabotaged("abort", 3, RUN).ended;
    const { failedLevels, history } = JSON.parse(stdout);
    expect(status).toBe(1);
    expect(failedLevels).toEqual([
      { sample: 1, period: "snapshot", level: "base", cause: expect.stringMatching(/broke down.*abort/i) },
    ]);
    expect(history.totals.objective).toEqual(undisturbed.history.totals.objective.slice(1));
  });

  it("a single level is tried again, and then fails with its cause", async () => {
    expect((await sabotaged("exit", 2, ["solve", file]).ended).status).toBe(0);
    const { status, stderr } = await sabotaged("throw", 3, ["solve", file]).ended;
    expect(status).toBe(1);
    expect(stderr).toMatch(/could not be solved.*a sabotaged solver/);
  });

  it("Ctrl+C ends a solve that would never end", async () => {
    const { child, ended } = sabotaged("hang", 1, RUN);
    child.stderr.once("data", () => child.kill("SIGINT"));
    expect(JSON.parse((await ended).stdout)).toMatchObject({ stoppedBy: "cancelled", samples: 0 });
  });
});

describe("a fallback to HiGHS", () => {
  const study = needsHighs();
  study.thermal.push({ id: "Spare", bus: "A", max: 10, cost: 99, outageRate: 0.1 });
  const hard = scratch("hard.ohm.json", study);

  it.each(["solve", "run"])("is announced by %s while it lasts", async (command) => {
    const { child, ended } = sabotaged("hang", Infinity, [command, hard]);
    child.stderr.on("data", (text) => text.includes("HiGHS") && child.kill("SIGKILL"));
    expect((await ended).stderr).toMatch(/levels? fell back to HiGHS \(at most 60 s\)/);
  });

  it("is counted in a warning afterwards", async () => {
    const { fallbackLevels, warnings } = await ohmbenchJson("run", hard, "--samples", "3");
    expect(fallbackLevels).toBe(3);
    expect(warnings).toContainEqual(expect.stringContaining("3 levels, which HiGHS solved instead"));
  });

  it("fails its level at the time limit, and ends a run in which nothing else happens", async () => {
    const { status, stdout } = await sabotaged("slow", Infinity, ["run", hard, "--samples", "5000"]).ended;
    const { failedLevels, warnings } = JSON.parse(stdout);
    expect(status).toBe(1);
    expect(failedLevels[0].cause).toContain("HiGHS reached its time limit of 60 s");
    expect(failedLevels.length).toBeLessThan(100);
    expect(warnings).toContainEqual(expect.stringMatching(/ended early, because \d+ levels ran out of time/));
  });
});

describe("a solver that cannot load", () => {
  it("is tried again", async () => {
    expect(timeless(JSON.parse((await sabotaged("load", 2, RUN).ended).stdout))).toEqual(
      timeless(undisturbed),
    );
  });

  it("is reported plainly", async () => {
    expect(await sabotaged("load", Infinity, RUN).ended).toEqual({
      status: 1,
      stdout: "",
      stderr: "error: The solver could not be loaded: no memory for a new instance.\n",
    });
  });
});
