// In an assignment, a case that has given its answer away earns nothing more.
import { exercise, ready } from "../../dist/qdigest.mjs";
import { answer, button, drawn, expect, open, test } from "./support.mjs";

test.beforeAll(() => ready);

const SEED = 5;
const assigned = (kind) => `view=exercises&exercise=${kind}&exercises=${kind}/1&cases=${SEED}`;
const solutionOf = (kind, number = 0) => exercise({ kind, seed: SEED + number }).solution;
const decisionsOf = (number) => solutionOf("fold", number).split(" ");
const opposite = (word) => (word === "fold" ? "keep" : "fold");
const text = (page) => page.getByRole("region", { name: "Text" });
const scored = (page, share) => expect(page.getByText(`Score ${Math.round(100 * share)}%`)).toBeVisible();

async function decide(page, words) {
  for (const word of words) {
    if (await button(page, "Next pair").isVisible()) await button(page, "Next pair").click();
    await button(page, word === "fold" ? "Fold" : "Keep").click();
    await drawn(page);
  }
}

test("pressing Fold throughout earns its share, and full marks need a new case", async ({ page }) => {
  const right = decisionsOf(0);
  const share = right.filter((word) => word === "fold").length / right.length;
  await open(page, assigned("fold"));
  await expect(text(page)).toContainText("Only your first try at a case counts.");
  await decide(page, Array(right.length).fill("fold"));
  await scored(page, share);
  await expect(button(page, "Try again")).toBeHidden();

  await open(page, `${assigned("fold")}&case=0`);
  await decide(page, right);
  await expect(text(page)).toContainText("solve a new case to earn the points");
  await scored(page, share);
  await button(page, "New case").click();
  await decide(page, decisionsOf(1));
  await scored(page, 1);
});

test("Back does not undo a wrong decision, and a reload does not harm right ones", async ({ page }) => {
  const [first, second, ...rest] = decisionsOf(0);
  await open(page, assigned("fold"));
  await decide(page, [first, opposite(second)]);
  await page.goBack();
  await expect(text(page)).toContainText("solve a new case to earn the points");
  await decide(page, [second, ...rest]);
  await scored(page, 1 / decisionsOf(0).length);

  await button(page, "New case").click();
  await decide(page, decisionsOf(1).slice(0, 2));
  await page.reload();
  await decide(page, decisionsOf(1).slice(2));
  await scored(page, 1);
});

test("after a mistake and a look at the solution, the remaining pairs earn nothing", async ({ page }) => {
  const [first, ...rest] = decisionsOf(0);
  await open(page, assigned("fold"));
  await decide(page, [opposite(first)]);
  await button(page, "Show the solution").click();
  await button(page, "Back to the task").click();
  await drawn(page);
  await decide(page, rest);
  await expect(text(page)).toContainText("Partly right");
  await scored(page, 0);
});

test("a wrong answer of any kind gives way to a new case, but the median may be fooled by trial", async ({ page }) => {
  const wrong = { property: "0", merge: "1:1", quantile: "0", range: "0, 0", theta: "0", size: "0" };
  for (const [kind, mistake] of Object.entries(wrong)) {
    await open(page, assigned(kind));
    await answer(page, mistake);
    await expect(button(page, "New case")).toHaveClass(/primary/);
    await answer(page, solutionOf(kind));
    await expect(text(page)).toContainText("solve a new case to earn the points");
    await scored(page, 0);
  }
  await open(page, assigned("adversary"));
  await answer(page, `1x${solutionOf("adversary").split(",").length}`);
  await button(page, "Try again").click();
  await answer(page, solutionOf("adversary"));
  await scored(page, 1);
});

test("a wrong answer in the address is a try too, and one that cannot be read is none", async ({ page }) => {
  await open(page, `${assigned("theta")}&answer=0`);
  await open(page, assigned("theta"));
  await answer(page, solutionOf("theta"));
  await expect(text(page)).toContainText("solve a new case to earn the points");
  await button(page, "New case").click();
  await drawn(page);
  await text(page).getByRole("textbox").fill("0");
  await answer(page, `at most ${solutionOf("theta", 1)}`);
  await expect(text(page)).toContainText("This does not count as a try.");
  await answer(page, solutionOf("theta", 1));
  await scored(page, 1);
});
