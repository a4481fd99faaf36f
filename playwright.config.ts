import { defineConfig } from "@playwright/test";

const port = Number(process.env.OHMBENCH_TEST_PORT ?? 4873);

export default defineConfig({
  testDir: "e2e",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 1,
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: process.env.OHMBENCH_BROWSER ?? "/usr/bin/chromium" },
  },
  webServer: { command: `npx vite preview --host 127.0.0.1 --strictPort --port ${port}`, port },
});
