import type { Plugin } from "vite";

/** Cuts text out of a dependency, and stops the build if a new version no longer has it. */
function cut(name: string, file: RegExp, text: RegExp, replacement: string): Plugin {
  return {
    name: `ohmbench:${name}`,
    enforce: "pre",
    apply: "build",
    transform: {
      filter: { id: file },
      handler(code, id) {
        const trimmed = code.replace(text, replacement);
        if (trimmed === code) this.error(`${id} no longer matches ${text}.`);
        return { code: trimmed, map: null };
      },
    },
  };
}

/** The page hands each worker the compiled solver, so a worker needs neither the wasm's address nor Node. */
export function trimHighs(): Plugin[] {
  const file = /highs[\\/]build[\\/]highs\.mjs$/;
  return [
    cut("highs-wasm-address", file, /new URL\("highs\.wasm",import\.meta\.url\)\.href/, '"highs.wasm"'),
    cut("highs-node-import", file, /await import\("node:module"\)/, "{}"),
    cut("highs-own-address", file, /import\.meta\.url/g, "self.location.href"),
  ];
}

/** Every supported browser reads WOFF2, and the other two formats would triple the fonts' size. */
export function trimKatexFonts(): Plugin {
  return cut("katex-fonts", /katex\.min\.css$/, /,url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, "");
}
