// The map, the value tree and the histogram as one picture, against the library's run of the same network.
import { ready, simulate } from "../../dist/qdigest.mjs";
import {
  button,
  drag,
  drawn,
  expect,
  fact,
  headline,
  middleOf,
  open,
  placeOf,
  press,
  rowsOf,
  seek,
  status,
  stepsOf,
  test,
} from "./support.mjs";

const NETWORK = { sensors: 600, readings: "normal", budget: 80, seed: 3 };
const PLAIN = String(new URLSearchParams(NETWORK));
const HASH = `${PLAIN}&tab=buckets`;
const SMALL = "sensors=24&range=42&sigma=16&readings=random&budget=10&seed=14474";

const buckets = async (page) => (await rowsOf(page.locator("qd-tree"))).map((row) => [row[0], row[3]]);
const numbersOf = async (page) => (await rowsOf(page.locator("qd-map").first())).map((row) => row[0]);
const svgOf = (page, at = 0) =>
  page
    .locator("qd-map")
    .nth(at)
    .evaluate((map) => map.svg());
const count = (text, pattern) => text.match(pattern)?.length ?? 0;
/** By label, the indices of the sensors that are lit. */
const lit = (page) =>
  page
    .locator("qd-map")
    .evaluate(({ drawing: { highlight, map } }) =>
      Object.fromEntries(
        (highlight?.groups ?? []).map(({ label, has }) => [label, [...map.topology.numbers.keys()].filter(has)]),
      ),
    );

let run;
test.beforeAll(async () => {
  await ready;
  run = simulate(NETWORK);
});

test("the menu opens a case that the list loses, and a link keeps its own", async ({ page }) => {
  await open(page, "v=1");
  await expect(status(page)).toContainText("from 2,000 readings");
  await page.getByRole("link", { name: "Network" }).click();
  await expect(status(page)).toContainText("160 B");
  await button(page, "Who pays: traffic and batteries").click();
  const [[digest], [list]] = [await fact(page, "Largest message"), await fact(page, "Largest message", 1)];
  expect(list / digest).toBeGreaterThan(10);
  await press(page, "Try 24 sensors");
  await page.getByRole("button", { name: "behind this answer" }).click();
  await expect(page.locator("[data-in]")).toHaveCount(24);
});

test("the histogram grows with the fullest message, and the answer comes when it arrives", async ({ page }) => {
  await open(page, PLAIN);
  const last = (await stepsOf(page)) - 1;
  const [, truth] = await headline(page, "The median reading");
  const plotted = async () => (await rowsOf(page.locator("qd-distribution"))).reduce((sum, row) => sum + row[3], 0);
  await seek(page, last - 1);
  const children = [...run.parents.keys()].filter((index) => run.parents[index] === 0);
  expect(await plotted()).toBe(Math.max(...children.map((index) => run.digestAt(index).n)));
  expect(await headline(page, "The median reading")).toEqual([truth]);
  await seek(page, last);
  const { value, low, high } = run.digest.quantile(0.5);
  expect(await headline(page, "The median reading")).toEqual([value, truth, low, high]);
  expect(await plotted()).toBe(run.digest.n);
});

test("the buckets follow the largest message", async ({ page }) => {
  await open(page, HASH);
  const last = (await stepsOf(page)) - 1;
  const hops = [0];
  for (const parent of run.parents.slice(1)) hops.push(hops[parent] + 1);
  await seek(page, 1);
  expect(await buckets(page)).toEqual([]);
  for (const level of [6, 3, 1]) {
    await seek(page, last - level);
    const sent = [...hops.keys()].filter((index) => hops[index] === level).map((index) => run.digestAt(index));
    const most = Math.max(...sent.map((digest) => digest.n));
    expect(sent.filter((digest) => digest.n === most).map((digest) => digest.buckets())).toContainEqual(
      await buckets(page),
    );
    expect((await rowsOf(page.locator("qd-histogram"))).reduce((sum, row) => sum + row[2], 0)).toBe(most);
    expect(count(await svgOf(page), /\d+.B<\/text>/g)).toBeGreaterThan(1);
  }
  await seek(page, last);
  expect(await buckets(page)).toEqual(run.digest.buckets());
});

test("pointing at a sensor shows what it sent, and keys walk the tree", async ({ page }) => {
  await open(page, HASH);
  const numbers = await numbersOf(page);
  for (const index of [1, 40, 599]) {
    await page.mouse.move(...(await placeOf(page, numbers[index])));
    await expect.poll(() => buckets(page)).toEqual(run.digestAt(index).buckets());
  }
  await page.mouse.move(0, 0);
  await expect.poll(() => buckets(page)).toEqual(run.digest.buckets());
  expect(page.url()).not.toContain("sensor=");

  await open(page, `${PLAIN}&tab=sensor&sensor=${numbers[599]}`);
  await page.getByRole("tree", { name: "The routing tree" }).press("ArrowUp");
  await expect(page.getByLabel("Sensor number")).toHaveValue(String(numbers[run.parents[599]]));
  await expect.poll(() => buckets(page)).toEqual(run.digestAt(run.parents[599]).buckets());
});

test("pointing at a bucket, or reaching it by keys, lights the sensors whose readings ended in it", async ({
  page,
}) => {
  await open(page, HASH);
  const holders = (id) => [...run.bucketOf.keys()].filter((index) => run.bucketOf[index] === id);
  const [[first], , , , [fifth]] = run.digest.buckets();
  const before = await svgOf(page);
  await page.mouse.move(...(await middleOf(page.locator(`[data-bucket="${fifth}"]`))));
  await expect.poll(async () => Object.values(await lit(page))).toEqual([holders(fifth)]);
  expect(await svgOf(page)).not.toBe(before);
  await page.mouse.move(0, 0);
  await expect.poll(() => lit(page)).toEqual({});
  await page.getByRole("tree", { name: "One sensor’s digest" }).press("ArrowDown");
  await expect.poll(async () => Object.values(await lit(page))).toEqual([holders(first)]);
});

test("the line sorts the map into surely below, in doubt and surely above", async ({ page }) => {
  await open(page, HASH);
  const [x, y] = await middleOf(page.getByRole("slider", { name: "The line" }));
  await drag(page, [x, y], [x - 40, y]);
  await drawn(page);
  const line = await page.locator("qd-figure").evaluate(({ session }) => session.context.settings.line);
  const sides = await lit(page);
  const { low, high } = run.digest.rank(line + 1);
  expect([sides["surely below"].length, sides["in doubt"].length, sides["surely above"].length]).toEqual([
    low,
    high - low,
    run.digest.n - high,
  ]);
  expect(sides["surely below"].every((index) => run.readings[index] <= line)).toBe(true);
  expect(sides["surely above"].every((index) => run.readings[index] > line)).toBe(true);
  await expect(page.locator(".legend")).toContainText("in doubt");
  await button(page, "Remove the line").click();
  await expect.poll(() => lit(page)).toEqual({});
});

test("a small network shows every reading apart, with cards that travel and lists that grow", async ({ page }) => {
  await open(page, `${SMALL}&scheme=both`);
  const rows = await rowsOf(page.locator("qd-map").first());
  const labels = [...(await svgOf(page)).matchAll(/<text x="([\d.]+)" y="([\d.]+)"[^>]*>(\d+)</g)].map((match) =>
    match.slice(1).map(Number),
  );
  expect(labels.map((label) => label[2])).toEqual(rows.map((row) => row[5]));
  const gaps = labels.flatMap(([x, y], at) =>
    labels.slice(0, at).map(([otherX, otherY]) => Math.hypot(x - otherX, y - otherY)),
  );
  expect(Math.min(...gaps)).toBeGreaterThan(45);
  await expect(page.locator(".legend")).toContainText("battery after");

  const last = (await stepsOf(page)) - 1;
  const cards = async (cursor) =>
    seek(page, cursor).then(async () => (await svgOf(page)).match(/<rect [^>]*fill="#ffffff" stroke="#0069a6"/g) ?? []);
  expect(await cards(2)).toEqual([]);
  const [leaving, arriving] = [await cards(last - 1), await cards(last - 0.85)];
  expect(leaving).toHaveLength(rows.filter((row) => row[3] === rows[0][0]).length);
  expect(arriving).toHaveLength(leaving.length);
  expect(arriving).not.toEqual(leaving);
  await seek(page, last);
  await expect(page.getByRole("heading", { name: /^list: up to 26/ })).toBeVisible();
});

test("a MERGE of many digests opens on the largest, and still adds up all", async ({ page }) => {
  await open(page, "inside=merge");
  await expect(status(page)).toContainText("heard 17 digests");
  await expect(page.locator("qd-tree text", { hasText: /^Sensor \d+/ })).toHaveCount(2);
  await seek(page, 1);
  expect((await buckets(page)).reduce((sum, [, readings]) => sum + readings, 0)).toBe(2000);
});

test("a sensor's MERGE keeps the map in sight", async ({ page }) => {
  await open(page, `${HASH}&inside=merge&step=3`);
  await expect(page.locator("qd-map")).toBeInViewport({ ratio: 1 });
  await expect(page.locator("qd-tree")).toBeInViewport({ ratio: 1 });
});

test("following a reading stops only where it moves, and a link still names any hop", async ({ page }) => {
  await open(page, HASH);
  await open(page, `${HASH}&inside=follow&sensor=${(await numbersOf(page)).at(-1)}`);
  const sentences = await page
    .locator("qd-figure")
    .evaluate(({ session: { scene } }) => Array.from({ length: scene.steps }, (_, step) => scene.narration(step)));
  const stops = sentences.filter((sentence, step) => sentence.includes("folds") || step === sentences.length - 1);
  expect(stops.length).toBeLessThan(sentences.length - 2);
  for (const sentence of stops) {
    await button(page, "Next step").click();
    await expect(status(page)).toHaveText(sentence);
    await page.waitForFunction(() => document.querySelector("qd-figure").session.timeline.resting);
  }
  await seek(page, 1);
  await expect(status(page)).toContainText("Hop 1");
});

test("a lost digest gets halfway, and falls", async ({ page }) => {
  await open(page, "view=beyond&topic=loss&loss=0");
  await button(page, "Find a sensor").click();
  await button(page, "Choose the busiest").click();
  await page.getByLabel("Cut its link").check();
  const label = async (cursor) =>
    seek(page, cursor).then(async () =>
      /y="([\d.]+)"[^>]*>(\d+) lost</
        .exec(await svgOf(page))
        ?.slice(1)
        .map(Number),
    );
  expect(await label(4.3)).toBeUndefined();
  const [[falling], [fallen, lost]] = [await label(4.6), await label(5)];
  expect(fallen).toBeGreaterThan(falling + 10);
  await expect(status(page)).toContainText(`leaving ${lost} readings missing`);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });

  test("a tap on a bucket lights its sensors", async ({ page }) => {
    await open(page, `${SMALL}&tab=buckets`);
    const [[id, readings]] = await buckets(page);
    await page.locator(`[data-bucket="${id}"]`).tap({ position: { x: 20, y: 5 } });
    await expect.poll(async () => Object.values(await lit(page))[0]).toHaveLength(readings);
  });
});
