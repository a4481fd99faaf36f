// In JavaScript, so that scripts can load it too.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PREFIX = "virtual:kernel/";
const FOLDER = fileURLToPath(new URL("../src/dispatch/kernels", import.meta.url));
const CACHE = fileURLToPath(new URL("../node_modules/.cache/kernel", import.meta.url));
const FLAGS =
  "-O3 --runtime stub --noAssert --uncheckedBehavior always --use abort= --disableWarning 112".split(" ");
/** 32 MB, which is only touched as it is used. Growing it slows the worker's JavaScript: see workers/records.ts. */
const FIRST_MEMORY = ["--initialMemory", "512"];
/** Plain SIMD gives the same digits on every machine. Relaxed SIMD would not. */
const OWN_FLAGS = { "interior-point": ["--enable", "simd"], screening: ["--disable", "simd"] };

/** AssemblyScript's class for a vector, with the operators of two doubles, so that the kernel reads like its equations. */
const VECTOR = `@final @unmanaged export abstract class V128 {
  ${Object.entries({ "+": "add", "-": "sub", "*": "mul", "/": "div" })
    .map(
      ([sign, name]) =>
        `@inline @operator("${sign}") static ${name}(a: v128, b: v128): v128 { return f64x2.${name}(a, b); }`,
    )
    .join("\n")}
  @inline @operator.prefix("-") static neg(a: v128): v128 { return f64x2.neg(a); }
}`;

async function compile(flags) {
  const asc = await import("assemblyscript/asc");
  let binary;
  asc.libraryFiles.vector = VECTOR;
  const { error, stderr } = await asc.main(["--baseDir", FOLDER, "-o", "kernel.wasm", ...flags], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernel does not compile.\n${stderr.toString()}`);
  return binary;
}

/** Every build and every run of the tests needs it, and compiling takes seconds. */
async function compiled(files, flags) {
  const compiler = createRequire(import.meta.url).resolve("assemblyscript/package.json");
  const inputs = [VECTOR, flags, [compiler, ...files].map((file) => readFileSync(file, "utf8"))];
  const path = join(CACHE, `${createHash("sha256").update(JSON.stringify(inputs)).digest("hex")}.wasm`);
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${path}.${process.pid}`, await compile(flags));
    renameSync(`${path}.${process.pid}`, path);
  }
  return readFileSync(path);
}

/** Gives `virtual:kernel/NAME`, a folder's WebAssembly as base64. `debug` keeps its functions' names for a profile. */
export function kernels({ debug = Boolean(process.env.OHMBENCH_KERNEL_NAMES) } = {}) {
  return {
    name: "ohmbench:kernels",
    resolveId: (source) => (source.startsWith(PREFIX) ? `\0${source}` : null),
    async load(id) {
      if (!id.startsWith(`\0${PREFIX}`)) return null;
      const name = id.slice(PREFIX.length + 1);
      const files = readdirSync(FOLDER, { recursive: true }).filter((file) => file.endsWith(".ts"));
      const binary = await compiled(
        files.map((file) => join(FOLDER, file)),
        [`${name}/index.ts`, ...FLAGS, ...FIRST_MEMORY, ...OWN_FLAGS[name], ...(debug ? ["--debug"] : [])],
      );
      return `export default "${binary.toString("base64")}";`;
    },
  };
}
