// A finger scrolls the page unless it holds something, and tips go when they are no longer wanted.
import { drag, drawn, expect, fromMenu, host, open, placeOf, SCRIPT, swipe, test } from "./support.mjs";

test.use({ viewport: { width: 360, height: 500 }, hasTouch: true, reducedMotion: "reduce" });

const scrolled = (page) => page.evaluate(() => scrollY);
const swipeUp = (page, [x, y]) => swipe(page, ...[0, 20, 40, 60, 80].map((by) => [x, y - by]));

/** The middle of a shape that the tree has drawn. `find` picks it from the tree's sheet. */
async function onTree(page, find) {
  const tree = page.locator("qd-tree");
  const frame = await tree.boundingBox();
  const { x, y, width = 0, height = 0 } = await (await tree.evaluateHandle(({ sheet }) => sheet)).evaluate(find);
  return [frame.x + x + width / 2, frame.y + y + height / 2];
}
const aFullBucket = (sheet) => sheet.trays.find(({ count }) => count > 0).box;
const besideTheRoot = ({ panes: [, { x, y }] }) => ({ x: x + 2, y: y + 2 });

/** A beat of the story in a page that is long enough to scroll. */
async function embed(page, beat) {
  await host(page, `${SCRIPT}<q-digest view="lesson" beat="${beat}"></q-digest><p style="height: 200vh"></p>`);
  await page.locator("q-digest").evaluate((element) => element.ready);
}

test("a swipe on a digest scrolls the page, unless it starts on the dots", async ({ page }) => {
  await embed(page, "two-digests");
  await swipeUp(page, await onTree(page, aFullBucket));
  expect(await scrolled(page)).toBe(0);
  await swipeUp(page, await onTree(page, besideTheRoot));
  await expect.poll(() => scrolled(page)).toBeGreaterThan(0);
  await expect(page.locator(".tip")).toHaveCount(0);
});

test("a swipe scrolls the page past a tree that is zoomed in", async ({ page }) => {
  await open(page, "view=query&source=network&sensors=300");
  await fromMenu(page, "Zoom in");
  await expect(page.locator("qd-tree")).toHaveClass(/zoomed/);
  await swipeUp(page, [100, 180]);
  await expect.poll(() => scrolled(page)).toBeGreaterThan(0);
});

test("a swipe beside a sensor scrolls the page, and one on it moves the sensor", async ({ page }) => {
  await open(page, "sensors=40");
  const [x, y] = await placeOf(page, 7);
  await swipeUp(page, [x, y]);
  await expect(page).toHaveURL(/edits=m7_/);
  expect(await scrolled(page)).toBe(0);

  await open(page, "sensors=40");
  const radius = await page.locator("qd-map").evaluate((map) => map.projection.radius);
  await swipeUp(page, [x + radius + 6, y]);
  await expect.poll(() => scrolled(page)).toBeGreaterThan(0);
  await expect(page).not.toHaveURL(/edits=/);
});

test("on the quadtree's map a slanting swipe draws a rectangle, and an upright one scrolls", async ({ page }) => {
  await open(page, "view=beyond&topic=plane&sensors=300");
  const { x, y, width, height } = await page.locator("qd-map").first().boundingBox();
  const start = [x + width / 2, y + 0.8 * height];
  await swipe(page, ...[0, 20, 40, 60].map((by) => [start[0] + 0.7 * by, start[1] - by]));
  await expect(page).toHaveURL(/box=/);
  expect(await scrolled(page)).toBe(0);
  await drawn(page);
  await swipeUp(page, start);
  await expect.poll(() => scrolled(page)).toBeGreaterThan(0);
});

test("in a host's page a finger lifts the story's dots, and scrolls from beside them", async ({ page }) => {
  await embed(page, "shorter");
  await swipeUp(page, await onTree(page, aFullBucket));
  await expect.poll(() => page.locator("q-digest").evaluate((element) => element.settings.moves)).toBeTruthy();
  expect(await scrolled(page)).toBe(0);
  await expect(page.locator(".tip")).toHaveCount(0);
  const { x, y } = await page.locator("qd-tree").boundingBox();
  await swipeUp(page, [x + 4, y + 85]);
  await expect.poll(() => scrolled(page)).toBeGreaterThan(0);
});

test("a tip goes with a tap elsewhere, with a drag and with its beat", async ({ page }) => {
  const tip = page.locator(".tip");
  await open(page, "view=compress");
  await page.touchscreen.tap(...(await onTree(page, aFullBucket)));
  await expect(tip).toContainText("reading");
  await page.getByRole("status").tap();
  await expect(tip).toHaveCount(0);

  await open(page, "view=lesson&beat=shorter");
  const [x, y] = await onTree(page, aFullBucket);
  await page.mouse.move(x, y);
  await expect(tip).toBeVisible();
  await drag(page, [x, y], [x + 30, y + 10]);
  await expect(tip).toHaveCount(0);

  await page.mouse.move(x, y);
  await expect(tip).toBeVisible();
  await page.locator("qd-figure").evaluate(({ session }) => session.context.set({ beat: "forgetting" }));
  await drawn(page);
  await expect(tip).toHaveCount(0);
});

test("two fingers zoom the map, and one finger then moves it", async ({ page }) => {
  await open(page, "sensors=300");
  const view = () => page.locator("qd-map").evaluate(({ viewport }) => ({ ...viewport.transform }));
  const touch = await page.context().newCDPSession(page);
  for (const [at, apart] of [30, 45, 60].entries()) {
    const touchPoints = [-1, 1].map((side) => ({ x: 150 + side * apart, y: 170 }));
    await touch.send("Input.dispatchTouchEvent", { type: at ? "touchMove" : "touchStart", touchPoints });
  }
  await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect.poll(async () => (await view()).k).toBeCloseTo(2, 1);
  const { y } = await view();
  await swipe(page, [150, 170], [150, 150], [150, 130]);
  await expect.poll(async () => (await view()).y).toBeCloseTo(y - 40, 0);
  expect(await scrolled(page)).toBe(0);
});
