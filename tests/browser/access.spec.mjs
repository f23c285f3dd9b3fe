import { createRequire } from "node:module";
import { button, drawn, expect, fromMenu, open, placeOf, status, test, upload } from "./support.mjs";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");
const VIEWS = [
  "view=network",
  "tab=details",
  "sensors=24&scheme=both",
  "tab=averages&faulty=0.1&sensors=300",
  "tab=sensor&sensor=5&sensors=300",
  "inside=merge&sensors=300",
  "inside=follow&sensor=5&sensors=300",
  "view=compress&step=99",
  "view=compress&inside=bits",
  "view=merge",
  "view=compress&predict=true&step=3&down=true",
  "view=query&ask=range",
  "view=query&source=network",
  "view=query&ask=consensus",
  "view=experiments&sensors=400&networks=2&step=3",
  ...[1, 2, 3, 5, 6, 7, 8, 10].map((chapter) => `view=lesson&chapter=${chapter}`),
  ...["lists&step=99", "shorter&moves=16", "do-they-fit&answer=no", "more-readings", "theta", "summary"].map(
    (beat) => `view=lesson&beat=${beat}`,
  ),
  "view=exercises&answer=keep&hint=true",
  "view=exercises&exercise=adversary",
  "view=beyond&epochs=30",
  "view=beyond&topic=loss&sensor=5",
  "view=beyond&topic=plane",
  "view=beyond&topic=folds&sensors=300",
  "view=experiments&sensors=400&networks=2",
  "view=stream",
  "view=check",
  "view=beyond&topic=rivals&sensors=300",
];

async function violations(page) {
  await page.addScriptTag({ path: AXE });
  const { violations } = await page.evaluate(() =>
    axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] }),
  );
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html.slice(0, 120))}`);
}

for (const hash of VIEWS) {
  test(`${hash} fits both screens and passes axe in both themes`, async ({ page }) => {
    await open(page, hash);
    const spill = () =>
      page.evaluate(() => [
        document.documentElement.scrollWidth - innerWidth,
        document.documentElement.scrollHeight - innerHeight,
      ]);
    const [across, down] = await spill();
    // Only an article scrolls.
    expect([across, down > 0]).toEqual([0, hash.includes("view=experiments")]);
    for (const narration of await page.locator(".narration").all())
      await expect(narration).toBeInViewport({ ratio: 1 });
    await expect(status(page)).not.toBeEmpty();
    await expect(page.getByRole("alert")).toHaveCount(0);
    expect(await violations(page)).toEqual([]);
    await page.emulateMedia({ colorScheme: "dark" });
    await page.setViewportSize({ width: 360, height: 740 });
    await fromMenu(page, "Show the pictures as tables");
    await expect(page.locator(".tables table")).toHaveCount(await page.locator(".drawn").count());
    await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
    expect((await spill())[0]).toBe(0);
    expect(await violations(page)).toEqual([]);
  });
}

test("the opening, Teach and the overview of the exercises fit a phone and pass axe", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const hash of ["", "view=teach", "view=practice"]) {
    await open(page, hash);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await violations(page)).toEqual([]);
  }
});

test("the dialogs and the further controls pass axe", async ({ page }) => {
  await open(page);
  await button(page, "All settings").click();
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press("Escape");
  await button(page, "Share").click();
  for (const row of await page.locator("dialog qd-detail > button").all()) await row.click();
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press("Escape");
  await expect(button(page, "Share")).toBeFocused();
  await upload(page, "own.csv", "x,y,t\n1,2,3\n4,5,6\n9,1,2\n");
  await button(page, "Use this data").waitFor();
  expect(await violations(page)).toEqual([]);
});

test("the pictures follow the theme from dark to light", async ({ page }) => {
  await open(page, "view=compress&theme=dark");
  const paper = () => page.locator("qd-tree").evaluate((picture) => picture.svg().includes('fill="#ffffff"'));
  expect(await paper()).toBe(false);
  await fromMenu(page, "Switch to the light theme");
  await expect.poll(paper).toBe(true);
});

test("a presenter's remote steps, and the presentation mode has large type", async ({ page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await open(page, "view=compress");
  const size = () => status(page).evaluate((element) => Number.parseFloat(getComputedStyle(element).fontSize));
  const before = await size();
  await fromMenu(page, "Presentation mode");
  // The type has grown with the window already, and grows a little more.
  await expect.poll(size).toBeGreaterThan(Math.max(1.1 * before, 24));
  for (const key of ["PageDown", "PageDown", "PageUp"]) await page.keyboard.press(key);
  await expect(page.locator(".player .place")).toHaveText("2 / 11");
  await expect(page.locator(".player")).toBeInViewport({ ratio: 1 });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, deviceScaleFactor: 2.5 });

  test("a tap picks a sensor, a finger drags it, and canvases are sharp", async ({ page }) => {
    await open(page, "sensors=30");
    const [x, y] = await placeOf(page, 7);
    await page.touchscreen.tap(x, y);
    await expect(page.getByLabel("Sensor number")).toHaveValue("7");
    await drawn(page);
    const touch = await page.context().newCDPSession(page);
    for (const [type, by] of [["touchStart", 0], ["touchMove", 20], ["touchMove", 40], ["touchEnd"]]) {
      await touch.send("Input.dispatchTouchEvent", { type, touchPoints: by === undefined ? [] : [{ x, y: y - by }] });
    }
    await expect(page).toHaveURL(/edits=m7_/);
    expect(
      await page
        .locator("qd-map canvas")
        .first()
        .evaluate((canvas) => canvas.width / canvas.clientWidth),
    ).toBeCloseTo(2.5, 1);
  });
});
