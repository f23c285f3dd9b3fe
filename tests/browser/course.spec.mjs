import { exercise, exerciseKinds, ready } from "../../dist/qdigest.mjs";
import { answer, button, drag, drawn, expect, middleOf, open, reach, status, test } from "./support.mjs";

async function type(page, target, text) {
  await reach(page, target, "Control+a");
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

test.beforeAll(() => ready);

const text = (page) => page.getByRole("region", { name: "Text" });
const field = (page) => text(page).getByRole("textbox");
const reply = (page) => text(page).locator(".reply");
const picture = (page) => page.getByRole("region", { name: "Picture" });
const decision = (page, word) => button(page, word === "fold" ? "Fold" : "Keep");
const opposite = (word) => (word === "fold" ? "keep" : "fold");

/** What the value tree is asked to show. */
const shown = (page) =>
  page.locator("qd-tree").evaluate(({ motion }) => {
    const { panes, tests } = motion.to;
    return { counts: [...panes[0].counts], marks: [...(panes[0].marks ?? [])], tests };
  });

test("each kind of exercise, by keyboard alone, with progress that survives a reload", async ({ page }) => {
  test.slow();
  for (const kind of exerciseKinds) {
    await open(page, `view=exercises&exercise=${kind}&level=2&seed=5`);
    const { solution, prompt, hint } = exercise({ kind, level: 2, seed: 5 });
    await expect(text(page)).toContainText(prompt);
    await expect(text(page)).not.toContainText(/Seed|Answer key/);
    if (kind === "fold") {
      for (const word of solution.split(" ")) await reach(page, decision(page, word), "Enter");
    } else {
      const wrong =
        { merge: "1:1", range: "0, 0", theta: "0", adversary: `1x${solution.split(",").length}` }[kind] ?? "0";
      await type(page, field(page), wrong);
      await expect(reply(page)).toContainText(/Not yet.*\d/s);
      await type(page, field(page), solution);
    }
    await expect(reply(page)).toContainText("Solved");
    await reach(page, button(page, "Hint"), "Enter");
    await expect(reply(page)).toContainText(hint);
    await reach(page, button(page, "Show the solution"), "Enter");
    const first = await status(page).innerText();
    await reach(page, button(page, "Next step"), "Enter");
    await expect(status(page)).not.toHaveText(first);
    await reach(page, button(page, "Previous step"), "Enter");
    await expect(status(page)).toHaveText(first);
  }
  await open(page, "view=practice");
  await expect(page.getByText("You have solved 8 of 24")).toBeVisible();
  await expect(page.getByRole("link", { name: /, medium, solved$/ })).toHaveCount(8);
});

test("the tab opens the overview, which leads to each level and goes on where the student was", async ({ page }) => {
  await open(page, "view=compress");
  await page.getByRole("link", { name: "Exercises" }).click();
  await expect(picture(page).locator(".drawn > svg")).toHaveCount(8);
  await expect(button(page, "Start: Fold or keep")).toBeVisible();
  await page.getByRole("link", { name: "Count a range, medium" }).click();
  await expect(page.getByRole("link", { name: "Exercises" })).toHaveAttribute("aria-current", "page");
  await answer(page, exercise({ kind: "range", level: 2 }).solution);
  await button(page, "Continue").click();
  await expect(text(page)).toContainText(exercise({ kind: "range", level: 3 }).prompt);
  await button(page, "All exercises").click();
  await button(page, "Continue: Count a range").click();
  await expect(text(page)).toContainText(exercise({ kind: "range", level: 3 }).prompt);
  await button(page, "Hard · 1 of 24 solved").click();
  await button(page, "Easy").click();
  await expect(text(page)).toContainText(exercise({ kind: "range" }).prompt);
});

test("a wrong fold stays on its pair, and the whole pass can be tried again", async ({ page }) => {
  await open(page, "view=exercises");
  const [first, ...rest] = exercise({ kind: "fold" }).solution.split(" ");
  await decision(page, opposite(first)).click();
  await expect(reply(page)).toContainText(/Not quite.*\d+ \+ \d+ \+ \d+ = \d+/s);
  await expect(picture(page)).toContainText(/= \d+ [>≤] \d+ slots/);
  await expect(text(page)).toContainText("Pair 1 of");
  await button(page, "Next pair").click();
  for (const word of rest) await decision(page, word).click();
  await expect(reply(page)).toContainText(/Partly right.*pair 1/s);
  await expect.poll(async () => (await shown(page)).tests.tests[0].parent.id).toBe(4);
  await button(page, "Try again").click();
  await expect(text(page)).toContainText("Pair 1 of");
  await expect(text(page).locator(".outcome")).toHaveCount(0);
});

test("a case whose solution was shown earns nothing", async ({ page }) => {
  await open(page, "view=exercises&exercise=property");
  await button(page, "Show the solution").click();
  await button(page, "Back to the task").click();
  await page.locator(`[data-bucket="${exercise({ kind: "property" }).solution}"]`).click();
  await expect(reply(page)).toContainText("solve a new case to earn the points");
  await expect(button(page, "Easy · 0 of 24 solved")).toBeVisible();
});

for (const [kind, wrong, label] of [
  ["property", "9", "4 + 3 + 0 = 7 > 2 slots"],
  ["merge", "4:16", "wrong count"],
  ["quantile", "2", "4 counted, 8 needed"],
  ["range", "2, 9", "2 to 9"],
  ["theta", "1/13", "and you said 1"],
  ["size", "1000", "With k = 62, the error is at most 22.58%"],
  ["adversary", "1, 1, 2, 3, 3, 4, 4", "the digest answers 3"],
]) {
  test(`the picture shows the mistake in ${kind}, and the main button stays in its place`, async ({ page }) => {
    await open(page, `view=exercises&exercise=${kind}`);
    const place = await button(page, "Check").boundingBox();
    await expect(picture(page)).not.toContainText(label);
    await answer(page, wrong);
    await expect(picture(page)).toContainText(label);
    expect(await button(page, "Try again").boundingBox()).toEqual(place);
  });
}

test("a typed answer is shown as it is understood, and nothing moves or tells whether it is right", async ({
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 640 });
  for (const [kind, typed, echo, label] of [
    ["property", "node 9 (property 2)", "bucket #9 and rule 2"],
    ["merge", "[1]: 16", "⟨4,16⟩", "Your answer"],
    ["quantile", "2.0", "the value 2", "your answer: 2"],
    ["range", "<=9, >=2", "at least 2 and at most 9", "2 to 9"],
    ["theta", "7.7%", "1 of the 13 readings", "you: 1"],
    ["size", "250 × 4", "1000 bytes", "A message of 1,000 bytes"],
    ["adversary", "1x2 4", "1, 1, 4", "You have placed 3 readings"],
  ]) {
    await open(page, `view=exercises&exercise=${kind}`);
    const places = () =>
      Promise.all([picture(page), field(page), button(page, "Check")].map((one) => one.boundingBox()));
    const before = await places();
    await field(page).fill(typed);
    await expect(text(page).getByText(`You mean ${echo}.`)).toBeInViewport();
    const isShown = async () =>
      label ? (await picture(page).textContent()).includes(label) : String((await shown(page)).marks) === "9,ink";
    await expect.poll(isShown).toBe(true);
    await expect(picture(page)).not.toContainText(/wrong|broken|counted|these hold|With k|answers/);
    expect(await places()).toEqual(before);
    await field(page).fill("");
    await expect.poll(isShown).toBe(false);
  }
});

test("a link keeps its case when its answer is not understood", async ({ page }) => {
  await open(page, "view=exercises&exercise=quantile&level=2&seed=9&answer=at+most+7");
  await expect(text(page)).toContainText(exercise({ kind: "quantile", level: 2, seed: 9 }).prompt);
  await expect(field(page)).toHaveValue("at most 7");
  await expect(reply(page)).toContainText("“at most” gives a limit");
});

test("above the first level, only the right answer shows the counts", async ({ page }) => {
  await open(page, "view=exercises&exercise=quantile&level=2&answer=8");
  const { counts, marks } = await shown(page);
  expect([counts.length, marks.length > 0]).toEqual([0, true]);
  const { solution, digests } = exercise({ kind: "quantile", level: 2 });
  await answer(page, solution);
  await expect.poll(async () => (await shown(page)).counts).toEqual(digests[0].buckets.map(Object.values));
});

test("an answer far outside the picture is marked like any other", async ({ page }) => {
  const answers = { property: "4000000000", merge: "1:4000000000, 4:4000000000", quantile: "99", size: "4000000000" };
  for (const [kind, wrong] of Object.entries(answers)) {
    await open(page, `view=exercises&exercise=${kind}`);
    await answer(page, wrong);
    await expect(reply(page)).toContainText("Not yet");
    await drawn(page);
  }
});

test("an unreadable answer replaces the old verdict, and a hint keeps what was typed", async ({ page }) => {
  await open(page, "view=exercises&exercise=theta");
  await type(page, field(page), `θ = ${exercise({ kind: "theta" }).solution}`);
  await expect(reply(page)).toContainText("Solved");
  await type(page, field(page), "38.5");
  await expect(reply(page)).toContainText("Do you mean 38.5%?");
  await expect(reply(page)).not.toContainText("Solved");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await button(page, "Hint").click();
  await expect(reply(page)).toContainText("Hint.");
  await expect(field(page)).toHaveValue("38.5");
  await expect(button(page, "Check")).toBeVisible();
});

test("two digests are merged by dragging and tapping dots, and one pass is not enough", async ({ page }) => {
  await open(page, "view=exercises&exercise=merge&level=3");
  await button(page, "Add A and B").click();
  const { k, digests } = exercise({ kind: "merge", level: 3 });
  const threshold = Math.floor((digests[0].n + digests[1].n) / k);
  const bucket = (id) => page.locator(`[data-bucket="${id}"]`);
  async function pass() {
    for (let parent = 7; parent > 0; parent--) {
      await drawn(page);
      const now = new Map((await shown(page)).counts);
      const family = [parent, 2 * parent, 2 * parent + 1];
      if (family.reduce((sum, id) => sum + (now.get(id) ?? 0), 0) > threshold) continue;
      for (const id of family.slice(1).filter((one) => now.has(one))) {
        if (id % 2) await bucket(id).click();
        else await drag(page, await middleOf(bucket(id)), await middleOf(bucket(parent)));
        await drawn(page);
      }
    }
    await button(page, "Check").click();
  }
  await pass();
  await expect(reply(page)).toContainText(/Not yet.*second pass/s);
  await expect(picture(page)).toContainText("should fold");
  await pass();
  await expect(reply(page)).toContainText("Solved");
});

test("θ is found by moving the line", async ({ page }) => {
  await open(page, "view=exercises&exercise=theta&level=2&line=0");
  const { solution } = exercise({ kind: "theta", level: 2 });
  for (let moves = 0; moves < 8 && (await field(page).inputValue()) !== solution; moves++) {
    await page.getByRole("slider", { name: "The line" }).press("ArrowRight");
    await drawn(page);
  }
  await button(page, "Check").click();
  await expect(reply(page)).toContainText("Solved");
});

test("on a phone, the reply and the action are in sight, and another try brings the task back", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await open(page, "view=exercises&exercise=range&level=3");
  const tuples = text(page).getByText("has these ⟨id,count⟩ tuples");
  await answer(page, "0, 0");
  for (const part of [picture(page), text(page).getByText("You can be sure of more"), button(page, "Try again")])
    await expect(part).toBeInViewport({ ratio: 1 });
  await expect(tuples).not.toBeInViewport({ ratio: 0.5 });
  await button(page, "Try again").click();
  await expect(tuples).toBeInViewport({ ratio: 1 });
});
