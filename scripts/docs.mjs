// Writes the table of settings in docs/settings.md.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ensureNodeModules } from "./setup/index.mjs";
import { root } from "./setup/shell.mjs";
import { table } from "./tables.mjs";

export const SETTINGS_PAGE = join(root, "docs/settings.md");

/** Node cannot import TypeScript, so the settings are bundled into JavaScript first. */
async function loadSettings() {
  const { buildSync } = await import("esbuild");
  const { outputFiles } = buildSync({
    entryPoints: [join(root, "www/src/scenario/settings.ts")],
    bundle: true,
    write: false,
    format: "esm",
  });
  /** @type {typeof import("../www/src/scenario/settings.js")} */
  const { SETTINGS } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  return SETTINGS;
}

/** The page as it should be: its prose, and under its last heading the table. */
export async function settingsPage() {
  const rows = Object.entries(await loadSettings()).map(([key, { about, allowed, initial }]) => [
    `\`${key}\``,
    about,
    allowed,
    initial === undefined || initial === "" ? "" : `\`${initial}\``,
  ]);
  const page = readFileSync(SETTINGS_PAGE, "utf8");
  const prose = page.slice(0, page.indexOf("| Setting |"));
  return `${prose}${table(["Setting", "Meaning", "Allowed", "Initially"], rows)}\n`;
}

// A test imports this file too, and must not rewrite the page.
if (process.argv[1] === fileURLToPath(import.meta.url)) {
  ensureNodeModules();
  writeFileSync(SETTINGS_PAGE, await settingsPage());
}
