// The README's animation: a few beats of the story, photographed frame by frame.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { PAGE } from "../browser.mjs";
import { stop } from "../setup/shell.mjs";

const { applyPalette, GIFEncoder, quantize } = createRequire(import.meta.url)("gifenc");
const [VIEWPORT, SCALE] = [{ width: 1120, height: 640 }, 0.75];
const [WIDTH, HEIGHT] = [VIEWPORT.width * SCALE, VIEWPORT.height * SCALE];
const MAX_BYTES = 1_500_000;
/** The one colour that is left for pixels that do not change. */
const CLEAR = 127;

/** @param {number} steps @param {number} each */
const cursors = (steps, each) => Array.from({ length: steps * each + 1 }, (_, at) => at / each);

/** A beat, the cursors to show it at, and the milliseconds for each. @type {[string, number[], number][]} */
const SHOTS = [
  ["chapter=0", [0], 0],
  ["chapter=7&beat=1", cursors(6, 6), 110],
  ["chapter=4&beat=3", cursors(4, 10), 110],
  ["chapter=6&beat=4", cursors(6, 4), 130],
];

/** Decodes a PNG in the page, and gives its pixels in Base64. @param {string} png */
async function pixelsOf(png) {
  const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
  await image.decode();
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    new OffscreenCanvas(image.width, image.height).getContext("2d")
  );
  context.drawImage(image, 0, 0);
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([context.getImageData(0, 0, image.width, image.height).data]));
  await new Promise((loaded) => reader.addEventListener("load", loaded));
  return String(reader.result).split(",")[1];
}

/** @param {import("@playwright/test").Browser} browser @param {string} path */
export async function filmCover(browser, path) {
  const page = await browser.newPage({ viewport: VIEWPORT, deviceScaleFactor: SCALE });
  const encoder = GIFEncoder();
  for (const [beat, moments, delay] of SHOTS) {
    await page.goto("about:blank");
    await page.goto(`${PAGE}#view=lesson&${beat}`);
    /** @type {Uint8Array[]} */
    const frames = [];
    for (const cursor of moments) {
      await page.evaluate(`(async (figure) => {
        await figure.drawn();
        figure.session.timeline.seek(${cursor});
        await figure.drawn();
      })(document.querySelector("qd-figure"))`);
      const png = (await page.screenshot()).toString("base64");
      frames.push(new Uint8Array(Buffer.from(await page.evaluate(pixelsOf, png), "base64")));
    }
    const samples = [0, frames.length >> 1, frames.length - 1].map((at) => frames[at]);
    const palette = quantize(new Uint8Array(Buffer.concat(samples)), CLEAR);
    /** @type {Uint8Array[]} */
    const indexed = frames.map((frame) => applyPalette(frame, palette));
    for (const [at, frame] of indexed.entries()) {
      const changes = frame.map((colour, pixel) => (indexed[at - 1]?.[pixel] === colour ? CLEAR : colour));
      encoder.writeFrame(changes, WIDTH, HEIGHT, {
        palette: Array.from({ length: CLEAR + 1 }, (_, colour) => palette[colour] ?? [0, 0, 0]),
        delay: at + 1 < frames.length ? delay : 2200,
        transparent: true,
        transparentIndex: CLEAR,
        dispose: 1,
      });
    }
  }
  encoder.finish();
  const bytes = encoder.bytes();
  if (bytes.length > MAX_BYTES) stop(`The README's animation has ${bytes.length} bytes, and may have ${MAX_BYTES}.`);
  writeFileSync(path, bytes);
}
