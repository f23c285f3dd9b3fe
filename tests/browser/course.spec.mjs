import { pathToFileURL } from "node:url";
import { exercise, exerciseKinds, ready } from "../../dist/qdigest.mjs";
import { button, download, drag, drawn, expect, middleOf, open, status, test } from "./support.mjs";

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

test.beforeAll(() => ready);

test("each kind of exercise, by keyboard alone, with progress that survives a reload", async ({ page }) => {
  test.slow();
  await open(page, "view=exercises&level=2&seed=5");
  const verdict = page.locator(".verdict");
  for (const kind of exerciseKinds) {
    const { solution, prompt, hint } = exercise({ kind, level: 2, seed: 5 });
    await expect(page.locator(".lead")).toContainText(prompt);
    if (kind === "fold") {
      for (const word of solution.split(" "))
        await reach(page, button(page, word === "fold" ? "Fold" : "Keep"), "Enter");
    } else {
      const wrong =
        { merge: "1:1", range: "0, 0", theta: "0", adversary: `1x${solution.split(",").length}` }[kind] ?? "0";
      await type(page, page.locator(".lead").getByRole("textbox"), wrong);
      await expect(verdict).toContainText(/Not yet\..*\d/);
      await type(page, page.locator(".lead").getByRole("textbox"), solution);
    }
    await expect(verdict).toContainText("Solved.");
    await reach(page, button(page, "Hint"), "Enter");
    await expect(page.locator(".lead")).toContainText(hint);
    await reach(page, button(page, "Show the solution"), "Enter");
    const before = await status(page).innerText();
    await page.keyboard.press("ArrowRight");
    await expect(status(page)).not.toHaveText(before);
    await reach(page, page.getByRole("combobox", { name: "Exercise" }), "ArrowDown");
  }
  await open(page, "view=exercises");
  await expect(page.getByText("Solved 8 of 24")).toBeVisible();
});

test("a wrong fold gets its reason, and a revealed case earns nothing", async ({ page }) => {
  await open(page, "view=exercises");
  await button(page, exercise({ kind: "fold" }).solution.startsWith("fold") ? "Keep" : "Fold").click();
  await expect(page.locator(".verdict")).toContainText(/Not so: .* since \d+ \+ \d+ \+ \d+ = \d+/);
  await page.getByRole("combobox", { name: "Exercise" }).selectOption("property");
  await button(page, "Show the solution").click();
  await button(page, "Back to the task").click();
  await page.locator(`[data-bucket="${exercise({ kind: "property" }).solution}"]`).click();
  await expect(page.locator(".verdict")).toContainText("Solve a new case to earn it");
  await expect(page.getByText("Solved 0 of 24")).toBeVisible();
});

test("an unreadable answer replaces the old verdict, right under the box", async ({ page }) => {
  await open(page, "view=exercises&exercise=theta");
  const [box, verdict] = [page.locator(".lead").getByRole("textbox"), page.locator(".verdict")];
  await type(page, box, `θ = ${exercise({ kind: "theta" }).solution}`);
  await expect(verdict).toContainText("Solved.");
  await type(page, box, "38.5");
  await expect(verdict).toHaveText(/^\? θ lies between 0 and 1. Do you mean 38.5%\?/);
  expect((await verdict.boundingBox()).y - (await box.boundingBox()).y).toBeLessThan(60);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("two digests are merged by dragging and tapping dots, and one pass is not enough", async ({ page }) => {
  await open(page, "view=exercises&exercise=merge&level=3");
  await button(page, "Slide them together").click();
  const counts = async () =>
    new Map(await page.locator("qd-tree").evaluate((tree) => [...tree.table().rows].map((row) => [row[0], row[3]])));
  const { k, digests } = exercise({ kind: "merge", level: 3 });
  const threshold = Math.floor((digests[0].n + digests[1].n) / k);
  const bucket = (id) => page.locator(`[data-bucket="${id}"]`);
  async function pass() {
    for (let parent = 7; parent > 0; parent--) {
      await drawn(page);
      const now = await counts();
      const family = [parent, 2 * parent, 2 * parent + 1];
      if (family.reduce((sum, id) => sum + (now.get(id) ?? 0), 0) > threshold) continue;
      for (const id of family.slice(1).filter((one) => now.has(one))) {
        if (id % 2) await bucket(id).click();
        else await drag(page, await middleOf(bucket(id)), await middleOf(bucket(parent)));
        await drawn(page);
      }
    }
    await button(page, "Hand this in").click();
  }
  await pass();
  await expect(page.locator(".verdict")).toContainText(/Not yet.*second pass/);
  await pass();
  await expect(page.locator(".verdict")).toContainText("Solved.");
});

test("θ is found by moving the line", async ({ page }) => {
  await open(page, "view=exercises&exercise=theta&level=2&line=0");
  const best = button(page, `Hand in ${exercise({ kind: "theta", level: 2 }).solution}`);
  for (let moves = 0; moves < 8 && !(await best.count()); moves++)
    await page
      .getByRole("slider", { name: "The line" })
      .press("ArrowRight")
      .then(() => drawn(page));
  await best.click();
  await expect(page.locator(".verdict")).toContainText("Solved.");
});

test("on a phone, fold or keep has its buttons by the question, and can be tried again", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page, "view=exercises&level=3");
  const [[, question], [, buttons]] = [await middleOf(status(page)), await middleOf(button(page, "Fold"))];
  expect(Math.abs(buttons - question)).toBeLessThan(80);
  await button(page, exercise({ kind: "fold", level: 3 }).solution.startsWith("fold") ? "Keep" : "Fold").click();
  await expect(status(page)).toContainText("Pair 2");
  await button(page, "Try again").click();
  await expect(status(page)).toContainText("Pair 1");
  await expect(page.locator(".verdict")).toHaveCount(0);
});

test("a worksheet and its key come from a seed", async ({ page }) => {
  await open(page, "view=exercises&level=3&seed=42");
  const [sheet, key] = [
    await download(page, button(page, "Worksheet")),
    await download(page, button(page, "Answer key")),
  ];
  const cases = exerciseKinds.map((kind) => exercise({ kind, level: 3, seed: 42 }));
  await page.goto(pathToFileURL(sheet.path).href);
  await expect(page.locator("section")).toContainText(cases.map(({ prompt }) => prompt));
  await expect(page.locator("img")).toHaveCount(6);
  await expect(page.locator("section b")).toHaveCount(0);
  await page.goto(pathToFileURL(key.path).href);
  await expect(page.locator("section b")).toHaveText(cases.map(({ solution }) => solution));
});
