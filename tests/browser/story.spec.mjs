// The opening, and the story's beats.
import { BEATS, OPTIONAL_BEATS } from "../../scripts/gallery/views.mjs";
import {
  button,
  download,
  drag,
  drawn,
  expect,
  host,
  LAB,
  middleOf,
  open,
  PAGE,
  placeOf,
  SCRIPT,
  status,
  test,
} from "./support.mjs";

const beat = (page, chapter, number, more = "") => open(page, `view=lesson&chapter=${chapter}&beat=${number}${more}`);
const text = (page) => page.getByRole("region", { name: "Text" });
const reply = (page) => page.locator(".reply");
const outcome = (page) => page.locator(".outcome");
const hint = (page) => page.locator(".reply .hint");
const strip = (page) => page.locator(".progress-strip");
const wordsIn = (words) => words.split(/\s+/).filter((word) => /[\p{L}\d]/u.test(word));
const bucket = (page, id) => page.locator(`[data-bucket="${id}"]`);

async function jumpTo(page, chapter, title) {
  await strip(page).click();
  const folded = page.locator("details:not([open]) summary", { hasText: chapter });
  await expect(page.getByRole("dialog", { name: "Chapters" })).toBeVisible();
  if (await folded.count()) await folded.click();
  await button(page, title).click();
  await drawn(page);
}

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

/** Pages through chapters with a presenter's remote, from the first beat of the first one, and looks at every beat. */
async function pageThrough(page, firstChapter, counts, look) {
  for (const [at, beats] of counts.entries()) {
    for (let number = 1; number <= beats; number++) {
      const here = new RegExp(`chapter=${firstChapter + at}&beat=${number}`);
      await expect(page).toHaveURL(here);
      await drawn(page);
      await look(`${firstChapter + at}.${number}`);
      await page.keyboard.press("End");
      await page.keyboard.press("PageDown");
      // A beat that opens on its finished picture starts over first.
      if (here.test(page.url())) await page.locator("[data-key=PageDown]").click();
    }
  }
}

/** A beat as it opens: nothing is ticked, nothing of the lab stands around it, and all its controls are in sight. */
async function expectFresh(page, name) {
  const found = await page.locator(".figure").evaluate((figure) => {
    const count = (selector) => figure.querySelectorAll(selector).length;
    const box = (selector) => figure.querySelector(selector).getBoundingClientRect();
    return {
      strays: count(".outcome, .player, [role=alert]"),
      forward: figure.querySelector("[data-key=PageDown]").textContent.trim(),
      severalFilled: count("button.primary") > 1,
      inSight: box(".task").bottom <= box(".onward").top && box(".onward").bottom <= innerHeight,
      scrolls: document.documentElement.scrollHeight > innerHeight,
    };
  });
  expect.soft(found, name).toEqual({ strays: 0, forward: "Skip", severalFilled: false, inSight: true, scrolls: false });
}

test("a remote drives the whole story, whose words fit their column; a reader resumes", async ({ page }) => {
  test.slow();
  await open(page, "");
  await page.keyboard.press("PageDown");
  const places = new Set();
  await pageThrough(page, 1, BEATS, async (name) => {
    await expectFresh(page, name);
    const hidden = await page.locator(".words").evaluate((words) => words.scrollHeight - words.clientHeight);
    expect.soft(hidden, name).toBe(0);
    places.add(JSON.stringify(await button(page, "Skip").boundingBox()));
  });
  expect(places.size).toBe(1);
  await page.keyboard.press("Home");
  await page.keyboard.press("PageUp");
  await expect(text(page)).toContainText("That is the q-digest");
  await open(page, "");
  await button(page, "Resume").click();
  await expect(text(page)).toContainText("That is the q-digest");
});

test("on a small phone, every beat has a large picture and its controls in sight", async ({ page }) => {
  test.slow();
  await page.setViewportSize({ width: 360, height: 640 });
  await beat(page, 1, 1);
  await pageThrough(page, 1, [...BEATS, ...OPTIONAL_BEATS], async (name) => {
    await expectFresh(page, name);
    const { y, height } = await page.getByRole("region", { name: "Picture" }).boundingBox();
    expect.soft(y, name).toBeLessThanOrEqual(50);
    expect.soft(height / 640, name).toBeGreaterThan(0.42);
  });
  await expect(page).toHaveURL(/view=practice/);
});

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 360, height: 640 },
]) {
  test(`a reply is in sight, and moves neither the picture nor the choices, at ${viewport.width}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    await beat(page, 6, 2);
    const parts = [page.getByRole("region", { name: "Picture" }), button(page, "8"), button(page, "Back")];
    const boxes = () => Promise.all(parts.map((part) => part.boundingBox()));
    const before = await boxes();
    await button(page, "8").click();
    await expect(outcome(page)).toHaveText("Not quite");
    await expect(reply(page).getByText("It cuts one")).toBeInViewport({ ratio: 1 });
    await expect(button(page, "Continue")).toBeInViewport({ ratio: 1 });
    expect(await boxes()).toEqual(before);
  });
}

test("on a phone that lies on its side, the reply is in sight", async ({ page }) => {
  await page.setViewportSize({ width: 844, height: 390 });
  await beat(page, 4, 6, "&answer=same");
  await expect(reply(page).getByText("The row has")).toBeInViewport({ ratio: 1 });
});

test("a guess is right or wrong, a task is only done, and one button is filled", async ({ page }) => {
  const colour = (name) => button(page, name).evaluate((one) => getComputedStyle(one).color);
  const filled = page.locator("button.primary");
  await beat(page, 6, 2);
  await button(page, "4").click();
  await expect(outcome(page)).toHaveText("Right");
  const right = await colour("4");
  await beat(page, 6, 2);
  await button(page, "8").click();
  await expect(outcome(page)).toHaveText("Not quite");
  expect(await colour("8")).not.toBe(right);

  await beat(page, 1, 2);
  await expect(filled).toHaveText("Send the sums");
  await filled.click();
  await button(page, "Pause").click();
  await expect(filled).toHaveText("Send the sums");
  await filled.click();
  await expect(outcome(page)).toHaveText("Done", { timeout: 20_000 });
  await expect(filled).toHaveText("Continue");
});

test("the strip shows how far the reader is and opens any beat; a turned page keeps the focus", async ({ page }) => {
  const shares = () =>
    page.locator(".segments i").evaluateAll((all) => all.map((one) => Number(one.style.getPropertyValue("--share"))));
  await beat(page, 3, 3);
  expect(await shares()).toEqual([1, 1, 0.5, 0, 0, 0, 0]);
  await strip(page).click();
  await expect(page.locator("[aria-current=step]")).toHaveText("What a fold forgets");
  await expect(page.getByRole("group", { name: "Optional chapters" }).locator("summary")).toHaveCount(7);
  await page.keyboard.press("Escape");
  await jumpTo(page, "Averages are cheap", "Break the median of medians");
  await expect(strip(page)).toBeFocused();
  await button(page, "Skip").press("Enter");
  await expect(text(page)).toContainText("Each sensor passes on a list");
  await expect(button(page, "Skip")).toBeFocused();
});

test("an embedded beat turns its pages only with its controls, and also without its text", async ({ page }) => {
  const element = (panels) => `${SCRIPT}<q-digest view="lesson" chapter="1" beat="2" panels="${panels}"></q-digest>`;
  await host(page, element("side"));
  await expect(button(page, "Send the sums")).toBeVisible();
  await expect(page.getByRole("button")).toHaveCount(1);
  await host(page, element("controls,narration"));
  await button(page, "Next").click();
  await expect(status(page)).toContainText("The disc behind it");
  await expect(text(page)).toHaveCount(0);
});

test("the bet comes back with the true median, and the lab opens on the reader's network", async ({ page }) => {
  const sorted = await readingsOf(page);
  const median = sorted[sorted.length / 2 - 1];
  await open(page, "");
  await page.getByRole("slider").fill("11");
  await button(page, "Ask them all").click();
  await jumpTo(page, "Bytes against error", "Back to your bet");
  await button(page, "Send the digests").click();
  await page.keyboard.press("End");
  await expect(reply(page)).toContainText(`The truth is ${median}, and you bet 11.`);
  await jumpTo(page, "Bytes against error", "That is the q-digest");
  const [x, y] = await placeOf(page, 0);
  await drag(page, [x, y], [x + 20, y + 25]);
  await expect(page).toHaveURL(/edits=/);
  const edits = new URLSearchParams(page.url()).get("edits");
  await button(page, "Open it in the lab").click();
  await expect(page.getByRole("group", { name: "The median" })).toContainText(`truly ${median}`);
  expect(new URLSearchParams(page.url()).get("edits")).toBe(edits);
});

test("folding by hand refuses what does not fit, and ends where COMPRESS does", async ({ page }) => {
  const dots = () => page.locator("[data-in]").evaluateAll((all) => all.map((dot) => dot.dataset.in).sort());
  await beat(page, 4, 3, "&step=99");
  const compressed = await dots();
  await beat(page, 4, 1);
  await tap(page, 18);
  await expect(reply(page)).toContainText("too many for 4 slots");
  await tap(page, 16, 22, 24, 26, 28, 31, 8, 11, 14, 7);
  await expect(outcome(page)).toHaveCount(0);
  await tap(page, 3);
  await expect(outcome(page)).toHaveText("Done");
  expect(await dots()).toEqual(compressed);
});

test("a task is ticked by doing it, and a wrong try gets an answer", async ({ page }) => {
  const sorted = await readingsOf(page);
  await page.mouse.click(...(await placeOf(page, 20)));
  await expect(hint(page)).toHaveText("That one needs 1 hop. Some need more.");

  await beat(page, 3, 1);
  await tap(page, 18);
  await expect(hint(page)).toHaveText(
    `This stack has the ranks ${sorted.indexOf(3) + 1} to ${sorted.lastIndexOf(3) + 1}. Go further right.`,
  );
  await tap(page, 15 + sorted[14]);
  await expect(outcome(page)).toHaveText("Done");

  await beat(page, 4, 2);
  for (const call of ["Yes, they fit", "Yes, they fit", "No, too many", "Yes, they fit"]) {
    await expect(outcome(page)).toHaveCount(0);
    if (await button(page, "Next question").count()) await button(page, "Next question").click();
    await button(page, call).click();
  }
  await expect(text(page)).toContainText("3 of 4 right");
  await expect(outcome(page)).toHaveText("Not quite");

  await beat(page, 5, 1);
  await button(page, "Never").click();
  await expect(outcome(page)).toHaveText("Right");
  await beat(page, 5, 1);
  const [west, east] = await Promise.all([0, 1].map((pane) => middleOf(bucket(page, 1).nth(pane))));
  await drag(page, east, [east[0] - 20, east[1]]);
  await expect(outcome(page)).toHaveCount(0);
  await drag(page, east, west);
  await expect(outcome(page)).toHaveText("Done");
  await expect(bucket(page, 1)).toHaveCount(1);

  await beat(page, 5, 4);
  await button(page, "No").click();
  await expect(outcome(page)).toHaveText("Not quite");
  await expect(status(page)).toContainText("Pass 2");

  for (const [chapter, number, slider] of [
    [4, 4, "k"],
    [7, 3, "Message size"],
  ]) {
    await beat(page, chapter, number);
    for (const end of ["End", "Home"]) {
      await page.getByRole("slider", { name: `${slider}, slider` }).press(end);
      await drawn(page);
      await expect(outcome(page)).toHaveCount(0);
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
