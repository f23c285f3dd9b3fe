import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  button,
  download,
  drawn,
  enter,
  expect,
  fromMenu,
  headline,
  host,
  LAB,
  numbersIn,
  open,
  openRow,
  PAGE,
  rowsOf,
  status,
  test,
  upload,
} from "./support.mjs";

const stored = (name) => readFileSync(new URL(`../stored/${name}`, import.meta.url), "utf8");
const exportOf = (page, picture, kind) =>
  download(page, button(page.getByRole("dialog").getByRole("group", { name: picture }), kind));

/** Opens the Share dialog at one of its rows. */
async function share(page, row) {
  await button(page, "Share").click();
  await openRow(page.getByRole("dialog"), row);
}

async function importColumn(page, name, rows) {
  await upload(page, "own.csv", `${name}\n${Array.from({ length: rows }, (_, at) => (at * 37) % 101).join("\n")}`);
  await button(page, "Use this data").click();
  await expect(page.locator(".legend")).toContainText("own.csv");
}

test("the address holds the scenario, and Back and Forward walk through it", async ({ page }) => {
  await open(page, "sensors=80&edits=a0.5_0.5");
  await enter(page, "Message size (bytes)", 40);
  await button(page, "Previous step").click();
  await expect(page).toHaveURL(/v=1.*budget=40.*step=\d+/);
  const [link, sentence] = [page.url(), await status(page).innerText()];
  await page.getByRole("link", { name: "Merge" }).click();
  await expect(status(page)).toContainText("One digest holds");
  await page.goBack();
  await expect(status(page)).toHaveText(sentence);
  await page.goBack();
  await expect(page.getByRole("spinbutton", { name: "Message size" })).toHaveValue("400");
  await page.goForward();
  await expect(status(page)).toHaveText(sentence);
  await open(page, link.split("#")[1]);
  await expect(status(page)).toHaveText(sentence);
});

test("a damaged link says what is wrong and opens a usable page", async ({ page }) => {
  const cases = {
    "view=compress&k=banana": "k is “banana”, but must be a whole number",
    "view=nowhere": "must be one of network",
    "v=7&view=merge": "format version “7”",
    "colour=red&__proto__=1": "There is no setting “colour”",
    "readings=column&data=%7B%22ta": "damaged or cut short",
    "edits=s99999": "An edited sensor is 99999",
    "view=compress&values=%E0%A4%A": "is not a reading",
    "view=exercises&answer=perhaps": "“perhaps” cannot be read here",
    "view=lesson&chapter=3&values=900": "is 900",
  };
  for (const [hash, problem] of Object.entries(cases)) {
    await open(page, hash);
    await expect(page.getByRole("alert")).toContainText(problem);
    await expect(status(page)).not.toBeEmpty();
  }
});

test("links and scenario files of version 1 open as they did", async ({ page }) => {
  // The wording may change. The numbers may not.
  for (const [hash, sentence] of Object.entries(JSON.parse(stored("links-1.json")))) {
    await open(page, hash);
    expect(numbersIn(await status(page).innerText()), hash).toEqual(numbersIn(sentence));
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
  await upload(page, "scenario.json", stored("scenario-1.json"));
  await expect.poll(async () => (await headline(page, "The median"))[1]).toBe(2.5);
  expect(await rowsOf(page.locator("qd-map"))).toHaveLength(3);
});

/** The code that Share offers now, for a host page of the tests. */
const codeOf = async (page) =>
  (await page.getByRole("textbox", { name: "Code" }).inputValue()).replaceAll(PAGE.replace("/index.html", ""), LAB);

/** The preview's sentence, and how many chips it has. It is hidden from locators, as it is from the page. */
const previewed = (page) =>
  page.getByRole("img", { name: "as your students will see it" }).evaluate(async ({ figure }) => {
    await figure.drawn();
    return [figure.querySelector("[role=status]").textContent, figure.querySelectorAll(".chip").length];
  });

test("the preview shows what both codes for a course page give", async ({ page }) => {
  await open(page, "view=compress&k=3&step=4");
  const [sentence, address] = [await status(page).innerText(), page.url()];
  const chips = await page.locator(".chip").count();
  await button(page, "Share").click();
  await button(page, "A course page").click();
  expect(await previewed(page)).toEqual([sentence, chips]);
  await button(page, "Extras 4 of 5").click();
  await page.getByRole("checkbox", { name: "The settings" }).uncheck();
  expect(await previewed(page)).toEqual([sentence, 0]);
  await page.keyboard.press("Escape");
  const frame = await codeOf(page);
  await page.getByRole("checkbox", { name: "with a script" }).check();
  expect(page.url()).toBe(address);
  await host(page, frame + (await codeOf(page)));
  for (const scope of [page.frameLocator('iframe[title="q-digest: Compress"]'), page.locator("q-digest")]) {
    await expect(status(scope)).toHaveText(sentence);
    await expect(scope.locator(".chip")).toHaveCount(0);
  }
});

test("under a heading in default reveal.js, a slide's main button is on the slide", async ({ page }) => {
  test.slow();
  const slides = [
    ["view=compress", "<h2>COMPRESS</h2>", "Next step"],
    ["view=network&sensors=200", "<h2>A heading that is so long that it takes two lines</h2>", "Previous step"],
    ["view=exercises&exercise=range", "<h1>Your turn</h1>", "Check"],
  ];
  const sections = [];
  for (const [hash, heading] of slides) {
    await open(page, hash);
    await (hash.includes("exercises") ? fromMenu(page, "Share") : button(page, "Share").click());
    await button(page, "A slide").click();
    if (hash === "view=compress") {
      await button(page, "Steps all").click();
      await page.getByRole("checkbox", { name: "Play by itself" }).check();
    }
    sections.push(`<section>${heading}${await page.getByRole("textbox", { name: "Code" }).inputValue()}</section>`);
  }
  const reveal = new URL("../../node_modules/reveal.js/dist", import.meta.url);
  const path = test.info().outputPath("deck.html");
  writeFileSync(
    path,
    `<!doctype html><meta charset="utf-8">
    <link rel="stylesheet" href="${reveal}/reveal.css"><link rel="stylesheet" href="${reveal}/theme/black.css">
    <div class="reveal"><div class="slides"><section>Title</section>${sections.join("")}</div></div>
    <script src="${reveal}/reveal.js"></script><script>Reveal.initialize()</script>`,
  );
  await page.goto(pathToFileURL(path).href);
  await page.waitForFunction(() => Reveal.isReady());
  // A figure that plays by itself waits for its slide.
  await expect(page.locator("iframe").first()).not.toHaveAttribute("src");
  for (const [at, [, , name]] of slides.entries()) {
    await page.evaluate(() => Reveal.next());
    const control = button(page.frameLocator(".present iframe"), name);
    await expect(control).toBeInViewport({ ratio: 0.99 });
    await expect(page.locator(".present :is(h1, h2)")).toBeInViewport({ ratio: 0.99 });
    const [slide, box] = [await page.locator(".slides").boundingBox(), await control.boundingBox()];
    expect(box.y + box.height, `slide ${at + 1}`).toBeLessThanOrEqual(slide.y + slide.height);
  }
});

test("large data travels in an offline page and in a scenario file", async ({ page }) => {
  await open(page);
  await importColumn(page, "</script><!--<script>$&", 3000);
  const sentence = await status(page).innerText();
  await share(page, "Save everything");
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  const [offline, file] = [
    await download(page, button(page, "Offline page")),
    await download(page, button(page, "Scenario file")),
  ];
  await page.goto(pathToFileURL(offline.path).href);
  await expect(status(page)).toHaveText(sentence);
  await page.getByRole("link", { name: "Query" }).click();
  await expect(status(page)).toContainText("The digest answers");
  await page.reload();
  await expect(status(page)).toContainText("The digest answers");
  await open(page, "view=merge");
  await page.locator("input[type=file]").setInputFiles(file.path);
  await expect(status(page)).toHaveText(sentence);
});

test("pictures export as SVG and PNG, and numbers as CSV without formulas", async ({ page }) => {
  await open(page);
  await importColumn(page, "=cmd<b>", 50);
  await share(page, "Save a picture");
  const csv = await exportOf(page, "Histogram", "CSV");
  expect(csv.text.split("\r\n")).toHaveLength(34);
  expect(csv.text).toMatch(/^\uFEFF"'=cmd<b> from","to"/);
  expect((await exportOf(page, "Histogram", "PNG")).bytes.subarray(1, 4).toString()).toBe("PNG");
  const pictures = [await exportOf(page, "Histogram", "SVG"), await exportOf(page, "routing tree", "SVG")];
  await open(page, "view=compress");
  await share(page, "Save a picture");
  pictures.push(await exportOf(page, "value tree", "SVG"));
  for (const [at, words] of ["=cmd<b>", "base station", "[5,6]"].entries()) {
    await page.goto(pathToFileURL(pictures[at].path).href);
    expect(
      await page.evaluate(() => [
        document.documentElement.localName,
        document.querySelectorAll("parsererror, input").length,
      ]),
    ).toEqual(["svg", 0]);
    await expect(page.locator(":root")).toContainText(words);
  }
  await expect(page.locator("[data-in]")).toHaveCount(15);
  await expect(page.locator("svg svg polyline")).toHaveCount(1);
});

test("an animation exports as a GIF and as a handout", async ({ page }) => {
  await open(page, "view=compress&step=2");
  await share(page, "Save the steps");
  const handout = await download(page, button(page, "Handout"));
  await page.getByLabel("Only the steps").fill("1-3");
  const gif = await download(page, button(page, "Animated GIF"));
  const frames = await page.evaluate(
    async (bytes) => {
      const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type: "image/gif" });
      await decoder.tracks.ready;
      await decoder.completed;
      return decoder.tracks.selectedTrack.frameCount;
    },
    [...gif.bytes],
  );
  expect(frames).toBe(21);
  await drawn(page);
  await expect(page.locator(".player .place")).toHaveText("2 / 11");
  await page.goto(pathToFileURL(handout.path).href);
  await expect(page.locator("section")).toHaveCount(11);
  expect(await page.locator("img").evaluateAll((images) => images.every((image) => image.naturalWidth > 0))).toBe(true);
});

test("a handout has every picture of a step", async ({ page }) => {
  await open(page, "view=network&sensors=200");
  const pictures = await page.locator(".drawn:not(.drawn *)").count();
  expect(pictures).toBeGreaterThan(1);
  await share(page, "Save the steps");
  await page.goto(pathToFileURL((await download(page, button(page, "Handout"))).path).href);
  await expect(page.locator("section").last().locator("img")).toHaveCount(pictures);
});

test("data that is too large for a link survives a reload", async ({ page }) => {
  await open(page, "view=network");
  await upload(page, "many.csv", `depth\n${Array.from({ length: 9001 }, (_, at) => (at * 37) % 1000).join("\n")}`);
  await button(page, "Use this data").click();
  await expect.poll(() => page.evaluate(() => history.state?.kept)).toBeTruthy();
  await drawn(page);
  const before = await status(page).innerText();
  await page.reload();
  await drawn(page);
  await expect(status(page)).toHaveText(before);
  await expect(page.getByRole("alert")).toHaveCount(0);
});
