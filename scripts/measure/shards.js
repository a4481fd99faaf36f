// The costs of a sharded run of the national example: a shard's time and size, and the merge.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { inScratch, source, succeeded } from "./command.js";

const { exampleStudy } = await source("study/examples/index.ts");
const study = inScratch("study.ohm.json");
writeFileSync(study, JSON.stringify(exampleStudy("national")));

const part = inScratch("shard.part");

console.table(
  [100, 10, 1].map((samples) => {
    const { seconds, megabytes } = succeeded([
      "run",
      study,
      "--samples",
      samples,
      "--shard",
      "1/1",
      "--workers",
      1,
      "--out",
      part,
    ]);
    return { samples, seconds, megabytes, "part kB": Math.round(statSync(part).size / 1000) };
  }),
);

// A merge does the same work whatever numbers its parts hold, so one part is relabelled as each shard.
const { pack, unpack } = await source("simulation/container.ts");
const { header, numbers } = unpack("part", readFileSync(part), part);

console.table(
  [10, 100, 1000].map((count) => {
    const parts = Array.from({ length: count }, (_, row) => {
      const plan = { samples: count, shard: { index: row + 1, count } };
      writeFileSync(inScratch(`${row}.part`), pack("part", { ...header, plan }, [numbers]));
      return inScratch(`${row}.part`);
    });
    const { seconds, megabytes } = succeeded(["merge", ...parts]);
    return { parts: count, seconds, megabytes };
  }),
);
