// Writes what the docs take from the product: the table of settings, and the README's screenshot.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { root } from "./setup/shell.mjs";
import { table } from "./tables.mjs";

export const SETTINGS_PAGE = join(root, "docs/settings.md");

/** The page as it should be: its prose, and under its last heading the table. */
export async function settingsPage() {
  const { buildSync } = await import("esbuild");
  const { outputFiles } = buildSync({
    entryPoints: [join(root, "www/src/scenario/settings.ts")],
    bundle: true,
    write: false,
    format: "esm",
  });
  /** @type {typeof import("../www/src/scenario/settings.js")} */
  const { SETTINGS } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  const rows = Object.entries(SETTINGS).map(([key, { about, allowed, initial }]) => [
    `\`${key}\``,
    about,
    allowed,
    initial === undefined || initial === "" ? "" : `\`${initial}\``,
  ]);
  const page = readFileSync(SETTINGS_PAGE, "utf8");
  return `${page.slice(0, page.indexOf("| Setting |"))}${table(["Setting", "Meaning", "Allowed", "Initially"], rows)}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await import("./build.mjs");
  (await import("./setup/index.mjs")).ensureBrowser();
  writeFileSync(SETTINGS_PAGE, await settingsPage());
  const [{ chromium }, { launchOptions, PAGE }] = [await import("@playwright/test"), await import("./browser.mjs")];
  const browser = await chromium.launch(launchOptions);
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(PAGE);
  await page.getByRole("status").waitFor();
  await page.screenshot({ path: join(root, "docs/screenshot.jpg"), quality: 88 });
  await browser.close();
}
