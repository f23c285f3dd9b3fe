// A qdigest of Trino, pasted into Check.
import { readFileSync } from "node:fs";
import { cells, expect, open, realData, rowsOf, status, test } from "./support.mjs";

/** A qdigest(double) with 3 readings between 4 and 5, and 1 between 6 and 8. */
function twoBuckets() {
  const bytes = Buffer.alloc(45 + 3 * 17);
  bytes.writeDoubleLE(0.01, 1);
  bytes.writeDoubleLE(4, 25);
  bytes.writeDoubleLE(7.5, 33);
  bytes.writeInt32LE(3, 41);
  for (const [at, [first, count, value]] of [
    [50 << 2, 3, 4],
    [51 << 2, 1, 7.5],
    [(51 << 2) | 3, 0, 4],
  ].entries()) {
    bytes[45 + 17 * at] = first;
    bytes.writeDoubleLE(count, 46 + 17 * at);
    // The key of a positive double has the bits of its negative.
    bytes.writeDoubleLE(-value, 54 + 17 * at);
  }
  return bytes;
}

test("a pasted qdigest is drawn in its own units and questioned, but never judged", async ({ page }) => {
  await open(page, "view=check");
  const side = page.getByRole("region", { name: "Details" });
  const pasted = page.getByLabel("Paste your buckets here");
  await pasted.fill(twoBuckets().toString("base64"));
  await expect(status(page)).toContainText("4 readings in 2 buckets, with values of 4 to 7.5");
  await expect(side).toContainText(/Trino’s median\s+5\s+Its buckets suggest 4 to 5, but that is not certain/);
  await expect(side).not.toContainText(/valid|Rule 2|certainly/i);
  await expect(cells(page, "Size")).toHaveText("96 B");
  await expect(cells(page, "θ, by its buckets")).toHaveText("75%");
  const drawn = await rowsOf(page.locator("qd-tree"));
  expect(drawn.map(([, from, to, count]) => [from, Math.round(to), count])).toEqual([
    [6, 8, 1],
    [4, 5, 3],
  ]);
  expect((await rowsOf(page.locator("qd-histogram"))).length).toBeGreaterThan(1);

  await page.getByLabel("Quantile q").fill("0.9");
  await expect(side).toContainText(/0.9-quantile\s+7.5/);
  await page.getByLabel("Type").selectOption("bigint");
  await expect(side).toContainText("4620130267728707584");
  await page.reload();
  await expect(side).toContainText("4620130267728707584");

  await pasted.fill(twoBuckets().toString("hex").slice(0, -2));
  await expect(page.getByRole("alert")).toContainText("it has 95 bytes, but its 3 buckets take 96");
  await expect(side).toContainText("Unreadable");
});

test("every reading of a value from a real Trino is in the picture", async ({ page }) => {
  const cases = JSON.parse(readFileSync(realData("trino-qdigests.json"), "utf8"));
  await open(page, "view=check");
  for (const { base64, n } of cases) {
    await page.getByLabel("Paste your buckets here").fill(base64);
    await expect(status(page)).toContainText(`holds ${n.toLocaleString("en")} reading`);
    const drawn = await rowsOf(page.locator("qd-tree"));
    expect(drawn.reduce((sum, row) => sum + row[3], 0)).toBe(n);
  }
});
