// The Stream and Check views.
import { checkDigest, ready } from "../../dist/qdigest.mjs";
import {
  button,
  cells,
  drawn,
  expect,
  headline,
  open,
  openRow,
  rowsOf,
  scrubTo,
  seek,
  status,
  stepsOf,
  test,
  upload,
  useControl,
} from "./support.mjs";

const countsOf = async (page) => (await rowsOf(page.locator("qd-tree"))).map((row) => [row[0], row[3]]);
const dotsOf = (page) =>
  page.locator("[data-in]").evaluateAll((dots) => dots.map((dot) => Number(dot.dataset.in)).sort((a, b) => a - b));

test("at every step of a stream the dots are its readings, in a valid digest", async ({ page }) => {
  await ready;
  await open(page, "view=stream&order=drifting&count=30");
  const readings = [];
  for (let step = 1; step <= 30; step++) {
    await seek(page, step);
    readings.push(Number(/arrives, with the value (\d+)/.exec(await status(page).innerText())[1]));
    const counts = await countsOf(page);
    expect(checkDigest(JSON.stringify(counts), { sigma: 16, k: 6, readings }).reasons).toEqual([]);
    expect(await dotsOf(page)).toEqual(counts.flatMap(([id, count]) => Array(count).fill(id)));
    expect((await status(page).innerText()).includes("gets a new slot")).toBe(step % 6 === 0);
    expect((await rowsOf(page.locator("qd-chart"))).at(-1).slice(0, 2)).toEqual([step, counts.length]);
    expect(await headline(page, "Buckets")).toEqual([counts.length, step]);
    expect((await headline(page, "Median"))[1]).toBe(readings.toSorted((a, b) => a - b)[Math.ceil(step / 2) - 1]);
  }
});

test("a tap drops a reading into the stream where it stands, and the link keeps it", async ({ page }) => {
  await open(page, "view=stream&count=10&step=5");
  const { x, y, width, height } = await page.locator("qd-tree").boundingBox();
  await page.mouse.click(x + (15.5 / 16) * width, y + height - 20);
  await expect(status(page)).toContainText("Reading number 5 arrives, with the value 16");
  await expect(page).toHaveURL(/drops=4_16.*step=6|step=6.*drops=4_16/);
  await page.reload();
  await drawn(page);
  await expect(status(page)).toContainText("Reading number 5 arrives, with the value 16");
  expect(await stepsOf(page)).toBe(12);
  await button(page, "10 + 1 readings").click();
  await button(page, "Take my readings out").click();
  await expect.poll(() => stepsOf(page)).toBe(11);
});

test("a tap while a reading still falls drops the next one after it", async ({ page }) => {
  await open(page, "view=stream&count=10");
  await seek(page, 4.05);
  const { x, y, width, height } = await page.locator("qd-tree").boundingBox();
  await page.mouse.click(x + (15.5 / 16) * width, y + height - 20);
  await expect(status(page)).toContainText("Reading number 6 arrives, with the value 16");
});

test("a long column streams in strides", async ({ page }) => {
  await open(page, "view=stream");
  await upload(page, "t.csv", `t\n${Array.from({ length: 30_000 }, (_, at) => ((at * 7919) % 1001) / 10).join("\n")}`);
  await button(page, "Use this data").click();
  await expect(status(page)).toContainText(/30,000 readings in \d\d buckets/);
  await expect(page.getByLabel("Order")).toHaveValue("column");
});

test("pasted buckets are judged, explained and questioned", async ({ page }) => {
  await open(page, "view=check");
  const side = page.getByRole("region", { name: "Details" });
  const pasted = page.getByLabel("Paste your buckets here");
  await expect(side).toContainText(/This example is\s+Not valid\s+It is wrong in 2 places.*test with “<”/s);
  await expect(side).toContainText(/Rule 1 holds.*Rule 2 is broken. 2 pairs could still fold/s);
  await scrubTo(page, "End");
  await expect(status(page)).toContainText("Buckets 2 and 3, [1,4] and [5,8], break property 2");

  await pasted.fill('{"sigma": 8, "k": 2, "buckets": [[1, 2],\n[2, 2]]}');
  await expect(side).toContainText(/Your digest is\s+Valid\s+It keeps both rules/);
  await openRow(page, "Ask this digest");
  await expect(cells(page, "Quantile")).toHaveText("4");
  await expect(cells(page, "Certainly")).toHaveText("1 to 4");
  await useControl(page, "textbox", "Readings, if known", (field) => field.fill("[1, 2, 3, 3]"));
  await expect(side).toContainText(/Valid\s+It differs from ours/);
  await expect(cells(page, "Exact")).toHaveText("2");
  await page.reload();
  await expect(side).toContainText(/Valid\s+It differs from ours/);

  await pasted.fill("1:2, <b>99:1");
  await expect(page.getByRole("alert")).toContainText("id is 99, but must be a whole number from 1 to 15");
  await expect(side).not.toContainText("Valid");
});

test("a text that can be read in two ways gets no verdict until one is chosen", async ({ page }) => {
  await open(page, "view=check");
  const side = page.getByRole("region", { name: "Details" });
  const pasted = page.getByLabel("Paste your buckets here");
  await pasted.fill("k=3\n1 8 2 7 7 4");
  await expect(side).toContainText("Unclear");
  await expect(page.getByRole("button", { name: /Read it as/ })).toHaveText([
    /ids.*19 readings/s,
    /ranges.*6 readings/s,
  ]);
  await page.getByRole("button", { name: /as ranges/ }).click();
  await expect(page).toHaveURL(/form=ranges/);
  await page.reload();
  await expect(side).toContainText(/Valid.*was read as ranges/s);
  expect(await countsOf(page)).toEqual([
    [1, 2],
    [14, 4],
  ]);
  await pasted.fill("1 8 2 7 7 3");
  await expect(side).toContainText("Unclear");
});

test("a grader's link opens on the same verdict", async ({ page }) => {
  await ready;
  const { link, reasons } = checkDigest("{0: 1,\n 5: 2, 6: 2, 9: 4, 10: 6}", {
    sigma: 8,
    k: 5,
    readings: [1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8],
  });
  await open(page, link.slice(1));
  await expect(status(page)).toContainText(reasons[0]);
  await expect(page.getByText(/ids seem to count from 0/)).toBeVisible();
});
