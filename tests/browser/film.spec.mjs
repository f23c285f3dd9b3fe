// The story as one film: its stage, the glides between its beats, and how much a picture shows.
import { BEATS } from "../../scripts/gallery/views.mjs";
import { back, dotsOf, expectSparse, onward, openBeat, stage, tap, text, turn } from "./story.mjs";
import { drawn, expect, open, rowsOf, seek, stepsOf, test } from "./support.mjs";

const READINGS = 30;
/** These beats are about more readings than the field has, or draw them in a message. */
const WITHOUT_DOTS = ["more-readings", "two-digests"];

/** The elements that are the readings' dots at this moment. */
const holdDots = (page) =>
  stage(page).evaluateHandle((tree) =>
    [...tree.querySelectorAll(".dots > circle")].filter((dot) => dot.__data__.shape.key.startsWith("dot ")),
  );

/** Where those elements are. One that has left the page has no place. */
const placesOf = (dots) =>
  dots.evaluate((all) => all.map((dot) => (dot.isConnected ? [dot.cx.baseVal.value, dot.cy.baseVal.value] : null)));

const distance = ([x, y], [otherX, otherY]) => Math.hypot(x - otherX, y - otherY);

/** Every dot that travels is on the straight way between its two places, and at neither of them. */
function expectBetween(from, middle, to) {
  const ways = from
    .map((start, at) => [start, middle[at], to[at]])
    .filter(([start, , end]) => distance(start, end) > 20);
  expect(ways.length).toBeGreaterThan(READINGS / 2);
  for (const [start, now, end] of ways) {
    expect(Math.min(distance(start, now), distance(now, end))).toBeGreaterThan(1);
    expect(distance(start, now) + distance(now, end)).toBeCloseTo(distance(start, end), 0);
  }
}

/** Opens a beat, and stops the page's clock, so that a glide moves only when the test lets it. */
async function openStopped(page, name) {
  await page.clock.install({ time: 0 });
  await openBeat(page, name);
  await page.clock.pauseAt(600_000);
}

/** Presses a button that turns the page, and lets only as much time pass as the new beat needs to reach the stage. */
async function startTurning(page, button) {
  const orderOf = () => stage(page).evaluate(({ setup }) => setup.glide.order);
  const before = await orderOf();
  await button(page).dispatchEvent("click");
  await expect.poll(() => page.clock.runFor(20).then(orderOf)).not.toBe(before);
}

for (const [from, to] of [
  ["lists&step=99", "the next beat"],
  ["theta", "the next chapter"],
]) {
  test(`dots glide from ${from} into ${to}, and back`, async ({ page }) => {
    await openStopped(page, from);
    const dots = await holdDots(page);
    const start = await placesOf(dots);
    for (const button of [onward, back]) {
      const before = await placesOf(dots);
      await startTurning(page, button);
      await page.clock.runFor(500);
      const middle = await placesOf(dots);
      await page.clock.runFor(3000);
      expectBetween(before, middle, await placesOf(dots));
    }
    expect(await placesOf(dots)).toEqual(start);
  });
}

test("a link opens at rest, and reduced motion cuts to the next beat", async ({ page }) => {
  await openStopped(page, "theta");
  const dots = await holdDots(page);
  const expectAtRest = async () => {
    const places = await placesOf(dots);
    await page.clock.runFor(3000);
    expect(await placesOf(dots)).toEqual(places);
    return places;
  };
  const opened = await expectAtRest();
  await page.emulateMedia({ reducedMotion: "reduce" });
  await startTurning(page, onward);
  expect(await expectAtRest()).not.toEqual(opened);
});

test("the picture and its sensors stay in place from the opening to the first beat", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, "");
  const dots = await holdDots(page);
  const places = async () => [await stage(page).boundingBox(), await placesOf(dots)];
  const before = await places();
  await turn(page, "sums");
  expect(await places()).toEqual(before);
});

/** The boxes of the stage's shapes that are in sight, and whose keys match. */
const boxesOf = (page, keys) =>
  stage(page).evaluate(
    (tree, keys) =>
      [...tree.querySelectorAll("rect, circle, text")]
        .filter((one) => keys.test(one.__data__?.shape.key) && one.getAttribute("fill-opacity") !== "0")
        .map((one) => one.getBoundingClientRect().toJSON()),
    keys,
  );
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 390, height: 664 },
]) {
  test(`messages, spilled dots and the gathered buckets cover nothing, at ${viewport.width}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    for (const [beat, keys] of [
      ["lists&step=3", /^card /],
      ["digests&step=4", /^card /],
      ["slots&step=1", /^dot /],
      ["promise&answer=4", /^(tray 0\/([1-9]|1[0-5])$|levels .)/],
    ]) {
      await openBeat(page, beat);
      const boxes = await boxesOf(page, keys);
      expect(boxes.length, beat).toBeGreaterThan(3);
      const covered = boxes.filter((box, at) => boxes.slice(0, at).some((other) => overlap(box, other)));
      expect.soft(covered, beat).toEqual([]);
    }
  });
}

test.describe(() => {
  test.use({ contextOptions: { reducedMotion: "reduce" } });

  test("one stage and the same dots last through the story, and no picture is crowded", async ({ page }) => {
    test.slow();
    await open(page, "");
    const first = await stage(page).elementHandle();
    let dots = await holdDots(page);
    for (const name of BEATS.flat()) {
      await turn(page, name);
      expect(await first.evaluate((tree) => tree.isConnected), name).toBe(true);
      if (WITHOUT_DOTS.includes(name)) dots = undefined;
      else dots ??= await holdDots(page);
      const steps = await stepsOf(page);
      // The lab's map plays under the large network's bars, which stay as they are.
      for (let step = name === "large-network" ? steps - 1 : 0; step < steps; step++) {
        await seek(page, step);
        await expectSparse(page, `${name}, step ${step}`);
        if (dots) expect.soft((await placesOf(dots)).filter(Boolean), `${name}, step ${step}`).toHaveLength(READINGS);
      }
    }
  });

  test("Back opens a beat as the reader left it", async ({ page }) => {
    await openBeat(page, "shorter");
    await tap(page, 16, 20);
    const [folded, words] = [await dotsOf(page), await text(page).innerText()];
    await turn(page, "forgetting");
    await tap(page, 18);
    expect(await dotsOf(page)).not.toEqual(folded);
    await turn(page, "shorter", back);
    expect([await dotsOf(page), await text(page).innerText()]).toEqual([folded, words]);

    await openBeat(page, "number-line");
    await page.keyboard.press("End");
    await drawn(page);
    const fallen = await dotsOf(page);
    expect(fallen).toHaveLength(READINGS);
    await turn(page, "shorter");
    await turn(page, "number-line", back);
    expect(await dotsOf(page)).toEqual(fallen);
  });

  for (const name of ["large-network", "second-bet&budget=400"]) {
    test(`the bars of ${name} are to scale`, async ({ page }) => {
      await openBeat(page, `${name}&guess=1000`);
      const bytes = (await rowsOf(stage(page))).map(([, size]) => size);
      const widths = await stage(page)
        .locator(".trays > rect")
        .evaluateAll((bars) => bars.map((bar) => bar.getBoundingClientRect().width));
      expect(bytes).toContain(1000);
      expect(new Set(widths).size).toBe(3);
      const scale = Math.max(...widths) / Math.max(...bytes);
      // The shortest bar is widened until it can be seen.
      for (const [at, width] of widths.entries()) expect(width).toBeCloseTo(Math.max(scale * bytes[at], 2), 0);
    });
  }
});
