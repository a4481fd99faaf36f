import react from "@vitejs/plugin-react";
import { existsSync } from "node:fs";
import { defineConfig } from "vitest/config";

const nodeEntries = {
  ohmbench: "src/cli/main.ts",
  worker: "src/workers/node/worker.ts",
  index: "src/index.ts",
  bench: "src/cli/bench/main.ts",
};

export default defineConfig(({ isSsrBuild }) =>
  isSsrBuild
    ? {
        publicDir: false,
        build: {
          outDir: "lib",
          target: "node20",
          rolldownOptions: {
            input: Object.fromEntries(Object.entries(nodeEntries).filter(([, path]) => existsSync(path))),
            output: { chunkFileNames: "[name]-[hash].js" },
          },
        },
      }
    : {
        base: "./",
        plugins: [react()],
        worker: { format: "iife" },
        build: { chunkSizeWarningLimit: 2000 },
        test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 },
      },
);
