// GIFs, decoded by the browser and compared with the pictures that they were made from.
import { button, download, expect, open, openRow, test } from "./support.mjs";

/** The room around a GIF's picture, in pixels. */
const MARGIN = 12;

async function openExports(page, hash) {
  await open(page, hash);
  await button(page, "Share").click();
  await openRow(page.getByRole("dialog"), "Save the steps");
}

const saveGif = async (page) => (await download(page, button(page, "Animated GIF"))).bytes;

/** A GIF's last frame as a viewer shows it, in the page, with the number of `frames`. */
const lastFrameOf = (page, bytes) =>
  page.evaluateHandle(async (base64) => {
    const data = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const decoder = new ImageDecoder({ data, type: "image/gif" });
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    const frames = decoder.tracks.selectedTrack.frameCount;
    const { image } = await decoder.decode({ frameIndex: frames - 1 });
    return Object.assign(await createImageBitmap(image), { frames });
  }, bytes.toString("base64"));

/** The map as a new figure paints it at the last step, in the page. */
const lastMapOf = (page) =>
  page.locator("qd-figure").evaluateHandle((figure) =>
    figure.withCopy({ step: 9999 }, async (copy) => {
      const layers = copy.querySelectorAll("qd-map canvas");
      const map = new OffscreenCanvas(layers[0].width, layers[0].height);
      for (const layer of layers) map.getContext("2d").drawImage(layer, 0, 0);
      return map;
    }),
  );

/** A rectangle of an image on white, as red, green, blue and opacity for each pixel. It stays in the page. */
const pixelsOf = (image, rectangle) =>
  image.evaluateHandle((source, [left, top, width, height]) => {
    const context = new OffscreenCanvas(width, height).getContext("2d");
    Object.assign(context, { fillStyle: "white" }).fillRect(0, 0, width, height);
    context.drawImage(source, -left, -top);
    return context.getImageData(0, 0, width, height);
  }, rectangle);

const sizeOf = (image) => image.evaluate(({ width, height }) => [width, height]);

/** How many pixels have ink, and how many of those lie where `wanted` is white, and white all around. */
const inkOf = (shown, wanted) =>
  shown.evaluate(({ data, width }, truth) => {
    const [pixels, truePixels] = [data, truth.data].map(({ buffer }) => new Uint32Array(buffer));
    const WHITE = 0xffffffff;
    const offsets = [-1, 0, 1];
    const isBlank = (at) =>
      offsets.every((down) => offsets.every((across) => (truePixels[at + down * width + across] ?? WHITE) === WHITE));
    const inked = [...pixels.keys()].filter((at) => pixels[at] !== WHITE);
    return { all: inked.length, stray: inked.filter(isBlank).length };
  }, wanted);

test("a GIF's frame keeps no ghost of earlier captions or pictures", async ({ page }) => {
  await openExports(page, "view=compress");
  await page.getByLabel("Only the steps").fill("1-3");
  const last = await lastFrameOf(page, await saveGif(page));
  // A GIF of that step alone has no earlier frames.
  await page.getByLabel("Only the steps").fill("3-3");
  const alone = await lastFrameOf(page, await saveGif(page));
  expect(await alone.evaluate(({ frames }) => frames)).toBe(1);

  const whole = [0, 0, ...(await sizeOf(last))];
  const ink = await inkOf(await pixelsOf(last, whole), await pixelsOf(alone, whole));
  expect(ink.all).toBeGreaterThan(1000);
  expect(ink.stray).toBe(0);
});

test("a GIF of 100,000 sensors can be cancelled, and leaves steps out to stay under 3 MB", async ({ page }) => {
  test.slow();
  const saved = [];
  page.on("download", (file) => saved.push(file));
  await openExports(page, "view=network&sensors=100000");
  // The click comes from the page, as soon as there is progress, so that a fast machine cannot finish first.
  await page.getByRole("dialog").evaluate((dialog) => {
    const watcher = new MutationObserver(() => {
      if (!(dialog.querySelector("progress")?.value > 0)) return;
      watcher.disconnect();
      dialog.querySelector(".exporting button").click();
      dialog.dataset.cancelled = "yes";
    });
    watcher.observe(dialog, { subtree: true, attributes: true });
  });
  await button(page, "Animated GIF").click();
  await expect(page.getByRole("dialog")).toHaveAttribute("data-cancelled", "yes", { timeout: 60_000 });
  await expect(page.locator("qd-figure")).toHaveCount(1);
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  expect(saved).toEqual([]);

  const bytes = await saveGif(page);
  expect(bytes.length).toBeLessThan(3e6);
  expect(await (await lastFrameOf(page, bytes)).evaluate(({ frames }) => frames)).toBe(160);
});

test("a GIF of the map is under 3 MB and ends on the last step's picture", async ({ page }) => {
  await openExports(page, "view=network");
  const bytes = await saveGif(page);
  expect(bytes.length).toBeLessThan(3e6);
  const [last, truth] = [await lastFrameOf(page, bytes), await lastMapOf(page)];
  const size = await sizeOf(truth);
  const shown = await pixelsOf(last, [MARGIN, MARGIN, ...size]);
  const wrong = await shown.evaluate(
    ({ data }, wanted) => data.filter((value, at) => Math.abs(value - wanted.data[at]) > 48).length / data.length,
    await pixelsOf(truth, [0, 0, ...size]),
  );
  expect(wrong).toBeLessThan(0.002);
});
