// Writes build/gallery/: a PNG of every view on both screens and in both themes, and a contact sheet.
// `npm run gallery -- query chapter-6` takes only the views whose names start with one of these words.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureBrowser } from "../setup/index.mjs";
import { root, stop } from "../setup/shell.mjs";
import { SCREENS, VIEWS } from "./views.mjs";

const THEMES = /** @type {const} */ (["light", "dark"]);
const folder = join(root, "build/gallery");
const wanted = process.argv.slice(2);
const names = Object.keys(VIEWS).filter((name) => !wanted.length || wanted.some((word) => name.startsWith(word)));
if (names.length === 0)
  stop(`No view starts with ${wanted.join(" or ")}. There are: ${Object.keys(VIEWS).join(", ")}.`);

await import("../build.mjs");
ensureBrowser();
const [{ chromium }, { launchOptions, PAGE }] = [await import("@playwright/test"), await import("../browser.mjs")];
const browser = await chromium.launch(launchOptions);
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });

/** @param {string} screen @param {{ width: number, height: number }} viewport */
async function photograph(screen, viewport) {
  const page = await browser.newPage({ viewport });
  for (const name of names) {
    await page.goto("about:blank");
    await page.goto(`${PAGE}#${VIEWS[name]}`);
    for (const colorScheme of THEMES) {
      await page.emulateMedia({ colorScheme });
      await page.locator(`.figure[data-theme=${colorScheme}]`).waitFor();
      await page.evaluate('document.querySelector("qd-figure").drawn()');
      await page.screenshot({ path: join(folder, `${name}-${screen}-${colorScheme}.png`), fullPage: true });
    }
  }
}

await Promise.all(Object.entries(SCREENS).map(([screen, viewport]) => photograph(screen, viewport)));

const rows = names.map((name) => {
  const files = Object.keys(SCREENS).flatMap((screen) => THEMES.map((theme) => `${name}-${screen}-${theme}.png`));
  const images = files.map((file) => `<a href="${file}"><img src="${file}" alt="${file}"></a>`);
  return `<section><h2>${name}</h2>${images.join("")}</section>`;
});
const style = `body{font:14px system-ui;background:#888;display:flex;flex-wrap:wrap;gap:0 24px}
  h2{margin:8px 0 2px;font-size:1em}img{height:200px;margin-right:4px}`;
const sheet = join(folder, "index.html");
writeFileSync(
  sheet,
  `<!doctype html><meta charset="utf-8"><title>Gallery</title><style>${style}</style>${rows.join("")}`,
);
const page = await browser.newPage({ viewport: { width: 2000, height: 240 } });
await page.goto(pathToFileURL(sheet).href);
await page.screenshot({ path: join(folder, "contact-sheet.png"), fullPage: true });
if (names.includes("opening")) await (await import("./cover.mjs")).filmCover(browser, join(root, "docs/story.gif"));
await browser.close();

console.log(`${names.length} views are in ${sheet}.`);
