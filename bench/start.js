// What the command line adds to the start of Node.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { atMost, median, printTable, repeated, spread } from "./figures.js";
import { commandLine } from "./source.js";
import { START_SECONDS } from "./targets.js";

const EXAMPLE = fileURLToPath(new URL("../src/study/examples/three-bus.ohm.json", import.meta.url));
const STARTS = 9;

function seconds(...args) {
  const started = performance.now();
  execFileSync(process.execPath, args, { stdio: "pipe" });
  return (performance.now() - started) / 1000;
}

export function measureStart() {
  const pairs = repeated(STARTS, () => [seconds("-e", "0"), seconds(commandLine, "solve", EXAMPLE)]);
  const added = pairs.map(([bare, whole]) => whole - bare);
  printTable(
    `Start-up, over ${STARTS} runs`,
    ["what", "seconds", "ceiling"],
    [
      ["node -e 0", spread(pairs.map(([bare]) => bare))],
      [
        "what `ohmbench solve` adds on three buses",
        spread(added),
        atMost(median(added), START_SECONDS, " s"),
      ],
    ],
  );
}
