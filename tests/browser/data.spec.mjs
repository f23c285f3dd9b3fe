import { gzipSync, strToU8, zipSync } from "fflate";
import {
  button,
  cells,
  choose,
  drawn,
  expect,
  fact,
  fromMenu,
  open,
  openRow,
  press,
  realData,
  rowsOf,
  status,
  test,
  upload,
} from "./support.mjs";

const use = async (page) => {
  await button(page, "Use this data").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await drawn(page);
};

test("2,240 weather stations load with their positions, and their median is about 12 °C", async ({ page }) => {
  await open(page, "tab=details");
  await page.locator("input[type=file]").setInputFiles(realData("noaa-us-stations-2022-10-23.csv"));
  await expect(page.getByRole("dialog")).toContainText(/2,240 sensors. Suggested radio range: \d+ km/);
  await use(page);
  await expect(status(page)).toContainText("from 2,240 readings");
  const [low, high] = await fact(page, "Certain interval");
  expect([low > 11, low <= 12, high >= 12, high < 13]).toEqual([true, true, true, true]);
  await openRow(page, "The histogram and its scale");
  await expect(page.getByText("−13 to 26.7 are rounded to 65,536 values")).toBeVisible();

  await page.getByRole("link", { name: "Beyond" }).click();
  await button(page, "Two dimensions").click();
  await choose(page, "Across", { label: "elevation_m" });
  await expect(page.getByText(/Across: elevation_m.*Up: lat/)).toBeVisible();
});

test("the 54 Intel motes load as a layout", async ({ page }) => {
  await open(page, "tab=details");
  await page.locator("input[type=file]").setInputFiles(realData("intel-mote_locs.txt"));
  await expect(page.getByLabel("Column of readings")).toHaveValue("");
  await use(page);
  await expect(status(page)).toContainText("from 54 readings");
});

test("a column's name stays text on the page, in the link and in the tables", async ({ page }) => {
  const name = "<img src=x onerror=alert(1)>";
  await open(page, "tab=details");
  await upload(page, "<b>.csv", `${name},other\n1.5,2\n-2,3\n4,9\n`);
  await expect(page.getByRole("button", { name })).toBeVisible();
  await use(page);
  await page.reload();
  await openRow(page, "The histogram and its scale");
  await fromMenu(page, "Show the pictures as tables");
  await expect(page.getByRole("columnheader", { name: `${name} from` })).toBeVisible();
  await expect(page.locator("img")).toHaveCount(0);
  await expect(cells(page, "Median").last()).toHaveText("1.5");
});

test("a logger's file in UTF-16 gets a preview, a missing-value code and counts of what is left out", async ({
  page,
}) => {
  await open(page, "tab=details");
  const text =
    "\uFEFFRoof logger\r\nNr;Temp;Wind\r\n;°C;m/s\r\n1;-1,5;3\r\n2;-9999;4\r\n3;NA;5\r\n\r\n4;2,25;6\r\n5;0,5;7\r\n";
  await upload(page, "log.txt", Buffer.from(text, "utf16le"));
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("UTF-16");
  await expect(dialog).toContainText("3 sensors. 2 rows left out");
  await page.getByLabel("−9,999 is missing").uncheck();
  await expect(dialog).toContainText("4 sensors. 1 row left out for a missing reading.");
  await openRow(dialog, "Change how the file is read");
  await page.getByLabel("Missing-value codes").fill("ERR; Temp: −9999");
  await page.getByLabel("Missing-value codes").blur();
  await expect(dialog).toContainText("3 sensors. 2 rows left out");
  await use(page);
  await openRow(page, "The histogram and its scale");
  await expect(page.locator("qd-distribution")).toContainText("Temp (°C)");
  const [low, high] = await fact(page, "Certain interval");
  expect([low <= 0.5, 0.5 <= high, high - low < 0.01]).toEqual([true, true, true]);
});

test("cells can be pasted, and another column chosen", async ({ page }) => {
  await open(page, "tab=details");
  await press(page, "Your data…");
  await page.getByLabel("Or paste cells").fill("a\tb\n5\t70\n1\t90\n3\t80\n");
  await page.getByLabel("Column of readings").selectOption({ label: "b" });
  await use(page);
  await expect(cells(page, "Median").last()).toHaveText("80");
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "7\n2\n9\n4\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(page.getByRole("dialog")).toContainText("4 sensors");
});

test("an ESRI grid becomes terrain", async ({ page }) => {
  await open(page, "tab=details");
  await upload(
    page,
    "dem.asc",
    "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -9999\n-10 20\n30 -9999\n",
  );
  await openRow(page, "The histogram and its scale");
  await expect(page.getByText("The nearest height was used for 1 missing point")).toBeVisible();
  expect(new Set((await rowsOf(page.locator("qd-map"))).map((row) => row[5]))).toEqual(new Set([-10, 20, 30]));
});

test("the preview draws each column and the positions, and one click changes the reading", async ({ page }) => {
  await open(page, "tab=details");
  const records = [61, 48, 55].map((db, at) => ({
    id: at + 1,
    lat: 50 + at / 100,
    lon: 8 - at / 50,
    db,
    wind: 9 - at * at,
  }));
  await upload(page, "noise.json.gz", gzipSync(strToU8(JSON.stringify({ records }))));
  await expect(page.getByRole("button", { pressed: true, name: /^db/ })).toContainText("median 55");
  await expect(page.getByRole("img", { name: "The positions" })).toBeVisible();
  await expect(page.getByRole("heading", { name: "Which column holds the readings?" })).toBeVisible();
  await page.getByRole("button", { name: /^wind/ }).click();
  await expect(page.getByRole("heading", { name: "The readings are in “wind”." })).toBeVisible();
  await use(page);
  await expect(cells(page, "Median").last()).toHaveText("8");
});

test("an evident reading comes first and is not asked for, and lost numbers are counted", async ({ page }) => {
  await open(page, "tab=details");
  await upload(page, "well.csv", "n,depth (m)\n1,4.5\n2,3\n3,6\n4,5\n5,2\n\nDeepest,6\n");
  await expect(page.getByRole("heading", { name: "The readings are in “depth (m)”." })).toBeVisible();
  const cards = page.getByRole("list", { name: "Columns" }).getByRole("button");
  await expect(cards).toHaveText([/median 4.5 m\s+5 numbers/, /like a clock/]);
  await expect(page.getByText(/1 number is in no column.*line 8/)).toBeVisible();
});

test("a zip offers its files, and a zipped tile becomes terrain", async ({ page }) => {
  await open(page, "tab=details");
  const tile = Uint8Array.of(0, 7, 0, 8, 0, 9, 0, 30);
  await upload(page, "all.zip", zipSync({ "a.csv": strToU8("v\n1\n5\n3\n8\n"), "N00E000.hgt": tile }));
  await page.getByLabel("File in the archive").selectOption({ label: "N00E000.hgt" });
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await drawn(page);
  expect(new Set((await rowsOf(page.locator("qd-map"))).map((row) => row[5]))).toEqual(new Set([7, 8, 9, 30]));
});

test("a constant column shows its one value", async ({ page }) => {
  await open(page, "tab=details");
  await upload(page, "flat.csv", "volts\n3.3\n3.3\n3.3\n");
  await expect(page.getByRole("dialog")).toContainText("all 3.3");
  await use(page);
  expect(await fact(page, "Certain interval")).toEqual([3.3, 3.3]);
  await expect(page.locator("qd-figure")).not.toContainText("NaN");
});

test("a failed import says why and leaves the scenario as it was", async ({ page }) => {
  await open(page, "sensors=321");
  const cases = [
    ["book.xlsx", "PK\x03\x04rest", /paste|CSV/i],
    ["dem.tif", "II*\0\b\0\0\0", /GeoTIFF.*gdal_translate/],
    ["words.csv", "a,b\nx,y\n", /number/],
    ["old.json", '{"format":"q-digest-scenario","version":2}', /version “2”/],
    ["cut.json", '{"format":"q-dig', /cut short/],
  ];
  for (const [name, content, reason] of cases) {
    await upload(page, name, content);
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText(reason);
    await button(page, "Close").click();
  }
  await upload(page, "huge.csv", "v\n-1e308\n1e308\n5\n");
  await page.getByLabel("is missing").uncheck();
  await button(page, "Use this data").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("span");
  await button(page, "Close").click();
  await expect(status(page)).toContainText("from 321 readings");
});

test("a million rows load in the worker", async ({ page }) => {
  await open(page, "tab=details");
  await upload(page, "big.csv", `t\n${Array.from({ length: 1e6 }, (_, at) => ((at * 7919) % 1001) / 10).join("\n")}`);
  await button(page, "Use this data").click({ timeout: 60_000 });
  await expect(cells(page, "Median").last()).toHaveText("50", { timeout: 60_000 });
});
