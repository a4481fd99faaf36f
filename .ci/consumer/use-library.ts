// Compiled and run in a project that has installed the package.
import { check, compare, read, run, solve, type Study } from "ohmbench";

const study: Study = (await read("valley.ohm.json")).study;
const level = await solve(study, { period: "summer" });
const year = await run(study, { samples: 5 });
const models = await compare(study, { samples: 2, rows: [{ model: "cosine" }, { model: "none" }] });

// @ts-expect-error This line would compile if the types had not been found.
const mistyped: string = level.totals.losses;

const losses = [Number(mistyped), year.totals.losses.mean, models.rows[0].totals.losses.mean];
if (check(study).length > 0 || !losses.every((value) => value > 0))
  throw new Error(`Wrong losses: ${losses.join()}`);
console.log("  the library and its types work");
