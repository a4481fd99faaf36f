// How long each refusal takes, and how much memory, under a cap on the heap.
import { rmSync } from "node:fs";
import { HEAP_CAP, PAST_LIMITS } from "../../test/support/past-limits.js";
import { inScratch, measured } from "./command.js";

const rows = PAST_LIMITS.map(({ name, words, write }) => {
  write(inScratch(name));
  const { status, stderr, seconds, megabytes } = measured(["solve", inScratch(name)], [HEAP_CAP]);
  rmSync(inScratch(name));
  return { name, refused: status === 2 && stderr.includes(words), seconds, megabytes };
});
console.table(rows);
