// Loaded before the command line. At its exit, writes its processor time and peak memory to descriptor 3.
import { existsSync, readFileSync, writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

/** On Linux, maxRSS starts at the parent's size. */
function peakKilobytes() {
  if (!existsSync("/proc/self/status")) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
}

if (isMainThread)
  process.on("exit", () =>
    writeSync(3, JSON.stringify({ ...process.cpuUsage(), kilobytes: peakKilobytes() })),
  );
