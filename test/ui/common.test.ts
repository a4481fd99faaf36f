import { counted } from "../../src/study/values.ts";
import { expect, test } from "vitest";
import { formatDuration, formatNumber } from "../../src/study/number-format.ts";
import { safeFileName } from "../../src/ui/common/save-file.ts";

test.each([
  ["Valley.ohm.json", "Valley.ohm.json"],
  ["Año 2030 v1.2.html", "Año 2030 v1.2.html"],
  ["../../etc/passwd.csv", "etc passwd.csv"],
  ['<b>x</b>: "y"?\n.svg', "b x b y.svg"],
  ["photo\u202egnp.ohm.json", "photo gnp.ohm.json"],
  ["--help.m", "help.m"],
  ["CON.ohm.json", "CON_.ohm.json"],
  ["///.zip", "study.zip"],
])("%j is saved as %j", (name, safe) => {
  expect(safeFileName(name)).toBe(safe);
});

test("a long name keeps its ending within the 255 bytes that file systems allow", () => {
  const name = safeFileName(`${"😀".repeat(500)}.ohm.json`);
  expect(name).toMatch(/^😀+\.ohm\.json$/u);
  expect(Buffer.byteLength(name)).toBeLessThan(240);
});

test("numbers have thousands marks, and zero has no sign", () => {
  expect([17468.94, -0.04, NaN, null].map((value) => formatNumber(value))).toEqual([
    "17,468.9",
    "0.0",
    "–",
    "–",
  ]);
  expect([2, 0.04, -2].map((value) => formatNumber(value, 1, true))).toEqual(["+2.0", "0.0", "−2.0"]);
  expect([1, 1200].map((count) => counted(count, "bus", "buses"))).toEqual(["1 bus", "1,200 buses"]);
});

test("durations round before they are split", () => {
  expect([0.42, 59.7, 125, 3599.9].map(formatDuration)).toEqual([
    "0.4 s",
    "1 min 0 s",
    "2 min 5 s",
    "1 h 0 min",
  ]);
});
