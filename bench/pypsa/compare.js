// The bundled day in PyPSA and in Ohmbench.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { caseOf, DAY } from "../cases.js";
import { printNote, printTable, repeated, spreadOf } from "../figures.js";
import { run } from "../runs.js";
import { source } from "../source.js";
import { withLevels } from "../variants.js";
import { pypsaNetwork } from "./network.js";

const SCRIPT = fileURLToPath(new URL("optimize.py", import.meta.url));
const ONE_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", POLARS_MAX_THREADS: "1" };
/** Earlier versions name their loss models differently. */
const PROBE =
  "import highspy, importlib.metadata as m; assert tuple(map(int, m.version('pypsa').split('.')[:2])) >= (1, 1)";
/** The most by which the lossless objectives may differ, as a share. */
const AGREEMENT = 1e-6;

const SEGMENTS = [0, 3];
const OWN_ROWS = { none: "none", variables: "3 segments", cosine: "cosine" };

function findPython() {
  const { PYPSA_PYTHON: named } = process.env;
  return (named ? [named] : ["python", "python3"]).find(
    (python) => spawnSync(python, ["-c", PROBE], { stdio: "ignore" }).status === 0,
  );
}

function runPypsa(python, day, settings) {
  // HiGHS writes to standard output.
  const answer = `${day.path}.pypsa`;
  const { status, stderr } = spawnSync(python, [SCRIPT, answer], {
    input: JSON.stringify({ network: pypsaNetwork(day.study), ...settings }),
    stdio: ["pipe", "ignore", "pipe"],
    env: { ...process.env, ...ONE_THREAD },
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(`PyPSA failed:\n${stderr}`);
  return JSON.parse(readFileSync(answer, "utf8"));
}

const outcome = (objective, losses) => [objective.toFixed(2), Math.abs(losses).toFixed(0)];

function pypsaOutcome(runs) {
  const { failure, objective, losses } = runs.find((one) => one.failure) ?? runs[0];
  return failure ? [`stopped: ${failure}`] : outcome(objective, losses);
}

function agreement(theirs, ours) {
  if (theirs === undefined) return "PyPSA gave no lossless objective to compare.";
  const gap = Math.abs(theirs / ours - 1);
  return `The lossless objectives ${gap <= AGREEMENT ? "agree" : "DISAGREE"}: they differ by a share of ${gap.toExponential(1)}.`;
}

/** HiGHS is stopped after `mostSeconds` of each solve. */
export function measurePypsa({ methods, repeats, mostSeconds }) {
  const python = findPython();
  if (!python)
    return printNote("PyPSA is skipped: set PYPSA_PYTHON to a Python with PyPSA 1.1 or later, and highspy.");
  const day = caseOf("national-hourly", withLevels(source.exampleStudy("national-hourly"), DAY));
  const rows = SEGMENTS.flatMap((segments) => methods.map((method) => ({ segments, method })));
  const { pypsa, highs, runs } = runPypsa(python, day, { rows, repeats, mostSeconds });
  const own = Object.keys(OWN_ROWS).map((model) => repeated(repeats, () => run(day, { model })));
  printTable(
    `The first planned day of ${day.name} with its storage, on one thread: PyPSA ${pypsa} with HiGHS ${highs}`,
    ["program", "losses", "building, s", "solver, s", "whole, s", "objective", "MWh lost"],
    [
      ...rows.map(({ segments, method }, row) => [
        `PyPSA, ${method}`,
        segments ? `${segments} tangents` : "none",
        ...["building", "solver", "seconds"].map((key) => spreadOf(runs[row], key)),
        ...pypsaOutcome(runs[row]),
      ]),
      ...Object.values(OWN_ROWS).map((losses, row) => [
        "Ohmbench",
        losses,
        "",
        spreadOf(own[row], "seconds"),
        spreadOf(own[row], "processSeconds"),
        ...outcome(own[row][0].totals.objective.mean, own[row][0].totals.losses.mean),
      ]),
    ],
  );
  printNote(
    [
      agreement(runs[0][0].objective, own[0][0].totals.objective.mean),
      "With losses the problems differ: PyPSA's tangents lie under the curve, and its losses use up a line's capacity.",
      "PyPSA's whole is `optimize`, without Python's start, its imports or the making of the network.",
      "Ohmbench's whole is the process, from Node's start to the printed result; its solver's time includes the building.",
    ].join("\n"),
  );
}
