// The README's animation: a few beats of the story, photographed frame by frame.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { PAGE } from "../browser.mjs";
import { stop } from "../setup/shell.mjs";

const { applyPalette, GIFEncoder, quantize } = createRequire(import.meta.url)("gifenc");
const VIEWPORT = { width: 1280, height: 720 };
const SCALE = 0.75;
const WIDTH = VIEWPORT.width * SCALE;
const HEIGHT = VIEWPORT.height * SCALE;
const MAX_BYTES = 1_500_000;
const COLOURS = 127;
/** The palette's last entry marks the pixels that are the same as in the frame before. */
const TRANSPARENT = COLOURS;
/** The GIF disposal method that leaves a frame under the next. */
const KEEP_FRAME = 1;
const LAST_FRAME_MS = 2200;

/**
 * The player's positions for an even run through some steps.
 * @param {number} steps
 * @param {number} framesPerStep
 */
const through = (steps, framesPerStep) =>
  Array.from({ length: steps * framesPerStep + 1 }, (_, frame) => frame / framesPerStep);

/** Each is filmed through all its steps. COMPRESS runs to its end only once its four questions are answered. */
const SHOTS = [
  { link: "chapter=0", framesPerStep: 1, frameMs: 0 },
  { link: "beat=number-line", framesPerStep: 26, frameMs: 90 },
  { link: "beat=do-they-fit&answer=yes,no,no,yes", framesPerStep: 4, frameMs: 110 },
  { link: "beat=digests", framesPerStep: 7, frameMs: 110 },
];

/**
 * Runs in the page. It decodes a PNG, and gives its pixels in Base64, which reaches Node far faster than an array.
 * @param {string} png
 */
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

/**
 * gifenc gives all similar colours the entry of the first that it meets. A white pixel goes first, so that white stays white.
 * @param {Uint8Array} frame
 * @param {number[][]} palette
 * @returns {Uint8Array}
 */
function withPalette(frame, palette) {
  const white = Buffer.alloc(4, 255);
  return applyPalette(new Uint8Array(Buffer.concat([white, frame])), palette).subarray(1);
}

/**
 * Writes the animation as a GIF.
 * @param {import("@playwright/test").Browser} browser
 * @param {string} path
 */
export async function filmCover(browser, path) {
  const page = await browser.newPage({ viewport: VIEWPORT, deviceScaleFactor: SCALE });
  const encoder = GIFEncoder();
  for (const { link, framesPerStep, frameMs } of SHOTS) {
    await page.goto("about:blank");
    await page.goto(`${PAGE}#view=lesson&${link}`);
    const steps = await page.evaluate(`(async (figure) => {
      await figure.drawn();
      return figure.session.scene.steps;
    })(document.querySelector("qd-figure"))`);
    /** @type {Uint8Array[]} */
    const frames = [];
    for (const cursor of through(Number(steps) - 1, framesPerStep)) {
      await page.evaluate(`(async (figure) => {
        figure.session.timeline.seek(${cursor});
        await figure.drawn();
      })(document.querySelector("qd-figure"))`);
      const png = (await page.screenshot()).toString("base64");
      frames.push(new Uint8Array(Buffer.from(await page.evaluate(pixelsOf, png), "base64")));
    }
    // The first, the middle and the last frame decide the colours of a shot.
    const samples = [0, Math.floor(frames.length / 2), frames.length - 1].map((at) => frames[at]);
    const palette = quantize(new Uint8Array(Buffer.concat(samples)), COLOURS);
    /** @type {Uint8Array[]} */
    const indexed = frames.map((frame) => withPalette(frame, palette));
    for (const [at, frame] of indexed.entries()) {
      const changes = frame.map((colour, pixel) => (indexed[at - 1]?.[pixel] === colour ? TRANSPARENT : colour));
      encoder.writeFrame(changes, WIDTH, HEIGHT, {
        palette: Array.from({ length: COLOURS + 1 }, (_, colour) => palette[colour] ?? [0, 0, 0]),
        delay: at + 1 < frames.length ? frameMs : LAST_FRAME_MS,
        transparent: true,
        transparentIndex: TRANSPARENT,
        dispose: KEEP_FRAME,
      });
    }
  }
  encoder.finish();
  const bytes = encoder.bytes();
  if (bytes.length > MAX_BYTES) stop(`The README's animation has ${bytes.length} bytes, and may have ${MAX_BYTES}.`);
  writeFileSync(path, bytes);
}
