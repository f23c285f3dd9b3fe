// Starting the two WebAssembly modules, and what the page says when that fails.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { ods, xls, xlsThatPanics } from "../node/workbooks.mjs";
import { button, expect, host, LAB, open, PAGE, SCRIPT, status, test, upload } from "./support.mjs";

const FIGURE = `${SCRIPT}<q-digest></q-digest>`;
const POLICY = `default-src 'none'; script-src ${LAB} 'wasm-unsafe-eval'; worker-src blob:; img-src data:`;
const SHEETS = { Roof: ["level", 4, 9, 5].map((value, row) => [row, 0, value]) };
const alert = (page) => page.getByRole("alert");

/** Opens a changed copy of the built page. */
async function openChanged(page, change) {
  const path = test.info().outputPath("changed.html");
  writeFileSync(path, change(readFileSync(new URL(PAGE), "utf8")));
  await page.goto(`${pathToFileURL(path)}#v=1`);
}

/** A place well inside one of the page's scripts. */
const placeIn = (text, id) => text.search(new RegExp(`id="${id}">(?!/\\*${id})`)) + 5000;

test("a policy that forbids WebAssembly is named", async ({ page, errors }) => {
  await host(page, FIGURE, { "content-security-policy": `script-src ${LAB}` });
  await expect(alert(page)).toContainText("must allow 'wasm-unsafe-eval'");
  expect(errors.splice(0).every((error) => error.includes("Content Security"))).toBe(true);
});

for (const [failure, words] of [
  ["new WebAssembly.Memory({ initial: 1, maximum: 1 }).grow(1)", "not enough memory"],
  ["new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 9, 0, 0, 0))", "may be too old"],
  ["{ throw new Error('An extension said no.') }", "could not start: An extension said no."],
]) {
  test(`a failed start says “${words}”, and does not blame the policy`, async ({ page }) => {
    await host(page, `<script>WebAssembly.instantiate = async () => ${failure}</script>${FIGURE}`);
    await expect(alert(page)).toContainText(words);
    await expect(alert(page)).not.toContainText("Policy");
  });
}

test("one changed letter in the core is reported as damage", async ({ page }) => {
  await openChanged(page, (text) => {
    const at = placeIn(text, "core");
    return text.slice(0, at) + (text[at] === "A" ? "B" : "A") + text.slice(at + 1);
  });
  await expect(alert(page)).toContainText("damaged or cut short");
});

for (const part of ["core", "app"]) {
  test(`a page that is cut short in its ${part} says so`, async ({ page }) => {
    await openChanged(page, (text) => text.slice(0, placeIn(text, part)));
    await expect(page.getByRole("main")).toContainText("damaged or cut short");
  });
}

test("a page that is cut short in its readers works until a file is opened", async ({ page }) => {
  await openChanged(page, (text) => text.slice(0, placeIn(text, "readers")));
  await expect(status(page)).toContainText("median");
  await upload(page, "a.csv", "v\n1\n2\n");
  await expect(alert(page)).toContainText("lab is damaged or cut short");
});

test("the documented policy lets the readers run in the worker", async ({ page }) => {
  await host(page, FIGURE, { "content-security-policy": POLICY });
  await expect(status(page)).toContainText("median");
  await page.locator("qd-figure").evaluate((figure) => figure.importData());
  await upload(page, "roof.ods", ods(SHEETS));
  await button(page, "Use this data").waitFor();
  expect(page.workers()).toHaveLength(1);
});

// A file of over a megabyte is read in the worker.
for (const [place, rows] of [
  ["on the page", 1],
  ["in the worker", 60_000],
]) {
  test(`after a reader's panic ${place}, the next workbook is read`, async ({ page }) => {
    await open(page);
    await upload(page, "broken.xls", xlsThatPanics(rows));
    await expect(alert(page)).toContainText("This file is damaged");
    expect(page.workers()).toHaveLength(rows > 1 ? 1 : 0);
    await upload(page, "roof.xls", xls(SHEETS));
    await button(page, "Use this data").click();
    await expect(status(page)).toContainText("from 3 readings");
  });
}

/** For the last version of each engine that is too old, a script that takes away what it lacked. */
const without = (feature) => `CSS.supports = (...asked) => !asked.join().includes("${feature}")`;
const OLD_BROWSERS = {
  "Safari 16.3": "delete Document.prototype.adoptedStyleSheets; delete window.CSSStyleSheet",
  "Chrome 110": without("color-mix("),
  "Firefox 120": without(":has("),
};

for (const [name, script] of Object.entries(OLD_BROWSERS)) {
  test(`without what ${name} lacks, the page and the element name the oldest versions`, async ({ page, errors }) => {
    const versions = /too old.*Safari 16\.4.*Chrome 111.*Firefox 121/;
    await page.addInitScript(script);
    await page.goto(PAGE);
    await expect(page.getByRole("main")).toHaveText(versions);
    await host(page, FIGURE);
    await expect(page.locator("q-digest").getByRole("alert")).toHaveText(versions);
    expect(errors.splice(0)).toEqual([expect.stringMatching(versions), expect.stringMatching(versions)]);
  });
}
