import { pathToFileURL } from "node:url";
import { exercise, exerciseKinds, ready } from "../../dist/qdigest.mjs";
import { BEATS } from "../../scripts/gallery/views.mjs";
import { attend, gradeOf } from "./platform.mjs";
import { answer, button, download, drawn, enter, expect, numbersIn, open, test } from "./support.mjs";

test.beforeAll(() => ready);

const CASES = [
  { kind: "range", level: 2, seed: 33 },
  { kind: "theta", level: 1, seed: 33 },
];

const text = (page) => page.getByRole("region", { name: "Text" });

async function assign(page) {
  await open(page, "view=teach&chapters=&exercises=");
  await expect(page.getByText("Tick a chapter or an exercise.")).toBeVisible();
  for (const name of ["Find the worst error, easy", "Count a range, medium", "The same cases for everyone"]) {
    await page.getByRole("checkbox", { name }).click();
    await drawn(page);
  }
  await enter(page, "Set of cases", 33);
  await page.getByRole("textbox", { name: "Name" }).fill("Week 3");
  await drawn(page);
}

test("a preview records nothing, and the link scores what was assigned", async ({ page }) => {
  await assign(page);
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await button(page, "Preview as a student").click();
  await answer(page, exercise(CASES[0]).solution);
  await expect(page.getByText("Score 50%")).toBeVisible();
  await button(page, "Leave the preview").click();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(link);
  await page.getByRole("link", { name: "Exercises" }).click();
  await expect(page.getByRole("button", { name: "Start: Fold or keep" })).toBeVisible();

  await open(page, link.split("#")[1]);
  await expect(page.getByText("Score 0%")).toBeVisible();
  await expect(page.getByRole("link", { name: "Teach" })).toBeHidden();
  await answer(page, exercise(CASES[0]).solution);
  await button(page, "Continue").click();
  await expect(text(page)).toContainText(exercise(CASES[1]).prompt);
  await answer(page, exercise(CASES[1]).solution);
  await open(page, link.split("#")[1]);
  await expect(page.getByText("Score 100%")).toBeVisible();
});

test("from one offline file come the worksheet, its key, the page and the package", async ({ page }) => {
  await assign(page);
  const files = {};
  for (const name of ["Worksheet", "Answer key", "Offline page", "SCORM package"])
    files[name] = await download(page, button(page, name));
  const cases = CASES.map(exercise);
  await page.goto(pathToFileURL(files.Worksheet.path).href);
  await expect(page.locator("section")).toContainText(cases.map(({ prompt }) => prompt));
  await expect(page.locator("img")).toHaveCount(2);
  await page.goto(pathToFileURL(files["Answer key"].path).href);
  await expect(page.locator("section b")).toHaveText(cases.map(({ solution }) => solution));
  await page.goto(pathToFileURL(files["Offline page"].path).href);
  await expect(text(page)).toContainText(cases[0].prompt);
  await answer(await attend(page, files["SCORM package"].bytes), cases[0].solution);
  expect((await gradeOf(page)).score).toBe("50");
});

test("a worksheet and its key come from any seed, also if students have their own cases", async ({ page }) => {
  await open(page, "view=teach&chapters=&exercises=");
  await page.getByRole("checkbox", { name: "One of each kind, hard" }).click();
  await enter(page, "Set of cases", 42);
  await expect(page.getByText("It uses set 42.")).toBeVisible();
  const sheet = await download(page, button(page, "Worksheet"));
  const key = await download(page, button(page, "Answer key"));
  const cases = exerciseKinds.map((kind) => exercise({ kind, level: 3, seed: 42 }));
  await page.goto(pathToFileURL(sheet.path).href);
  await expect(page.locator("section")).toContainText(cases.map(({ prompt }) => prompt));
  await expect(page.locator("img")).toHaveCount(6);
  await expect(page.locator("section b")).toHaveCount(0);
  await page.goto(pathToFileURL(key.path).href);
  await expect(page.locator("section b")).toHaveText(cases.map(({ solution }) => solution));
});

test("an assignment's chapters lead to each other and then to its exercises", async ({ page }) => {
  await open(page, "view=lesson&chapters=2,5&exercises=size/1&chapter=2&beat=3");
  const onward = page.getByRole("button", { name: /^(Skip|Continue)$/ });
  await onward.click();
  await button(page, "2 of 3 · The q-digest").click();
  const parts = page.getByRole("dialog", { name: "Your assignment" }).getByRole("button");
  await expect(parts).toHaveText([/Done/, /merg/i, "Size a message, easy"]);
  await page.keyboard.press("Escape");
  for (let beat = 0; beat < BEATS[4].length; beat++) await onward.click();
  await expect(page.getByRole("heading", { name: "Size a message" })).toBeVisible();
  await expect(page.getByText("Score 0%")).toBeVisible();
});

for (const size of [
  { width: 1280, height: 720 },
  { width: 360, height: 640 },
]) {
  test(`at a width of ${size.width}, an assignment leaves the picture where it is`, async ({ page }) => {
    await page.setViewportSize(size);
    const picture = page.getByRole("region", { name: "Picture" });
    await open(page, "view=exercises&exercise=theta");
    const alone = await picture.boundingBox();
    await open(page, `view=exercises&exercises=theta/1,range/2&preview=true&name=${"Week+3+".repeat(12)}`);
    await expect(page.getByText("Score 0%")).toBeInViewport({ ratio: 1 });
    expect(await picture.boundingBox()).toEqual(alone);
  });
}

test("going back to a seen solution does not give the next case's away", async ({ page }) => {
  await open(page, "view=exercises&exercises=theta/2&cases=5");
  await button(page, "Show the solution").click();
  await button(page, "New case").click();
  await page.goBack();
  await expect(text(page)).toContainText(exercise({ kind: "theta", level: 2, seed: 5 }).prompt);
  await page.goForward();
  await expect(text(page)).toContainText(exercise({ kind: "theta", level: 2, seed: 6 }).prompt);
  await answer(page, exercise({ kind: "theta", level: 2, seed: 6 }).solution);
  await expect(page.getByText("Score 100%")).toBeVisible();
});

test("every exercise has a sample, and the estimates of the ticked ones add up", async ({ page }) => {
  await open(page, "view=teach&chapters=&exercises=merge/1,adversary/3");
  const sample = page.getByRole("dialog", { name: "A sample of" });
  const minutes = {};
  for (const [at, kind] of exerciseKinds.entries()) {
    await page.getByRole("rowheader").getByRole("button").nth(at).click();
    for (const [below, name] of ["Easy", "Medium", "Hard"].entries()) {
      await button(sample, name).click();
      await expect(sample).toContainText(exercise({ kind, level: below + 1, seed: 9001 }).prompt);
      await expect(sample.locator(".drawn > svg")).toBeVisible();
      [minutes[`${kind}/${below + 1}`]] = numbersIn(await sample.getByText("We estimate").innerText());
    }
    await page.keyboard.press("Escape");
  }
  await expect(page.getByText(`We estimate ${minutes["merge/1"] + minutes["adversary/3"]} minutes`)).toBeVisible();
  await expect(page.getByText("Only the first try")).toContainText("in “Fool the median”, every try counts");
});
