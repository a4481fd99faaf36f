import fc from "fast-check";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { repeatCommand, shellWord } from "../../src/reports/repeat.ts";
import { compareRow } from "../../src/simulation/compare-rows.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { withEngine, withNewLine } from "./support.ts";

const folder = mkdtempSync(join(tmpdir(), "ohmbench-repeat-"));
afterAll(() => rmSync(folder, { recursive: true }));

const bash = (script: string) =>
  execFileSync("bash", ["-c", script], { cwd: folder, encoding: "utf8", stdio: "pipe" });

function repeated(report) {
  const program = `ohmbench() { ${shellWord(process.execPath)} ${shellWord(resolve("lib/ohmbench.js"))} "$@"; }`;
  return JSON.parse(bash(`${program}; ${repeatCommand(report)} --json`));
}

test.skipIf(process.platform === "win32")("a shell reads any quoted word back as it was", () => {
  const character = fc.constantFrom(..."a7 '\"\\$`!*?~#=(){}[]\n\t\u001b\u202eé😀");
  const words = fc.sample(fc.string({ unit: character }), { seed: 1, numRuns: 300 });
  const quoted = words.map(shellWord);
  expect(quoted.join("")).not.toMatch(/[\p{Cc}\p{Cf}]/u);
  expect(bash(`printf '%s\\0' ${quoted.join(" ")}`).split("\0")).toEqual([...words, ""]);
});

test.skipIf(process.platform === "win32")(
  "the command of each kind of report gives its numbers again",
  async () => {
    // The files lack the seed, the solver and the loss settings, so the command must carry them.
    const plain = exampleStudy("valley");
    const files = ["-it's $HOME.ohm.json", "plan.ohm.json"];
    writeFileSync(join(folder, files[0]), JSON.stringify(plain));
    writeFileSync(join(folder, files[1]), JSON.stringify(withNewLine(plain)));
    const study = {
      ...plain,
      version: 2,
      solver: "highs",
      sampling: { seed: 7 },
      losses: { model: "variables", maxDeviation: 0.5, fit: "use" },
    } as const;
    const source = { study, files: files.slice(0, 1) };

    await withEngine(async (engine) => {
      const request = { period: "summer", level: "peak", sample: 3, outages: ["Gas"] };
      const level = await engine.solve(study, request);
      expect(repeated({ ...source, kind: "level", request, result: level }).totals).toEqual(level.totals);

      const run = await engine.run(study, { samples: 4 });
      expect(repeated({ ...source, kind: "run", result: run }).totals).toEqual(run.totals);

      const rows = [
        compareRow(study, { model: "quadratic" }),
        compareRow(study, { model: "variables", segments: 5, fit: "use", solver: "interior-point" }),
      ];
      const compare = await engine.compare(study, { samples: 3, rows });
      const totalsOf = (result) => result.rows.map(({ losses, totals }) => ({ losses, totals }));
      expect(totalsOf(repeated({ ...source, kind: "compare", result: compare }))).toEqual(totalsOf(compare));

      const diff = await engine.diff(study, withNewLine(study), { samples: 3 });
      expect(
        repeated({ kind: "diff", base: study, study: withNewLine(study), files, result: diff }).totals,
      ).toEqual(diff.totals);
    });
  },
);
