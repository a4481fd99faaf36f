import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { previewTable } from "../../src/formats/study-tables/merge-table.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { filesOf, openFolder, openOne } from "../support/input-files.ts";

const VERSION_5 = "MATLAB 5.0 MAT-file, Platform: posix\0\0\x01IM";
const CURE = /MAT-file \(\.mat\).*savecase\('case\.m', loadcase\('case\.mat'\)\)/;

test.each([
  ["case.mat", VERSION_5],
  ["case.MAT", "MATLAB 7.3 MAT-file\0"],
  ["version4.mat", "\0\0\0\0\x01\0\0\0"],
  ["octave.mat", "# Created by Octave 8.4.0\n# name: mpc\n"],
  ["renamed.m", VERSION_5],
  ["case.zip", zipSync({ "case.mat": strToU8(VERSION_5) })],
])("%s is named as a MAT-file, with the cure", (name, data) =>
  expect(openOne(name, data)).rejects.toThrow(CURE),
);

test("so is one in a folder, or offered as a table", async () => {
  const files = { "case.mat": VERSION_5, "notes.txt": "a,b\n" };
  await expect(openFolder(files)).rejects.toThrow(CURE);
  await expect(previewTable(exampleStudy("valley"), filesOf({ "case.mat": VERSION_5 }))).rejects.toThrow(
    CURE,
  );
});

test("beside something that can be read, it is left out", async () => {
  const { study, leftOut } = await openFolder({ "case.mat": VERSION_5, "buses.csv": "id\nA\n" });
  expect([study.buses.length, leftOut.join()]).toEqual([1, expect.stringMatching(/savecase.*"case\.mat"/)]);
});

test("a study that only has the ending opens", async () => {
  expect((await openOne("a.mat", JSON.stringify(exampleStudy("valley")))).study.name).toBe("Valley");
});
