import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/browser.js";
import { freePort } from "./scripts/free-port.js";

// Each test worker loads this file again, and inherits the port through the environment.
const port = Number((process.env.OHMBENCH_TEST_PORT ||= String(await freePort())));

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // A test waits on its page much of the time, and a second one fills those gaps.
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: await findBrowser() },
  },
  webServer: { command: `node lib/ohmbench.js serve --port ${port}`, port },
});
