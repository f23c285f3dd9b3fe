// A grade is never lost: lost commits, second tabs, late platforms, previews, handing in, and older records.
import { readFileSync } from "node:fs";
import { exercise, exerciseKinds, ready, scormPackage } from "../../dist/qdigest.mjs";
import { attend, closeFrame, gradeOf, platformOf, setLine, setRecord } from "./platform.mjs";
import { answer, button, expect, open, test } from "./support.mjs";

test.beforeAll(() => ready);

const APP = readFileSync(new URL("../../dist/index.html", import.meta.url), "utf8");
const pack = (options) => scormPackage(APP, { exercises: ["theta/1", "range/2"], seed: 33, ...options });
let week;
test.beforeAll(() => {
  week = pack();
});
const theta = () => exercise({ kind: "theta", seed: 33 });
const range = () => exercise({ kind: "range", level: 2, seed: 33 });
const text = (frame) => frame.getByRole("region", { name: "Text" });
const field = (frame) => text(frame).getByRole("textbox");
const score = (frame, percent) => expect(frame.getByText(`Score ${percent}%`, { exact: true })).toBeVisible();

async function solveBoth(frame) {
  await answer(frame, theta().solution);
  await button(frame, "Continue").click();
  await expect(text(frame)).toContainText(range().prompt);
  await answer(frame, range().solution);
}

async function handIn(frame) {
  await button(frame, "Hand in").click();
  await button(frame, "Hand in now").click();
}

for (const habits of ["moodle", "edx"]) {
  test(`${habits}: work that was lost behind a "true" is kept until it is read back`, async ({ page }) => {
    let frame = await attend(page, week, { habits });
    await expect(field(frame)).toBeVisible();
    await setLine(page, "lost");
    await answer(frame, theta().solution);
    expect((await gradeOf(page)).score).toBeUndefined();
    // After this reload the platform's page repeats the work, which its server has never seen.
    await page.frames()[1].goto("http://platform.test/package/index.html");
    await score(frame, 50);

    frame = await attend(page, week, { habits });
    await score(frame, 50);
    expect(await gradeOf(page)).toEqual({ score: "50", status: "incomplete", refused: [] });
    await score(await attend(page, week, { habits }), 50);
    await setRecord(page, {});
    await score(await attend(page, week, { habits }), 0);
  });

  test(`${habits}: a second tab takes nothing away`, async ({ page, context }) => {
    const [untouched, finishing] = [await context.newPage(), await context.newPage()];
    const stale = await attend(page, week, { habits });
    await expect(field(stale)).toBeVisible();
    await expect(field(await attend(untouched, week, { habits }))).toBeVisible();
    await platformOf(untouched);
    await solveBoth(await attend(finishing, week, { habits }));
    const { stored } = await platformOf(finishing);
    await closeFrame(untouched);
    expect((await platformOf(finishing)).stored).toEqual({ ...stored, "cmi.core.session_time": expect.any(String) });

    await answer(stale, "0");
    expect(await gradeOf(page)).toEqual({ score: "100", status: "completed", refused: [] });
    await score(stale, 100);
  });
}

test("a student who is offline is told, and all is sent when they are back", async ({ page, context }) => {
  const frame = await attend(page, week);
  await expect(frame.getByText("Sent to the course")).toBeVisible();
  await context.setOffline(true);
  await answer(frame, theta().solution);
  await expect(frame.getByRole("alert")).toContainText("It is kept in this browser");
  await context.setOffline(false);
  await expect(frame.getByText("Saved here and sent to the course")).toBeVisible();
  const { stored } = await platformOf(page);
  expect(stored).toMatchObject({ "cmi.core.score.raw": "50", "cmi.interactions.0.result": "correct" });
});

test("a platform that starts late gives the student's own case", async ({ page }) => {
  const frame = await attend(page, pack({ seed: undefined, exercises: ["range/3"] }), { late: true });
  await expect(frame.getByText("Connecting to your course")).toBeVisible();
  await page.evaluate(() => window.platform.start());
  await expect(text(frame)).toContainText(exercise({ kind: "range", level: 3, seed: 1608073267 }).prompt);
  expect((await gradeOf(page)).status).toBe("incomplete");
});

test("work that was done before the platform started is added to what it holds", async ({ page }) => {
  await attend(page, week, {}, "");
  await setRecord(page, { "cmi.suspend_data": '{"version":1,"best":{"range/2":1}}' });
  const frame = await attend(page, week, { late: true, habits: "edx" });
  await answer(frame, theta().solution);
  await expect(frame.getByRole("alert")).toContainText("your score is not recorded");
  await page.evaluate(() => window.platform.start());
  await score(frame, 100);
  await expect(frame.getByRole("alert")).toHaveCount(0);
  expect((await platformOf(page)).stored.published).toBe("100");
});

test("Moodle's preview leaves the attempt open, and shows other cases", async ({ page }) => {
  let frame = await attend(page, week, { lesson_mode: "browse" });
  await expect(field(frame)).toBeVisible();
  await closeFrame(page);
  expect(await gradeOf(page)).toEqual({ score: undefined, status: "browsed", refused: [] });

  const zip = pack({ exercises: ["range/2"] });
  frame = await attend(page, zip, { lesson_mode: "browse" });
  await expect(text(frame)).toContainText("⟨");
  await expect(text(frame)).not.toContainText(range().prompt);
  await answer(await attend(page, zip), range().solution);
  expect((await gradeOf(page)).score).toBe("100");
});

test("after “Force completed”, the student is told what to do, and a new attempt has their work", async ({ page }) => {
  await answer(await attend(page, week, { forceCompleted: true }), theta().solution);
  expect(await gradeOf(page)).toMatchObject({ score: "50", status: "completed" });
  await expect((await attend(page, week)).getByRole("alert")).toContainText("Start a new attempt");
  await setRecord(page, {});
  await score(await attend(page, week), 50);
});

test("Hand in asks first, and then gives Open edX a grade for partial work", async ({ page }) => {
  let frame = await attend(page, week, { habits: "edx" });
  await answer(frame, theta().solution);
  await button(frame, "Hand in").click();
  await expect(frame.getByRole("dialog")).toContainText("Hand in with a score of 50%?");
  await button(frame, "Keep working").click();
  expect((await platformOf(page)).stored.published).toBeUndefined();
  await handIn(frame);
  await expect(frame.getByText("Handed in · Saved here and sent")).toBeFocused();
  expect((await platformOf(page)).stored.published).toBe("50");

  frame = await attend(page, week, { habits: "edx" });
  await expect(frame.getByText("Handed in · Saved in the course")).toBeVisible();
  expect(await gradeOf(page)).toEqual({ score: "50", status: "completed", refused: [] });
});

test("Hand in carries a score that was lost, and the review shows the last answers", async ({ page }) => {
  let frame = await attend(page, week);
  await expect(field(frame)).toBeVisible();
  await setLine(page, "lost");
  await answer(frame, theta().solution);
  await setLine(page, "up");
  await button(frame, "Continue").click();
  await expect(text(frame)).toContainText(range().prompt);
  await answer(frame, "998 to 999");
  await button(frame, "New case").click();
  await handIn(frame);
  const { stored, refused } = await platformOf(page);
  expect(refused).toEqual([]);
  expect(stored).toMatchObject({
    "cmi.core.score.raw": "50",
    "cmi.core.lesson_status": "completed",
    "cmi.interactions.0.result": "correct",
    "cmi.interactions.0.student_response": theta().solution,
    "cmi.interactions.1.result": "wrong",
    "cmi.interactions.1.student_response": "998 to 999",
  });
  expect([stored["cmi.interactions.0.id"], stored["cmi.interactions.1.id"]]).toEqual(["theta-1", "range-2"]);

  frame = await attend(page, week);
  await expect(text(frame)).toContainText("You are reviewing your answers");
  await expect(text(frame)).toContainText(range().prompt);
  await expect(field(frame)).toHaveValue("998 to 999");
});

test("a full score completes the attempt, also if a chapter is unread", async ({ page }) => {
  const zip = pack({ chapters: [2], exercises: ["theta/1"] });
  await answer(
    await attend(page, zip, { lesson_location: "#view=exercises&exercise=theta&level=1" }),
    theta().solution,
  );
  expect(await gradeOf(page)).toEqual({ score: "100", status: "completed", refused: [] });
});

test("turning a page commits nothing, and the place is saved on leaving", async ({ page }) => {
  const zip = pack({ chapters: [4] });
  const frame = await attend(page, zip);
  const heading = text(frame).getByRole("heading");
  const commits = async () => (await platformOf(page)).calls.filter((call) => call === "LMSCommit").length;
  await expect(heading).toBeVisible();
  const before = await commits();
  for (let turns = 0; turns < 2; turns++) {
    const title = await heading.innerText();
    await frame.getByRole("button", { name: /^(Skip|Continue)$/ }).click();
    await expect(heading).not.toHaveText(title);
  }
  expect(await commits()).toBe(before);
  const title = await heading.innerText();
  await attend(page, zip);
  await expect(heading).toHaveText(title);
});

test("every kind of exercise is found as it was left, from a link too", async ({ page }) => {
  const exercises = exerciseKinds.map((kind) => `${kind}/1`).join();
  for (const kind of exerciseKinds) {
    const link = `view=exercises&exercises=${exercises}&cases=7&exercise=${kind}&level=1`;
    const { solution } = exercise({ kind, seed: 7 });
    await open(page, link);
    if (kind === "fold") await button(page, solution.startsWith("fold") ? "Fold" : "Keep").click();
    else await answer(page, solution);
    await open(page, link);
    await expect(text(page)).toContainText(kind === "fold" ? "Pair 2 of" : "Solved");
    if (kind !== "fold") await expect(field(page)).toHaveValue(solution);
  }
  await expect(page.getByText("Saved in this browser")).toBeVisible();
});

test("the longest answers give way, so that the record fits in 4,096 characters", async ({ page }) => {
  const exercises = exerciseKinds.flatMap((kind) => [1, 2, 3].map((level) => `${kind}/${level}`));
  const each = (value) => Object.fromEntries(exercises.map((key) => [key, value]));
  const answers = { ...each([1, 5, "⟨1,2⟩ ".repeat(60)]), "theta/1": [1, 33, "1/2"] };
  const marks = { version: 1, best: each(1 / 7), reached: each(2 ** 32 - 1), spent: each(2 ** 32 - 1), answers };
  await attend(page, week, {}, "");
  await setRecord(page, { "cmi.suspend_data": JSON.stringify(marks) });
  await score(await attend(page, pack({ exercises })), 14);
  const { stored, refused } = await platformOf(page);
  expect(refused).toEqual([]);
  expect(Buffer.byteLength(stored["cmi.suspend_data"])).toBeLessThanOrEqual(4096);
  expect(JSON.parse(stored["cmi.suspend_data"])).toMatchObject({ ...marks, answers: { "theta/1": [1, 33, "1/2"] } });
});

test("the progress that earlier releases stored opens whole", async ({ page }) => {
  const { server, browser } = JSON.parse(readFileSync(new URL("../stored/progress-1.json", import.meta.url), "utf8"));
  await attend(page, week, {}, "");
  await setRecord(page, server);
  await page.evaluate((entries) => Object.assign(localStorage, entries), browser);
  const frame = await attend(page, week);
  await expect(text(frame)).toContainText(exercise({ kind: "range", level: 2, seed: 34 }).prompt);
  expect(await gradeOf(page)).toEqual({ score: "100", status: "completed", refused: [] });

  await open(page, "view=practice");
  await page.evaluate((entries) => Object.assign(localStorage, entries), browser);
  await open(page, "view=practice");
  await expect(page.getByText("You have solved 2 of 24")).toBeVisible();
});
