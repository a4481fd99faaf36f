import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";

export const { module: source } = await runnerImport(fileURLToPath(new URL("internals.ts", import.meta.url)));
export const commandLine = fileURLToPath(new URL("../lib/ohmbench.js", import.meta.url));
