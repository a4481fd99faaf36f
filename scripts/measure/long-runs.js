// Memory and file sizes of very long runs, with the history thinned and with every sample kept.
import { rmSync, statSync, writeFileSync } from "node:fs";
import { inScratch, source, succeeded } from "./command.js";

const { twoBuses } = await source("../test/support/run-studies.ts");
const [study, checkpoint, out] = ["two.ohm.json", "two.state", "result.json"].map(inScratch);
const samplesFile = `${out}.samples.csv`;
writeFileSync(study, JSON.stringify(twoBuses()));

const megabytesOf = (path) =>
  Number(((statSync(path, { throwIfNoEntry: false })?.size ?? 0) / 1e6).toFixed(2));

function measure(samples, flags) {
  for (const path of [checkpoint, out, samplesFile]) rmSync(path, { force: true });
  const args = ["run", study, "--samples", samples, "--workers", 1, "--checkpoint", checkpoint, ...flags];
  const { seconds, megabytes } = succeeded([...args, "--out", out]);
  // Both files must open again.
  succeeded(args);
  succeeded(["solve", out]);
  return {
    samples,
    flags: flags.join(" "),
    seconds,
    "peak MB": megabytes,
    "checkpoint MB": megabytesOf(checkpoint),
    "result MB": megabytesOf(out),
    "samples MB": megabytesOf(samplesFile),
  };
}

console.table([
  ...[100_000, 1_000_000, 2_500_000, 4_300_000].map((samples) => measure(samples, [])),
  ...[1_000_000, 2_500_000, 4_300_000].map((samples) => measure(samples, ["--keep-samples"])),
]);
