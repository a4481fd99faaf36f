import { expect } from "@playwright/test";
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const program = fileURLToPath(new URL("../../lib/ohmbench.js", import.meta.url));

/** What the built command line prints. */
export async function ohmbench(...args: string[]) {
  return (await promisify(execFile)(process.execPath, [program, ...args], { maxBuffer: 2 ** 28 })).stdout;
}

/** Every mean and half-width of two runs agrees within 1 part in 10⁶. */
export function expectSameEstimates(actual, expected) {
  const differences: string[] = [];
  const compare = (one, other, path: string) => {
    if (other !== null && typeof other === "object") {
      for (const key of Object.keys(other)) compare(one?.[key], other[key], `${path}.${key}`);
    } else if (one !== other && !(Math.abs(one - other) <= 1e-6 * Math.max(1, Math.abs(other)))) {
      differences.push(`${path}: ${one} against ${other}`);
    }
  };
  for (const key of ["samples", "totals", "periods", "buses", "circuits", "units"]) {
    expect(expected[key], key).toBeDefined();
    compare(actual[key], expected[key], key);
  }
  expect(differences.slice(0, 10)).toEqual([]);
}
