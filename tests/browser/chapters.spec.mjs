// The tasks of the optional beats and chapters, and some of the story's by keyboard.
import { action, choice, expectNumbers, heading, onward, openBeat, outcome, reply, text } from "./story.mjs";
import { drawn, expect, open, reach, status, test } from "./support.mjs";

async function type(page, target, text) {
  await reach(page, target, "Control+a");
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

test.use({ contextOptions: { reducedMotion: "reduce" } });

test("a task of each chapter, by keyboard alone", async ({ page }) => {
  test.slow();
  const keys =
    (target, ...pressed) =>
    () =>
      reach(page, target, ...pressed);
  const enter = (value, name) => () => type(page, page.getByRole("spinbutton", { name }).first(), value);
  const act = keys(action(page), "Enter");
  const choose = (at) => keys(choice(page, at), "Enter");
  const toTheEnd = () => page.keyboard.press("End");
  const line = page.locator(".grip").first();
  // Each has the beat, what the reader does, how that is judged, and some numbers of the reply.
  const tries = [
    ["sums", [act, toTheEnd], "good", [30]],
    ["large-network", [enter("300"), act], "good", [300]],
    ["shorter", Array(4).fill(choose(0)), "good", [30]],
    ["ids", Array(5).fill(act), "good"],
    ["papers-example", [enter("6", /of 1$/), act], "good", [20, 5, 4]],
    ["proof", [act, toTheEnd], "good", [56, 14, 29]],
    ["overflow", [enter("4", /^A.* of 2$/), act], "good", [28, 4, 7]],
    ["second-pass", [choose(1)], "bad"],
    ["walk", Array(5).fill(keys(line, "ArrowRight")), "good", [5]],
    ["quantiles", [enter("0.75"), act, toTheEnd], "good"],
    ["range&high=9", Array(2).fill(keys(line, "ArrowLeft")), "good"],
    ["misprint-less", [enter("9")], "good"],
    ["misprint-lemma", [choose(0)], "good"],
    ["send-changes", [choose(1)], "good"],
    ["stay-silent", [enter("100")], "good"],
    ["batteries", [act, toTheEnd], "good"],
    ["lost-message", [enter("0")], undefined],
    ["lost-message", [enter("40")], "good"],
    ["last-digest", [choose(0)], "bad"],
    ["send-again", [choose(0)], "good"],
    ["rectangle", [enter("1")], undefined],
    ["rectangle", [enter("400")], "good"],
    ["crowded-readings&sensors=300", [choose(0)], "good"],
    ["path-fold&sensors=2000", [enter("800")], "good", [800]],
    ["stream", [act, toTheEnd], "good"],
  ];
  for (const [name, attempts, judged, numbers = []] of tries) {
    await test.step(name, async () => {
      await openBeat(page, name);
      await expect(outcome(page)).toHaveCount(0);
      for (const attempt of attempts) await attempt();
      if (!judged) return expect(outcome(page)).toHaveCount(0);
      await expect(outcome(page), name).toContainClass(judged);
      await expectNumbers(reply(page), ...numbers);
    });
  }
});

test("every misprint's own case tells the two rules apart", async ({ page }) => {
  await open(page, "view=lesson&chapter=8");
  for (let index = 0; index < 9; index++) {
    if (index > 0) await onward(page).click();
    await drawn(page);
    await expect(status(page)).toContainText(/As printed, .* Corrected, /);
    await expect(status(page)).not.toContainText("does not tell them apart");
    const [printed, corrected] = await page.locator("qd-tree").evaluate((tree) =>
      [0, 1].map((pane) => {
        const { counts, marks } = tree.motion.to.panes[pane];
        const tones = [...marks].map(([id, tone]) => [id, ["bad", "good"].includes(tone) ? "judged" : tone]);
        return JSON.stringify([[...counts], tones]);
      }),
    );
    expect(printed, `passage ${index + 1}`).not.toEqual(corrected);
  }
  await open(page, "view=lesson&chapter=8&beat=1&misprint=theta");
  await expect(heading(page)).toContainText("θ");
});

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 360, height: 640 },
]) {
  test(`readings are added to the stream by tapping, at ${viewport.width}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    await openBeat(page, "own-stream");
    for (const total of [49, 50, 51]) {
      await expect(outcome(page)).toHaveCount(0);
      const { x, y, width, height } = await page.locator("qd-tree").boundingBox();
      await page.mouse.click(x + width / 4, y + height - 12);
      await expect(text(page)).toContainText(`${total} readings are in`);
      await drawn(page);
    }
    await expect(outcome(page)).toContainClass("good");
  });
}
