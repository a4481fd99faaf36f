import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readFile(createRequire(import.meta.url).resolve("highs/runtime")));
}

/** The solver's code, compiled once for all threads. */
export function compileHighs(): Promise<WebAssembly.Module> {
  return (compiled ??= compile());
}
