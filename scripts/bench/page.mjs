// The built page in headless Chromium, at 1280 × 720.
import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { launchOptions, PAGE } from "../browser.mjs";
import { output, root } from "../setup/shell.mjs";
import { median } from "./core.mjs";

/** @typedef {import("@playwright/test").Page} Page */

/** The gaps between animation frames while `act` runs. @param {Page} page @param {() => Promise<unknown>} act */
async function frameGaps(page, act) {
  const gaps = await page.evaluateHandle(() => {
    const log = { gaps: /** @type {number[]} */ ([]), last: performance.now(), on: true };
    const tick = () => {
      log.gaps.push(performance.now() - log.last);
      log.last = performance.now();
      if (log.on) requestAnimationFrame(tick);
    };
    requestAnimationFrame(tick);
    return log;
  });
  await act();
  return gaps.evaluate((log) => Object.assign(log, { on: false }).gaps.slice(1));
}

/** @param {number[]} gaps */
function rate(gaps) {
  const perSecond = (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap);
  return `${perSecond.toFixed(0)} frames a second; longest gap ${Math.max(...gaps).toFixed(0)} ms`;
}

/**
 * Milliseconds from a slider's move until a frame has been painted in which the map and the answer have followed it.
 * @param {Page} page @param {string} name
 */
async function slide(page, name) {
  const times = [];
  for (let move = 0; move < 21; move++) {
    const time = page.getByRole("slider", { name }).evaluate(
      async (/** @type {HTMLInputElement} */ slider, by) => {
        const parts = /** @type {any[]} */ (["qd-map", "qd-distribution"].map((tag) => document.querySelector(tag)));
        const [map, histogram] = parts;
        const shown = () => [map.painted.map, histogram.querySelector("svg").innerHTML];
        const before = shown();
        await new Promise((resolve) => setTimeout(resolve, 100));
        const start = performance.now();
        slider.stepUp(by);
        slider.dispatchEvent(new Event("input"));
        do await new Promise(requestAnimationFrame);
        while (shown().some((part, at) => part === before[at]));
        await new Promise((resolve) => setTimeout(resolve));
        return performance.now() - start;
      },
      move % 2 ? 1 : -1,
    );
    times.push(await time);
  }
  return `${median(times).toFixed(0)} ms`;
}

/**
 * Does something while the chip for the number of sensors is open.
 * @template T @param {Page} page @param {() => Promise<T>} act
 */
async function inSensorsChip(page, act) {
  await page.locator("qd-popup > .chip", { hasText: "sensors" }).click();
  const result = await act();
  await page.keyboard.press("Escape");
  return result;
}

/** @param {Page} page */
const pressPlay = (page) => page.getByRole("button", { name: /^Play/ }).click();

/** @param {Page} page */
async function roam(page) {
  await page.mouse.move(300, 350);
  for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, -25);
  await page.mouse.down();
  await page.mouse.move(450, 450, { steps: 60 });
  await page.mouse.up();
  await page.waitForTimeout(400);
}

/** Plays some steps of a value tree, and counts what it holds. @param {Page} page @param {string} selector */
async function playTree(page, selector) {
  const count = await page.locator(selector).count();
  await pressPlay(page);
  const frames = rate(await frameGaps(page, () => page.waitForTimeout(12_000)));
  await page.close();
  return `${frames} (${count.toLocaleString("en")} drawn)`;
}

/** The milliseconds from pointing at a sensor until its digest and its subtree are drawn. @param {Page} page */
async function point(page) {
  await page.getByRole("button", { name: "behind this answer" }).click();
  const times = await page.evaluate(async () => {
    const [figure, map] = /** @type {any[]} */ (["qd-figure", "qd-map"].map((name) => document.querySelector(name)));
    const { left, top } = map.getBoundingClientRect();
    const { drawn, topology } = map.projection;
    // The sensors near the base station come first, and have the largest subtrees.
    const indices = Array.from({ length: 41 }, (_, at) => drawn[1 + Math.floor((drawn.length - 2) * (at / 40) ** 3)]);
    const largest = drawn
      .slice(1, 40)
      .sort(
        (/** @type {number} */ a, /** @type {number} */ b) => topology.subtreeSizes[b] - topology.subtreeSizes[a],
      )[0];
    const times = [];
    for (const index of [...indices, largest]) {
      await new Promise((resolve) => setTimeout(resolve, 80));
      const [x, y] = map.projection.points([index]);
      const start = performance.now();
      map.dispatchEvent(new PointerEvent("pointermove", { clientX: left + x, clientY: top + y }));
      await figure.drawn();
      times.push(performance.now() - start);
    }
    return times;
  });
  await page.getByRole("button", { name: "Back to the answer" }).click();
  return `${median(times).toFixed(0)} ms; ${times[times.length - 1].toFixed(0)} ms for the busiest`;
}

/** The milliseconds from a click on Experiments until a chart has been painted. @param {Page} page */
const firstFigure = (page) =>
  page.getByRole("link", { name: "Experiments" }).evaluate(async (/** @type {HTMLElement} */ link) => {
    const start = performance.now();
    link.click();
    do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    while (!document.querySelector("qd-chart canvas"));
    return performance.now() - start;
  });

/** The resident megabytes of the largest renderer. @param {import("@playwright/test").Browser} browser */
async function memoryOf(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const renderers = processInfo.filter(({ type }) => type === "renderer");
  const sizes = renderers.map(({ id }) => Number(output("ps", ["-o", "rss=", "-p", String(id)])));
  return Math.round(Math.max(...sizes) / 1000);
}

/** Writes a page that is as long as the built one and does nothing but show a heading, and gives its address. */
function inertPage() {
  const start = '<!doctype html><meta charset="utf-8"><h1>Inert</h1><script type="text/plain">';
  const end = '</script><script>dispatchEvent(new Event("qd-ready"))</script>';
  const path = join(root, "build/inert.html");
  mkdirSync(join(root, "build"), { recursive: true });
  writeFileSync(path, start.padEnd(statSync(new URL(PAGE)).size - end.length, "a") + end);
  return pathToFileURL(path).href;
}

export async function benchPage() {
  const browser = await chromium.launch(launchOptions);
  /** @param {string} hash @param {string} address */
  const open = async (hash, address = PAGE) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.addInitScript(() => {
      const painted = () => requestAnimationFrame(() => setTimeout(() => performance.mark("picture")));
      addEventListener("qd-ready", painted, { capture: true, once: true });
    });
    // A new tab keeps the browser itself busy for a moment.
    await page.waitForTimeout(1000);
    await page.goto(address + hash);
    const shown = await page.waitForFunction(() => performance.getEntriesByName("picture")[0]?.startTime);
    return { page, time: await shown.jsonValue() };
  };
  const empty = await browser.newPage();
  const idle = await memoryOf(browser);
  await empty.close();
  // The three take turns, so that a busy moment hits all alike.
  const addresses = [inertPage(), PAGE, `${PAGE}#v=1`];
  const starts = addresses.map(() => /** @type {number[]} */ ([]));
  for (let round = 0; round < 9; round++) {
    for (const [at, address] of addresses.entries()) {
      const { page, time } = await open("", address);
      starts[at].push(time);
      await page.close();
    }
  }
  const [inert, opening, network] = starts.map(median);

  const firstFigures = [];
  for (let round = 0; round < 5; round++) {
    const { page } = await open("#view=compress");
    firstFigures.push(await firstFigure(page));
    await page.close();
  }

  const { page } = await open("#sensors=8000");
  const play = async () => {
    await pressPlay(page);
    await page.getByRole("button", { name: "Pause" }).waitFor();
    await page.getByRole("button", { name: /^Play/ }).waitFor({ timeout: 120_000 });
  };
  const million = async () => {
    await inSensorsChip(page, () => page.getByRole("spinbutton", { name: "Sensors" }).fill("1000000"));
    await page.getByText("sensors are drawn").waitFor({ timeout: 120_000 });
    await page.waitForTimeout(500);
    await roam(page);
  };
  const rows = [
    [
      "The opening, against an inert page of the same length",
      "at most 2× the time",
      `${(opening / inert).toFixed(1)}× (${opening.toFixed(0)} ms / ${inert.toFixed(0)} ms)`,
    ],
    ["The network's first picture", "under 400 ms", `${network.toFixed(0)} ms`],
    ["Experiments: from the click to the first figure", "under 500 ms", `${median(firstFigures).toFixed(0)} ms`],
    ["8,000 sensors: the message size moves", "under 33 ms", await slide(page, "Message size")],
    [
      "8,000 sensors: the number of sensors moves",
      "under 33 ms",
      await inSensorsChip(page, () => slide(page, "Sensors")),
    ],
    ["8,000 sensors: pointing at one", "within a frame", await point(page)],
    ["8,000 sensors: the whole animation", "60 frames a second", rate(await frameGaps(page, play))],
    ["8,000 sensors: zoom and pan", "60 frames a second", rate(await frameGaps(page, () => roam(page)))],
    ["1,000,000 sensors: run, draw, zoom and pan", "no gap of 100 ms", rate(await frameGaps(page, million))],
  ];
  await page.getByRole("button", { name: "Reset the zoom" }).first().click();
  await page.waitForTimeout(1000);
  rows.push(["1,000,000 sensors: pointing at one", "under 100 ms", await point(page)]);
  const memory = await memoryOf(browser);
  rows.push([
    "1,000,000 sensors: memory after that, with the worker",
    "under 400 MB",
    `${memory - idle} MB more than an empty tab; ${memory} MB in all`,
  ]);
  await page.close();
  const values = Array.from({ length: 200 }, (_, at) => 1 + Math.floor(16 * ((at * 0.618) % 1) ** 2));
  const dots = await open(`#view=compress&sigma=16&k=8&stride=level&values=${values}`);
  rows.push([
    "The value tree: COMPRESS by level on 200 dots",
    "60 frames a second",
    await playTree(dots.page, "[data-in]"),
  ]);
  const buckets = await open("#inside=merge&sensors=8000&budget=1300&step=6");
  rows.push([
    "The value tree: MERGE by level on 1,000 buckets",
    "60 frames a second",
    await playTree(buckets.page, "[data-bucket]"),
  ]);
  await browser.close();
  return rows;
}
