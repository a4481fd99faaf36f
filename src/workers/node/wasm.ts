import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  // Read at once, so that it compiles in the background while this thread is busy loading the program.
  return await WebAssembly.compile(readFileSync(createRequire(import.meta.url).resolve("highs/runtime")));
}

/** The solver's code, compiled once for all threads. */
export function compileHighs(): Promise<WebAssembly.Module> {
  return (compiled ??= compile());
}
