import { readFileSync } from "node:fs";
import { ready, simulate } from "../../dist/qdigest.mjs";
import {
  button,
  cells,
  choose,
  coloursOf,
  drag,
  drawn,
  enter,
  expect,
  fact,
  fromMenu,
  headline,
  open,
  openRow,
  PAGE,
  placeOf,
  press,
  realData,
  rowsOf,
  scrubTo,
  seek,
  status,
  stepsOf,
  test,
  upload,
} from "./support.mjs";

test("Death Valley from a file: 8,000 sensors at 400 bytes find both peaks and a median within θ", async ({ page }) => {
  await open(page, "tab=details");
  await page.locator("input[type=file]").setInputFiles(realData("N36W117_sub6.hgt"));
  await expect(page.locator(".legend")).toContainText("N36W117");
  await enter(page, "Sensors", 8000);
  await expect(status(page)).toContainText(/from (7,99\d|8,000) readings/);

  await openRow(page, "The histogram");
  const bins = await rowsOf(page.locator("qd-distribution"));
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
  await expect(page.locator("qd-distribution text", { hasText: /^(digest|truth|median)$/ })).toHaveCount(3);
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
  await press(page, "list");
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
  await button(page, "Menu").click();
  await page.getByRole("combobox", { name: "Speed" }).selectOption("+4");
  await page.keyboard.press("Escape");
  await button(page, "Play").click();
  await expect(status(page)).toContainText("puts the median at");
  await expect(button(page, "Next step")).toBeDisabled();
  await button(page, "Previous step").click();
  await expect(status(page)).toContainText(/Hop 1: \d+ sensors? merges?/);
});

test("the card opens on the answer, and its slider changes that without moving", async ({ page }) => {
  await ready;
  const network = { sensors: 600, readings: "normal", seed: 3 };
  await open(page, String(new URLSearchParams(network)));
  const slider = page.getByRole("slider", { name: "Message size" });
  const place = await slider.boundingBox();
  for (const [key, budget] of [
    ["ArrowLeft", 300],
    ["Home", 8],
    ["End", 4000],
  ]) {
    await slider.press(key);
    const run = simulate({ ...network, budget });
    const { value, low, high } = run.digest.quantile(0.5);
    const truth = run.readings.toSorted()[run.readings.length / 2 - 1];
    const certain = low === high ? [value] : [low, high];
    await expect.poll(() => headline(page, "The median reading")).toEqual([value, truth, ...certain]);
    const list = Math.max(...run.listBytes).toLocaleString("en");
    await expect(page.getByText("A list of all readings")).toContainText(`${list} bytes`);
    expect(await slider.boundingBox()).toEqual(place);
  }
});

test("each row opens its page, and the way back leads to the answer", async ({ page }) => {
  await open(page);
  for (const [row, tab, title] of [
    ["The 100 buckets behind this answer", "buckets", "The buckets"],
    ["Who pays: traffic and batteries", "details", "Who pays"],
    ["Averages and faulty sensors", "averages", "Averages"],
    ["Look inside one sensor", "sensor", "Sensor"],
  ]) {
    await button(page, row).click();
    await expect(page.getByRole("heading", { name: title, exact: true })).toBeVisible();
    await expect(page).toHaveURL(new RegExp(`tab=${tab}`));
    await button(page, "Back to the answer").click();
    await expect(page.getByRole("group", { name: "The median height" })).toBeVisible();
  }
});

test("without the side card, a chip sets the message size", async ({ page }) => {
  await open(page, "panels=controls,narration");
  await enter(page, "Message size (bytes)", 40);
  await expect(status(page)).toContainText(/no message above 40.B. The true one is 1,108.m/);
});

/** The rectangles with round corners on a map: its cards, its heaps and the plates of its labels. */
const platesOf = async (map) =>
  [...(await map.evaluate((one) => one.svg())).matchAll(/<rect ([^>]*) rx=[^>]*stroke="(#\w+)"/g)].map((match) => {
    const [x, y, width, height] = match[1].match(/-?[\d.]+/g).map(Number);
    return { x, y, width, height, edge: match[2] };
  });

test("the two schemes are drawn to one scale", async ({ page }) => {
  await open(page, "sensors=8000&budget=160&scheme=both");
  const maps = await page.locator("qd-map").all();
  const areaOf = async (map) => {
    const heap = (await platesOf(map)).find(({ edge }) => edge !== "#ffffff");
    return heap.width * heap.height;
  };
  const widestOf = async (map) => {
    const svg = await map.evaluate((one) => one.svg());
    // The links come before the sensors, which are dark.
    const links = svg.slice(0, svg.indexOf("#1b2430"));
    return Math.max(...[...links.matchAll(/stroke-width="([\d.]+)"/g)].map((match) => Number(match[1])));
  };
  expect((await areaOf(maps[1])) / (await areaOf(maps[0]))).toBeCloseTo(4484 / 160, 0);
  expect((await widestOf(maps[1])) / (await widestOf(maps[0]))).toBeGreaterThan(10);
});

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 360, height: 640 },
]) {
  test(`at ${viewport.width} px, cards and labels stay on the map and clear of the chips`, async ({ page }) => {
    await page.setViewportSize(viewport);
    // The edits put the base station into a corner.
    for (const corner of ["0_0", "1_0", "1_1"]) {
      await open(page, `sensors=600&range=120&edits=m0_${corner},b0`);
      const map = page.locator("qd-map");
      const [box, chip] = [await map.boundingBox(), await button(page, "All settings").boundingBox()];
      const last = (await stepsOf(page)) - 1;
      for (const cursor of [last, last - 2.5]) {
        await seek(page, cursor);
        const plates = await platesOf(map);
        expect(plates.length).toBeGreaterThan(2);
        for (const { x, y, width, height } of plates) {
          expect([x >= 0, x + width <= box.width, y + height <= box.height]).toEqual([true, true, true]);
          expect(box.y + y).toBeGreaterThanOrEqual(chip.y + chip.height);
        }
      }
    }
  });
}

test("on a phone the map, the player, the answer and the slider are in sight together", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await open(page);
  const answer = page.getByRole("group", { name: "The median height" });
  const slider = page.getByRole("slider", { name: "Message size" });
  for (const part of [page.locator("qd-map"), button(page, "Play the query"), answer, slider])
    await expect(part).toBeInViewport({ ratio: 1 });
  await choose(page, "Readings", "normal");
  await expect(page.getByRole("group", { name: "The median reading" })).toBeVisible();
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
  await button(page, "Look inside one sensor").click();
  const sensor = Number(await page.getByLabel("Sensor number").inputValue());
  await open(page, "sensors=3000");
  await page.mouse.click(...(await placeOf(page, sensor)));
  await expect(page.getByLabel("Sensor number")).toHaveValue(String(sensor));
  const [own] = (await rowsOf(page.locator("qd-map"))).filter((row) => row[0] === sensor);
  await openRow(page, "The messages");
  const [readings, buckets, bytes] = [0, 1, 2].map((column) => fact(page, `To sensor ${own[3]}`, column));
  expect([...(await readings), ...(await bytes)]).toEqual([own[4], own[6]]);
  const [size] = await buckets;

  await button(page, "Replay its MERGE").click();
  await expect(status(page)).toContainText(/has heard \d+ digests/);
  expect((await headline(page, `Sensor ${sensor} sends`))[1]).toBe(own[6]);
  await scrubTo(page, "End");
  await expect(status(page)).toContainText(`${size} buckets`);
  await button(page, "Back to Network").click();
  await button(page, "Follow its reading").click();
  await expect(status(page)).toContainText(`Sensor ${sensor} reads`);
  await scrubTo(page, "End");
  await expect(status(page)).toContainText(/at the base station.*lies somewhere from/);
  const [low, high, reading] = await headline(page, "The reading, as the base station knows it");
  expect(reading).toBe(Math.round(own[5]));
  expect([low <= reading, reading <= high]).toEqual([true, true]);
  await button(page, "Back to Network").click();
  await button(page, "Ask its digest").click();
  await expect(page).toHaveURL(/view=query.*source=sensor|source=sensor.*view=query/);
  await drawn(page);
  expect((await rowsOf(page.locator("qd-tree"))).reduce((sum, row) => sum + row[3], 0)).toBe(own[4]);
});

test("the keyboard picks a sensor", async ({ page }) => {
  await open(page, "sensors=100");
  await page.getByRole("tree", { name: "The routing tree" }).press("Enter");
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
  await openRow(page, "Move it");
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
  await fromMenu(page, "Zoom in");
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
  expect(await rowsOf(page.locator("qd-distribution"))).toHaveLength(8);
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
      postMessage.call(this, message.module ? { ...message, module: new Uint8Array(1) } : message);
    };
  });
  await open(page, "sensors=30000");
  await expect(status(page)).toContainText(/from (29,\d+|30,000) readings/);
  await expect.poll(() => page.workers().length).toBe(0);
});
