import { type Command, InvalidArgumentError } from "commander";
import { existsSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../study/problems.ts";
import { serveFolder } from "../serve/static-site.ts";

/** Fixed, because the browser keeps saved studies per address. */
const DEFAULT_PORT = 4870;

const LISTEN_FAULTS = new Map([
  ["EADDRINUSE", "is already in use, perhaps by another Ohmbench"],
  ["EACCES", "is not open to this user"],
]);

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a whole number from 0 to 65535.");
}

async function serve({ port }: { port: number }): Promise<void> {
  // This code runs from lib/, which stands beside dist/ in the checkout and in the installed package.
  const folder = join(fileURLToPath(import.meta.url), "..", "..", "dist");
  if (!existsSync(join(folder, "index.html"))) {
    throw new InputError(`The workbench is not built: ${folder} has no index.html. Run "npm run build".`);
  }
  const server = await serveFolder(folder, port).catch((error: NodeJS.ErrnoException) => {
    const fault = LISTEN_FAULTS.get(error.code ?? "") ?? `cannot be used (${error.message})`;
    throw new InputError(
      `Port ${port} ${fault}. Choose another with --port N, or any free one with --port 0.`,
    );
  });
  console.log(`Ohmbench is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  console.error("Press Ctrl+C to stop.");
}

export function register(program: Command): void {
  program
    .command("serve")
    .description("serve the workbench on 127.0.0.1 and print its address")
    .option("--port <N>", "the port to listen on; 0 takes any free one", parsePort, DEFAULT_PORT)
    .action(serve);
}
