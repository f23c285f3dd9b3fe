// Writes build/gallery/: a PNG of every view on both screens and in both themes, and a contact sheet.
// `npm run gallery -- query chapter-6` takes only the views whose names start with one of these words.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureBrowser } from "../setup/index.mjs";
import { root, stop } from "../setup/shell.mjs";
import { SCREENS, VIEWS } from "./views.mjs";

const THEMES = /** @type {const} */ (["light", "dark"]);
const FOLDER = join(root, "build/gallery");
const SHEET = join(FOLDER, "index.html");

const allNames = Object.keys(VIEWS);
const wanted = process.argv.slice(2);
const names = allNames.filter((name) => wanted.length === 0 || wanted.some((word) => name.startsWith(word)));
if (names.length === 0) stop(`No view starts with ${wanted.join(" or ")}. There are: ${allNames.join(", ")}.`);

ensureBrowser();
await import("../build.mjs");
// These need the npm packages, which the build may only just have installed.
const { chromium } = await import("@playwright/test");
const { launchOptions, PAGE } = await import("../browser.mjs");
const { filmCover } = await import("./cover.mjs");
const browser = await chromium.launch(launchOptions);

/**
 * Takes a screenshot of each view on one screen, in both themes.
 * @param {string} screen
 * @param {{ width: number, height: number }} viewport
 */
async function photograph(screen, viewport) {
  const page = await browser.newPage({ viewport });
  for (const name of names) {
    await page.goto("about:blank");
    await page.goto(`${PAGE}#${VIEWS[name]}`);
    for (const colorScheme of THEMES) {
      await page.emulateMedia({ colorScheme });
      await page.locator(`.figure[data-theme=${colorScheme}]`).waitFor();
      await page.evaluate('document.querySelector("qd-figure").drawn()');
      await page.screenshot({ path: join(FOLDER, `${name}-${screen}-${colorScheme}.png`), fullPage: true });
    }
  }
}

/** A page that shows all the screenshots small. */
function contactSheet() {
  const sections = names.map((name) => {
    const files = Object.keys(SCREENS).flatMap((screen) => THEMES.map((theme) => `${name}-${screen}-${theme}.png`));
    const images = files.map((file) => `<a href="${file}"><img src="${file}" alt="${file}"></a>`);
    return `<section><h2>${name}</h2>${images.join("")}</section>`;
  });
  return `<!doctype html>
    <meta charset="utf-8">
    <title>Gallery</title>
    <style>
      body { display: flex; flex-wrap: wrap; gap: 0 24px; background: #888; font: 14px system-ui; }
      h2 { margin: 8px 0 2px; font-size: 1em; }
      img { height: 200px; margin-right: 4px; }
    </style>
    ${sections.join("\n")}`;
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
await Promise.all(Object.entries(SCREENS).map(([screen, viewport]) => photograph(screen, viewport)));

writeFileSync(SHEET, contactSheet());
const page = await browser.newPage({ viewport: { width: 2000, height: 240 } });
await page.goto(pathToFileURL(SHEET).href);
await page.screenshot({ path: join(FOLDER, "contact-sheet.png"), fullPage: true });

if (names.includes("opening")) await filmCover(browser, join(root, "docs/story.gif"));
await browser.close();
console.log(`${names.length} views are in ${SHEET}.`);
