import { launchOptions } from "../../scripts/browser.mjs";

export default {
  outputDir: "../../test-results",
  snapshotPathTemplate: "../pictures/{arg}{ext}",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: { launchOptions, viewport: { width: 1280, height: 720 }, actionTimeout: 15_000 },
};
