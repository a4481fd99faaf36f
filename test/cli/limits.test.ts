import { rmSync } from "node:fs";
import { expect, it } from "vitest";
import { scratchFolder, start } from "../support/command-line.ts";
import { HEAP_CAP, PAST_LIMITS } from "../support/past-limits.js";

const inScratch = scratchFolder();

it.each(PAST_LIMITS)("refuses $name by its limit, under a cap on memory", async ({ name, words, write }) => {
  write(inScratch(name));
  const { status, stderr } = await start(["solve", inScratch(name)], { node: [HEAP_CAP] }).ended;
  rmSync(inScratch(name));
  expect(stderr).toContain(words);
  expect(stderr).toContain("limit");
  expect(status).toBe(2);
});
