// What the browser tests share. Every test fails on a console error or an uncaught exception.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { PAGE } from "../../scripts/browser.mjs";

export { expect, PAGE };

export const test = base.extend({
  /** The errors so far. A test that expects some empties this. */
  errors: [
    async ({ page }, use) => {
      const errors = [];
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      page.on("pageerror", (error) => errors.push(error.message));
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});

export const drawn = (page) =>
  page
    .locator("qd-figure")
    .first()
    .evaluate((figure) => figure.drawn());

export async function open(page, hash = "v=1") {
  await page.goto("about:blank");
  await page.goto(`${PAGE}#${hash}`);
  await drawn(page);
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const status = (scope) => scope.getByRole("status");
export const cells = (scope, name) =>
  scope
    .getByRole("row")
    .filter({ has: scope.getByRole("rowheader", { name, exact: true }) })
    .first()
    .getByRole("cell");

export const numbersIn = (text) =>
  (text.match(/[−-]?\d[\d,]*(\.\d+)?/g) ?? []).map((word) => Number(word.replace("−", "-").replaceAll(",", "")));
export const fact = async (scope, name, column = 0) => numbersIn(await cells(scope, name).nth(column).innerText());

/** Opens the figure's chips in turn, "All settings" too, until a control is in sight. */
export async function reveal(scope, control) {
  for (const chip of await scope.locator("qd-popup > .chip").all()) {
    if (await control.first().isVisible()) break;
    // An open panel may lie over the next chip.
    await chip.dispatchEvent("pointerdown");
    if ((await chip.getAttribute("aria-expanded")) === "false") await chip.dispatchEvent("click");
  }
  return control;
}

export async function closePopups(scope) {
  for (const opener of await scope.locator("qd-popup > [aria-expanded=true]").all())
    await opener.dispatchEvent("click");
}

/** Uses a control, whether it is on show or behind a chip. */
export async function useControl(scope, role, name, use) {
  await use(await reveal(scope, scope.getByRole(role, { name, exact: true })));
  await closePopups(scope);
}

export const enter = (scope, name, value) =>
  useControl(scope, "spinbutton", name, async (input) => {
    await input.fill(String(value));
    await input.press("Enter");
  });

export const choose = (scope, name, option) => useControl(scope, "combobox", name, (list) => list.selectOption(option));
export const press = (scope, name) => useControl(scope, "button", name, (control) => control.click());

/** Presses a button in the figure's menu, such as "Share" in an embedded figure or "Zoom in". */
export async function fromMenu(scope, name) {
  await button(scope, "Menu").click();
  await button(scope.getByRole("dialog", { name: "Menu" }), name).click();
  await closePopups(scope);
}

/** Opens the row of detail whose name starts with these words, unless it is open. */
export async function openRow(scope, words) {
  const row = scope.locator("qd-detail > button", { hasText: words }).first();
  if ((await row.getAttribute("aria-expanded")) === "false") await row.click();
}

/** Moves the player's slider to its "Home" or its "End". */
export const scrubTo = (scope, end) => scope.getByRole("slider", { name: "Step", exact: true }).press(end);

/** The rows behind a picture. */
export const rowsOf = (picture) => picture.evaluate((element) => [...element.table().rows]);

/** A sensor's place on the screen. */
export const placeOf = (page, sensor) =>
  page.locator("qd-map").evaluate((map, number) => {
    const { left, top } = map.getBoundingClientRect();
    return [left + map.projection.x(number), top + map.projection.y(number)];
  }, sensor);

/** How many colours a canvas shows. A blank one has one. */
export const coloursOf = (canvas) =>
  canvas.evaluate(
    (element) =>
      new Set(new Uint32Array(element.getContext("2d").getImageData(0, 0, element.width, element.height).data.buffer))
        .size,
  );

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 5 });
  await page.mouse.up();
}

export const upload = (page, name, content) =>
  page
    .locator("input[type=file]")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

export async function download(page, trigger) {
  const [file] = await Promise.all([page.waitForEvent("download", { timeout: 60_000 }), trigger.click()]);
  const path = test.info().outputPath(file.suggestedFilename());
  await file.saveAs(path);
  return { path, bytes: readFileSync(path), text: readFileSync(path, "utf8") };
}

/** A file of real data from the folder that `QDIGEST_DATA` names. Without it, the test is skipped. */
export function realData(name) {
  test.skip(!process.env.QDIGEST_DATA, `needs ${name} in QDIGEST_DATA`);
  return join(process.env.QDIGEST_DATA, name);
}

/**
 * Where a host page finds the built files. The tests answer for both origins. The two are of one site, so a frame has
 * storage.
 */
export const LAB = "http://lab.course.test";
export const SCRIPT = `<script src="${LAB}/embed.js"></script>`;

export async function host(page, body, headers = {}) {
  await page.unrouteAll();
  await page.route(`${LAB}/*`, (route) =>
    route.fulfill({
      path: join(new URL("../../dist", import.meta.url).pathname, new URL(route.request().url()).pathname),
    }),
  );
  const html = `<!doctype html><html lang="en"><meta charset="utf-8">
    <title>A course</title><body>${body}</body></html>`;
  await page.route("http://course.test/**", (route) =>
    route.fulfill({ contentType: "text/html", body: html, headers }),
  );
  await page.goto("http://course.test/");
}

/** The middle of an element. */
export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Puts the player at a cursor, which counts from 0 and may lie between two steps. */
export const seek = (page, cursor) =>
  page.locator("qd-figure").evaluate((figure, at) => {
    figure.session.timeline.seek(at);
    return figure.drawn();
  }, cursor);

export const stepsOf = (page) => page.locator("qd-figure").evaluate(({ session }) => session.scene.steps);

/** A finger's way over the screen. */
export async function swipe(page, ...places) {
  const touch = await page.context().newCDPSession(page);
  for (const [at, [x, y]] of places.entries())
    await touch.send("Input.dispatchTouchEvent", { type: at ? "touchMove" : "touchStart", touchPoints: [{ x, y }] });
  await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

/** The numbers of the answer that leads a side card. */
export const headline = async (page, name) => numbersIn(await page.getByRole("group", { name }).innerText());

/** Types an exercise's answer and hands it in. */
export async function answer(scope, text) {
  await scope.getByRole("region", { name: "Text" }).getByRole("textbox").fill(text);
  await button(scope, "Check").click();
}

/** Tabs until `target` has the focus, and presses the keys. */
export async function reach(page, target, ...keys) {
  await target.waitFor();
  for (let presses = 0; !(await target.evaluate((element) => element.matches(":focus"))); presses++) {
    expect(presses).toBeLessThan(90);
    await page.keyboard.press("Tab");
  }
  for (const key of keys) await page.keyboard.press(key);
  await drawn(page);
}
