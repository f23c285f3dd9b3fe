// Printing. The tests look at the page while Chromium has it laid out for a PDF.
import { drawn, expect, fromMenu, host, open, openRow, SCRIPT, test } from "./support.mjs";

test.use({ colorScheme: "dark", reducedMotion: "reduce" });

/** What `look` says about an element while the page is printed. */
async function whilePrinting(locator, look) {
  const page = locator.page();
  const looker = await page.evaluateHandle(`(${look})`);
  await locator.evaluate((element, lookAt) => {
    matchMedia("print").onchange = ({ matches }) => {
      if (matches) window.seen = lookAt(element);
    };
  }, looker);
  await page.pdf({ format: "A5" });
  return page.evaluate(() => window.seen);
}

/** How the tree's SVG is scaled, and how far each side of the histogram is from its place in that SVG. */
function histogramAndTree(tree) {
  const toPage = tree.querySelector(":scope > svg").getScreenCTM();
  const { x, y, width, height } = tree.sheet.plots[0].box;
  const start = new DOMPoint(x, y).matrixTransform(toPage);
  const end = new DOMPoint(x + width, y + height).matrixTransform(toPage);
  const { left, top, right, bottom } = tree.querySelector("qd-histogram").getBoundingClientRect();
  return { scale: toPage.a, gaps: [left - start.x, top - start.y, right - end.x, bottom - end.y].map(Math.abs) };
}

test("the histogram shrinks with its tree, in the app and in the element", async ({ page }) => {
  const inApp = () => open(page, "view=compress");
  const inElement = async () => {
    await host(page, `${SCRIPT}<q-digest view="compress"></q-digest>`);
    await page.locator("q-digest").evaluate((element) => element.ready);
  };
  for (const show of [inApp, inElement]) {
    await show();
    const { scale, gaps } = await whilePrinting(page.locator("qd-tree"), histogramAndTree);
    expect(scale).toBeLessThan(0.9);
    expect(Math.max(...gaps)).toBeLessThan(1);
  }
});

for (const theme of ["auto", "dark"]) {
  test(`a dark page with theme=${theme} prints light, and is as before afterwards`, async ({ page }) => {
    await open(page, `view=query&source=network&sensors=300&theme=${theme}`);
    await openRow(page, "What limits the error");
    await fromMenu(page, "Zoom in");
    const colours = (figure) => ({
      text: getComputedStyle(figure.querySelector(".narration")).color,
      tree: figure.querySelector("qd-tree > svg").outerHTML.includes('"#545e6d"') ? "light" : "dark",
      zoomed: figure.querySelectorAll(".zoomed").length,
      openRows: figure.querySelectorAll("qd-detail > div").length,
    });
    const figure = page.locator("qd-figure");
    const before = { text: "rgb(233, 237, 242)", tree: "dark", zoomed: 1, openRows: 1 };
    expect(await figure.evaluate(colours)).toEqual(before);
    expect(await whilePrinting(figure, colours)).toEqual({ ...before, text: "rgb(27, 36, 48)", tree: "light" });
    await drawn(page);
    expect(await figure.evaluate(colours)).toEqual(before);
  });
}
