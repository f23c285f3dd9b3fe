// The opening, and the story's beats.
import { BEATS } from "../../scripts/gallery/views.mjs";
import {
  button,
  download,
  drag,
  drawn,
  expect,
  headline,
  host,
  LAB,
  middleOf,
  open,
  PAGE,
  placeOf,
  status,
  test,
} from "./support.mjs";

const beat = (page, chapter, number, more = "") => open(page, `view=lesson&chapter=${chapter}&beat=${number}${more}`);
const text = (page) => page.getByRole("region", { name: "Text" });
const reveal = (page) => page.locator(".reveal");
const wordsIn = (words) => words.split(/\s+/).filter((word) => /[\p{L}\d]/u.test(word));
const bucket = (page, id) => page.locator(`[data-bucket="${id}"]`);

async function tap(page, ...ids) {
  for (const id of ids) {
    await page.mouse.click(...(await middleOf(bucket(page, id))));
    await drawn(page);
  }
}

/** The readings of the story's field, sorted. */
async function readingsOf(page) {
  await beat(page, 1, 1);
  const values = await page.locator("qd-figure").evaluate(({ session }) => session.context.settings.values);
  return values
    .split(",")
    .map(Number)
    .sort((a, b) => a - b);
}

test.use({ contextOptions: { reducedMotion: "reduce" } });

test("the bare address opens on one question; links with settings and frames open the network", async ({ page }) => {
  await page.goto(PAGE);
  await drawn(page);
  expect(wordsIn(await page.locator("body").innerText()).length).toBeLessThanOrEqual(40);
  expect(await page.locator("a, button, input, select").filter({ visible: true }).count()).toBeLessThanOrEqual(6);
  await expect(text(page)).toContainText("What is the median?");
  await open(page, "v=1");
  await expect(status(page)).toContainText("The base station puts the median at");
  await host(page, `<iframe src="${LAB}/index.html" width="1000" height="600"></iframe>`);
  await expect(status(page.frameLocator("iframe"))).toContainText("The base station puts the median at");
});

test("a remote drives the whole story; no beat starts ticked or has over 45 words; a reader resumes", async ({
  page,
}) => {
  test.slow();
  await open(page, "");
  await page.keyboard.press("PageDown");
  for (const [chapter, beats] of BEATS.entries()) {
    for (let number = 1; number <= beats; number++) {
      await expect(page).toHaveURL(new RegExp(`chapter=${chapter + 1}&beat=${number}`));
      await drawn(page);
      const words = await text(page).locator("> p, > ul, .task").allInnerTexts();
      expect.soft(wordsIn(words.join(" ")).length, words.join(" ")).toBeLessThanOrEqual(45);
      await expect(reveal(page)).toHaveText("");
      await expect(page.getByRole("alert")).toHaveCount(0);
      await page.keyboard.press("End");
      await page.keyboard.press("PageDown");
      // A beat that opens on its finished picture starts over first.
      if (page.url().includes(`chapter=${chapter + 1}&beat=${number}`)) await button(page, "Next").click();
    }
  }
  await page.keyboard.press("Home");
  await page.keyboard.press("PageUp");
  await expect(text(page)).toContainText("That is the q-digest");
  await open(page, "");
  await button(page, "Resume").click();
  await expect(text(page)).toContainText("That is the q-digest");
});

test("the bet comes back with the true median, and the lab opens on the reader's network", async ({ page }) => {
  const sorted = await readingsOf(page);
  const median = sorted[sorted.length / 2 - 1];
  await open(page, "");
  await page.getByRole("slider").fill("11");
  await button(page, "Ask them all").click();
  await page.getByLabel("Chapter").selectOption("7");
  await button(page, "Send the digests").click();
  await button(page, "Last step").click();
  await expect(reveal(page)).toContainText(`The truth is ${median}, and you bet 11.`);
  await button(page, "That is the q-digest").click();
  await drawn(page);
  const [x, y] = await placeOf(page, 0);
  await drag(page, [x, y], [x + 20, y + 25]);
  await expect(page).toHaveURL(/edits=/);
  const edits = new URLSearchParams(page.url()).get("edits");
  await button(page, "Open it in the lab").click();
  await expect.poll(() => headline(page, "The true median")).toEqual([median]);
  expect(new URLSearchParams(page.url()).get("edits")).toBe(edits);
});

test("folding by hand refuses what does not fit, and ends where COMPRESS does", async ({ page }) => {
  const dots = () => page.locator("[data-in]").evaluateAll((all) => all.map((dot) => dot.dataset.in).sort());
  await beat(page, 4, 3, "&step=99");
  const compressed = await dots();
  await beat(page, 4, 1);
  await tap(page, 18);
  await expect(reveal(page)).toContainText("too many for 4 slots");
  await tap(page, 16, 22, 24, 26, 28, 31, 8, 11, 14, 7);
  await expect(reveal(page)).not.toContainText("✓");
  await tap(page, 3);
  await expect(reveal(page)).toContainText("✓");
  expect(await dots()).toEqual(compressed);
});

test("a task is ticked by doing it, and a wrong try gets an answer", async ({ page }) => {
  const sorted = await readingsOf(page);
  await page.mouse.click(...(await placeOf(page, 20)));
  await expect(reveal(page)).toHaveText("That one needs 1 hop. Some need more.");

  await beat(page, 3, 1);
  await tap(page, 18);
  await expect(reveal(page)).toHaveText(
    `This stack has the ranks ${sorted.indexOf(3) + 1} to ${sorted.lastIndexOf(3) + 1}. Go further right.`,
  );
  await tap(page, 15 + sorted[14]);
  await expect(reveal(page)).toContainText("✓");

  await beat(page, 4, 2);
  for (const call of ["Fold", "Fold", "Keep", "Fold"]) {
    await expect(reveal(page)).toHaveText("");
    await button(page, call).click();
    await page.keyboard.press("ArrowRight");
  }
  await expect(page.locator(".calls")).toContainText("3 of 4 right");
  await expect(reveal(page)).toContainText("Not quite.");

  await beat(page, 5, 1);
  await button(page, "Never").click();
  await drawn(page);
  const [west, east] = await Promise.all([0, 1].map((pane) => middleOf(bucket(page, 1).nth(pane))));
  await drag(page, east, [east[0] - 20, east[1]]);
  await expect(reveal(page)).toHaveText("");
  await drag(page, east, west);
  await expect(reveal(page)).toContainText("✓");
  await expect(bucket(page, 1)).toHaveCount(1);

  await beat(page, 5, 4);
  await button(page, "No").click();
  await expect(reveal(page)).toContainText("Not quite.");
  await expect(status(page)).toContainText("Pass 2");

  for (const [chapter, number, slider] of [
    [4, 4, "k"],
    [7, 3, "Message size (bytes)"],
  ]) {
    await beat(page, chapter, number);
    for (const end of ["End", "Home"]) {
      await page.getByRole("slider", { name: `${slider}, slider` }).press(end);
      await drawn(page);
      await expect(reveal(page)).not.toContainText("✓");
    }
  }
});

test("a chapter's link without a beat keeps its data and its steps", async ({ page }) => {
  const numbers = {
    "chapter=1": /answers 10\b/,
    "chapter=3": /5 buckets .* 15 readings/,
    "chapter=4&step=2": /1 \+ 0 \+ 0 = 1 .* = 3/,
    "chapter=5&a=1,3&b=2,5x2": /2 readings .* 3 readings/,
    "chapter=6&step=99&q=1": /16/,
  };
  for (const [hash, expected] of Object.entries(numbers)) {
    await open(page, `v=1&view=lesson&${hash}`);
    await expect(status(page)).toContainText(expected);
  }
});

test("the handout has every beat with its picture, and every task in it can be done", async ({ page }) => {
  test.slow();
  await open(page, "");
  await button(page, "For teachers").click();
  const { text: handout } = await download(page, button(page, "Save the story as a handout"));
  await page.getByRole("link", { name: "COMPRESS" }).click();
  await expect(text(page)).toContainText("Fold whatever fits");
  await page.setContent(handout);
  const sections = await page.locator("section").evaluateAll((all) =>
    all.map((one) => ({
      title: one.querySelector("h2").textContent,
      drawn: one.querySelector("img").naturalWidth > 0,
      concluded: Boolean(one.querySelector(".ending")),
    })),
  );
  expect(sections).toHaveLength(BEATS.reduce((sum, beats) => sum + beats));
  expect(sections.filter((one) => !one.drawn)).toEqual([]);
  expect(sections.filter((one) => !one.concluded).map((one) => one.title)).toEqual(["7.4 That is the q-digest"]);
});
