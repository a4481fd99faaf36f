import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";
import { kernels } from "../build/kernels.js";

/** A module of the project's TypeScript, by its path from the root. */
export async function importSource(path) {
  const file = fileURLToPath(new URL(`../${path}`, import.meta.url));
  return (await runnerImport(file, { plugins: [kernels()] })).module;
}
