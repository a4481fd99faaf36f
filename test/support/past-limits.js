// Files that are just past a limit, or far past it, with the words that their refusal must hold.
import { truncateSync, writeFileSync } from "node:fs";
import { zipSync } from "fflate";

const times = (count, text) => `${text},`.repeat(count - 1) + text;
const levels = (count) => `"periods":[{"id":"p","levels":[${times(count, '{"id":"l","hours":1}')}]}]`;
const study = (body) => `{"format":"ohmbench-study","version":1,${body}}`;
const holding = (content) => (path) => writeFileSync(path, content());

function sparse(path) {
  writeFileSync(path, "");
  truncateSync(path, 3e9);
}

export const PAST_LIMITS = [
  ["huge.ohm.json", "bytes in a file", sparse],
  [
    "bomb.zip",
    "unpacked bytes",
    holding(() => zipSync({ "buses.csv": new Uint8Array(301e6) }, { level: 1 })),
  ],
  ["deep.ohm.json", "levels of nesting", holding(() => study(`"notes":${"[".repeat(1e7)}`))],
  ["objects.ohm.json", "objects and lists", holding(() => study(`"buses":[${times(6e6, "{}")}]`))],
  ["values.ohm.json", "values in a JSON file", holding(() => study(`"notes":[${times(31e6, "0")}]`))],
  [
    "elements.ohm.json",
    "elements in a study",
    holding(() => study(`"buses":[${times(1_000_001, '{"id":"a"}')}]`)),
  ],
  ["levels.ohm.json", "levels in a study", holding(() => study(levels(100_001)))],
  [
    "product.ohm.json",
    "elements × levels",
    holding(() => study(`"buses":[${times(60_000, '{"id":"a"}')}],${levels(8760)}`)),
  ],
  [
    "series.ohm.json",
    "series values",
    holding(() => study(`"buses":[${times(2300, `{"demand":[${times(8760, "1")}]}`)}]`)),
  ],
  [
    "segments.ohm.json",
    "from 1 to 100",
    holding(() => study(`"buses":[{"id":"a"}],${levels(1)},"losses":{"segments":1e9}`)),
  ],
  ["range.m", "numbers in one matrix", holding(() => "x = 1:1e12;")],
  ["matrix.m", "numbers in one matrix", holding(() => `x = [${times(11e6, "1")}];`)],
  ["work.m", "numbers read or computed", holding(() => `x = 1:1e6;${"x = sin(x);".repeat(999)}`)],
  ["copies.m", "names, texts and operators", holding(() => `s.a = 1;${"s.a = s; s.b = s;".repeat(60)}`)],
  ["statements.m", "names, texts and operators", holding(() => "x = 1 + 1;\n".repeat(1e6))],
].map(([name, words, write]) => ({ name, words, write }));

export const HEAP_CAP = "--max-old-space-size=256";
