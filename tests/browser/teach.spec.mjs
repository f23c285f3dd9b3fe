import { pathToFileURL } from "node:url";
import { exercise, ready } from "../../dist/qdigest.mjs";
import { attend, gradeOf } from "./platform.mjs";
import { answer, button, download, drawn, enter, expect, open, test } from "./support.mjs";

test.beforeAll(() => ready);

const CASES = [
  { kind: "range", level: 2, seed: 33 },
  { kind: "theta", level: 1, seed: 33 },
];

async function assign(page) {
  await open(page, "view=teach&chapters=&exercises=");
  await expect(page.getByText("Tick a chapter or an exercise.")).toBeVisible();
  for (const name of ["Find θ, level 1", "Answer a range, level 2", "The same cases for everyone"]) {
    await page.getByRole("checkbox", { name }).click();
    await drawn(page);
  }
  await enter(page, "Seed", 33);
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
  await expect(page.getByText("Solved 0 of 24")).toBeVisible();

  await open(page, link.split("#")[1]);
  await expect(page.getByText("Score 0%")).toBeVisible();
  await expect(page.getByRole("link", { name: "Teach" })).toBeHidden();
  await answer(page, exercise(CASES[0]).solution);
  await button(page, "Continue").click();
  await expect(page.getByText(exercise(CASES[1]).prompt)).toBeVisible();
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
  await expect(page.getByText(cases[0].prompt)).toBeVisible();
  await answer(await attend(page, files["SCORM package"].bytes), cases[0].solution);
  expect((await gradeOf(page)).score).toBe("50");
});

test("an assignment's chapters lead to each other and then to its exercises", async ({ page }) => {
  await open(page, "view=lesson&chapters=2,5&exercises=size/1&chapter=2&beat=3");
  await expect(page.getByRole("button", { name: /centre, done/ })).toBeVisible();
  await button(page, "Next").click();
  await expect(page.getByRole("navigation", { name: "Parts" }).locator("[aria-current=step]")).toContainText("MERGE");
  for (let beat = 0; beat < 4; beat++) await button(page, "Next").click();
  await expect(page.getByRole("heading", { name: "Choose a message size, level 1" })).toBeVisible();
  await expect(page.getByText("Score 0%")).toBeVisible();
});

test("going back to a seen solution does not give the next case's away", async ({ page }) => {
  await open(page, "view=exercises&exercises=theta/2&cases=5");
  await button(page, "Show the solution").click();
  await button(page, "New case").click();
  await page.goBack();
  await expect(page.getByText(exercise({ kind: "theta", level: 2, seed: 5 }).prompt)).toBeVisible();
  await page.goForward();
  await expect(page.getByText(exercise({ kind: "theta", level: 2, seed: 6 }).prompt)).toBeVisible();
  await answer(page, exercise({ kind: "theta", level: 2, seed: 6 }).solution);
  await expect(page.getByText("Score 100%")).toBeVisible();
});
