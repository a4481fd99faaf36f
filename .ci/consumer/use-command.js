// Runs in a project that has installed the package.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";

const command = "node_modules/.bin/ohmbench";

const result = JSON.parse(
  execFileSync(command, ["run", "valley.ohm.json", "--samples", "20", "--json"], { encoding: "utf8" }),
);
assert.equal(result.samples, 20);
assert.ok(result.totals.losses.mean > 0);

const server = spawn(command, ["serve", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
try {
  const [line] = await once(server.stdout, "data");
  const address = /http:\S+/.exec(line)[0];
  const page = await (await fetch(address)).text();
  const script = /<script[^>]* src="([^"]+)"/.exec(page)[1];
  for (const path of [script, "ohmbench.html"]) {
    const response = await fetch(new URL(path, address));
    assert.ok(response.ok && (await response.text()).length > 0, path);
  }
} finally {
  server.kill();
}

assert.equal(createRequire(import.meta.url)("ohmbench/schema.json").title, "Ohmbench study");
assert.ok(existsSync("node_modules/ohmbench/cluster/submit.sh"));
assert.ok(!existsSync("node_modules/react"), "The page's libraries are built in, and must not be installed.");
console.log("  run and serve work");
