import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { button, coloursOf, expect, fromMenu, host, LAB, openRow, PAGE, SCRIPT, status, test } from "./support.mjs";

const stepOf = (element) => element.evaluate((figure) => figure.step);
const RESIZING = `<script>addEventListener("message", ({ data }) => {
  if (data.subject !== "lti.frameResize") return;
  document.querySelector("iframe").height = data.height;
  (window.heights ??= []).push(data.height);
})</script>`;
const overflow = (page) =>
  page
    .frames()[1]
    .evaluate(() => [
      document.documentElement.scrollHeight - innerHeight,
      document.documentElement.scrollWidth - innerWidth,
    ]);

for (const width of [360, 700, 1000]) {
  test(`a sandboxed frame of ${width} px is resized to fit, with no scrollbar`, async ({ page }) => {
    for (const view of ["network", "merge", "lesson"]) {
      await host(
        page,
        `${RESIZING}<iframe sandbox="allow-scripts" src="${LAB}/index.html#view=${view}"
          width="${width}" height="150" style="border:0"></iframe>`,
      );
      const frame = page.frameLocator("iframe");
      await frame.locator(".side, .column").waitFor();
      await expect.poll(() => overflow(page)).toEqual([0, 0]);
      expect(
        await frame.locator(".side, .column").evaluate((column) => column.scrollHeight - column.clientHeight),
      ).toBe(0);
      expect(await page.evaluate(() => window.heights.length)).toBeLessThan(6);
    }
  });
}

test("a frame that its host never resizes is filled, not cropped", async ({ page }) => {
  await host(
    page,
    `<iframe src="${LAB}/index.html#view=compress&panels=narration,player" width="900" height="380"></iframe>`,
  );
  await expect(button(page.frameLocator("iframe"), "Next step")).toBeInViewport({ ratio: 1 });
  expect(await overflow(page)).toEqual([0, 0]);
});

test("the element draws from file://, and inside a section that opens later", async ({ page }) => {
  const path = test.info().outputPath("course.html");
  writeFileSync(
    path,
    `<!doctype html><script src="${new URL("embed.js", PAGE)}"></script>
    <details><summary>Figure</summary><q-digest></q-digest></details>`,
  );
  await page.goto(pathToFileURL(path).href);
  await page.getByText("Figure", { exact: true }).click();
  await expect(status(page)).toContainText("median");
  await expect.poll(() => coloursOf(page.locator("qd-map canvas").first())).toBeGreaterThan(500);
});

test("a frame draws inside a hidden section once that opens", async ({ page }) => {
  await host(page, `<div hidden><iframe src="${LAB}/index.html" width="1100" height="650"></iframe></div>`);
  await page.frameLocator("iframe").locator("qd-map").waitFor({ state: "attached" });
  await page.locator("div").evaluate((section) => section.removeAttribute("hidden"));
  await expect.poll(() => coloursOf(page.frameLocator("iframe").locator("qd-map canvas").first())).toBeGreaterThan(500);
});

test("ten elements share one core, start when seen, and keep their own state and keys", async ({ page }) => {
  const counting = `<script>
    const start = WebAssembly.instantiate;
    window.modules = 0;
    WebAssembly.instantiate = (...all) => (modules++, start(...all));
  </script>`;
  await host(page, counting + SCRIPT + SCRIPT + '<q-digest view="compress"></q-digest>'.repeat(10));
  const all = page.locator("q-digest");
  await expect(status(all.first())).toBeVisible();
  await expect(status(all.last())).toHaveCount(0);
  for (const element of await all.all()) {
    await element.scrollIntoViewIfNeeded();
    await expect(status(element)).toBeVisible();
  }
  await all.nth(1).locator("qd-tree").click();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await button(all.nth(2), "Next step").click();
  expect(await all.evaluateAll((figures) => figures.map((figure) => figure.step))).toEqual([
    1, 3, 2, 1, 1, 1, 1, 1, 1, 1,
  ]);
  // The core alone: the readers wait for a file.
  expect(await page.evaluate(() => [window.modules, location.hash])).toEqual([1, ""]);
});

test("the element neither takes nor leaks styles", async ({ page }) => {
  const look = (locator) =>
    locator.evaluate((element) =>
      ["font", "color", "letterSpacing", "textTransform", "textAlign"].map((name) => getComputedStyle(element)[name]),
    );
  const body = `${SCRIPT}<p class="note">Host</p><q-digest view="compress"></q-digest>`;
  await host(page, body);
  const plain = await look(status(page));
  expect((await look(page.getByText("Host")))[1]).toBe("rgb(0, 0, 0)");
  await host(
    page,
    `<style>* {
      font: italic 40px serif; color: red; letter-spacing: 5px; text-transform: uppercase; text-align: right; --ink: red
    }</style>${body}`,
  );
  expect(await look(status(page))).toEqual(plain);
});

test("attributes, methods and events drive the element", async ({ page }) => {
  await host(page, `${SCRIPT}<q-digest view="compress" panels="picture" steps="2-4" theme="dark"></q-digest>`);
  const element = page.locator("q-digest");
  const log = await element.evaluate(async (figure) => {
    const log = [];
    document.addEventListener("qd-step", ({ detail }) => log.push(detail.step));
    document.addEventListener("qd-problem", ({ detail }) => log.push(detail.message));
    await figure.ready;
    log.push(`${figure.step} of ${figure.stepCount}`);
    await figure.next();
    await figure.seek(99);
    await figure.previous();
    figure.setAttribute("values", "77");
    await figure.ready;
    figure.setAttribute("sigma", "128");
    log.push((await figure.toSVG()).includes("[77]: 1"), JSON.parse(figure.save()).settings.sigma);
    return log;
  });
  expect(log.slice(0, 5)).toEqual(["2 of 11", 3, 4, 3, "A reading is 77, but must be a whole number from 1 to 8."]);
  expect(log.slice(-2)).toEqual([true, 128]);
  await expect(element.locator(".player, .chips, .side, .narration")).toHaveCount(0);
  await element.evaluate((figure) => figure.setAttribute("k", "none"));
  await expect(element.getByRole("alert")).toContainText("k is “none”");

  await host(page, `${SCRIPT}<q-digest></q-digest>`);
  await element.evaluate(
    (figure, text) => figure.load(text),
    readFileSync(new URL("../stored/scenario-1.json", import.meta.url), "utf8"),
  );
  await expect(status(page)).toContainText("from 3 readings");
});

test("removing an element ends its worker and frees it", async ({ page }) => {
  await host(page, `${SCRIPT}<q-digest sensors="30000" autoplay></q-digest>`);
  await expect(status(page)).toContainText("Hop");
  expect(page.workers()).toHaveLength(1);
  await page.evaluate(() => {
    const element = document.querySelector("q-digest");
    window.removed = new WeakRef(element.shadowRoot.querySelector("qd-figure").session);
    element.remove();
  });
  await expect.poll(() => page.workers().length).toBe(0);
  await expect
    .poll(() => page.requestGC().then(() => page.evaluate(() => window.removed.deref() === undefined)))
    .toBe(true);
});

test("the documented Content-Security-Policy is enough", async ({ page }) => {
  const [policy] = /^default-src.*$/m.exec(readFileSync(new URL("../../docs/embedding.md", import.meta.url), "utf8"));
  const headers = { "content-security-policy": policy.replace("'self'", LAB) };
  await host(page, `${SCRIPT}<q-digest view="compress"></q-digest><q-digest sensors="30000"></q-digest>`, headers);
  await page
    .locator("q-digest")
    .last()
    .evaluate((figure) => figure.ready);
  expect(page.workers()).toHaveLength(1);
  const loaded = await page.evaluate(() => [...document.fonts].map(({ family, status }) => `${family} ${status}`));
  expect(loaded.join().replaceAll('"', "")).toBe("QD Sans loaded,QD Serif loaded,QD Signs loaded");
  await fromMenu(page.locator("q-digest").first(), "Export");
  await openRow(page.getByRole("dialog"), "Save a picture");
  await Promise.all([page.waitForEvent("download"), button(page, "PNG").first().click()]);
});

test("where workers are forbidden the work runs on the page", async ({ page, errors }) => {
  await host(page, `${SCRIPT}<q-digest sensors="30000"></q-digest>`, {
    "content-security-policy": "worker-src 'none'",
  });
  await expect(status(page)).toContainText("puts the median");
  expect(errors.splice(0).every((error) => error.includes("worker"))).toBe(true);
});

test("without WebAssembly it says so", async ({ page }) => {
  await host(page, `<script>delete window.WebAssembly</script>${SCRIPT}<q-digest></q-digest>`);
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
});

test("a drag that is released outside the frame ends", async ({ page }) => {
  await host(
    page,
    `<iframe src="${LAB}/index.html#view=query&panels=side,controls" width="900" height="600"></iframe>`,
  );
  const frame = page.frameLocator("iframe");
  const { x, y, width, height } = await frame.getByRole("slider", { name: "The wanted rank" }).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(1200, 700, { steps: 8 });
  await page.mouse.up();
  const q = frame.locator(".chip", { hasText: "q =" }).locator("b");
  const released = await q.innerText();
  await page.mouse.move(100, y, { steps: 8 });
  await expect(q).toHaveText(released);
  expect(Number(released)).toBeGreaterThan(0.6);
});

test("a pan that is released outside the frame ends, and the wheel scrolls the host", async ({ page }) => {
  await host(
    page,
    `<iframe src="${LAB}/index.html#panels=picture" width="700" height="500"></iframe>
    <div style="height:2000px"></div>`,
  );
  const frame = page.frameLocator("iframe");
  const pan = () => frame.locator("qd-map").evaluate((map) => map.viewport.transform.toString());
  await frame.locator("qd-map").evaluate((map) => map.focus());
  await page.keyboard.press("+");
  await page.mouse.move(400, 200);
  await page.mouse.down();
  await page.mouse.move(1000, 250, { steps: 8 });
  await page.mouse.up();
  const released = await pan();
  await page.mouse.move(100, 100, { steps: 8 });
  await page.mouse.wheel(0, 80);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
  expect(await pan()).toBe(released);
});

test("in the reveal.js example, the slide keys live on after a click", async ({ page }) => {
  await page.goto(new URL("../../examples/reveal.html", import.meta.url).href);
  const slide = () => expect.poll(() => page.evaluate(() => Reveal.isReady() && Reveal.getIndices().h));
  const [first, second] = [0, 1].map((at) => page.locator("q-digest").nth(at));
  await slide().toBe(0);
  await page.keyboard.press("PageDown");
  await button(first, "Next step").click();
  await first.getByRole("slider", { name: "Step" }).focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  expect([await stepOf(first), await stepOf(second)]).toEqual([4, 1]);
  await slide().toBe(1);
  await page.keyboard.press("ArrowRight");
  await slide().toBe(2);
  await expect.poll(() => stepOf(second)).toBeGreaterThan(1);
  await second.locator("qd-map").click();
  await page.keyboard.press("PageDown");
  await slide().toBe(3);
  await button(page.frameLocator("iframe"), "Next step").click();
  await page.keyboard.press("PageDown");
  await slide().toBe(4);
  await page.keyboard.press("ArrowLeft");
  await slide().toBe(3);
});
