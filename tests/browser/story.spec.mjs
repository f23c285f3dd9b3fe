// The opening, and the frame around the story's beats: the column, the strip, a remote and the handout.
import { BEATS, DEEPER_BEATS, OPTIONAL_BEATS } from "../../scripts/gallery/views.mjs";
import {
  action,
  back,
  bucket,
  choice,
  dotsOf,
  expectBeat,
  expectNumbers,
  heading,
  hint,
  listedBeats,
  onward,
  openBeat,
  outcome,
  reply,
  strip,
  tap,
  text,
  turn,
} from "./story.mjs";
import { download, drag, drawn, expect, host, LAB, middleOf, open, PAGE, SCRIPT, status, test } from "./support.mjs";

const wordsIn = (words) => words.split(/\s+/).filter((word) => /[\p{L}\d]/u.test(word));

test.use({ contextOptions: { reducedMotion: "reduce" } });

test("the bare address opens on one question; links with settings and frames open the network", async ({ page }) => {
  await page.goto(PAGE);
  await drawn(page);
  expect(wordsIn(await page.locator("body").innerText()).length).toBeLessThanOrEqual(50);
  expect(await page.locator("a, button, input, select").filter({ visible: true }).count()).toBeLessThanOrEqual(6);
  await expect(text(page)).toContainText("What is the median?");
  await open(page, "v=1");
  await expect(status(page)).toContainText("The base station puts the median at");
  await host(page, `<iframe src="${LAB}/index.html" width="1000" height="600"></iframe>`);
  await expect(status(page.frameLocator("iframe"))).toContainText("The base station puts the median at");
});

/** Looks at each of these beats in turn, from the first, which is open. A presenter's remote turns the pages. */
async function pageThrough(page, names, look) {
  for (const name of names) {
    await expectBeat(page, name);
    await look(name);
    const here = new RegExp(`beat=${name}(&|$)`);
    await page.keyboard.press("End");
    await page.keyboard.press("PageDown");
    // A beat that opens on its finished picture starts over first.
    if (here.test(page.url())) await onward(page).click();
  }
}

/** A beat as it opens: nothing is ticked, nothing of the lab stands around it, and all its controls are in sight. */
async function expectFresh(page, name) {
  const found = await page.locator(".figure").evaluate((figure) => {
    const count = (selector) => figure.querySelectorAll(selector).length;
    const box = (selector) => figure.querySelector(selector).getBoundingClientRect();
    return {
      strays: count(".outcome, .player, [role=alert]"),
      urgesOn: count("[data-key=PageDown].primary") > 0,
      severalFilled: count("button.primary") > 1,
      inSight: box(".task").bottom <= box(".onward").top && box(".onward").bottom <= innerHeight,
      scrolls: document.documentElement.scrollHeight > innerHeight,
    };
  });
  expect.soft(found, name).toEqual({ strays: 0, urgesOn: false, severalFilled: false, inSight: true, scrolls: false });
}

test("a remote drives the whole story, whose words fit their column; a reader resumes", async ({ page }) => {
  test.slow();
  await open(page, "");
  await page.keyboard.press("PageDown");
  const places = new Set();
  await pageThrough(page, BEATS.flat(), async (name) => {
    await expectFresh(page, name);
    const hidden = await page.locator(".words").evaluate((words) => words.scrollHeight - words.clientHeight);
    expect.soft(hidden, name).toBe(0);
    const { x, y, width } = await onward(page).boundingBox();
    places.add(`${Math.round(x + width)}, ${y}`);
  });
  expect(places.size).toBe(1);
  await expectBeat(page, OPTIONAL_BEATS[0][0]);
  await page.keyboard.press("Home");
  await page.keyboard.press("PageUp");
  await expectBeat(page, "summary");
  await open(page, "");
  await choice(page, 1).click();
  await expectBeat(page, "summary");
});

test("on a small phone, every beat has a large picture and its controls in sight", async ({ page }) => {
  test.slow();
  await page.setViewportSize({ width: 360, height: 640 });
  const look = async (name) => {
    await expectFresh(page, name);
    const { y, height } = await page.getByRole("region", { name: "Picture" }).boundingBox();
    expect.soft(y, name).toBeLessThanOrEqual(50);
    expect.soft(height / 640, name).toBeGreaterThan(0.42);
  };
  await openBeat(page, "sums");
  await pageThrough(page, [...BEATS, ...OPTIONAL_BEATS].flat(), look);
  await expect(page).toHaveURL(/view=practice/);
  for (const name of DEEPER_BEATS) {
    await openBeat(page, name);
    await look(name);
  }
});

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 360, height: 640 },
]) {
  test(`a reply is in sight, and moves neither the picture nor the choices, at ${viewport.width}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    await openBeat(page, "medians");
    const parts = [page.getByRole("region", { name: "Picture" }), choice(page, 0), back(page)];
    const boxes = () => Promise.all(parts.map((part) => part.boundingBox()));
    const before = await boxes();
    await choice(page, 0).click();
    await expect(reply(page)).toBeInViewport({ ratio: 1 });
    await expect(onward(page)).toBeInViewport({ ratio: 1 });
    expect(await boxes()).toEqual(before);
  });
}

test("on a phone that lies on its side, the reply is in sight", async ({ page }) => {
  await page.setViewportSize({ width: 844, height: 390 });
  await openBeat(page, "more-readings&count=10000");
  await expect(reply(page)).toBeInViewport({ ratio: 1 });
});

test("a wrong prediction never looks like a right one", async ({ page }) => {
  const lookAfter = async (name, at) => {
    await openBeat(page, name);
    await choice(page, at).click();
    await drawn(page);
    await page.keyboard.press("End");
    await expect(outcome(page)).toBeVisible();
    return outcome(page).evaluate((one) => ({
      good: one.matches(".good"),
      words: one.textContent,
      colour: getComputedStyle(one).color,
      icon: one.querySelector("svg").innerHTML,
    }));
  };
  for (const [name, right, wrong] of [
    ["medians", 1, 0],
    ["do-they-fit", 0, 1],
    ["promise", 1, 2],
    ["second-pass", 0, 1],
  ]) {
    const [success, miss] = [await lookAfter(name, right), await lookAfter(name, wrong)];
    expect(success.good, name).toBe(true);
    for (const part in miss) expect(miss[part], `${name}: ${part}`).not.toBe(success[part]);
    await expect(text(page).locator(".good")).toHaveCount(0);
  }
  await openBeat(page, "do-they-fit&answer=no,no,yes,yes");
  const marks = await page.locator(".tally span").evaluateAll((all) => all.map((mark) => mark.className));
  expect(marks).toEqual(["bad", "good", "bad", "good"]);
});

test("one button is filled: the task's, which also pauses it, and then the way on", async ({ page }) => {
  await openBeat(page, "sums");
  const label = await action(page).innerText();
  await action(page).click();
  await expect(action(page)).not.toHaveText(label);
  await action(page).click();
  await expect(page.locator("button.primary")).toHaveText(label);
  await page.keyboard.press("End");
  await expect(page.locator("button.primary")).toHaveAttribute("data-key", "PageDown");
});

test("the strip shows how far the reader is and opens any beat; a new heading takes the focus", async ({ page }) => {
  const shares = () =>
    page.locator(".segments i").evaluateAll((all) => all.map((one) => Number(one.style.getPropertyValue("--share"))));
  await openBeat(page, "shorter");
  expect(await shares()).toEqual([1, 1, 0.5, 0, 0, 0, 0]);
  await strip(page).click();
  await expect(page.locator("[aria-current=step]")).toHaveText(await heading(page).innerText());
  await expect(page.getByRole("group", { name: "Optional chapters" }).locator("summary")).toHaveCount(7);
  const firstChapter = page.locator(".contents details").first();
  await firstChapter.locator("summary").click();
  await firstChapter.getByRole("button").last().click();
  await expectBeat(page, "fire");
  await expect(heading(page)).toBeFocused();
  await onward(page).press("Enter");
  await expectBeat(page, "lists");
  await expect(heading(page)).toBeFocused();
});

test("a finished beat offers its optional one, which leads back into the story", async ({ page }) => {
  const offer = (scope) => scope.locator(".deeper button");
  await openBeat(page, "slots");
  await expect(offer(page)).toHaveCount(0);
  await page.keyboard.press("End");
  await turn(page, "ids", offer);
  await turn(page, "fold");
  await openBeat(page, "ids");
  await turn(page, "slots", back);
});

test("an embedded beat turns its pages only with its controls, and also without its text", async ({ page }) => {
  const element = (panels) => `${SCRIPT}<q-digest view="lesson" beat="sums" panels="${panels}"></q-digest>`;
  await host(page, element("side"));
  await expect(action(page)).toBeVisible();
  await expect(page.getByRole("button")).toHaveCount(1);
  await host(page, element("controls,narration"));
  await expect(status(page)).toContainText("sum");
  await onward(page).click();
  await expect(status(page)).toContainText("median");
  await expect(text(page)).toHaveCount(0);
});

test("after a refused fold a good one works, and folding by hand ends where COMPRESS does", async ({ page }) => {
  await openBeat(page, "do-they-fit&answer=yes,no,no,yes");
  const compressed = await dotsOf(page);
  await openBeat(page, "fold");
  const unfolded = await dotsOf(page);
  await tap(page, 18);
  await expectNumbers(hint(page), 9, 4);
  expect(await dotsOf(page)).toEqual(unfolded);
  await tap(page, 16);
  await expect(hint(page)).toHaveCount(0);
  expect((await dotsOf(page)).filter((id) => id === 8)).toHaveLength(3);
  await tap(page, 22, 24, 26, 28, 31, 8, 11, 14, 7);
  await expect(outcome(page)).toHaveCount(0);
  await tap(page, 3);
  await expect(outcome(page)).toContainClass("good");
  expect(await dotsOf(page)).toEqual(compressed);
});

test("two digests are not added unless one is let go on the other", async ({ page }) => {
  await openBeat(page, "two-digests");
  const [x, y] = await middleOf(bucket(page, 1).first());
  await drag(page, [x, y], [x - 20, y]);
  await drawn(page);
  expect(await page.locator("qd-figure").evaluate(({ session }) => session.timeline.playing)).toBe(false);
  await expect(bucket(page, 1)).toHaveCount(2);
});

test("the handout has every beat with its picture, and every task in it can be done", async ({ page }) => {
  test.slow();
  const beats = (await listedBeats(page)).filter(({ chapter }) => chapter <= BEATS.length);
  const expected = beats.toSorted((a, b) => a.deeper - b.deeper);
  await open(page, "view=teach");
  const { text: handout } = await download(page, page.getByRole("button", { name: /handout/ }));
  await page.setContent(handout);
  const sections = await page.locator("section").evaluateAll((all) =>
    all.map((one) => ({
      title: one.querySelector("h2").textContent,
      drawn: one.querySelector("img").naturalWidth > 0,
      concluded: Boolean(one.querySelector(".ending")),
    })),
  );
  expect(sections).toEqual(
    expected.map(({ name, title }) => ({
      title: expect.stringContaining(title),
      drawn: true,
      concluded: name !== "summary",
    })),
  );
});
