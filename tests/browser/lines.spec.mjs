// A query's lines and its strip, against the readings themselves.
import { drag, drawn, expect, middleOf, numbersIn, open, seek, status, swipe, test } from "./support.mjs";

const VALUES = [
  2, 4, 4, 5, 5, 6, 6, 7, 7, 7, 7, 8, 8, 8, 9, 10, 10, 10, 11, 11, 11, 11, 12, 12, 13, 13, 14, 16, 16, 16,
];
const CASE = `view=query&sigma=16&k=7&values=${VALUES}`;
const DOUBT = /^\d+ (in doubt|\?)$/;

const grip = (page, name = "The line") => page.getByRole("slider", { name, exact: true });
const label = (page, words) => page.locator("qd-tree text", { hasText: words });
const number = async (page, words) => numbersIn(await label(page, words).first().textContent())[0];
/** The numbers of the answer that leads the side card: the digest's, the true one, and the ends of what is certain. */
const lead = async (page) => numbersIn((await page.locator(".answer > :not(h2)").allInnerTexts()).join(" "));
const xOf = async (page, value) => (await middleOf(page.locator(`[data-bucket="${15 + value}"]`)))[0];

test("the menu opens a median that is off and inside its interval; a link keeps Example 1", async ({ page }) => {
  await open(page, "view=compress");
  await page.getByRole("link", { name: "Query" }).click();
  await expect(status(page)).toContainText("The digest answers");
  const [answer, exact, low, high] = await lead(page);
  expect([low < exact, exact < answer, answer === high]).toEqual([true, true, true]);
  await open(page, "view=query");
  await expect(status(page)).toContainText("The digest answers 4");
});

test("wherever the line stands the truth is within the doubt, and θ is the worst of it", async ({ page }) => {
  await open(page, `${CASE}&step=1`);
  const worst = await number(page, DOUBT);
  expect((await lead(page))[1]).toBe(9);
  await expect(label(page, "worst place")).toContainText(`θ = ${worst}/30`);
  await grip(page).press("Home");
  const doubts = [];
  for (let edge = 1; edge < 16; edge++) {
    await drawn(page);
    await grip(page).press("ArrowRight");
    await drawn(page);
    const [left, doubt] = [await number(page, /left$/), await number(page, DOUBT)];
    const truth = VALUES.filter((value) => value <= edge).length;
    expect([await number(page, "truly"), left <= truth, truth <= left + doubt]).toEqual([truth, true, true]);
    doubts.push(doubt);
  }
  expect(Math.max(...doubts)).toBe(worst);
  await expect(page).toHaveURL(/step=1\b.*line=15/);
});

test("a quantile fills the strip up to the wanted rank, and follows its one grip", async ({ page }) => {
  await open(page, CASE);
  const filled = () => page.locator("qd-tree .dots > circle:not([data-in], [data-reading])").count();
  const sums = [];
  for (let step = 1; step < 7; step++) sums.push(await seek(page, step).then(filled));
  expect(sums).toEqual([0, 3, 7, 10, 14, 18]);
  await seek(page, 7);
  await expect(page.locator("qd-tree").getByRole("slider")).toHaveCount(1);
  for (const words of ["answer 11", "true 9"]) await expect(label(page, words)).toHaveCount(1);
  const [x, y] = await middleOf(grip(page, "The wanted rank"));
  await drag(page, [x, y], [await xOf(page, 1), y]);
  await expect(status(page)).toContainText(/The digest answers 4.*range 1 to 4/);
  await drawn(page);
  await grip(page, "The wanted rank").press("End");
  await expect(page).toHaveURL(/\bq=1(&|$)/);
});

test("a range is two lines", async ({ page }) => {
  await open(page, `${CASE}&ask=range`);
  for (const [name, value, side] of [
    ["The high end", 13, 20],
    ["The low end", 3, -20],
  ]) {
    const [x, y] = await middleOf(grip(page, name));
    await drag(page, [x, y], [(await xOf(page, value)) + side, y]);
    await drawn(page);
  }
  await expect(page).toHaveURL(/low=3&high=13/);
  const [sure, doubt] = [await number(page, "surely inside"), await number(page, DOUBT)];
  expect((await lead(page)).slice(2)).toEqual([sure, sure + doubt]);
  expect(await number(page, "truly")).toBe(VALUES.filter((value) => value >= 3 && value <= 13).length);
});

test("two different medians can both have a rank error of 0, and the strip says so", async ({ page }) => {
  await open(page, "view=query&sigma=8&k=2&values=1,2,7,8");
  await expect(status(page)).toContainText(
    /The digest answers 4.*in fact it is 2. No reading lies between.*rank error is 0/,
  );
  for (const words of ["answer 4", "true 2", "0 ranks off"]) await expect(label(page, words).last()).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });

  test("a finger drags the line over terrain", async ({ page }) => {
    await open(page, "view=query&source=network&ask=rank");
    await grip(page).scrollIntoViewIfNeeded();
    const [[x, y], [, before]] = [await middleOf(grip(page)), await lead(page)];
    await swipe(page, [x, y], [x - 30, y], [x - 80, y]);
    await expect.poll(async () => (await lead(page))[1]).toBeLessThan(before - 100);
  });
});
