// The ways into the story: a beat's name, a released number and a bookmark. The table in the docs says where they lead.
import { readFileSync } from "node:fs";
import { ready, scormPackage } from "../../dist/qdigest.mjs";
import { BEATS, DEEPER_BEATS, OPTIONAL_BEATS } from "../../scripts/gallery/views.mjs";
import { attend, gradeOf } from "./platform.mjs";
import {
  dotsOf,
  expectNumbers,
  heading,
  listedBeats,
  onward,
  openBeat,
  settingsOf,
  stage,
  sumOf,
  text,
} from "./story.mjs";
import { expect, numbersIn, open, PAGE, rowsOf, status, test } from "./support.mjs";

/** How many beats each chapter had when they were released with numbers. */
const RELEASED = [4, 3, 6, 7, 4, 7, 4, 1, 1, 1, 1, 1, 1, 1];

const TEACHING = readFileSync(new URL("../../docs/teaching.md", import.meta.url), "utf8");
const DOCUMENTED = Array.from(TEACHING.matchAll(/^\| `(.+)` \| (\d+)(, optional)? \|.+\|(.*)\|$/gm), (row) => ({
  name: row[1],
  chapter: Number(row[2]),
  deeper: Boolean(row[3]),
  numbers: row[4].match(/[\d.]+/g) ?? [],
}));

const linkOf = (number) => `v=1&view=lesson&chapter=${number.replace(".", "&beat=")}`;
const titlesOf = async (page) => Object.fromEntries((await listedBeats(page)).map(({ name, title }) => [name, title]));

test.use({ contextOptions: { reducedMotion: "reduce" } });

test("the docs and the gallery list the story's beats, and the docs every released number", async ({ page }) => {
  const beats = await listedBeats(page);
  const entryOf = ({ chapter, name, deeper }) => ({ chapter, name, deeper });
  expect(DOCUMENTED.map(entryOf)).toEqual(beats.map(entryOf));
  expect(new Set(beats.map(({ name }) => name)).size).toBe(beats.length);

  const gallery = [...BEATS, ...OPTIONAL_BEATS].flatMap((names, at) =>
    names.map((name) => ({ chapter: at + 1, name, deeper: false })),
  );
  expect(gallery).toEqual(beats.filter(({ deeper }) => !deeper).map(entryOf));
  expect(DEEPER_BEATS).toEqual(beats.filter(({ deeper }) => deeper).map(({ name }) => name));

  const released = RELEASED.flatMap((length, at) => [
    `${at + 1}`,
    ...Array.from({ length }, (_, beat) => `${at + 1}.${beat + 1}`),
  ]);
  expect(DOCUMENTED.flatMap(({ numbers }) => numbers).sort()).toEqual(released.sort());
});

test("every released number opens the beat that teaches the same thing", async ({ page }) => {
  test.slow();
  const titles = await titlesOf(page);
  for (const { name, numbers } of DOCUMENTED) {
    for (const number of numbers) {
      await open(page, linkOf(number));
      expect.soft(await heading(page).innerText(), number).toBe(titles[name]);
      expect.soft(await page.getByRole("alert").allInnerTexts(), number).toEqual([]);
    }
  }
});

test("a released number shows the link's own data", async ({ page }) => {
  test.slow();
  const sensors = async () => (await rowsOf(stage(page))).filter(([, reading]) => reading === 7).length;
  const counted = async () => sumOf((await rowsOf(stage(page))).map((row) => row.at(-1)));
  const large = async () => numbersIn(await text(page).innerText()).find((number) => number === 321);
  // Each has some numbers, the data in their links, a way to count it in the picture, and the count.
  const cases = [
    ["1.1 1.2 1.3 2.1 2.2 7.1", "values=7x21,2x9", sensors, 21],
    ["1 1.4", "values=7x11,90x4", sensors, 11],

    ["3.1 3.2 3.3 3.4 3.5 3.6 3 4.1 4.2 4.3 4.4 4.5 4.7 4", "values=1x3,2x4,5x5,8x8", counted, 20],
    ["6.1 6.2 6.3 6.4 6.5 6.6 6.7 6", "values=1x3,2x4,5x5,8x8&step=99", counted, 20],
    ["5.1 5.2 5.3 5.4 5", "a=1x3,2x4&b=5x5,8x8", counted, 20],
    ["2.3 2 7.2 7.3 7", "sensors=321", large, 321],
  ];
  for (const [numbers, data, count, expected] of cases) {
    for (const number of numbers.split(" ")) {
      await open(page, `${linkOf(number)}&${data}`);
      expect.soft(await page.getByRole("alert").allInnerTexts(), number).toEqual([]);
      expect.soft(await count(), number).toBe(expected);
    }
  }
});

test("the released number 3.1 takes any number of readings", async ({ page }) => {
  await open(page, `${linkOf("3.1")}&values=1x3,2x4,5x5,8x8&step=99`);
  expect(await page.getByRole("alert").allInnerTexts()).toEqual([]);
  expect(await dotsOf(page)).toHaveLength(20);
});

test("a released number keeps its defaults and its steps", async ({ page }) => {
  const defaults = {
    1.4: { sigma: 128 },
    2.3: { sensors: 4000 },
    4.4: { k: 16 },
    7.2: { sensors: 8000, budget: 160 },
    7.3: { sensors: 4000, budget: 80 },
  };
  for (const [number, settings] of Object.entries(defaults)) {
    await open(page, linkOf(number));
    expect(await settingsOf(page), number).toMatchObject(settings);
  }
  const narrated = { 3: [5, 15], "4&step=2": [1, 0, 3], "5&a=1,3&b=2,5x2": [2, 3], "6&step=99&q=1": [16] };
  for (const [link, numbers] of Object.entries(narrated)) {
    await open(page, `v=1&view=lesson&chapter=${link}`);
    await expectNumbers(status(page), ...numbers);
  }
});

test("a name opens its beat whatever the chapter, and an unknown name says so", async ({ page }) => {
  const titles = await titlesOf(page);
  for (const [link, name] of [
    ["walk", "walk"],
    ["proof&chapter=0", "proof"],
    ["own-stream&chapter=2", "own-stream"],
  ]) {
    await openBeat(page, link);
    await expect(heading(page)).toHaveText(titles[name]);
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
  await openBeat(page, "nowhere&chapter=3");
  await expect(page.getByRole("alert")).toContainText("nowhere");
  await expect(heading(page)).toHaveText(titles["number-line"]);
});

test("a bookmark with a released number resumes at the same idea, with its bet", async ({ page }) => {
  const titles = await titlesOf(page);
  await page.evaluate(() => localStorage.setItem("q-digest.story", "v=1&view=lesson&chapter=4&beat=5&bet=9"));
  await open(page, "");
  await page.locator(".choices button:not(.primary)").click();
  await expect(heading(page)).toHaveText(titles.proof);
  expect((await settingsOf(page)).bet).toBe(9);
});

test("an assignment's bookmark with a released number resumes at the same idea", async ({ page }) => {
  await ready;
  const titles = await titlesOf(page);
  const zip = scormPackage(readFileSync(new URL(PAGE), "utf8"), { exercises: [], chapters: [3, 6] });
  const frame = await attend(page, zip, { lesson_location: linkOf("6.4") });
  await expect(heading(frame)).toHaveText(titles.walk);
  await onward(frame).click();
  await expect.poll(() => gradeOf(page)).toMatchObject({ score: "50" });
  await expect(heading(await attend(page, zip))).toHaveText(titles.theta);
});

test("the plan for a class opens each chapter of the story at its first beat", async ({ page }) => {
  const titles = await titlesOf(page);
  for (const [name] of BEATS.slice(1)) {
    await open(page, "view=teach");
    await page.locator(`.plan a[href$="beat=${name}"]`).click();
    await expect(heading(page)).toHaveText(titles[name]);
  }
});
