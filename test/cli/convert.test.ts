import { zipSync } from "fflate";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fileError } from "../../src/cli/file-errors.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { ohmbench, ohmbenchJson, PROGRAM, scratchFolder, start } from "../support/command-line.ts";

const scratch = scratchFolder();
const valley = scratch("valley.ohm.json", exampleStudy("valley"));

function folder(name, files) {
  mkdirSync(scratch(name));
  for (const [file, text] of Object.entries(files)) writeFileSync(scratch(`${name}/${file}`), text);
  return scratch(name);
}

describe("convert", () => {
  it("carries a study through a folder, a workbook and a zip unchanged", async () => {
    const steps = [valley, ...["tables", "v.XLSX", "v.zip", "back.ohm.json"].map((name) => scratch(name))];
    for (let at = 1; at < steps.length; at++)
      expect((await ohmbench("convert", steps[at - 1], steps[at])).status).toBe(0);
    expect(JSON.parse(readFileSync(steps.at(-1), "utf8"))).toEqual(exampleStudy("valley"));
  });

  it("prints what was read, assumed and left out, and what the output cannot hold", async () => {
    const tables = folder("hand", {
      "buses.csv": "id,demand,colour\nA,5,red\n",
      "thermal.csv": "id,bus,max,cost,outageRate\nG,A,9,1,5%\n",
    });
    const { status, stderr } = await ohmbench("convert", tables, scratch("hand.m"));
    expect(status).toBe(0);
    expect(stderr).toMatch(
      /read: 1 bus, 1 thermal unit[^]*Assumed: .*one level[^]*Left out: .*"colour"[^]*outage rate/,
    );
  });

  it("takes the options of hours to levels, and reports as JSON", async () => {
    const hours = Array.from(
      { length: 48 },
      (_, at) => `${new Date(Date.UTC(2030, 0, 31, at)).toISOString()},${at}\n`,
    );
    const tables = folder("hourly", { "buses.csv": "id\nA\n", "demand.csv": `time,A\n${hours.join("")}` });
    const report = await ohmbenchJson(
      "convert",
      tables,
      scratch("h.ohm.json"),
      "--levels",
      "3",
      "--method",
      "clusters",
    );
    expect(Object.keys(report)).toEqual([
      "source",
      "out",
      "format",
      "read",
      "assumed",
      "leftOut",
      "warnings",
    ]);
    expect(report.read).toContain("2 periods, 6 levels, 48 hours.");
  });

  it("leaves the stores out on request, and says so", async () => {
    const grid = folder("stored", {
      "buses.csv": "name\nA\n",
      "storage_units.csv": "name,bus,p_nom\nS,A,5\n",
    });
    const report = await ohmbenchJson("convert", grid, scratch("bare.ohm.json"), "--no-storage");
    expect(report.read).toContain("1 bus.");
    expect(report.leftOut.join()).toMatch(/without storage: "S"/);
  });

  it("refuses an unknown ending, a missing input and a folder of other tables", async () => {
    const pypsa = folder("pypsa", { "buses.csv": "name,v_nom\nA,1\n", "snapshots.csv": "snapshot\nnow\n" });
    for (const [args, message] of [
      [[valley, scratch("v.csv")], /\.csv names no format/],
      [[scratch("absent"), scratch("v.m")], /no such file/],
      [[valley, scratch("absent/v.m")], /its folder does not exist/],
      [[valley, pypsa], /holds other tables/],
      [[pypsa, pypsa], /is the input itself/],
    ]) {
      expect(await ohmbench("convert", ...args)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(message),
      });
    }
    expect(readFileSync(`${pypsa}/buses.csv`, "utf8")).toBe("name,v_nom\nA,1\n");
  });

  it("refuses a zip that swells past the limit, with little memory", async () => {
    const zip = Buffer.from(zipSync({ "buses.csv": new Uint8Array(20e6).fill(97) }));
    for (const [stated, message] of [
      [4e9, /limit of [\d,]+ unpacked bytes/],
      [1000, /more than the size/],
    ]) {
      zip.writeUInt32LE(stated, zip.lastIndexOf("PK\x01\x02") + 24);
      writeFileSync(scratch("bomb.zip"), zip);
      const { ended } = start(["convert", scratch("bomb.zip"), scratch("b.m")], {
        node: ["--max-old-space-size=64"],
      });
      expect(await ended).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    }
  });
});

describe.skipIf(process.platform === "win32")("a disk that takes no more", () => {
  /** The system itself refuses to let a file grow past a few kilobytes. */
  const cramped = (...args) =>
    spawnSync("sh", ["-c", 'ulimit -f 8; exec "$@"', "sh", process.execPath, PROGRAM, ...args], {
      encoding: "utf8",
    });
  const national = scratch("national.ohm.json", exampleStudy("national"));

  it("leaves an old file and an old folder as they were, and no new folder", () => {
    const out = folder("cramped", { "old.ohm.json": "old", "buses.csv": "old" });
    for (const target of [`${out}/old.ohm.json`, out, `${out}/new`]) {
      const { status, stderr } = cramped("convert", national, target);
      expect([status, stderr.trim().split("\n").at(-1)]).toEqual([
        2,
        expect.stringMatching(/^error: Cannot write .*larger than this disk/),
      ]);
    }
    expect(readdirSync(out).map((name) => readFileSync(`${out}/${name}`, "utf8"))).toEqual(["old", "old"]);
  });

  it.skipIf(!existsSync("/dev/full"))("is said to be full", () => {
    const write = () => {
      try {
        writeFileSync("/dev/full", "x");
      } catch (error) {
        throw fileError("write", "a.zip", error);
      }
    };
    expect(write).toThrow("Cannot write a.zip: the disk is full");
  });
});
