// The Compress, Merge and Query views.
import {
  button,
  choose,
  drawn,
  enter,
  expect,
  fact,
  headline,
  middleOf,
  open,
  openRow,
  rowsOf,
  scrubTo,
  seek,
  status,
  stepsOf,
  test,
  useControl,
} from "./support.mjs";

const digest = async (page) => (await rowsOf(page.locator("qd-tree"))).map((row) => `${row[0]}:${row[3]}`).join(" ");
const tuples = (page) => page.locator(".tuples li");
const picture = (page) => page.getByRole("region", { name: "Picture" });

test("COMPRESS steps through Example 1 and back, with its line lit", async ({ page }) => {
  await open(page, "view=compress");
  const sentences = [];
  for (let step = 0; step < 10; step++) {
    await button(page, "Next step").click();
    sentences.push(await status(page).innerText());
  }
  expect(sentences).toContain("2 + 2 + 0 = 4 readings do not fit into ⌊15/5⌋ = 3 slots, so [5,6] and [7,8] stay.");
  await expect(tuples(page)).toHaveText(["⟨1, 1⟩", "⟨6, 2⟩", "⟨7, 2⟩", "⟨10, 4⟩", "⟨11, 6⟩"]);
  expect([await headline(page, "Buckets"), await headline(page, "Median")]).toEqual([
    [5, 7],
    [4, 4],
  ]);
  await expect(page.locator(".checks .holds")).toHaveCount(2);
  for (let step = 8; step >= 0; step--) {
    await button(page, "Previous step").click();
    await expect(status(page)).toHaveText(sentences[step]);
  }
  await expect(page.locator(".code [aria-current=step]")).toHaveText([/if left/, /fold into/]);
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
  await expect.poll(() => digest(page)).toBe("1:4 8:9 10:4 11:6");
  await button(page, "Edit 23 readings").click();
  const typed = page.getByLabel("Your readings");
  await expect(typed).toBeFocused();
  await expect(typed).toHaveValue("1x9, 3x4, 4x6, 5, 6, 7, 8");
  await typed.fill("1, 2, 99");
  await expect(page.getByRole("alert")).toContainText("is 99, but must be a whole number from 1 to 8");
  await button(page, "Allow readings up to 128").click();
  await expect.poll(() => digest(page)).toBe("128:1 129:1 226:1");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await choose(page, "Largest value σ", "4294967296");
  await enter(page, "k", 1);
  await expect.poll(() => digest(page)).toBe("1:3");
  await useControl(page, "textbox", "Your readings", (field) => field.fill(""));
  await expect(status(page)).toContainText("the digest is empty");
});

test("a tuple and its bucket light each other, and the tree has ids only beside tuples", async ({ page }) => {
  await open(page, "view=compress&step=99");
  await expect(picture(page)).toContainText("#6");
  await tuples(page).filter({ hasText: "⟨6, 2⟩" }).hover();
  await expect(page.locator("[data-lit]").first()).toHaveAttribute("data-lit", "6");
  await page.mouse.move(...(await middleOf(page.locator('[data-in="11"]').first())));
  await expect(page.locator(".tuples .pointed")).toHaveText("⟨11, 6⟩");
  await open(page, "view=compress&step=99&panels=picture");
  await expect(picture(page)).not.toContainText("#6");
});

test("the histogram is switched on and off from outside the picture", async ({ page }) => {
  await open(page, "view=merge&step=99");
  await button(page, "Show as a histogram").click();
  await expect(page).toHaveURL(/down=true/);
  await expect(picture(page).getByRole("button")).toHaveCount(0);
  await button(page, "Show as a tree").click();
  await expect(page).not.toHaveURL(/down/);
});

test("a prediction is not given away, and a wrong one does not look like a right one", async ({ page }) => {
  await open(page, "view=compress");
  await useControl(page, "checkbox", "Predict each test", (box) => box.check());
  await button(page, "Ask me").click();
  await expect(status(page)).toContainText("Will [1] and [2] fold");
  await expect(tuples(page).first()).toHaveText("⟨8, 1⟩");
  const asked = await picture(page).boundingBox();
  const no = button(page, "No, too many");
  const colour = () => no.evaluate((choice) => getComputedStyle(choice).color);
  await no.click();
  await expect(status(page)).toContainText("You were wrong.");
  await expect(tuples(page).first()).toHaveText("⟨4, 1⟩");
  expect(await picture(page).boundingBox()).toEqual(asked);
  const wrong = await colour();
  await button(page, "Next step").click();
  await no.click();
  await expect(status(page)).toContainText("You were right.");
  await expect(page.getByText("1 of 2 right")).toBeVisible();
  expect(await colour()).not.toBe(wrong);
});

for (const [width, height] of [
  [1280, 720],
  [1920, 1080],
]) {
  test(`at ${width} × ${height} no step moves the picture or overfills the side card`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    const side = page.getByRole("region", { name: "Details" });
    for (const hash of [
      "view=compress",
      "view=merge&a=1,3&b=2,5&k=2",
      "view=query&sigma=8&k=2&values=1,2,7,8",
      "view=query&ask=range",
      "view=query&ask=consensus&share=0.05",
      "view=stream&count=12",
      "view=check",
    ]) {
      await open(page, hash);
      const first = await picture(page).boundingBox();
      for (let step = 0; step < (await stepsOf(page)); step++) {
        await seek(page, step);
        expect(await picture(page).boundingBox(), `${hash} at ${step}`).toEqual(first);
        expect(await side.evaluate((card) => card.scrollHeight - card.clientHeight), `${hash} at ${step}`).toBe(0);
      }
    }
  });
}

test("MERGE shows the two sums of Example 2, and a second pass", async ({ page }) => {
  await open(page, "view=merge");
  await expect(tuples(page)).toHaveCount(10);
  await expect(tuples(page).last()).toBeInViewport({ ratio: 1 });
  await page.getByLabel("Case").selectOption("After Example 2");
  await expect(status(page)).toContainText("200 readings");
  const folds = await page
    .locator("qd-figure")
    .evaluate(({ session: { scene } }) =>
      Array.from({ length: scene.steps }, (_, step) => /= (\d+) readings fit/.exec(scene.narration(step))?.[1]).filter(
        Boolean,
      ),
    );
  expect(folds).toEqual(["36", "39"]);
  await page.getByLabel("Case").selectOption("Needs a second pass");
  await expect(status(page)).toContainText("One digest holds 2 readings");
  await scrubTo(page, "End");
  await expect(status(page)).toContainText("would have stopped too early");
  expect(await digest(page)).toBe("1:2 2:2");
});

test("all five queries answer Example 1", async ({ page }) => {
  await open(page, "view=compress");
  await button(page, "Ask this digest").click();
  await expect(status(page)).toContainText("The digest answers 4");
  expect(await headline(page, "The median")).toEqual([4, 4, 4]);
  await button(page, "θ = 20%").click();
  await expect(status(page)).toContainText("leaves 3 of 15 readings");
  await choose(page, "Query", "rank");
  await drawn(page);
  await enter(page, "Readings below", 2);
  await expect(status(page)).toContainText(/answers 0.*between 0 and 1. In fact it is 1/);
  await choose(page, "Query", "range");
  await drawn(page);
  await enter(page, "From", 3);
  await enter(page, "To", 4);
  await expect(status(page)).toContainText(/answers 10.*between 10 and 11/);
  await openRow(page, "Another way to estimate");
  expect(await fact(page, "Spread estimate")).toEqual([10.3]);
  await choose(page, "Query", "consensus");
  await expect(status(page)).toContainText("reports 3 and 4. The share is above");
  expect(await headline(page, "Frequent values")).toEqual([25, 2, 2]);
  await enter(page, "Share s", 0.1);
  await expect(status(page)).toContainText("may be missing");
  await choose(page, "Query", "histogram");
  await drawn(page);
  await enter(page, "Bins", 2);
  await useControl(page, "checkbox", "Whiskers", (box) => box.check());
  await choose(page, "Histogram", "spread");
  await drawn(page);
  const { x, y, width, height } = await page.locator("qd-histogram").boundingBox();
  await page.mouse.move(x + width / 8, y + height / 2);
  await expect(page.locator(".tip")).toContainText("1 to 4: exact 11, q-digest 10.5, certainly 10 to 11");
});

test("a message's bits link to its buckets in both formats", async ({ page }) => {
  await open(page, "view=compress&inside=bits");
  await expect(status(page)).toContainText("5 B as tuples and 6 B in the compact format");
  const fields = await rowsOf(page.locator(".side qd-bits"));
  expect(fields.filter((row) => row[1] === 11).map((row) => row[3])).toEqual(["0b1011", "0b0101"]);
  const rows = page.locator(".side qd-bits").locator("g rect");
  const tops = await rows.evaluateAll((all) => all.map((rect) => rect.getAttribute("y")));
  expect(new Set(tops).size).toBe(5);
  await page
    .locator(".picture qd-bits")
    .locator("g", { hasText: "count of bucket 10" })
    .locator("rect")
    .first()
    .click({ force: true });
  await expect(status(page)).toContainText("Bucket 10, [3], holds 4");
});
