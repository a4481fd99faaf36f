import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

const dist = fileURLToPath(new URL("../../dist", import.meta.url));
const FOLDER = "/courses/power%20systems/";
/** Only what every host knows. The solver goes out as plain bytes. */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** A bare web server with the built site in a folder of it. Change `files` to publish something else. */
export async function startHost() {
  const files = new Map<string, Buffer | string>();
  for (const entry of readdirSync(dist, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(relative(dist, path).replaceAll(sep, "/"), readFileSync(path));
  }
  const missed: string[] = [];
  const server = createServer(({ url }, response) => {
    const name = url.startsWith(FOLDER) ? url.slice(FOLDER.length).split("?")[0] || "index.html" : url;
    if (!files.has(name)) missed.push(url);
    response.writeHead(files.has(name) ? 200 : 404, {
      "Content-Type": TYPES[extname(name)] ?? "application/octet-stream",
    });
    response.end(files.get(name));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    address: `http://127.0.0.1:${server.address().port}${FOLDER}`,
    files,
    missed,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
