import { readFileSync } from "node:fs";
import { ready, simulate } from "../../dist/qdigest.mjs";
import {
  button,
  cells,
  coloursOf,
  drag,
  drawn,
  enter,
  expect,
  fact,
  open,
  PAGE,
  placeOf,
  realData,
  rowsOf,
  status,
  test,
  upload,
} from "./support.mjs";

test("Death Valley from a file: 8,000 sensors at 400 bytes find both peaks and a median within θ", async ({ page }) => {
  await open(page, "tab=details");
  await page.locator("input[type=file]").setInputFiles(realData("N36W117_sub6.hgt"));
  await expect(page.locator(".legend")).toContainText("N36W117");
  await enter(page, "Sensors", 8000);
  await expect(status(page)).toContainText(/from (7,99\d|8,000) readings/);

  const bins = await rowsOf(page.locator("qd-chart").first());
  for (const column of [2, 3]) {
    const highest = (from, to) =>
      bins.slice(from, to).reduce((best, bin, at, all) => (bin[column] > all[best][column] ? at : best), 0) + from;
    expect(highest(0, 5)).toBe(0);
    // The second flat spans the bins from 22K to 26K.
    expect([11, 12]).toContain(highest(5, 32));
  }
  const heights = (await rowsOf(page.locator("qd-map"))).map((row) => row[5]);
  const [[median], [, theta]] = [await fact(page, "Median"), await fact(page, "Rank error ≤ θ")];
  expect(Math.abs(heights.filter((height) => height < median).length / heights.length - 0.5)).toBeLessThanOrEqual(
    theta / 100,
  );
  expect((await fact(page, "Largest message"))[0]).toBeLessThanOrEqual(400);
});

test("the page asks the network for nothing, paints its canvases, and then idles", async ({ page }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(`${PAGE}#v=1`);
  await drawn(page);
  expect(requests).toEqual([PAGE]);
  expect(await coloursOf(page.locator("qd-map canvas").first())).toBeGreaterThan(500);
  expect(await coloursOf(page.locator("qd-histogram canvas"))).toBeGreaterThan(3);
  await button(page, "Previous step").click();
  await page.waitForFunction(() => Number.isInteger(document.querySelector("qd-figure").session.timeline.cursor));
  const activity = await page.evaluate(async () => {
    let calls = 0;
    window.requestAnimationFrame = CanvasRenderingContext2D.prototype.beginPath = () => calls++;
    await new Promise((resolve) => setTimeout(resolve, 500));
    return calls;
  });
  expect(activity).toBe(0);
});

test("the page shows the network that the library simulates", async ({ page }) => {
  await ready;
  const run = simulate({ sensors: 300, seed: 9, readings: "zipf", k: 12 });
  await open(page, "sensors=300&seed=9&readings=zipf&k=12");
  const rows = await rowsOf(page.locator("qd-map"));
  expect(rows.map((row) => row[5])).toEqual([...run.readings]);
  expect(rows.map((row) => row[6])).toEqual([...run.messageBytes]);
  await button(page, "list").click();
  await expect(status(page)).toContainText("exact median");
  expect((await rowsOf(page.locator("qd-map"))).map((row) => row[6])).toEqual([...run.listBytes]);
});

test("the player takes the query out and the digests back", async ({ page }) => {
  await open(page, "sensors=60");
  for (const [name, sentence] of [
    ["Next step", "broadcasts"],
    ["Previous step", "puts the median at"],
    ["Next step", "broadcasts"],
  ]) {
    await button(page, name).click();
    await expect(status(page)).toContainText(sentence);
  }
  await button(page, "Next step").click();
  await expect(status(page)).toContainText("Hop 1: the query reaches");
  await page.getByLabel("Speed").selectOption("4");
  await button(page, "Play").click();
  await expect(status(page)).toContainText("puts the median at");
  await expect(button(page, "Next step")).toBeDisabled();
  await button(page, "Previous step").click();
  await expect(status(page)).toContainText("at hop 1: each merges");
});

test("tiny and disconnected networks answer, and bad sizes are refused without loss", async ({ page }) => {
  await open(page, "sensors=2");
  await expect(status(page)).toContainText("from 2 readings");
  await open(page, "sensors=500&range=1");
  await expect(status(page)).toContainText("did not reach 499 sensors");
  await enter(page, "Message size (bytes)", 3);
  await expect(page.getByRole("alert")).toContainText("at least 4 bytes");
  await enter(page, "Message size (bytes)", 40);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await enter(page, "Sensors", 3e6);
  await expect(page.getByRole("alert")).toContainText("from 1 to 2000000");
  await upload(page, "cut.hgt", new Uint8Array(1001));
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("1001 bytes");
  await button(page, "Close").click();
  await expect(status(page)).toContainText("did not reach 499 sensors");
});

test("a sensor opens by pointer, shows its MERGE and its reading's way, and leads back", async ({ page }) => {
  await open(page, "sensors=3000");
  await button(page, "One sensor").click();
  await button(page, "The busiest").click();
  const sensor = Number(await page.getByLabel("Sensor number").inputValue());
  await open(page, "sensors=3000");
  await page.mouse.click(...(await placeOf(page, sensor)));
  await expect(page.getByLabel("Sensor number")).toHaveValue(String(sensor));
  const [own] = (await rowsOf(page.locator("qd-map"))).filter((row) => row[0] === sensor);
  const [readings, buckets, bytes] = [0, 1, 2].map((column) => fact(page, `To sensor ${own[3]}`, column));
  expect([...(await readings), ...(await bytes)]).toEqual([own[4], own[6]]);
  const [size] = await buckets;

  await button(page, "Replay its MERGE").click();
  await expect(status(page)).toContainText(/has heard \d+ digests/);
  await button(page, "Last step").click();
  await expect(status(page)).toContainText(`${size} buckets`);
  await button(page, "← Back to the network").click();
  await button(page, "Follow its reading").click();
  await expect(status(page)).toContainText(`Sensor ${sensor} reads`);
  await button(page, "Last step").click();
  await expect(status(page)).toContainText(/at the base station.*lies somewhere in/);
  await button(page, "← Back to the network").click();
  await button(page, "Ask its digest").click();
  await expect(page.getByLabel("Digest from")).toHaveValue("sensor");
  await expect(status(page)).toContainText("The answer is");
  expect((await rowsOf(page.locator("qd-tree"))).reduce((sum, row) => sum + row[3], 0)).toBe(own[4]);
});

test("the keyboard picks a sensor", async ({ page }) => {
  await open(page, "sensors=100");
  await page.getByRole("img", { name: "The routing tree" }).press("Enter");
  await expect(page.getByText(/Sensor \d+ reads/)).toBeVisible();
});

test("sensors can be dragged, added, switched off and made the base station, and undo takes it all back", async ({
  page,
}) => {
  await open(page, "sensors=40");
  const table = async () => drawn(page).then(() => rowsOf(page.locator("qd-map")));
  const before = await table();
  const sensor = before.at(-1)[0];
  const [x, y] = await placeOf(page, before[0][0]);
  await drag(page, await placeOf(page, sensor), [x + 25, y + 25]);
  expect((await table()).find((row) => row[0] === sensor)[3]).toBe(before[0][0]);
  await page.mouse.dblclick(x - 30, y + 30);
  await expect(status(page)).toContainText("from 41 readings");
  await button(page, "Switch off").click();
  await expect(status(page)).toContainText("from 40 readings");
  await button(page, "Make base station").click();
  expect((await table())[0][0]).toBe(40);
  for (let edits = 4; edits > 0; edits--) await button(page, "Undo").click();
  await expect(button(page, "Undo")).toHaveCount(0);
  expect(await table()).toEqual(before);
});

test("with faulty sensors the average runs away and the median holds", async ({ page }) => {
  await open(page, "tab=averages&readings=normal");
  const readings = (await rowsOf(page.locator("qd-map"))).map((row) => row[5]);
  expect(await fact(page, "SUM")).toEqual([readings.reduce((sum, x) => sum + x)]);
  expect([...(await fact(page, "MIN")), ...(await fact(page, "MAX"))]).toEqual([
    Math.min(...readings),
    Math.max(...readings),
  ]);
  await enter(page, "Faulty share", 0.1);
  await expect(page.getByText(/\d+ faulty sensors/)).toBeVisible();
  const ratio = async (name) => (await fact(page, name))[0] / (await fact(page, name, 1))[0];
  expect(await ratio("AVG")).toBeGreaterThan(2);
  expect((await fact(page, "Median, q-digest"))[0] / (await fact(page, "Median, exact", 1))[0]).toBeLessThan(1.15);
  await expect(cells(page, "Every reading forwarded")).toHaveCount(2);
});

test("the map zooms and pans", async ({ page }) => {
  await open(page, "sensors=200");
  const gap = async () => Math.abs((await placeOf(page, 1))[0] - (await placeOf(page, 2))[0]);
  const before = await gap();
  await button(page, "Zoom in").first().click();
  await expect.poll(gap).toBeCloseTo(2 * before);
  const [x] = await placeOf(page, 1);
  await drag(page, [300, 300], [360, 300]);
  await expect.poll(async () => (await placeOf(page, 1))[0]).toBeCloseTo(x + 60, 0);
});

test("a million sensors run in the worker, can be cancelled, and draw by level of detail", async ({ page }) => {
  await open(page);
  await enter(page, "Sensors", 2e6);
  await button(page, "Cancel").click();
  await expect(page.getByRole("alert")).toContainText("Cancelled");
  await expect(status(page)).toContainText("from 2,000 readings");
  await enter(page, "Sensors", 1e6);
  await expect(page.getByText("sensors are drawn")).toBeVisible({ timeout: 60_000 });
  expect(page.workers()).toHaveLength(1);
});

test("of changes made while the worker is busy, the last one shows", async ({ page }) => {
  await open(page, "sensors=50");
  await page.locator("qd-figure").evaluate(async ({ session }) => {
    session.context.set({ sensors: 60000, inside: "follow" });
    await new Promise((resolve) => setTimeout(resolve));
    session.context.set({ inside: undefined, bins: 8 });
  });
  await expect(status(page)).toContainText(/from (59,99\d|60,000) readings/);
  expect(await rowsOf(page.locator("qd-histogram"))).toHaveLength(8);
});

test("a tile can be dropped on the page", async ({ page }) => {
  await open(page, "view=compress");
  const bytes = [...readFileSync(new URL("../../crate/data/jacksboro.hgt", import.meta.url))];
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(content)], "hills.hgt"));
    return transfer;
  }, bytes);
  await page.locator("qd-tree").dispatchEvent("drop", { dataTransfer });
  await expect(page.locator(".legend")).toContainText("hills.hgt");
});

test("a job whose worker cannot start the core runs on the page", async ({ page }) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      postMessage.call(this, message instanceof ArrayBuffer ? new ArrayBuffer(1) : message);
    };
  });
  await open(page, "sensors=30000");
  await expect(status(page)).toContainText(/from (29,\d+|30,000) readings/);
  await expect.poll(() => page.workers().length).toBe(0);
});
