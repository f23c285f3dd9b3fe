// The article on the experiments, and the charts that it is drawn with.
import { ready, reproduce } from "../../dist/qdigest.mjs";
import {
  button,
  cells,
  coloursOf,
  download,
  drawn,
  expect,
  host,
  open,
  PAGE,
  rowsOf,
  SCRIPT,
  test,
} from "./support.mjs";

const SMALL = "view=experiments&sensors=400&networks=1";
const claimAt = (page, index) => page.locator(".claim").nth(index);
const chartAt = (page, index) => claimAt(page, index).locator("qd-chart");
const labelsOf = (charts) => charts.evaluateAll((all) => all.map(({ label }) => label));

async function embed(page, attributes) {
  await host(page, `${SCRIPT}<q-digest view="experiments" sensors="400" networks="1" ${attributes}></q-digest>`);
  await page.locator("q-digest").evaluate((figure) => figure.ready);
}

test("every claim shows the library's numbers beside the paper's", async ({ page }) => {
  await ready;
  const { claims } = reproduce({ sensors: 800, networks: 2 });
  await open(page, "view=experiments&sensors=800&networks=2");
  await expect(page.locator("qd-chart")).toHaveCount(8);
  for (const [index, figure] of [...new Set(claims.map((claim) => claim.figure))].entries()) {
    expect(await coloursOf(chartAt(page, index).locator("canvas"))).toBeGreaterThan(20);
    await button(claimAt(page, index), "All numbers").click();
    for (const { what, paper, ours } of claims.filter((claim) => claim.figure === figure)) {
      await expect(cells(page, what)).toContainText([paper, ours]);
    }
    await button(claimAt(page, index), "All numbers").click();
  }

  const ours = (what) => claims.find((claim) => claim.what === what).ours;
  const theta = page.getByRole("group", { name: "The limit θ with 400 bytes" }).getByRole("paragraph");
  await expect(theta).toHaveText([`${ours("θ, random, 400\u00a0B")} ours`, "6.6% in the paper"]);
  await button(claimAt(page, 2), "Terrain").click();
  await expect(theta).toHaveText([`${ours("θ, terrain, 400\u00a0B")} ours`, "no number in the paper"]);
  expect(await labelsOf(chartAt(page, 2))).toEqual(["Table 1: θ and the actual error, terrain"]);
});

test("a verdict follows the numbers, and compares only networks of the paper's size", async ({ page }) => {
  await open(page, "view=experiments&networks=1");
  await expect(claimAt(page, 1)).toContainText("We agree. Our numbers are close");
  await expect(claimAt(page, 3)).toContainText("We agree in part. The claim is true, but we measure lower numbers.");
  await open(page, SMALL);
  await expect(claimAt(page, 3)).toContainText("The paper had 8,000 sensors");
  // So few readings fit into one message, and a digest saves nothing.
  await open(page, "view=experiments&sensors=8&networks=1");
  await expect(claimAt(page, 3)).toContainText("We disagree.");
});

test("a step brings its chart into sight, and the step follows the reader", async ({ page }) => {
  await open(page, `${SMALL}&step=6`);
  await expect(chartAt(page, 5)).toBeInViewport({ ratio: 1 });
  await button(page, "Median").click();
  await expect(chartAt(page, 1)).toBeInViewport({ ratio: 1 });
  await expect(page).toHaveURL(/step=2/);
  await claimAt(page, 3).evaluate((claim) => claim.scrollIntoView());
  await expect(page).toHaveURL(/step=4/);
  await expect(button(page, "Size")).toHaveAttribute("aria-pressed", "true");
  await page.keyboard.press("ArrowRight");
  await expect(chartAt(page, 4)).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  await expect(page.getByRole("heading", { name: "Is the paper right?" })).toBeInViewport();
  await expect(chartAt(page, 0)).toBeInViewport({ ratio: 0.95 });
});

for (const [width, height] of [
  [1280, 720],
  [360, 640],
]) {
  test(`at ${width} px the first screen has a chart, and nothing moves as results come`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await page.addInitScript(() => {
      window.layouts = new Set();
      const note = () => {
        const tops = [...document.querySelectorAll(".claim")].map((claim) => claim.getBoundingClientRect().top);
        if (tops.length > 0) window.layouts.add([document.documentElement.scrollWidth, ...tops.map(Math.round)].join());
        requestAnimationFrame(note);
      };
      note();
    });
    await open(page, "view=experiments&networks=2");
    await expect(chartAt(page, 0)).toBeInViewport({ ratio: 0.95 });
    expect(await page.evaluate(() => [...window.layouts])).toHaveLength(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
}

test("the experiments stream in, and can be cancelled and continued", async ({ page }) => {
  await page.goto(`${PAGE}#view=experiments&networks=50&sensors=3000`);
  const count = page.getByText(/^\d+ of 50 networks$/);
  await expect(count).toHaveText(/^([2-9]|\d\d) of/, { timeout: 40_000 });
  await button(page, "Cancel").click();
  await expect.poll(() => page.workers().length).toBe(0);
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  await expect(page.locator("qd-chart")).toHaveCount(8);
  const done = Number.parseInt(await count.innerText(), 10);
  await button(page, "Continue").click();
  await expect
    .poll(async () => Number.parseInt(await count.innerText(), 10), { timeout: 40_000 })
    .toBeGreaterThan(done);
});

test("an embedded step is one claim with both its charts, within its `steps` and `panels`", async ({ page }) => {
  await open(page, SMALL);
  const rows = await rowsOf(chartAt(page, 2));
  expect(new Set(rows.map(([series]) => series))).toEqual(new Set(["q-digest", "compact", "the paper’s"]));

  await embed(page, 'step="3" steps="2-4"');
  expect(await rowsOf(page.locator("qd-chart").first())).toEqual(rows);
  await expect(page.locator(".topics button")).toHaveText(["Median", "Error limit", "Size"]);
  await button(page, "Size").click();
  await drawn(page);
  const title = "Largest message against network size";
  expect(await labelsOf(page.locator("qd-chart"))).toEqual([`${title}, random`, `${title}, terrain`]);

  await embed(page, 'step="3" panels="picture" style="height: 340px"');
  await expect(page.locator("qd-chart")).toHaveCount(2);
  await expect(page.locator("qd-chart").last()).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("button")).toHaveCount(0);
  await expect(page.getByText("in the paper")).toHaveCount(0);
  const svg = await page.locator("q-digest").evaluate((figure) => figure.toSVG());
  expect(svg).toContain("400 B");
  expect(svg).toMatch(/<text[^>]*font-family="[^"]*QD Sans/);
});

test("the handout has every chart of every claim", async ({ page }) => {
  await open(page, SMALL);
  await button(page, "Share").click();
  await page.getByRole("button", { name: "Save the steps" }).click();
  const { text } = await download(page, button(page, "Handout"));
  const pictures = text
    .split("<section>")
    .slice(1)
    .map((step) => step.split("<img").length - 1);
  expect(pictures).toEqual([2, 2, 2, 2, 2, 2, 4, 2, 8]);
});

test("charts of one group share their left margin", async ({ page }) => {
  await open(page, SMALL);
  const leftsWith = (group) =>
    page.locator("qd-chart").evaluateAll(async (charts, group) => {
      for (const chart of charts) chart.spec = { ...chart.spec, group };
      await Promise.all(charts.map((chart) => chart.updateComplete));
      return charts.map((chart) => chart.frame.across[0]);
    }, group);
  const own = await leftsWith(undefined);
  expect(new Set(own).size).toBeGreaterThan(1);
  expect(await leftsWith("all")).toEqual(own.map(() => Math.max(...own)));
});
