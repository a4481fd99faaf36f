import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import type { Plugin, PluginOption } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { ONE_FILE_NAME, PART_IDS, jsonElement } from "../src/ui/offline/page-parts.ts";
import { oneFilePolicy, withPolicy } from "./policy.ts";

const LARGEST_BYTES = 9_000_000;
const PACKED_SOLVER = "\0ohmbench:packed-solver";

/** A page opened from disk may not start a worker from another file. */
function inlineWorkers(): Plugin {
  return {
    name: "ohmbench:inline-workers",
    enforce: "pre",
    resolveId: {
      filter: { id: /\?worker$/ },
      handler(source, importer) {
        return this.resolve(`${source}&inline`, importer);
      },
    },
  };
}

/** Gzip takes the solver to a third of its size, which keeps the file small enough to send by email. */
function packSolver(): Plugin {
  return {
    name: "ohmbench:pack-solver",
    enforce: "pre",
    resolveId: { filter: { id: /^highs\/runtime\?url$/ }, handler: () => PACKED_SOLVER },
    load(id) {
      if (id !== PACKED_SOLVER) return null;
      const wasm = readFileSync(createRequire(import.meta.url).resolve("highs/runtime"));
      return `
        const text = atob("${gzipSync(wasm, { level: 9 }).toString("base64")}");
        const packed = new Uint8Array(text.length);
        for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
        const stream = new Response(packed).body.pipeThrough(new DecompressionStream("gzip"));
        const wasm = await new Response(stream).arrayBuffer();
        export default URL.createObjectURL(new Blob([wasm], { type: "application/wasm" }));`;
    },
  };
}

function takeElement(html: string, opening: RegExp, tag: string): { content: string; rest: string } {
  const start = opening.exec(html);
  if (!start) throw new Error(`The built page has no inline <${tag}>.`);
  const from = start.index + start[0].length;
  const to = html.indexOf(`</${tag}>`, from);
  return {
    content: html.slice(from, to),
    rest: html.slice(0, start.index) + html.slice(to + tag.length + 3),
  };
}

/** Lays the page out as `page-parts.ts` describes, so that it can write a copy of itself. */
function assemble(html: string): string {
  const script = takeElement(html, /<script type="module"[^>]*>/, "script");
  const style = takeElement(script.rest, /<style rel="stylesheet"[^>]*>/, "style");
  // The HTML parser would change these, and the script would no longer match its hash.
  if (/[\r\0]|<\/script/i.test(script.content)) throw new Error("The script cannot be inlined as it is.");

  const svg = readFileSync(new URL("../public/icon.svg", import.meta.url)).toString("base64");
  const icon = `<link rel="icon" type="image/svg+xml" href="data:image/svg+xml;base64,${svg}" />`;
  const openBody = style.rest.replace(/\s*<\/body>\s*<\/html>\s*$/, "\n");
  const markup = withPolicy(openBody, oneFilePolicy(script.content), icon);
  return [
    markup,
    jsonElement(PART_IDS.markup, JSON.stringify(markup)),
    `<style id="${PART_IDS.style}">${style.content}</style>`,
    `<script id="${PART_IDS.script}" type="module">${script.content}</script>`,
  ].join("");
}

function writeOneFile(): Plugin {
  return {
    name: "ohmbench:one-file",
    enforce: "post",
    // The inliner takes the policy of the HTML report, a string in the script, for the page's own.
    onLog: (_level, log) => !(log.plugin === "vite:singlefile" && log.message.includes("Content-Security")),
    generateBundle: {
      order: "post",
      handler(_options, bundle) {
        const { "index.html": page, ...others } = bundle;
        const leftOut = Object.keys(others);
        if (leftOut.length > 0) this.error(`${ONE_FILE_NAME} would lack ${leftOut.join(", ")}.`);
        if (page.type !== "asset") this.error("index.html was not built.");
        const source = assemble(String(page.source));
        const bytes = Buffer.byteLength(source);
        if (bytes >= LARGEST_BYTES)
          this.error(`${ONE_FILE_NAME} has ${bytes} bytes; it must stay under 9 MB.`);
        delete bundle["index.html"];
        this.emitFile({ type: "asset", fileName: ONE_FILE_NAME, source });
      },
    },
  };
}

export function oneFile(): PluginOption[] {
  return [inlineWorkers(), packSolver(), viteSingleFile(), writeOneFile()];
}
