import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

let compiled: WebAssembly.Module | undefined;

/** The solver's code, compiled once for all threads. */
export async function compileHighs(): Promise<WebAssembly.Module> {
  const path = createRequire(import.meta.url).resolve("highs/runtime");
  return (compiled ??= await WebAssembly.compile(await readFile(path)));
}
