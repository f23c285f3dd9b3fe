import { contest, ready, reproduce, simulate } from "../../dist/qdigest.mjs";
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
  seek,
  status,
  stepsOf,
  test,
} from "./support.mjs";

test("the experiments show the library's numbers beside the paper's, in every figure", async ({ page }) => {
  await ready;
  const { claims } = reproduce({ sensors: 800, networks: 2 });
  await open(page, "view=experiments&sensors=800&networks=2");
  await expect(page.locator("qd-chart")).toHaveCount(8);
  const theta = claims.find(({ what }) => what === "θ, random, 400\u00a0B").ours;
  await page.getByRole("button", { name: `every quantile to within ${theta}` }).click();
  await expect(page).toHaveURL(/step=3/);
  await expect(cells(page, "θ, terrain, 400 B").first()).toHaveText("–");
  for (const [index, figure] of [...new Set(claims.map((claim) => claim.figure))].entries()) {
    await page.getByLabel("Figure").selectOption({ index });
    for (const { what, paper, ours } of claims.filter((claim) => claim.figure === figure)) {
      await expect(cells(page, what)).toContainText([paper, ours]);
    }
    expect(await coloursOf(page.locator("qd-chart canvas").last())).toBeGreaterThan(20);
  }
  await page.getByLabel("Figure").blur();
  await page.keyboard.press("Escape");
  await expect(page.locator("qd-chart")).toHaveCount(8);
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

test("the rivals are ranked on equal terms, with the library's numbers", async ({ page }) => {
  await ready;
  await open(page, "view=beyond&topic=rivals&sensors=1000");
  const picture = page.locator("qd-ranking");
  for (const [coding, answers] of [
    ["tight", "interpolated"],
    ["packed", "stored"],
  ]) {
    await page.getByLabel("Coding for all").selectOption(coding);
    await page.getByLabel("All answer by").selectOption(answers);
    await drawn(page);
    const rows = await rowsOf(picture);
    for (const one of contest({ sensors: 1000, readings: "basin", coding }).filter(({ name }) => name !== "KLL"))
      expect(rows.find(([name]) => name === one.name).slice(3, 6)).toEqual([
        one.bytes,
        one[answers].worst ?? "",
        one.certain ?? "",
      ]);
    const [best] = rows.filter((row) => row[3] <= 400 && row[4] !== "").sort((a, b) => a[4] - b[4]);
    await expect(picture.locator('.row[transform="translate(0 0)"]')).toContainText(best[0]);
  }
  await expect(picture.locator(".row", { hasText: "t-digest" })).toContainText("no bound");
  await button(page, "Next step").click();
  await page.getByLabel("Curves").check();
  await drawn(page);
  expect(new Set((await rowsOf(page.locator("qd-chart"))).map((row) => row[1])).size).toBe(5);
});

test("the two folds stand side by side, each with its line at its own worst place", async ({ page }) => {
  await ready;
  await open(page, "view=beyond&topic=folds&sensors=2000");
  const runs = ["family", "path"].map(
    (fold) => simulate({ sensors: 2000, readings: "basin", budget: 160, fold }).digest,
  );
  for (const [at, digest] of runs.entries()) {
    const rows = await rowsOf(page.locator("qd-tree").nth(at));
    expect(rows.map((row) => [row[0], row[3]])).toEqual(digest.buckets());
    await expect(page.locator("qd-tree").nth(at).getByRole("slider")).toHaveAttribute(
      "aria-valuetext",
      `${Math.round(digest.theta * digest.n)} in doubt`,
    );
  }
  await page.locator("qd-tree").getByRole("slider").first().press("Home");
  await expect(status(page)).toContainText("leaves 0 readings in doubt, and the path fold 0");
  await button(page, "Worst places").click();
  await button(page, "Step through a small one").click();
  await drawn(page);
  const { digest } = simulate({ sensors: 24, range: 42, sigma: 16, budget: 10, seed: 147, fold: "path" });
  for (let step = 2; step < (await stepsOf(page)) - 1; step++) {
    await seek(page, step);
    const [, above, within, limit] = /(\d+) above and (\d+) within .* T = (\d+)/
      .exec(await status(page).innerText())
      .map(Number);
    await expect(status(page)).toContainText(above + within <= limit ? "collapses" : "goes on");
  }
  await button(page, "Last step").click();
  expect((await rowsOf(page.locator("qd-tree"))).map((row) => [row[0], row[3]])).toEqual(digest.buckets());
  await expect(page.locator("[data-in]")).toHaveCount(24);
});

test("the counts that are written along a line add up to its doubt", async ({ page }) => {
  await open(page, "view=lesson&chapter=13");
  for (const tree of await page.locator("qd-tree").all()) {
    const bold = await tree.locator('text[font-weight="700"]').allTextContents();
    const sum = bold.filter((text) => /^\d+$/.test(text)).reduce((all, text) => all + Number(text), 0);
    await expect(tree.getByRole("slider")).toHaveAttribute("aria-valuetext", `${sum.toLocaleString("en")} in doubt`);
  }
  await expect(page.locator("qd-tree")).toHaveCount(2);
});
