import { readFile, realpath } from "node:fs/promises";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import { extname, join, sep } from "node:path";

const CONTENT_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".webmanifest", "application/manifest+json"],
  [".svg", "image/svg+xml"],
  [".wasm", "application/wasm"],
  [".woff2", "font/woff2"],
]);

/** The file that an address names, or `null` when there is none inside the folder, links followed. */
async function readInside(folder: string, address: string): Promise<{ path: string; body: Buffer } | null> {
  try {
    const name = decodeURIComponent(address.split("?")[0]);
    const root = await realpath(folder);
    const path = await realpath(join(root, name === "/" ? "index.html" : name));
    return path.startsWith(root + sep) ? { path, body: await readFile(path) } : null;
  } catch {
    return null;
  }
}

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(`${text}\n`);
}

async function answer(folder: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  response.setHeader("X-Content-Type-Options", "nosniff");
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.setHeader("Allow", "GET, HEAD");
    return refuse(response, 405, "This server only hands out the workbench's files.");
  }
  const address = request.url ?? "/";
  const file = await readInside(folder, address);
  if (!file) return refuse(response, 404, "Not found. The workbench is at /.");
  response.writeHead(200, {
    "Content-Type": CONTENT_TYPES.get(extname(file.path)) ?? "application/octet-stream",
    "Content-Length": file.body.length,
    // An asset's name holds the hash of its content.
    "Cache-Control": address.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
  });
  response.end(file.body);
}

/** Serves the files of one folder to this machine alone. Port 0 takes any free port. */
export function serveFolder(folder: string, port: number): Promise<Server> {
  // An import would slow the start of every other command.
  const { createServer } = process.getBuiltinModule("node:http");
  const server = createServer((request, response) => void answer(folder, request, response));
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(server));
  });
}
