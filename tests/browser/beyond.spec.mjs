import { ready, reproduce } from "../../dist/qdigest.mjs";
import {
  button,
  cells,
  coloursOf,
  drag,
  drawn,
  enter,
  expect,
  fact,
  numbersIn,
  open,
  PAGE,
  rowsOf,
  status,
  test,
} from "./support.mjs";

test("the experiments show the library's numbers beside the paper's, in every figure", async ({ page }) => {
  await ready;
  const { claims } = reproduce({ sensors: 800, networks: 2 });
  await open(page, "view=experiments&sensors=800&networks=2");
  for (const [index, figure] of [...new Set(claims.map((claim) => claim.figure))].entries()) {
    await page.getByLabel("Figure").selectOption({ index });
    for (const { what, paper, ours } of claims.filter((claim) => claim.figure === figure)) {
      await expect(cells(page, what)).toContainText([paper, ours]);
    }
    expect(await coloursOf(page.locator("qd-chart canvas").last())).toBeGreaterThan(20);
  }
});

test("the experiments stream in, and can be cancelled", async ({ page }) => {
  await page.goto(`${PAGE}#view=experiments&networks=50&sensors=3000`);
  await expect(page.getByText(/[2-9] of 50 networks so far/)).toBeVisible({ timeout: 40_000 });
  await button(page, "Cancel").click();
  await expect.poll(() => page.workers().length).toBe(0);
  await expect(page.getByText(/of 50 networks so far/)).toBeVisible();
  await expect(page.getByRole("progressbar")).toHaveCount(0);
});

test("continuous queries: changes cost less for the same answer, until the network splits", async ({ page }) => {
  await open(page, "view=beyond");
  const [, rebuild, changes, silence] = (await rowsOf(page.locator("qd-chart").first()))[9];
  expect([silence < changes, changes < rebuild]).toEqual([true, true]);
  const [, ...errors] = (await rowsOf(page.locator("qd-chart").nth(1)))[9];
  expect(errors[1]).toBe(errors[0]);
  await button(page, "Rebuild").click();
  await button(page, "Last step").click();
  await expect(status(page)).toContainText(/batteries are empty, which cuts off \d+ more/);
  await expect(page.locator(".legend")).toContainText("battery empty");
});

test("lost messages: a cut link is missing or stale, and a duplicate voids the interval", async ({ page }) => {
  await open(page, "view=beyond&topic=loss&loss=0");
  await expect(page.getByText("Everything arrived")).toBeVisible();
  await button(page, "The busiest").click();
  const sensor = Number(await page.getByLabel("Sensor number").inputValue());
  const subtree = (await rowsOf(page.locator("qd-map"))).find((row) => row[0] === sensor)[4];
  await page.getByLabel("Cut its link").check();
  await expect(cells(page, "Missing")).toHaveText([subtree, 0, subtree].map(String));
  await expect(cells(page, "Stale")).toHaveText([0, subtree, 0].map(String));
  await expect(page.getByText(/speaks only of .* Allowing for the missing ones/)).toBeVisible();
  await button(page, "Use the cache").click();
  await expect(page.getByText(/Stale readings .* no interval is certain/)).toBeVisible();
  await page.getByLabel("Cut its link").uncheck();
  await page.getByLabel("Duplicate").check();
  await expect(status(page)).toContainText(`${subtree} count twice`);
});

test("two dimensions: a dragged rectangle holds its exact count, and both traces step", async ({ page }) => {
  await open(page, "view=beyond&topic=plane");
  const [n] = numbersIn(await status(page).innerText());
  const { x, y, width, height } = await page.locator("qd-map").boundingBox();
  await drag(page, [x + width / 2, y + height * 0.4], [x + 1, y + height - 2]);
  await expect(page.getByLabel("Left (%)")).toHaveValue("50");
  const [[low, high], [exact]] = [await fact(page, "Certain interval"), await fact(page, "Exact count")];
  expect([0 < low, low <= exact, exact <= high, high < n]).toEqual([true, true, true, true]);
  await enter(page, "Left (%)", 100);
  await enter(page, "Top (%)", 0);
  await expect(cells(page, "Certain interval")).toHaveText(`${n} to ${n}`);
  for (const [stage, sentence] of [
    ["MERGE", "Equal cells add up"],
    ["COMPRESS", "families of four"],
  ]) {
    await button(page, stage).click();
    await drawn(page);
    await button(page, "First step").click();
    await button(page, "Next step").click();
    await expect(status(page)).toContainText(sentence);
  }
});

test("the rivals: each has its guarantee, and the q-digest's losses are named", async ({ page }) => {
  await open(page, "view=beyond&topic=rivals&sensors=2000");
  await expect(status(page)).toContainText(/the paper’s q-digest loses to .*t-digest/);
  for (const [name, guarantee] of [
    ["q-digest", "certain"],
    ["KLL", "probable"],
    ["t-digest", "none"],
  ]) {
    await expect(cells(page, name).first()).toHaveText(guarantee);
  }
  expect(new Set((await rowsOf(page.locator("qd-chart"))).map((row) => row[0])).size).toBe(10);
  const [tight] = await fact(page, "t-digest", 2);
  await page.getByLabel("Bytes").selectOption("own");
  await expect(page.getByText("8-byte numbers")).toBeVisible();
  expect(await fact(page, "t-digest", 2)).not.toEqual([tight]);
});
