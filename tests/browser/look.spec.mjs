// How the value tree looks: its colours, what it dims, its labels, and its close-up on a phone.
import { button, drawn, expect, middleOf, open, seek, stepsOf, swipe, test } from "./support.mjs";

const SKEWED = "sigma=16&k=7&values=2,4x2,5x2,6x2,7x4,8x3,9,10x3,11x4,12x2,13x2,14,16x3";
const tree = (page) => page.locator("qd-tree");
const dotIn = (page, id) => page.locator(`[data-in="${id}"]`).first();

/** The labels above the axis. */
const labels = (page) =>
  tree(page).evaluate((picture) => {
    const axis = picture.querySelector(".ground > rect").getBBox().y;
    return [...picture.querySelectorAll("text")].filter((one) => one.getBBox().y < axis).map((one) => one.textContent);
  });

/** The colours of a shape's fill, from left to right. */
const coloursOf = (shape) =>
  shape.evaluate((one) => {
    const [, id] = /url\(#(.+)\)/.exec(one.getAttribute("fill")) ?? [];
    const stops = id && one.ownerSVGElement.getElementById(id).children;
    return id ? [...stops].map((stop) => stop.getAttribute("stop-color")) : [one.getAttribute("fill")];
  });

/** The colour that the axis has at each value. */
const axisColours = (page) =>
  page.locator("qd-tree .ground > rect").evaluateAll((all) => all.map((one) => one.getAttribute("fill")));

/** The buckets of those named that lie wholly inside the picture. */
const inSight = (page, ids) =>
  tree(page).evaluate((picture, wanted) => {
    const frame = picture.getBoundingClientRect();
    return wanted.filter((id) => {
      const { left, right, top } = picture.querySelector(`[data-bucket="${id}"]`).getBoundingClientRect();
      return left >= frame.left && right <= frame.right && top >= frame.top;
    });
  }, ids);

test("a dot has its value's colour in a leaf, and takes its tray's colours in flight", async ({ page }) => {
  await open(page, "view=compress");
  const axis = await axisColours(page);
  const dot = await dotIn(page, 8).elementHandle();
  expect([await coloursOf(dot), await coloursOf(dotIn(page, 15))]).toEqual([[axis[0]], [axis[7]]]);
  await seek(page, 0.43);
  expect(axis).not.toContain((await coloursOf(dot)).at(-1));
  await seek(page, 1);
  expect((await coloursOf(dot)).at(-1)).toBe(axis[1]);
  await seek(page, 99);
  const inRoot = await coloursOf(dot);
  expect([inRoot[0], inRoot.at(-1)]).toEqual([axis[0], axis[7]]);
});

test("only the family that is being tested keeps its full colour", async ({ page }) => {
  await open(page, "view=compress&step=3");
  const axis = await axisColours(page);
  expect(await coloursOf(dotIn(page, 10))).toEqual([axis[2]]);
  expect(await coloursOf(dotIn(page, 15))).not.toEqual([axis[7]]);
});

test("the three classes of a line take the place of the ramp", async ({ page }) => {
  await open(page, `view=query&${SKEWED}&step=1`);
  const fills = await page.locator("[data-in]").evaluateAll((all) => all.map((one) => one.getAttribute("fill")));
  expect(new Set(fills).size).toBe(3);
  await expect(page.locator("qd-tree linearGradient")).toHaveCount(0);
});

test("an export has every gradient that it uses, and a large digest needs few", async ({ page }) => {
  for (const hash of ["view=merge", "inside=merge&step=13"]) {
    await open(page, hash);
    for (const cursor of [1.5, 2.45, 2.45, 3, 2.45, 13]) {
      await seek(page, cursor);
      const svg = await tree(page).evaluate((picture) => picture.svg());
      const used = new Set([...svg.matchAll(/url\(#(.+?)\)/g)].map(([, id]) => id));
      expect([...used].filter((id) => !svg.includes(`id="${id}"`))).toEqual([]);
      expect(used.size).toBeGreaterThan(0);
      expect(used.size).toBeLessThan(20);
    }
  }
});

test("in every step, all trays of a level show their range or none does", async ({ page }) => {
  for (const view of ["compress", "query", "stream"]) {
    await open(page, `view=${view}&${SKEWED}`);
    for (let step = 0; step < Math.min(await stepsOf(page), 20); step++) {
      await seek(page, step);
      const ranges = (await labels(page)).map((label) => /\[(\d+),(\d+)\]$/.exec(label)).filter(Boolean);
      const shown = (width) => new Set(ranges.filter(([, from, to]) => to - from + 1 === width).map(([one]) => one));
      expect(shown(16).size).toBe(1);
      for (const width of [8, 4, 2]) expect([0, 16 / width], `${view}, step ${step}`).toContain(shown(width).size);
    }
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true });
  const ENDS = [16, 31];

  test("a close-up follows the steps, and the whole tree is one press away", async ({ page }) => {
    await open(page, `view=compress&${SKEWED}&step=2`);
    expect(await inSight(page, ENDS)).toEqual([16]);
    const large = (await dotIn(page, 22).boundingBox()).width;
    await seek(page, 8);
    expect(await inSight(page, ENDS)).toEqual([31]);
    await button(page, "Show all").tap();
    await drawn(page);
    expect(await inSight(page, [1, ...ENDS])).toEqual([1, ...ENDS]);
    expect((await dotIn(page, 22).boundingBox()).width).toBeLessThan(large);
    await button(page, "Close-up").tap();
    await drawn(page);
    expect(await inSight(page, [1, ...ENDS])).toEqual([31]);
  });

  test("a swipe moves the close-up, until a step is about something out of sight", async ({ page }) => {
    await open(page, `view=compress&${SKEWED}&step=2`);
    const [, y] = await middleOf(page.locator('[data-bucket="4"]'));
    await swipe(page, [335, y], [300, y], [150, y], [5, y]);
    await expect.poll(() => inSight(page, ENDS)).toEqual([31]);
    await seek(page, 2);
    expect(await inSight(page, ENDS)).toEqual([16]);
  });

  test("a finger beside a dot hits the nearest one, and a grip is 44 pixels each way", async ({ page }) => {
    await open(page, "view=compress");
    const [x, y] = await middleOf(dotIn(page, 13));
    await page.touchscreen.tap(x + 16, y - 12);
    await expect(page.locator(".tip")).toContainText("exactly 6");
    await open(page, `view=query&${SKEWED}&step=1`);
    const { width, height } = await page.getByRole("slider", { name: "The line" }).boundingBox();
    expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
  });
});
