// The value tree as the reader handles it: dots, rings, slots, the histogram and the zoom.
import { Digest, ready } from "../../dist/qdigest.mjs";
import {
  button,
  choose,
  drag,
  drawn,
  enter,
  expect,
  middleOf,
  open,
  rowsOf,
  scrubTo,
  seek,
  status,
  stepsOf,
  swipe,
  test,
} from "./support.mjs";

const ring = (page, value) => page.locator(`[data-reading="${value}"]`).first();
const tray = (page, id) => page.locator(`[data-bucket="${id}"]`);
const readings = (page) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get("values")?.replaceAll(" ", "");
const slots = (page) => page.locator("qd-tree .slots circle");
const holders = (page) => page.locator("[data-in]").evaluateAll((dots) => dots.map((dot) => Number(dot.dataset.in)));
const tally = (ids) =>
  [...new Set(ids)].sort((a, b) => a - b).map((id) => [id, ids.filter((one) => one === id).length]);

test.beforeAll(() => ready);

for (const hash of ["view=compress", "view=merge", "view=merge&a=1,3&b=2,5&k=2"]) {
  test(`${hash}: every dot lasts through every step and back, inside its bucket`, async ({ page }) => {
    await open(page, hash);
    await seek(page, hash.includes("merge") ? 1 : 0);
    const dots = await page.locator("[data-in]").evaluateAll((all) => Object.assign(window, { dots: all }).dots.length);
    const where = () => page.evaluate(() => dots.map((dot) => dot.isConnected && Number(dot.dataset.in)));
    const seen = [];
    for (let step = hash.includes("merge") ? 1 : 0; step < (await stepsOf(page)); step++) {
      await seek(page, Math.max(step - 0.35, 0));
      expect(await where()).not.toContain(false);
      await seek(page, step);
      seen[step] = await where();
      expect(tally(seen[step])).toEqual((await rowsOf(page.locator("qd-tree"))).map((row) => [row[0], row[3]]));
      const strays = await page.evaluate(
        () =>
          dots.filter((dot) => {
            const [own, box] = [dot, document.querySelector(`[data-bucket="${dot.dataset.in}"]`)].map((one) =>
              one.getBoundingClientRect(),
            );
            return own.left < box.left || own.right > box.right || own.top < box.top || own.bottom > box.bottom;
          }).length,
      );
      expect(strays).toBe(0);
    }
    for (const step of Object.keys(seen).toReversed()) {
      await seek(page, Number(step));
      expect(await where()).toEqual(seen[step]);
    }
    await expect(page.locator("[data-reading]")).toHaveCount(dots);
  });
}

test("dots that do not fit try the parent's slots and drop back", async ({ page }) => {
  await open(page, "view=compress&step=6");
  const dot = await page.locator('[data-in="7"]').first().elementHandle();
  const [[, start], [, parent]] = [await middleOf(dot), await middleOf(tray(page, 3))];
  await seek(page, 5.65);
  expect((await middleOf(dot))[1]).toBeCloseTo(parent, 0);
  await seek(page, 6);
  expect((await middleOf(dot))[1]).toBeCloseTo(start, 0);
  await expect(page.locator("qd-tree")).toContainText("4 > 3");
});

test("k sets the slots, and those of two digests add up in their union", async ({ page }) => {
  await open(page, "view=compress");
  await expect(slots(page)).toHaveCount(7 * 3);
  await enter(page, "k", 3);
  await expect(slots(page)).toHaveCount(7 * 5);
  await open(page, "view=merge&a=1x7,2x6&b=8x7&k=4");
  await expect(slots(page)).toHaveCount(7 * (3 + 1));
  await button(page, "Next step").click();
  await expect(slots(page)).toHaveCount(7 * 5);
  await expect(page.locator("qd-tree")).toContainText("3 + 1 + 1 spare = 5 slots");
  await expect(page.locator("circle[data-in]")).toHaveCount(13);
  await expect(page.locator("rect[data-in]")).toHaveCount(7);
});

test("readings are dragged, removed and added by pointer and by keys", async ({ page }) => {
  await open(page, "view=compress&step=99");
  await drag(page, await middleOf(ring(page, 1)), await middleOf(ring(page, 6)));
  await expect.poll(() => readings(page)).toBe("3x4,4x6,5,6x2,7,8");
  await drawn(page);
  const [x, y] = await middleOf(ring(page, 8));
  await page.mouse.click(x, y);
  await expect.poll(() => readings(page)).toBe("3x4,4x6,5,6x2,7");
  await drawn(page);
  await page.mouse.click((await middleOf(tray(page, 9)))[0], y);
  await expect.poll(() => readings(page)).toBe("2,3x4,4x6,5,6x2,7");
  await page.getByLabel("Readings of 7").focus();
  for (const key of ["Shift+ArrowRight", "ArrowUp"]) await page.keyboard.press(key).then(() => drawn(page));
  await expect.poll(() => readings(page)).toBe("2,3x4,4x6,5,6x2,8x2");
  const values = [2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 6, 8, 8];
  expect(tally(await holders(page))).toEqual(Digest.fromValues(values, { sigma: 8, k: 5 }).buckets());
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });

  test("a finger drags a reading, and a tap beside one removes it", async ({ page }) => {
    await open(page, "view=compress");
    await ring(page, 1).scrollIntoViewIfNeeded();
    const [[x, y], [to]] = [await middleOf(ring(page, 1)), await middleOf(ring(page, 5))];
    await swipe(page, [x, y], [x + 30, y], [to, y]);
    await expect.poll(() => readings(page)).toBe("3x4,4x6,5x2,6,7,8");
    await drawn(page);
    const [ringX, ringY] = await middleOf(ring(page, 7));
    await page.touchscreen.tap(ringX + 15, ringY);
    await expect.poll(() => readings(page)).toBe("3x4,4x6,5x2,6,8");
  });
});

test("pointing ties a dot to its true value, and a bucket to its bar", async ({ page }) => {
  await open(page, "view=compress&step=99");
  await page.locator('[data-in="1"]').hover();
  await expect(page.locator(".tip")).toContainText("was 1; now only known to be 1 to 8");
  await tray(page, 7).hover({ position: { x: 20, y: 4 } });
  const lit = page.locator('[data-lit="7"]');
  await expect(lit).toHaveCount(2);
  const bar = await lit.last().boundingBox();
  expect(bar.y).toBeGreaterThan((await page.locator("qd-histogram").boundingBox()).y);
  await page.mouse.move(0, 0);
  await expect(lit).toHaveCount(0);
  await page.mouse.move(bar.x + 12, bar.y + bar.height / 2);
  await expect(lit).toHaveCount(2);
});

test("the histogram changes with a fold, and let down each bucket has its count's area", async ({ page }) => {
  await open(page, "view=compress");
  const spread = async () => (await rowsOf(page.locator("qd-histogram"))).map((row) => row[4]);
  const pixels = () => page.locator("qd-histogram canvas").evaluate((canvas) => canvas.toDataURL());
  const before = await pixels();
  expect(await spread()).toEqual([1, 0, 4, 6, 1, 1, 1, 1]);
  await seek(page, 1);
  expect(await spread()).toEqual([0.5, 0.5, 4, 6, 1, 1, 1, 1]);
  expect(await pixels()).not.toBe(before);

  await scrubTo(page, "End");
  await button(page, "Show as a histogram").click();
  await drawn(page);
  const areas = () =>
    page
      .locator("[data-bucket]")
      .evaluateAll((all) =>
        all
          .map((one) => [Number(one.dataset.bucket), one.getBBox().width * one.getBBox().height])
          .sort((a, b) => a[0] - b[0]),
      );
  const counts = tally(await holders(page));
  const [[, unit]] = await areas();
  expect((await areas()).map(([id, area]) => [id, Math.round(area / unit)])).toEqual(counts);
  await choose(page, "Histogram", "paper");
  await drawn(page);
  expect((await middleOf(tray(page, 1)))[0]).toBeCloseTo((await middleOf(ring(page, 8)))[0], 0);
});

test("Predict holds each test until it is called, and keeps the step numbers", async ({ page }) => {
  await open(page, "view=compress&predict=true");
  await expect(button(page, "Yes, they fit")).toHaveCount(0);
  await button(page, "Next step").click();
  await expect(status(page)).toHaveText("Will [1] and [2] fold into [1,2]?");
  await expect(page).toHaveURL(/step=2/);
  await expect(button(page, "Next step")).toBeDisabled();
  await page.keyboard.press("ArrowRight");
  await page.waitForFunction(() => document.querySelector("qd-figure").session.timeline.resting);
  expect(await holders(page)).toContain(8);
  await expect(page.locator(".code [aria-current=step]")).toHaveCount(1);
  await button(page, "No, too many").click();
  await expect(status(page)).toContainText("You were wrong. 1 + 0 + 0 = 1");
  await expect.poll(() => holders(page)).toContain(4);
  await button(page, "Play").click();
  await expect(status(page)).toContainText("Will [3] and [4]");
  await button(page, "No, too many").click();
  await expect(status(page)).toContainText("Will [5] and [6]");
  await expect(page.getByText("1 of 2 right")).toBeVisible();
  await expect(page).toHaveURL(/step=4/);
});

test("a second pass is announced with its cause", async ({ page }) => {
  await open(page, "view=merge&a=1,3&b=2,5&k=2&step=5");
  await expect(status(page)).toContainText("Pass 2: [1,4] has free slots again");
  await expect(page.locator("qd-tree")).toContainText(/Pass 2.*moved up in pass 1|moved up in pass 1.*Pass 2/);
});

test("a sensor's MERGE shows the largest digests, and no bucket is ever missing", async ({ page }) => {
  await open(page, "inside=merge");
  const sensors = await page.evaluate(() => document.querySelector("qd-tree").motion.to.panes.length);
  await expect(status(page)).toContainText(`the ${sensors} largest digests`);
  for (const step of [0, 1, 9, (await stepsOf(page)) - 1]) {
    await seek(page, step);
    const boxes = await page.locator("[data-bucket]").evaluateAll((all) =>
      all
        .filter((one) => !one.textContent.endsWith(": 0"))
        .map((one) => one.getBBox())
        .map(({ width, height }) => Math.min(width, height)),
    );
    expect(boxes).toHaveLength((await rowsOf(page.locator("qd-tree"))).length);
    expect(Math.min(...boxes)).toBeGreaterThanOrEqual(1);
  }
});

test("zooming in on a hairline ends in its dots", async ({ page }) => {
  await open(page, "view=query&source=network&ask=consensus");
  await expect(page.locator("[data-in]")).toHaveCount(0);
  await expect(page.locator("qd-tree text", { hasText: /^1,000.m$/ })).toBeVisible();
  const [id, , , count] = (await rowsOf(page.locator("qd-tree"))).at(-1);
  for (let times = 0; times < 4; times++)
    await page.mouse.dblclick(...(await middleOf(tray(page, id)))).then(() => drawn(page));
  await expect(page.locator(`[data-in="${id}"]`)).toHaveCount(count);
  await button(page, "Reset the zoom").click();
  await expect(page.locator("[data-in]")).toHaveCount(0);
});

test("odd sizes draw without a fault", async ({ page }) => {
  test.slow();
  const cases = [
    "values=1&sigma=2&k=1",
    "values=5x100000&k=1",
    "values=1,4294967296&sigma=4294967296&k=1",
    "k=999",
    "sigma=32&values=1x300,2x7,32&k=2&bins=7",
  ];
  for (const hash of cases
    .flatMap((one) => [`view=compress&${one}`, `view=query&ask=range&low=1&high=2&${one}&down=true`])
    .concat("view=compress&values=")) {
    await open(page, hash);
    for (const cursor of [0, 0.65, 1, 99]) {
      await seek(page, cursor);
      expect(await page.locator("qd-tree").evaluate((tree) => tree.svg()), hash).not.toMatch(/NaN|Infinity|undefined/);
    }
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
});
