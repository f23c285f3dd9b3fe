import { button, drawn, enter, expect, open, rowsOf, status, test } from "./support.mjs";

const digest = async (page) => (await rowsOf(page.locator("qd-tree"))).map((row) => `${row[0]}:${row[3]}`).join(" ");

test("COMPRESS steps through Example 1 and back, with its line lit", async ({ page }) => {
  await open(page, "view=compress");
  const sentences = [];
  for (let step = 0; step < 10; step++) {
    await button(page, "Next step").click();
    sentences.push(await status(page).innerText());
  }
  expect(sentences).toContain("2 + 2 + 0 = 4 is more than ⌊15/5⌋ = 3, so [5,6] and [7,8] stay.");
  await expect(page.locator(".tuples")).toHaveText("⟨1, 1⟩ ⟨6, 2⟩ ⟨7, 2⟩ ⟨10, 4⟩ ⟨11, 6⟩");
  await expect(page.locator(".checks .holds")).toHaveCount(2);
  for (let step = 8; step >= 0; step--) {
    await button(page, "Previous step").click();
    await expect(status(page)).toHaveText(sentences[step]);
  }
  await expect(page.locator(".code [aria-current=step]")).toHaveText([/if left/, /fold them/]);
});

test("counts travel during a fold, unless motion is reduced", async ({ page }) => {
  const cursorsOfOneStep = async () => {
    await open(page, "view=compress");
    return page.locator("qd-figure").evaluate(async (figure) => {
      const seen = new Set();
      figure.session.timeline.move(1);
      do {
        await new Promise(requestAnimationFrame);
        seen.add(figure.querySelector("qd-tree svg").innerHTML);
      } while (figure.session.timeline.cursor < 1);
      return seen.size;
    });
  };
  expect(await cursorsOfOneStep()).toBeGreaterThan(4);
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect(await cursorsOfOneStep()).toBe(1);
});

test("leaf counts, typed readings, σ and k all change the digest", async ({ page }) => {
  await open(page, "view=compress&step=99");
  await page.getByLabel("Readings of 1").fill("9");
  await expect(page.getByLabel("Readings (3x4")).toHaveValue("1x9, 3x4, 4x6, 5, 6, 7, 8");
  await expect.poll(() => digest(page)).toBe("1:4 8:9 10:4 11:6");
  await page.getByLabel("Readings (3x4").fill("1, 2, 99");
  await expect(page.getByRole("alert")).toContainText("is 99, but must be a whole number from 1 to 8");
  await page.getByLabel("σ").selectOption("4294967296");
  await enter(page, "k", 1);
  await expect.poll(() => digest(page)).toBe("1:3");
  await page.getByLabel("Readings (3x4").fill("");
  await expect(status(page)).toContainText("the digest is empty");
});

test("MERGE shows the two sums of Example 2, and a second pass", async ({ page }) => {
  await open(page, "view=merge");
  await page.getByLabel("Case").selectOption("After Example 2");
  await expect(status(page)).toContainText("200 readings");
  const folds = await page
    .locator("qd-figure")
    .evaluate(({ session: { scene } }) =>
      Array.from({ length: scene.steps }, (_, step) => /= (\d+) is at most/.exec(scene.narration(step))?.[1]).filter(
        Boolean,
      ),
    );
  expect(folds).toEqual(["36", "39"]);
  await page.getByLabel("Case").selectOption("Needs a second pass");
  await expect(status(page)).toContainText("one holds 2 readings");
  await button(page, "Last step").click();
  await expect(status(page)).toContainText("single pass would have stopped too early");
  expect(await digest(page)).toBe("1:2 2:2");
});

test("all five queries answer Example 1", async ({ page }) => {
  await open(page, "view=compress");
  await button(page, "Ask this digest").click();
  await expect(status(page)).toContainText("The answer is 4");
  await button(page, "θ = 20%").click();
  await expect(status(page)).toContainText("holds 3 of 15 readings");
  await button(page, "Inverse quantile").click();
  await enter(page, "Readings below", 2);
  await expect(status(page)).toContainText(/The answer is 0.*only 0 to 1 is certain. The exact answer is 1/);
  await button(page, "Range").click();
  await enter(page, "From", 3);
  await enter(page, "To", 4);
  await expect(status(page)).toContainText(/The answer is 10.*10 to 11/);
  await button(page, "Consensus").click();
  await expect(status(page)).toContainText("Reported: 3 and 4. The share is above");
  await enter(page, "Share s", 0.1);
  await expect(status(page)).toContainText("may be incomplete");
  await button(page, "Histogram").click();
  await enter(page, "Bins", 2);
  await page.getByLabel("Whiskers").check();
  await page.getByRole("combobox", { name: "Histogram" }).selectOption("spread");
  await drawn(page);
  const { x, y, width, height } = await page.locator("qd-histogram").boundingBox();
  await page.mouse.move(x + width / 8, y + height / 2);
  await expect(page.locator(".tip")).toContainText("1 to 4: exact 11, q-digest 10.5, certainly 10 to 11");
});

test("a message's bits link to its buckets in both formats", async ({ page }) => {
  await open(page, "view=compress&inside=bits");
  await expect(status(page)).toContainText("5 B as tuples and 6 B in the compact format");
  const fields = await rowsOf(page.locator("qd-bits").first());
  expect(fields.filter((row) => row[1] === 11).map((row) => row[3])).toEqual(["0b1011", "0b0101"]);
  const rows = page.locator("qd-bits").first().locator("g rect");
  const tops = await rows.evaluateAll((all) => all.map((rect) => rect.getAttribute("y")));
  expect(new Set(tops).size).toBe(5);
  await page
    .locator("qd-bits")
    .last()
    .locator("g", { hasText: "count of bucket 10" })
    .locator("rect")
    .first()
    .click({ force: true });
  await expect(status(page)).toContainText("Bucket 10, [3], holds 4");
});
