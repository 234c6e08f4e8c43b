import { defineConfig } from "@playwright/test";
import { launchOptions } from "../../tools/chromium";

const PORT = 4873;

export default defineConfig({
  outputDir: "../../test-results",
  fullyParallel: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${PORT}/some/path/`,
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    launchOptions: launchOptions(),
  },
  webServer: { command: `node static-server.js ${PORT}`, port: PORT },
});
