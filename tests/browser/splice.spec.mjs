// Scores in a frame, for hosts that store, that cannot, and that never answer.
import { exercise, ready } from "../../dist/qdigest.mjs";
import { answer, button, expect, host, LAB, test } from "./support.mjs";

test.beforeAll(() => ready);

const ALONE = "view=exercises&exercise=theta&panels=side,narration";
const WEEK = "view=exercises&exercises=theta/1,range/2&cases=1&name=Week3";
const solution = () => exercise({ kind: "theta" }).solution;

async function course(page, hash = ALONE) {
  await host(
    page,
    `<script>window.reports = []; addEventListener("message", ({ data }) => {
      if (data.subject === "SPLICE.getState") window.request = data;
      if (data.subject === "SPLICE.reportScoreAndState") reports.push({ score: data.score, state: data.state });
    })</script>
    <iframe width="1100" height="600" src="${LAB}/index.html#${hash}"></iframe><iframe name="stranger"></iframe>`,
  );
  await page.waitForFunction(() => window.request?.message_id);
  return page.frameLocator("iframe >> nth=0");
}

const respond = (sender, state, error) =>
  sender.evaluate(
    (content) => {
      const { message_id } = parent.request;
      parent.frames[0].postMessage({ subject: "SPLICE.getState.response", message_id, ...content }, "*");
    },
    { state, error },
  );

const lastReport = (page) => expect.poll(() => page.evaluate(() => window.reports.at(-1)));

const STORED = { version: 1, best: { "fold/1": 1, "merge/3": 1, "size/1": 7 } };
for (const [form, state] of Object.entries({ released: STORED, named: { "q-digest": STORED } })) {
  test(`a host restores a ${form} state and gets a named one, and no other window is heard`, async ({ page }) => {
    const frame = await course(page);
    await respond(page, state);
    await respond(page.frame("stranger"), { version: 1, best: {} });
    await answer(frame, solution());
    const best = { "fold/1": 1, "merge/3": 1, "theta/1": 1 };
    await lastReport(page).toEqual({ score: 1, state: { "q-digest": { version: 1, best } } });
  });
}

test("the strip and the overview show what a host restores", async ({ page }) => {
  for (const view of ["exercises", "practice"]) {
    const frame = await course(page, `view=${view}`);
    await respond(page, STORED);
    await expect(frame.getByText("2 of 24")).toBeVisible();
  }
});

for (const kind of ["is silent", "has no storage"]) {
  test(`where the host ${kind}, earlier work shows and is never reported`, async ({ page }) => {
    await answer(await course(page), solution());
    await lastReport(page).toMatchObject({ score: 1 });
    const frame = await course(page);
    if (kind === "has no storage") await respond(page, null);
    await expect(frame.locator(".reply").getByText("You have solved this level.")).toBeVisible();
    await expect(frame.locator(".reply").getByText("only what you solve in this visit")).toBeVisible();
    await answer(frame, "0");
    await lastReport(page).toEqual({ score: 0, state: { "q-digest": { version: 1, best: { "theta/1": 0 } } } });
    await expect((await course(page)).locator(".reply").getByText("You have solved this level.")).toBeVisible();
  });
}

test("an assignment reports under its name, and a late state is merged and sent again", async ({ page }) => {
  const frame = await course(page, WEEK);
  await answer(frame, solution());
  const marks = { version: 1, best: { "theta/1": 1 }, answers: { "theta/1": [1, 1, solution()] } };
  await lastReport(page).toEqual({ score: 0.5, state: { Week3: marks } });
  await respond(page, { Week3: { version: 1, best: { "range/2": 1 } } });
  await lastReport(page).toMatchObject({ score: 1 });
});

test("a host that cannot load its state is not overwritten, and gets the work once it can", async ({ page }) => {
  const frame = await course(page, WEEK);
  await respond(page, undefined, { code: "error", message: "The database is busy." });
  await answer(frame, "0");
  await expect(frame.getByRole("alert")).toContainText("could not load your earlier work");
  await button(frame, "Save again").click();
  await respond(page, { Week3: { version: 1, best: { "range/2": 1 } } });
  await expect(frame.getByText("Sent to the course page")).toBeVisible();
  await lastReport(page).toMatchObject({ state: { Week3: { best: { "range/2": 1, "theta/1": 0 } } } });
  expect(new Set(await page.evaluate(() => window.reports.map(({ score }) => score)))).toEqual(new Set([0.5]));
});

test("a student who comes back to a tab finds what they answered in another", async ({ page }) => {
  const frame = await course(page, WEEK);
  await respond(page, null);
  await expect(frame.getByText("Sent to the course page")).toBeVisible();
  await page.evaluate(() => delete window.request);
  await frame.getByRole("textbox").click();
  await page.waitForFunction(() => window.request);
  await respond(page, { Week3: { version: 1, best: { "theta/1": 1 }, answers: { "theta/1": [1, 1, solution()] } } });
  await expect(frame.getByRole("textbox")).toHaveValue(solution());
  await expect(frame.getByText("Score 50%")).toBeVisible();
});
