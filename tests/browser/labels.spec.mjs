// No two labels overlap, none is clipped and none is rotated, in every view on both screens.
import { SCREENS, VIEWS } from "../../scripts/gallery/views.mjs";
import { drawn, expect, open, seek, stepsOf, test } from "./support.mjs";

/** Notes the box of all text that is drawn on a canvas, and forgets it when that is cleared or painted over. */
function watchCanvases() {
  const { prototype } = CanvasRenderingContext2D;
  const { fillText, clearRect, fillRect } = prototype;
  prototype.fillText = function (text, x, y) {
    const size = this.measureText(text);
    const [from, to] = [
      [x - size.actualBoundingBoxLeft, y - size.actualBoundingBoxAscent],
      [x + size.actualBoundingBoxRight, y + size.actualBoundingBoxDescent],
    ].map(([x, y]) => this.getTransform().transformPoint({ x, y }));
    const [[left, right], [top, bottom]] = ["x", "y"].map((axis) => [from[axis], to[axis]].sort((a, b) => a - b));
    this.canvas.labels = [...(this.canvas.labels ?? []), { text, left, right, top, bottom }];
    fillText.call(this, text, x, y);
  };
  for (const wipe of [clearRect, fillRect]) {
    prototype[wipe.name] = function (x, y, width, height) {
      if (x <= 0 && y <= 0 && width >= this.canvas.clientWidth - 1 && height >= this.canvas.clientHeight - 1)
        this.canvas.labels = [];
      wipe.call(this, x, y, width, height);
    };
  }
}

function faultsOnPage() {
  const faults = [];
  let labelled = 0;
  for (const picture of document.querySelectorAll(".drawn")) {
    const frame = picture.getBoundingClientRect();
    const boxOf = (element) => {
      const { left, right, top, bottom } = element.getBoundingClientRect();
      const text = element.textContent.trim() || element.ariaLabel;
      if (element.getCTM?.().b) faults.push(`“${text}” is rotated`);
      if (Number.parseFloat(getComputedStyle(element).fontSize) < 13 && picture.matches("qd-tree"))
        faults.push(`“${text}” is too small`);
      return {
        text,
        left: left - frame.left,
        right: right - frame.left,
        top: top - frame.top,
        bottom: bottom - frame.top,
      };
    };
    const painted = [...picture.querySelectorAll("canvas")].flatMap((canvas) => canvas.labels ?? []);
    // A message that waits to set off is unseen, and so is the button over a sensor.
    const seen = picture.querySelectorAll('svg text:not([fill-opacity="0"]), button:not(.target)');
    const written = [...seen].filter((one) => one.getClientRects().length > 0);
    // A label that a higher layer paints again in the very same place is still one label.
    const distinct = new Map(painted.map((label) => [JSON.stringify(label), label]));
    const labels = [...written.map(boxOf), ...distinct.values()];
    labelled += labels.length;
    for (const [at, one] of labels.entries()) {
      if (one.left < -1 || one.top < -1 || one.right > frame.width + 1 || one.bottom > frame.height + 1)
        faults.push(`“${one.text}” is clipped`);
      const meets = (other) =>
        Math.min(one.right, other.right) - Math.max(one.left, other.left) > 1 &&
        Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top) > 1;
      for (const other of labels.slice(0, at).filter(meets)) faults.push(`“${one.text}” overlaps “${other.text}”`);
    }
  }
  return labelled > 0 ? faults : ["no label was found"];
}

/** The pictures of these have no labels. */
const UNLABELLED = ["opening", "practice", "teach"];
const LABELLED = Object.entries(VIEWS).filter(([name]) => !UNLABELLED.includes(name));
const inStory = ([, hash]) => hash.includes("view=lesson");
const PARTS = {
  story: LABELLED.filter(inStory),
  lab: LABELLED.filter((view) => !inStory(view)),
};

for (const [screen, part] of Object.keys(SCREENS).flatMap((one) => Object.keys(PARTS).map((other) => [one, other]))) {
  test(`on the ${screen} screen, the ${part}'s labels are clear of each other and of the edges`, async ({ page }) => {
    test.slow();
    await page.setViewportSize(SCREENS[screen]);
    await page.addInitScript(watchCanvases);
    const faults = [];
    for (const [name, hash] of PARTS[part]) {
      await open(page, hash);
      const steps = await stepsOf(page);
      for (const step of new Set([undefined, 0, steps >> 1, steps - 1])) {
        if (step !== undefined) await seek(page, step);
        // A longer narration leaves the picture less room, which it learns a frame later.
        await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
        await drawn(page);
        faults.push(...(await page.evaluate(faultsOnPage)).map((fault) => `${name}, step ${step}: ${fault}`));
      }
    }
    expect(faults).toEqual([]);
  });
}

test("on a phone, every bucket of an exercise shows its id and its count", async ({ page }) => {
  await page.setViewportSize(SCREENS.phone);
  for (const kind of ["property", "merge", "theta", "range"]) {
    for (const seed of [1, 2, 3]) {
      await open(page, `view=exercises&exercise=${kind}&level=3&seed=${seed}`);
      const labels = await page.locator("qd-tree text").allTextContents();
      const buckets = await page
        .locator("[data-bucket]")
        .evaluateAll((all) => all.map((one) => [one.dataset.bucket, one.textContent.split(": ")[1]]));
      const blank = buckets.filter(
        ([id, count]) =>
          (count !== "0" || kind === "range") &&
          !(labels.some((label) => label.split(" ")[0] === `#${id}`) && (count === "0" || labels.includes(count))),
      );
      expect(blank, `${kind}, seed ${seed}`).toEqual([]);
    }
  }
});
