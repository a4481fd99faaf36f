import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { serveFolder } from "../../src/cli/serve/static-site.ts";

const command = fileURLToPath(new URL("../../lib/ohmbench.js", import.meta.url));

let scratch;
let server;

beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), "ohmbench-serve-"));
  mkdirSync(join(scratch, "dist", "assets"), { recursive: true });
  mkdirSync(join(scratch, "dist-private"));
  writeFileSync(join(scratch, "dist", "index.html"), "the page");
  writeFileSync(join(scratch, "dist", "assets", "solver.wasm"), "the solver");
  writeFileSync(join(scratch, "outside.txt"), "outside");
  writeFileSync(join(scratch, "dist-private", "outside.txt"), "outside");
  symlinkSync(join(scratch, "outside.txt"), join(scratch, "dist", "link.txt"));
  server = await serveFolder(join(scratch, "dist"), 0);
});

afterAll(() => {
  server.close();
  rmSync(scratch, { recursive: true });
});

/** Sends the path as it is written, where `fetch` would tidy it first. */
async function ask(path, method = "GET") {
  const sent = request({ host: "127.0.0.1", port: server.address().port, path, method, agent: false });
  const [response] = await once(sent.end(), "response");
  return {
    status: response.statusCode,
    headers: response.headers,
    body: (await response.toArray()).join(""),
  };
}

describe("the server", () => {
  it("listens on the loopback address alone", () => {
    expect(server.address().address).toBe("127.0.0.1");
  });

  it("serves the page, to be checked on each visit, and its assets with their types", async () => {
    expect(await ask("/?from=mail")).toMatchObject({
      status: 200,
      body: "the page",
      headers: { "content-type": "text/html; charset=utf-8", "cache-control": "no-cache" },
    });
    expect(await ask("/assets/solver.wasm")).toMatchObject({
      body: "the solver",
      headers: { "content-type": "application/wasm" },
    });
    expect(await ask("/", "HEAD")).toMatchObject({ status: 200, body: "" });
  });

  it.each([
    "/../outside.txt",
    "/%2e%2e/outside.txt",
    "/assets/..%2f..%2foutside.txt",
    "/..%5coutside.txt",
    "/../dist-private/outside.txt",
    "/link.txt",
    "/assets",
    "/index.html%00",
    "/%",
    "/missing.js",
  ])("finds nothing at %s, and goes on serving", async (path) => {
    expect((await ask(path)).status).toBe(404);
    expect((await ask("/")).status).toBe(200);
  });

  it("takes nothing in", async () => {
    expect((await ask("/index.html", "PUT")).status).toBe(405);
  });
});

describe("ohmbench serve", () => {
  const serve = (port) =>
    spawnSync(process.execPath, [command, "serve", "--port", port], { encoding: "utf8", timeout: 60_000 });

  it("prints the address of the built workbench, from any folder", async () => {
    const child = spawn(process.execPath, [command, "serve", "--port", "0"], { cwd: scratch });
    try {
      const [printed] = await once(child.stdout, "data");
      const [address] = /http:\/\/127\.0\.0\.1:[1-9]\d*\//.exec(String(printed));
      expect(await (await fetch(address)).text()).toMatch(/Content-Security-Policy.*default-src 'none'/);
    } finally {
      child.kill();
    }
  });

  it("says plainly that its port is taken", () => {
    const { port } = server.address();
    const { status, stderr } = serve(String(port));
    expect(status).toBe(2);
    expect(stderr).toContain(`Port ${port} is already in use`);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it.each(["http", "65536", "80.5", ""])("refuses the port %j", (port) => {
    const { status, stderr } = serve(port);
    expect(status).toBe(2);
    expect(stderr).toContain("A port is a whole number from 0 to 65535.");
  });
});
