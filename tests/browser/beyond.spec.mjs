import { contest, ready, simulate } from "../../dist/qdigest.mjs";
import {
  button,
  cells,
  choose,
  drag,
  drawn,
  enter,
  expect,
  numbersIn,
  open,
  openRow,
  rowsOf,
  scrubTo,
  seek,
  status,
  stepsOf,
  test,
} from "./support.mjs";

const TOPICS = {
  continuous: "Asking again",
  loss: "Lost messages",
  plane: "Two dimensions",
  folds: "A better fold",
  rivals: "Rivals",
};

const details = (page) => page.getByRole("region", { name: "Details" });
/** The numbers of the first answer: its value, and then the truth or the baseline. */
const answerOf = async (page) =>
  numbersIn((await page.locator(".answer").first().locator("> b, > span").allInnerTexts()).join(" "));

test("each tab opens a topic with one question, and only those with steps in time have a player", async ({ page }) => {
  await open(page, "view=beyond&seed=3");
  for (const [topic, name] of Object.entries(TOPICS)) {
    await button(page, name).click();
    await drawn(page);
    await expect(button(page, name)).toHaveAttribute("aria-pressed", "true");
    await expect(page).toHaveURL(/seed=3/);
    await expect(details(page).getByRole("heading").first()).toHaveText(/\?$/);
    await expect(details(page).getByRole("slider")).toHaveCount(1);
    await expect(button(page, "Next step")).toHaveCount(["folds", "rivals"].includes(topic) ? 0 : 1);
  }
});

test("continuous queries: changes cost less for the same answer, until the network splits", async ({ page }) => {
  await open(page, "view=beyond");
  await openRow(page, "Bytes in every epoch");
  await openRow(page, "The error in every epoch");
  const [, rebuild, changes, silence] = (await rowsOf(page.locator("qd-chart").first()))[9];
  expect([silence < changes, changes < rebuild]).toEqual([true, true]);
  expect(await answerOf(page)).toEqual([changes, rebuild]);
  const sentOn = async (at) => (await rowsOf(page.locator("qd-map").nth(at))).reduce((sum, row) => sum + row[6], 0);
  expect([await sentOn(0), await sentOn(1)]).toEqual([rebuild, changes]);
  const [, ...errors] = (await rowsOf(page.locator("qd-chart").nth(1)))[9];
  expect(errors[1]).toBe(errors[0]);
  await choose(page, "What sensors send", "rebuild");
  await expect(page.locator("qd-map")).toHaveCount(1);
  await scrubTo(page, "End");
  await expect(status(page)).toContainText(/batteries are empty, which cuts off \d+ more/);
});

test("lost messages: a cut link is missing or old, and a duplicate voids the interval", async ({ page }) => {
  await open(page, "view=beyond&topic=loss&loss=0");
  for (const row of ["Three ways to cope", "What is still certain", "Find a sensor"]) await openRow(page, row);
  await expect(page.getByText("Everything arrived")).toBeVisible();
  await button(page, "Choose the busiest").click();
  await expect(page.getByLabel("Cut its link")).toBeVisible();
  const sensor = Number(await page.getByLabel("Sensor number").inputValue());
  const subtree = (await rowsOf(page.locator("qd-map"))).find((row) => row[0] === sensor)[4];
  await page.getByLabel("Cut its link").check();
  await expect(cells(page, "Missing")).toHaveText([subtree, 0, subtree].map(String));
  await expect(cells(page, "Old")).toHaveText([0, subtree, 0].map(String));
  expect(await answerOf(page)).toEqual([subtree, 500]);
  await expect(page.getByText(/covers only .* Whatever the missing ones are/)).toBeVisible();
  await choose(page, "When a message is lost", "cache");
  await expect(page.getByText(/The old ones .* no interval is certain/)).toBeVisible();
  expect(await answerOf(page)).toEqual([0, subtree]);
  await page.getByLabel("Cut its link").uncheck();
  await page.getByLabel("Count it twice").check();
  await expect(status(page)).toContainText(`${subtree} count twice`);
});

test("the loss is set in percent, and the link keeps it as a share", async ({ page }) => {
  await open(page, "view=beyond&topic=loss&loss=0.07");
  await expect(page.getByRole("spinbutton", { name: "Messages that get lost" })).toHaveValue("7");
  await page.getByRole("slider", { name: "Messages that get lost" }).press("ArrowRight");
  await expect(page).toHaveURL(/loss=0\.08(&|$)/);
  await enter(page, "Messages that get lost (%)", 2.9);
  await expect(page).toHaveURL(/loss=0\.029(&|$)/);
});

test("two dimensions: a dragged rectangle holds its exact count, and both traces step", async ({ page }) => {
  await open(page, "view=beyond&topic=plane");
  const [n] = numbersIn(await status(page).innerText());
  const { x, y, width, height } = await page.locator("qd-map").boundingBox();
  await drag(page, [x + width / 2, y + height * 0.4], [x + 1, y + height - 2]);
  await openRow(page, "Type the rectangle");
  await expect(page.getByLabel("Left (%)")).toHaveValue("50");
  const [low, high, exact] = await answerOf(page);
  expect([0 < low, low <= exact, exact <= high, high < n]).toEqual([true, true, true, true]);
  await enter(page, "Left (%)", 100);
  await enter(page, "Top (%)", 0);
  await expect.poll(() => answerOf(page)).toEqual([n, n, n]);
  for (const [stage, sentence] of [
    ["merge", "Equal cells add up"],
    ["compress", "families of four"],
  ]) {
    await choose(page, "The player shows", stage);
    await drawn(page);
    await scrubTo(page, "Home");
    await button(page, "Next step").click();
    await expect(status(page)).toContainText(sentence);
  }
});

test("the rivals are ranked on equal terms, with the library's numbers", async ({ page }) => {
  await ready;
  await open(page, "view=beyond&topic=rivals&sensors=1000");
  const picture = page.locator("qd-ranking");
  for (const [coding, answers] of [
    ["tight", "interpolated"],
    ["packed", "stored"],
  ]) {
    await choose(page, "Coding for all", coding);
    await choose(page, "All answer by", answers);
    await drawn(page);
    const rows = await rowsOf(picture);
    for (const one of contest({ sensors: 1000, readings: "basin", coding }).filter(({ name }) => name !== "KLL"))
      expect(rows.find(([name]) => name === one.name).slice(3, 6)).toEqual([
        one.bytes,
        one[answers].worst ?? "",
        one.certain ?? "",
      ]);
    const [best] = rows.filter((row) => row[3] <= 400 && row[4] !== "").sort((a, b) => a[4] - b[4]);
    const heights = await picture
      .locator(".row")
      .evaluateAll((all) =>
        all.map((row) => [row.transform.baseVal[0].matrix.f, row.querySelector("text").textContent]),
      );
    expect(heights.sort((a, b) => a[0] - b[0])[0][1]).toBe(best[0]);
    expect((await answerOf(page))[0]).toBeCloseTo(100 * rows.find(([name]) => name === "q-digest")[4], 1);
  }
  await expect(picture.locator(".row", { hasText: "t-digest" })).toContainText("no promise");
  await button(page, "Compare at all sizes").click();
  await drawn(page);
  expect(new Set((await rowsOf(page.locator("qd-chart"))).map((row) => row[1])).size).toBe(5);
});

test("the ranking's axis fits its marks, and a row tells about its summary", async ({ page }) => {
  await open(page, "view=beyond&topic=rivals&sensors=1000&step=4");
  await expect(status(page)).toContainText("A t-digest keeps");
  const picture = page.locator("qd-ranking");
  const { x, width } = await picture.boundingBox();
  const dots = await picture.locator("circle").evaluateAll((all) => all.map((dot) => dot.getBoundingClientRect().x));
  expect(Math.min(...dots)).toBeLessThan(x + 0.45 * width);
  await picture.locator(".row", { hasText: "uniform sample" }).click();
  await expect(status(page)).toContainText("A uniform sample");
  await expect(page).toHaveURL(/step=8/);
});

test("the two folds stand side by side, each with its line at its own worst place", async ({ page }) => {
  await ready;
  await open(page, "view=beyond&topic=folds&sensors=2000");
  const runs = ["family", "path"].map(
    (fold) => simulate({ sensors: 2000, readings: "basin", budget: 160, fold }).digest,
  );
  for (const [at, digest] of runs.entries()) {
    const rows = await rowsOf(page.locator("qd-tree").nth(at));
    expect(rows.map((row) => [row[0], row[3]])).toEqual(digest.buckets());
    await expect(page.locator("qd-tree").nth(at).getByRole("slider")).toHaveAttribute(
      "aria-valuetext",
      `${Math.round(digest.theta * digest.n)} in doubt`,
    );
  }
  await page.locator("qd-tree").getByRole("slider").first().press("Home");
  await expect(status(page)).toContainText("leaves 0 readings in doubt, and the path fold 0");
  await button(page, "Back to the worst places").click();
  await button(page, "Watch a small path fold").click();
  await drawn(page);
  const { digest } = simulate({ sensors: 24, range: 42, sigma: 16, budget: 10, seed: 147, fold: "path" });
  for (let step = 2; step < (await stepsOf(page)) - 1; step++) {
    await seek(page, step);
    const [, above, within, limit] = /(\d+) above and the (\d+) readings? within .* T = (\d+)/
      .exec(await status(page).innerText())
      .map(Number);
    await expect(status(page)).toContainText(above + within <= limit ? "fold into that bucket" : "do not fit");
  }
  await scrubTo(page, "End");
  expect((await rowsOf(page.locator("qd-tree"))).map((row) => [row[0], row[3]])).toEqual(digest.buckets());
  await expect(page.locator("[data-in]")).toHaveCount(24);
});

test("the counts that are written along a line add up to its doubt", async ({ page }) => {
  await open(page, "view=lesson&chapter=13");
  for (const tree of await page.locator("qd-tree").all()) {
    const doubt = await page
      .locator(".compared b.doubt")
      .first()
      .evaluate((mark) => getComputedStyle(mark).color);
    const written = await tree
      .locator("text")
      .evaluateAll(
        (all, colour) => all.filter((text) => getComputedStyle(text).fill === colour).map((text) => text.textContent),
        doubt,
      );
    const sum = written.filter((text) => /^\d+$/.test(text)).reduce((all, text) => all + Number(text), 0);
    await expect(tree.getByRole("slider")).toHaveAttribute("aria-valuetext", `${sum.toLocaleString("en")} in doubt`);
  }
  await expect(page.locator("qd-tree")).toHaveCount(2);
});

test.describe("on a small phone", () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });

  test("every topic has its picture and its answer in sight", async ({ page }) => {
    await open(page, "view=beyond");
    for (const topic of Object.keys(TOPICS)) {
      await page.getByRole("combobox", { name: "Topic" }).selectOption(topic);
      await drawn(page);
      await expect(page.getByRole("region", { name: "Picture" }), topic).toBeInViewport({ ratio: 1 });
      await expect(page.locator(".answer > b").first(), topic).toBeInViewport({ ratio: 1 });
    }
  });

  test("the captions choose which of two pictures shows", async ({ page }) => {
    await open(page, "view=beyond&topic=folds&sensors=300");
    const [paper, path] = await page.locator("qd-tree").all();
    await expect(paper).toBeHidden();
    await page.locator("label", { hasText: "The paper’s fold" }).tap();
    await expect(paper).toBeVisible();
    await expect(path).toBeHidden();
  });
});
