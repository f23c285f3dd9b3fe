// With a system's forced colours, states that differ must still look different. The tests compare screenshots.
import { button, expect, open, test } from "./support.mjs";

/** Checks that an element looks different after `change`, which takes one state away and touches nothing else. */
async function expectToShow(locator, change) {
  const element = await locator.first().elementHandle();
  const before = await element.screenshot();
  await element.evaluate(change);
  expect(before.equals(await element.screenshot()), `${locator} looks the same`).toBe(false);
}

test("the choice, the present line, a slider's track and the progress are seen in forced colours", async ({ page }) => {
  await page.emulateMedia({ forcedColors: "active", reducedMotion: "reduce" });
  await open(page, "view=compress&step=3");
  await expectToShow(page.locator(".code [aria-current=step]"), (line) => line.removeAttribute("aria-current"));
  await expectToShow(page.getByRole("slider", { name: "Step" }), (track) => track.style.setProperty("--share", "1"));
  await button(page, "All settings").click();
  await expectToShow(button(page, "Step by pair"), (choice) => choice.setAttribute("aria-pressed", "false"));

  await open(page, "view=lesson&beat=fold");
  await expectToShow(page.locator(".segments i"), (mark) => mark.style.setProperty("--share", "0"));
});
