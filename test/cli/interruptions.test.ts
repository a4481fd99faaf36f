import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { describeCheckpoint } from "../../src/simulation/saved-run.ts";
import { PROGRAM, ohmbench, ohmbenchJson, scratchFolder, start } from "../support/command-line.ts";
import { shifterStudy, timeless, valley } from "../support/run-studies.ts";

const scratch = scratchFolder();
const file = scratch("valley.ohm.json", valley());
const onLinux = process.platform === "linux";

/** Starts a run that would take hours, and signals it once it has saved some samples. */
async function interrupted(signal, checkpoint, ...flags) {
  const { child, ended } = start(["run", file, "--samples", "9000000", "--checkpoint", checkpoint, ...flags]);
  const drawn = () => describeCheckpoint(readFileSync(checkpoint)).drawn;
  try {
    await vi.waitFor(() => expect(drawn()).toBeGreaterThan(1), { timeout: 60_000 });
  } finally {
    child.kill(signal);
  }
  return { ...(await ended), drawn: drawn() };
}

describe.skipIf(process.platform === "win32").concurrent("a run that is interrupted", () => {
  it("prints the result so far after Ctrl+C", async () => {
    const { status, stdout, drawn } = await interrupted("SIGINT", scratch("stopped"), "--json");
    const whole = await ohmbenchJson("run", file, "--samples", `${drawn}`);
    expect(status).toBe(0);
    expect(timeless(JSON.parse(stdout))).toEqual({ ...timeless(whole), stoppedBy: "cancelled" });
  });

  it("goes on from its checkpoint after a kill, and refuses it for another seed", async () => {
    const checkpoint = scratch("killed");
    const { drawn } = await interrupted("SIGKILL", checkpoint);
    const run = ["run", file, "--samples", `${drawn + 10}`];
    const before = readFileSync(checkpoint);
    const refused = await ohmbench(...run, "--checkpoint", checkpoint, "--seed", "2");
    expect([refused.status, readFileSync(checkpoint).equals(before)]).toEqual([2, true]);
    expect(refused.stderr).toContain("seed 1, not 2");

    const [continued, whole] = await Promise.all([
      ohmbench(...run, "--checkpoint", checkpoint, "--json"),
      ohmbenchJson(...run),
    ]);
    expect(continued.stderr).toContain(`with ${drawn.toLocaleString("en-US")} samples`);
    expect(timeless(JSON.parse(continued.stdout))).toEqual(timeless(whole));
  });

  it("writes no part as a shard", async () => {
    const { status, stderr } = await interrupted(
      "SIGTERM",
      scratch("shard"),
      "--shard",
      "2/2",
      "--out",
      scratch("part"),
    );
    expect([status, existsSync(scratch("part"))]).toEqual([143, false]);
    expect(stderr).toContain("Shard 2/2 is not finished");
  });
});

describe("output", () => {
  const long = ["run", scratch("small.ohm.json", shifterStudy(0)), "--samples", "20000", "--json"];

  it("is whole through a slow pipe", async () => {
    const { child, ended } = start(long);
    child.stdout.once("data", () => (child.stdout.pause(), setTimeout(() => child.stdout.resume(), 300)));
    expect(JSON.parse((await ended).stdout).history.sample).toHaveLength(20_000);
  });

  it("to a closed pipe gives a plain message", async () => {
    const { child, ended } = start(long);
    child.stdout.destroy();
    expect(await ended).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/\nerror: .*closed the pipe\.\n$/),
    });
  });

  it.skipIf(!onLinux)("to a full disk gives a plain message", async () => {
    const full = openSync("/dev/full", "w");
    const { status, stderr } = await start(["solve", file], { stdio: ["ignore", full, "pipe"] }).ended;
    closeSync(full);
    expect([status, stderr]).toEqual([
      2,
      "error: Cannot write the output: the disk is full (no space left).\n",
    ]);
  });

  it.skipIf(!onLinux)("that does not fit leaves the old file, and is still printed", () => {
    const [out, checkpoint] = [scratch("kept.json"), scratch("too-large")];
    writeFileSync(out, "old");
    const run = [
      process.execPath,
      PROGRAM,
      "run",
      file,
      "--samples",
      "3",
      "--out",
      out,
      "--checkpoint",
      checkpoint,
    ];
    const { status, stdout, stderr } = spawnSync("sh", ["-c", 'ulimit -f 2; exec "$@"', "sh", ...run], {
      encoding: "utf8",
    });
    expect([status, readFileSync(out, "utf8"), existsSync(checkpoint)]).toEqual([2, "old", false]);
    expect(readdirSync(scratch("")).filter((name) => name.startsWith("."))).toEqual([]);
    expect(stdout).toContain("Production cost");
    expect(stderr).toContain(`error: Cannot write ${out}`);
  });
});
