import { fileURLToPath } from "node:url";
import { importSource } from "../scripts/import-source.js";

export const source = await importSource("bench/internals.ts");
export const commandLine = fileURLToPath(new URL("../lib/ohmbench.js", import.meta.url));
