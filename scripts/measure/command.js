import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { importSource } from "../import-source.js";

const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const folder = mkdtempSync(join(tmpdir(), "ohmbench-measure-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

export const inScratch = (name) => join(folder, name);

export const source = (path) => importSource(`src/${path}`);

/** Runs the command line. Processor time is reported, since it depends little on what else the machine does. */
export function measured(args, nodeFlags = []) {
  const words = [
    ...nodeFlags,
    "--import",
    new URL("usage.js", import.meta.url).href,
    inRoot("lib/ohmbench.js"),
    ...args.map(String),
  ];
  const { status, output } = spawnSync(process.execPath, words, {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  if (!output[3]) throw new Error(`ohmbench ${args.join(" ")} crashed: ${output[2]}`);
  const { user, system, kilobytes } = JSON.parse(output[3]);
  return {
    status,
    stderr: output[2],
    seconds: Number(((user + system) / 1e6).toFixed(2)),
    megabytes: Math.round(kilobytes / 1000),
  };
}

export function succeeded(args) {
  const outcome = measured(args);
  if (outcome.status !== 0) throw new Error(outcome.stderr);
  return outcome;
}
