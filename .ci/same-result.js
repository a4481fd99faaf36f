// Usage: same-result.js SINGLE MERGED. Fails unless a merged study file's estimates are those of `run --json`.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

const [single, { results: merged }] = process.argv
  .slice(2)
  .map((path) => JSON.parse(readFileSync(path, "utf8")));
let compared = 0;

function compare(expected, actual, path) {
  if (typeof expected?.mean === "number") {
    const allowed = 1e-9 * Math.max(Math.abs(expected.mean), expected.halfWidth, 1e-3);
    for (const key of ["mean", "halfWidth"])
      assert.ok(
        Math.abs(expected[key] - actual[key]) <= allowed,
        `${path}.${key}: ${actual[key]}, not ${expected[key]}`,
      );
    compared++;
  } else if (typeof expected === "object" && expected !== null) {
    for (const key of Object.keys(expected)) compare(expected[key], actual[key], `${path}.${key}`);
  }
}

assert.equal(merged.samples, single.samples);
for (const table of ["totals", "periods", "buses", "circuits", "units"])
  compare(single[table], merged[table], table);
assert.ok(compared > 0);
console.log(`  ${compared} estimates of ${merged.samples} samples equal those of a single run`);
