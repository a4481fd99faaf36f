import react from "@vitejs/plugin-react";
import { availableParallelism } from "node:os";
import { type ViteUserConfig, defineConfig } from "vitest/config";
import { kernels } from "./build/kernels.js";
import { oneFile } from "./build/one-file.ts";
import { offlineCopy, preloadPage, sitePolicy } from "./build/site.ts";
import { trimHighs, trimKatexFonts } from "./build/trim.ts";

const nodeEntries = {
  ohmbench: "src/cli/main.ts",
  worker: "src/workers/node/worker.ts",
  index: "src/index.ts",
};

/** Compiling a kernel is most of a first build, which is no cause for a warning. */
const checks = { pluginTimings: false };
/** Vite would turn each constant into a `var`, which V8 cannot fold. A draw then takes three times as long. */
const output = { topLevelVar: false };

const nodeConfig: ViteUserConfig = {
  publicDir: false,
  // Node takes longer to find and load the dependencies' hundreds of files than to solve a small study.
  ssr: { noExternal: true, external: ["highs"] },
  plugins: [kernels()],
  build: {
    outDir: "lib",
    target: "node20",
    license: { fileName: "LICENSES.md" },
    rolldownOptions: {
      input: nodeEntries,
      checks,
      output: { ...output, chunkFileNames: "[name]-[hash].js" },
    },
  },
};

/**
 * Mode `one-file` writes dist/ohmbench.html. Mode `site` then adds the static site and its offline copy, which
 * holds that file too. Any other mode builds the site alone, which is quicker.
 */
async function pageConfig(mode: string): Promise<ViteUserConfig> {
  const isOneFile = mode === "one-file";
  return {
    base: "./",
    publicDir: isOneFile ? false : "public",
    plugins: [
      react(),
      kernels(),
      trimKatexFonts(),
      isOneFile ? oneFile() : [sitePolicy(), preloadPage()],
      mode === "site" && (await offlineCopy()),
    ],
    worker: { format: "iife", plugins: () => [trimHighs(), kernels()], rolldownOptions: { checks, output } },
    build: {
      emptyOutDir: mode !== "site",
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      reportCompressedSize: false,
      rolldownOptions: { checks },
      modulePreload: { polyfill: false },
    },
    test: {
      include: ["test/**/*.test.ts"],
      testTimeout: 120_000,
      hookTimeout: 120_000,
      // Vitest leaves one core free, which on a machine of two is half of it.
      maxWorkers: Math.max(2, availableParallelism() - 1),
    },
  };
}

export default defineConfig(({ isSsrBuild, mode }) => (isSsrBuild ? nodeConfig : pageConfig(mode)));
