// A short tour of the built page and the element. The details are tested in Chromium, in tests/browser.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { Key } from "selenium-webdriver";
import { exercise, ready, simulate } from "../../dist/qdigest.mjs";
import { PAGE } from "../../scripts/browser.mjs";
import { whyNotEngine } from "../../scripts/setup/engines.mjs";
import { launch } from "./launch.mjs";
import { Page } from "./page.mjs";

/** The views that the other tests of the tour do not open. Each has pictures. */
const VIEWS = [
  "view=compress",
  "view=merge",
  "view=query",
  "view=stream",
  "view=check",
  "view=experiments&sensors=200&networks=1",
  "view=beyond&topic=loss",
  "view=practice",
];

/** In milliseconds. It only ends a tour whose browser hangs. */
const TIME_LIMIT = 600_000;

const numbersIn = (text) => text.match(/\d[\d,]*(\.\d+)?/g).map((word) => Number(word.replaceAll(",", "")));

function assertMentions(text, ...numbers) {
  for (const number of numbers) assert.ok(numbersIn(text).includes(number), `“${text}” lacks ${number}`);
}

/** Runs in the page. For each picture in sight, how many shapes its SVG has, or how many colours its canvases. */
function inkOfPictures() {
  const colours = (canvas) =>
    new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size;
  const shapes = (picture) => [...picture.querySelectorAll("svg *")].filter((one) => one.getBBox?.().width > 0).length;
  return [...document.querySelectorAll(".drawn:not(.drawn *)")]
    .filter((picture) => picture.clientHeight > 0)
    .map((picture) => Math.max(shapes(picture), ...Array.from(picture.querySelectorAll("canvas"), colours)));
}

export function tour(engine) {
  describe(`a tour in ${engine}`, { skip: whyNotEngine(engine), timeout: TIME_LIMIT }, () => {
    let browser;
    let page;
    before(async () => {
      await ready;
      browser = await launch(engine);
      page = new Page(browser);
    });
    afterEach(() => page?.expectNoErrors());
    after(() => browser?.quit());

    async function open(hash) {
      await page.open(`${PAGE}#${hash}`);
      await page.drawn();
    }

    async function expectPictures(name) {
      await page.until(`the pictures of ${name}`, async () => {
        const ink = await page.evaluate(inkOfPictures);
        return ink.length > 0 && ink.every((amount) => amount > 3);
      });
    }

    async function expectCentredLabel() {
      const offset = await page.evaluate(() => {
        const label = document.querySelector("svg[dominant-baseline] > g text");
        const { y, height } = label.getBBox();
        return Math.abs(y + height / 2 - Number(label.getAttribute("y")));
      });
      assert.ok(offset < 1.5, `A label is ${offset} px from its place.`);
    }

    test("the opening takes a bet, and leads into the story", async () => {
      await open("");
      await expectPictures("the opening");
      const slider = await page.find("input[type=range]");
      const bet = Number(await slider.getProperty("value")) + 1;
      await slider.sendKeys(Key.ARROW_RIGHT);
      await (await page.find("[data-key=PageDown]")).click();
      await page.until("the first beat", () => page.evaluate(() => location.hash.includes("beat=sums")));
      assert.match(await page.evaluate(() => location.hash), new RegExp(`bet=${bet}\\b`));
    });

    test("a line is dragged through a digest, and the reply counts the dots on its left", async () => {
      const [edge, sigma] = [11, 16];
      await open("view=lesson&beat=line");
      const boxOf = (selector) =>
        page.evaluate((it) => document.querySelector(it).getBoundingClientRect().toJSON(), selector);
      const [grip, leaf] = [await boxOf(".grip"), await boxOf(`[data-bucket="${sigma + edge - 1}"]`)];
      const y = grip.y + grip.height / 2;
      await page.drag([grip.x + grip.width / 2, y], [leaf.right, y]);
      await page.find(`.grip[aria-valuenow="${edge}"]`);
      const buckets = await page.evaluate(() => [...document.querySelector("qd-tree").table().rows]);
      const left = buckets.filter(([, , to]) => to <= edge).reduce((sum, [, , , count]) => sum + count, 0);
      assertMentions(await page.text(".reply .outcome + p"), left);
    });

    test("a label is centred on its place", async () => {
      await open("view=compress");
      await expectCentredLabel();
    });

    test("every view draws its pictures", async () => {
      await open("view=teach");
      await page.text("main", "SCORM");
      for (const hash of VIEWS) {
        await page.evaluate((next) => {
          const arrived = new Promise((resolve) => addEventListener("hashchange", resolve));
          location.hash = next;
          return arrived.then(() => {});
        }, hash);
        await page.drawn();
        await expectPictures(hash);
        await page.expectNoErrors();
      }
    });

    test("a network that is computed in the worker gives the same answer as in Node", async () => {
      const settings = { sensors: 30_000, readings: "random", seed: 3 };
      await open(`view=network&${new URLSearchParams(settings)}`);
      await expectPictures("the network");
      assertMentions(await page.text(".narration", "median"), simulate(settings).digest.quantile(0.5).value);
    });

    test("an exercise is marked", async () => {
      await open("view=exercises&exercise=quantile&level=2&seed=5");
      const { solution } = exercise({ kind: "quantile", level: 2, seed: 5 });
      await (await page.find(".column input")).sendKeys(solution, Key.ENTER);
      await page.find(".reply .outcome.good");
    });

    test("a table is imported", async () => {
      const depths = Array.from({ length: 75 }, (_, at) => (at * 37) % 101);
      const path = join(page.home, "depths.csv");
      writeFileSync(path, `depth\n${depths.join("\n")}`);
      await open("view=network");
      await page.evaluate(() => document.querySelector("qd-figure").importData());
      await (await page.find("input[type=file]")).sendKeys(path);
      await page.press("Use this data");
      await page.text(".legend", "depths.csv");
      assertMentions(await page.text(".narration"), depths.length, depths.toSorted((a, b) => a - b)[37]);
    });

    test("the element steps under the documented policy, and gives its picture as SVG", async () => {
      const policy = "default-src 'none'; script-src file: 'wasm-unsafe-eval'; worker-src blob:; img-src data:";
      const path = join(page.home, "course.html");
      writeFileSync(
        path,
        `<!doctype html><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${policy}">
        <script src="${new URL("embed.js", PAGE)}"></script><q-digest view="compress" step="1"></q-digest>`,
      );
      await page.open(pathToFileURL(path).href);
      const next = await page.evaluate(async () => {
        const element = document.querySelector("q-digest");
        await element.ready;
        return element.shadowRoot.querySelector('[aria-label="Next step"]');
      });
      await next.click();
      await page.until("the second step", () => page.evaluate(() => document.querySelector("q-digest").step === 2));
      await page.expectNoErrors();

      const picture = join(page.home, "tree.svg");
      writeFileSync(picture, await page.evaluate(() => document.querySelector("q-digest").toSVG()));
      await page.open(pathToFileURL(picture).href);
      await expectCentredLabel();
    });

    // This comes last, because WebKitGTK's window shows a list of downloads afterwards.
    test("the steps are saved as a GIF", async () => {
      await open("view=compress&steps=1-2");
      await page.press("Share");
      await page.press("Save the steps");
      await page.press("Animated GIF");
      const TRAILER = 0x3b;
      const bytes = await page.download(".gif", (file) => file.at(-1) === TRAILER);
      const colours = await page.evaluate(async (base64) => {
        const image = Object.assign(new Image(), { src: `data:image/gif;base64,${base64}` });
        await image.decode();
        // This is the picture of the first frame, without its caption.
        const [width, height] = [image.width, image.height / 2];
        const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
        context.drawImage(image, 0, 0);
        return new Set(new Uint32Array(context.getImageData(0, 0, width, height).data.buffer)).size;
      }, bytes.toString("base64"));
      assert.ok(colours > 20, `The first frame has only ${colours} colours.`);
    });
  });
}
