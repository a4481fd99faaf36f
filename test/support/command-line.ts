import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";

export const PROGRAM = fileURLToPath(new URL("../../lib/ohmbench.js", import.meta.url));

/** Starts the built command line. `ended` gives its status and all that it printed. */
export function start(args, { node = [], ...options } = {}) {
  const child = spawn(process.execPath, [...node, PROGRAM, ...args], options);
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream]?.setEncoding("utf8").on("data", (text) => (output[stream] += text));
  const ended = new Promise((resolve) => child.on("close", (status) => resolve({ status, ...output })));
  return { child, ended };
}

export const ohmbench = (...args) => start(args).ended;

/** The JSON document of a command that must succeed. */
export async function ohmbenchJson(...args) {
  const { status, stdout, stderr } = await ohmbench(...args, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** A folder for one test file. The function gives a path in it, and first writes there any study that it is given. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "ohmbench-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name, study) => {
    if (study) writeFileSync(join(folder, name), JSON.stringify(study));
    return join(folder, name);
  };
}
