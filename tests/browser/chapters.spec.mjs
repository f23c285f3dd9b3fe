// The tasks of the chapters, the optional ones too.
import { button, drawn, expect, open, status, test } from "./support.mjs";

const text = (page) => page.getByRole("region", { name: "Text" });

/** Tabs until `target` has the focus, and presses the keys. */
async function reach(page, target, ...keys) {
  await target.waitFor();
  for (let presses = 0; !(await target.evaluate((element) => element.matches(":focus"))); presses++) {
    expect(presses).toBeLessThan(90);
    await page.keyboard.press("Tab");
  }
  for (const key of keys) await page.keyboard.press(key);
  await drawn(page);
}

async function type(page, target, text) {
  await reach(page, target, "Control+a");
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

test.use({ contextOptions: { reducedMotion: "reduce" } });

test("a task of each chapter, by keyboard alone", async ({ page }) => {
  test.slow();
  const enter = (name, value) => () => type(page, page.getByRole("spinbutton", { name, exact: true }), value);
  const press = (name) => () => reach(page, button(page, name), "Enter");
  const toTheEnd = () => page.keyboard.press("End");
  const tries = [
    ["1", [press("B is hot"), press("A is hot")], "Broken: it answers 90, with 5 of 15 hot"],
    ["2", [press("Clearly more")], /Right\s+It went from/],
    ["3", Array(5).fill(press("Check the next bucket")), "The first rule keeps"],
    ["4", [enter("Readings of 1", "6"), press("Run the next test")], "⌊20/5⌋ = 4"],
    ["5", [enter("A’s readings of 2", "4"), press("Add the digests")], "⌊28/4⌋ = 7"],
    ["6", [enter("q", "0.75"), press("Find the value"), toTheEnd], /Done\s+Its rank is off by/],
    ["7", [enter("Message size (bytes)", "40")], "At 40 B"],
    ["8", [enter("k", "9")], "would not find the mistake"],
    ["8&beat=4", [press("Yes")], /Right\s+It has both properties/],
    ["9", [press("No")], /Right\s+The receiver keeps/],
    ["9&beat=2", [enter("Tolerance for silence (%)", "100")], "The cost is 0 B"],
    ["9&beat=3", [press("Play 160 epochs"), toTheEnd], /The first battery ran out in epoch \d+/],
    ["10", [enter("Messages that get lost (%)", "0")], "0 of 500 readings are missing"],
    ["10", [enter("Messages that get lost (%)", "40")], "Done"],
    ["10&beat=2", [press("Yes")], "Not quite"],
    ["10&beat=3", [press("A few more")], "Now 0 readings are missing"],
    ["11&beat=2", [enter("k", "1")], "hold 0 sensors"],
    ["11&beat=2", [enter("k", "400")], "Done"],
    ["12&beat=2&sensors=300", [press("Crowd the readings")], "Done"],
    ["13&beat=2&sensors=2000", [enter("Message size (bytes)", "800")], "800 B are enough"],
    ["14", [press("Play the stream"), toTheEnd], /Done\s+48 readings are in/],
  ];
  for (const [chapter, attempts, outcome] of tries) {
    await open(page, `view=lesson&chapter=${chapter}`);
    await expect(text(page)).not.toContainText(outcome);
    for (const attempt of attempts) await attempt();
    await expect(text(page), chapter).toContainText(outcome);
  }
});

test("every misprint's own case tells the two rules apart", async ({ page }) => {
  await open(page, "view=lesson&chapter=8");
  for (let index = 0; index < 9; index++) {
    if (index > 0) await button(page, "Skip").click();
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
  await expect(text(page).getByRole("heading")).toHaveText("The leaf in θ");
});

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 360, height: 640 },
]) {
  test(`readings are added to the stream by tapping, at ${viewport.width}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    await open(page, "view=lesson&chapter=14&beat=2");
    for (const total of [49, 50, 51]) {
      await expect(button(page, "Skip")).toBeVisible();
      const { x, y, width, height } = await page.locator("qd-tree").boundingBox();
      await page.mouse.click(x + width / 4, y + height - 12);
      await expect(text(page)).toContainText(`${total} readings are in`);
      await drawn(page);
    }
    await expect(button(page, "Continue")).toBeVisible();
  });
}
