import { readFileSync } from "node:fs";
import { exercise, exerciseKinds, ready, scormPackage } from "../../dist/qdigest.mjs";
import { BEATS, OPTIONAL_BEATS } from "../../scripts/gallery/views.mjs";
import { attend, closeFrame, filesOf, gradeOf, platformOf, setLine } from "./platform.mjs";
import { answer, button, expect, test } from "./support.mjs";

test.beforeAll(() => ready);

const APP = readFileSync(new URL("../../dist/index.html", import.meta.url), "utf8");
const pack = (options) => scormPackage(APP, { exercises: ["theta/1", "range/2"], seed: 33, ...options });
const theta = (seed = 33) => exercise({ kind: "theta", seed });
const range = () => exercise({ kind: "range", level: 2, seed: 33 });
const text = (frame) => frame.getByRole("region", { name: "Text" });

test("each answer is committed, the student resumes, and the end completes the attempt", async ({ page }) => {
  let frame = await attend(page, pack());
  await expect(text(frame)).toContainText(theta().prompt);
  expect(await gradeOf(page)).toEqual({ score: undefined, status: "incomplete", refused: [] });
  await answer(frame, theta().solution);
  expect(await gradeOf(page)).toEqual({ score: "50", status: "incomplete", refused: [] });
  await answer(frame, "0");
  await button(frame, "1 of 2 · The q-digest").click();
  await button(frame, "Count a range, medium").click();
  await expect(text(frame)).toContainText(range().prompt);

  frame = await attend(page, pack());
  await expect(text(frame)).toContainText(range().prompt);
  await expect(frame.getByText("Score 50%")).toBeVisible();
  await answer(frame, range().solution);
  await closeFrame(page);
  expect(await gradeOf(page)).toEqual({ score: "100", status: "completed", refused: [] });
  const { stored, calls } = await platformOf(page);
  expect(stored).toMatchObject({
    "cmi.core.exit": "suspend",
    "cmi.core.score.max": "100",
    "cmi.core.session_time": expect.stringMatching(/^0000:00:\d\d$/),
  });
  expect([calls[0], calls.at(-1)]).toEqual(["LMSInitialize", "LMSFinish"]);
});

test("a seen solution stays spent after a reload, and a new case earns", async ({ page }) => {
  await button(await attend(page, pack()), "Show the solution").click();
  await expect(text(page.frameLocator("iframe")).getByText(`Answer: ${theta().solution}`)).toBeVisible();
  const frame = await attend(page, pack());
  await answer(frame, theta().solution);
  await expect(text(frame)).toContainText("solve a new case to earn the points");
  expect((await gradeOf(page)).score).toBe("0");
  await button(frame, "New case").click();
  await expect(text(frame)).toContainText(theta(34).prompt);
  await answer(frame, theta(34).solution);
  expect((await gradeOf(page)).score).toBe("50");
});

test("without a seed, cases follow from the student's id", async ({ page }) => {
  const zip = pack({ seed: undefined, exercises: ["range/3"] });
  const prompts = [];
  for (const student_id of ["ada", "ben", "ada"])
    prompts.push(
      await text(await attend(page, zip, { student_id }))
        .locator(".words p")
        .first()
        .innerText(),
    );
  // The FNV-1a hash of ["",[],["range/3"],null,"ada"]. Students' stored work relies on it.
  expect(prompts[0]).toContain("⟨");
  expect(exercise({ kind: "range", level: 3, seed: 1608073267 }).prompt).toContain(prompts[0]);
  expect(prompts[2]).toBe(prompts[0]);
  expect(prompts[1]).not.toBe(prompts[0]);
});

test("a score never falls, even if the suspended data is gone", async ({ page }) => {
  const frame = await attend(page, pack(), { score: { raw: "80" }, lesson_status: "passed" });
  await answer(frame, theta().solution);
  expect(await gradeOf(page)).toEqual({ score: "80", status: "passed", refused: [] });
});

for (const core of [{ lesson_mode: "review" }, { lesson_mode: "browse" }, { credit: "no-credit" }]) {
  test(`${Object.values(core)} records nothing`, async ({ page }) => {
    const frame = await attend(page, pack(), { ...core, lesson_status: "incomplete" });
    await answer(frame, "1/2");
    await expect(frame.getByText("Nothing is recorded")).toBeVisible();
    await closeFrame(page);
    expect(new Set((await platformOf(page)).calls)).toEqual(new Set(["LMSInitialize", "LMSGetValue", "LMSFinish"]));
  });
}

test("a failed commit is said, and is made good by a retry or by the same student's next visit", async ({ page }) => {
  let frame = await attend(page, pack());
  await setLine(page, "down");
  await answer(frame, theta().solution);
  await expect(frame.getByRole("alert")).toContainText("could not be saved");
  await setLine(page, "up");
  await button(frame, "Save again").click();
  await expect(frame.getByRole("alert")).toHaveCount(0);
  expect((await gradeOf(page)).score).toBe("50");

  await setLine(page, "down");
  await button(frame, "Continue").click();
  await expect(text(frame)).toContainText(range().prompt);
  await answer(frame, range().solution);
  frame = await attend(page, pack(), { student_id: "ben" });
  await expect(frame.getByText("Score 0%")).toBeVisible();
  frame = await attend(page, pack());
  await expect(frame.getByText("Score 100%")).toBeVisible();
  expect(await gradeOf(page)).toEqual({ score: "100", status: "completed", refused: [] });
});

test("the API is found from a frame in a window that the platform opened", async ({ page }) => {
  await attend(page, pack(), {}, `<button onclick="window.open('/frame')">Enter</button>`);
  const [opened] = await Promise.all([page.waitForEvent("popup"), button(page, "Enter").click()]);
  await answer(opened.frameLocator("iframe"), theta().solution);
  expect((await gradeOf(page)).score).toBe("50");
});

test("without an API the student is told, keeps their work, and nobody is credited with it", async ({ page }) => {
  await attend(page, pack(), {}, "");
  await page.goto("http://platform.test/package/index.html");
  await expect(page.getByRole("alert")).toContainText("your score is not recorded");
  await answer(page, theta().solution);
  await page.reload();
  await expect(page.getByText("Score 50%")).toBeVisible();
  await expect((await attend(page, pack())).getByText("Score 0%")).toBeVisible();
});

test("chapters alone are scored by reading, and the fullest record fits in 4,096 characters", async ({ page }) => {
  let frame = await attend(page, pack({ exercises: [], chapters: [2, 8] }));
  const onward = frame.getByRole("button", { name: /^(Skip|Continue)$/ });
  for (let beat = 1; beat < BEATS[1].length; beat++) await onward.click();
  await expect.poll(() => gradeOf(page)).toMatchObject({ score: "50", status: "incomplete" });
  for (let beat = 0; beat < OPTIONAL_BEATS[0].length; beat++) await onward.click();
  await expect.poll(() => gradeOf(page)).toMatchObject({ score: "100", status: "completed" });

  const exercises = exerciseKinds.flatMap((kind) => [1, 2, 3].map((level) => `${kind}/${level}`));
  const each = (keys, value) => Object.fromEntries(keys.map((key) => [key, value]));
  const [best, spent] = [each(exercises, 1 / 7), each(exercises, 2 ** 32 - 1)];
  const fullest = { version: 1, best, reached: spent, spent, read: each([...Array(20).keys()], 1) };
  await page.evaluate((marks) => {
    localStorage.cy = JSON.stringify({ "cmi.suspend_data": JSON.stringify(marks) });
  }, fullest);
  frame = await attend(page, pack({ exercises }), { student_id: "cy" });
  await expect(frame.getByText("Score 14%")).toBeVisible();
  const saved = (await platformOf(page)).stored["cmi.suspend_data"];
  expect(JSON.parse(saved)).toMatchObject({ ...fullest, commits: expect.any(Number) });
  expect(saved.length).toBeLessThanOrEqual(2200);
});

test("the manifest is that of one SCO, and a name stays text", async ({ page }) => {
  const name = `</title></script><b>"R&D" $& θ`;
  const files = filesOf(pack({ name }));
  const read = await page.evaluate((xml) => {
    const manifest = new DOMParser().parseFromString(xml, "application/xml");
    const one = (selector) => manifest.querySelector(selector);
    const resource = manifest.querySelector(`resource[identifier=${one("item").getAttribute("identifierref")}]`);
    return {
      root: [manifest.documentElement.localName, manifest.documentElement.namespaceURI],
      order: [...manifest.documentElement.children].map((child) => child.localName),
      schema: [one("schema").textContent, one("schemaversion").textContent],
      title: one(`organization[identifier=${one("organizations").getAttribute("default")}] > title`).textContent,
      type: resource.getAttributeNS("http://www.adlnet.org/xsd/adlcp_rootv1p2", "scormtype"),
      files: [resource, ...resource.children].map((part) => part.getAttribute("href")),
    };
  }, files["imsmanifest.xml"]);
  expect(read).toEqual({
    root: ["manifest", "http://www.imsproject.org/xsd/imscp_rootv1p1p2"],
    order: ["metadata", "organizations", "resources"],
    schema: ["ADL SCORM", "1.2"],
    title: name,
    type: "sco",
    files: ["index.html", "index.html"],
  });
  expect(Object.keys(files)).toEqual(["imsmanifest.xml", "index.html"]);
  await expect((await attend(page, pack({ name }))).getByText(name)).toBeVisible();
});
