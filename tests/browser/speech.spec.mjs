// The story and the exercises by keys and speech alone. `npm run orca` hears a part of the same with a screen reader.
import { exercise, exerciseKinds, ready } from "../../dist/qdigest.mjs";
import { BEATS, DEEPER_BEATS, OPTIONAL_BEATS } from "../../scripts/gallery/views.mjs";
import { Listener } from "./listener.mjs";
import { bucketsOf, heading, readingsOf, stage, text } from "./story.mjs";
import { expect, host, LAB, numbersIn, rowsOf, SCRIPT, test } from "./support.mjs";

const DONE = /\b(Done|Right|Not quite)\. /;

const push =
  (...names) =>
  async (listener) => {
    for (const name of names) await listener.push(name);
  };
const pushUntil = (name, pattern) => async (listener) => {
  await listener.tabTo("button", name);
  await listener.repeat("Enter", pattern);
};
const enter = (name, number) => (listener) => listener.enter("spinbutton", name, String(number));
/** A slider says its own value. There is more to say only where a move changes something else. */
const slide = (name, key) => async (listener) => {
  await listener.tabTo("slider", name);
  for (let moves = 0; !DONE.test(listener.last); moves++) {
    const heard = await listener.hear(key);
    expect(heard.length <= 1 && moves < 16, `move ${moves} announces: ${heard}`).toBe(true);
    listener.last = heard.join();
  }
};
/** Adds so many readings of one value. */
const add = (name, count) => async (listener) => {
  await listener.tabTo("spinbutton", name);
  for (let added = 0; added < count; added++) await listener.press("ArrowUp");
};
const inTurn =
  (...tasks) =>
  async (listener) => {
    for (const task of tasks) await task(listener);
  };

/** The reply "Done" takes the focus from a button that disappears, and is then spoken as the focus. */
const finished = async ({ last, page }) => DONE.test(last) || (await page.locator(".outcome:focus").count()) === 1;

async function foldWithButton(listener) {
  await listener.tabTo("button", "Fold one for me");
  do expect(await listener.press("Enter")).toMatch(/^After fold \d+, \d+ dots? (is|are) at \d+ to \d+\./);
  while (await listener.page.getByRole("button", { name: "Fold one for me" }).count());
}

/** What the listener does in each beat. */
const TASKS = {
  sums: push("Send the sums"),
  medians: push("No"),
  async fire(listener) {
    const sensors = await rowsOf(stage(listener.page));
    const [number, reading, , behind] = sensors.slice(1).sort((a, b) => b[3] - a[3])[0];
    await listener.tabTo("tree", "The sensors, and their readings in a row");
    expect(await listener.press("ArrowDown")).toMatch(/^The base station/);
    expect(await listener.press("ArrowDown")).toContain(
      `Sensor ${number}, ${reading} degrees. It sends to the base station, for ${behind} readings.`,
    );
    await listener.press("Enter");
  },
  lists: push("Send the lists"),
  "large-network": push("Place my bet"),
  "number-line": push("Let them fall"),
  async shorter(listener) {
    await listener.tabTo("tree", "The buckets");
    while (!DONE.test(listener.last)) {
      const before = await bucketsOf(listener.page);
      const [value, own, neighbour] = numbersIn(await listener.repeat("ArrowDown", /^At \d+: .* neighbour has [1-9]/));
      expect(before.find(({ from, to }) => from === value && to === value).count).toBe(own);
      const from = value - ((value + 1) % 2);
      expect(await listener.press("Enter")).toContain(
        `${own + neighbour} dots are at ${from} to ${from + 1}. The message has ${before.length - 1} entries.`,
      );
    }
  },
  async forgetting(listener) {
    await foldWithButton(listener);
    expect(listener.last).toMatch(/the median is \d+ to \d+ degrees/);
  },
  slots: push("Add the slots"),
  async fold(listener) {
    await listener.tabTo("tree", "The buckets");
    await listener.repeat("ArrowDown", /^At \d+: [5-9] dots/);
    for (let tries = 0; tries < 2; tries++) expect(await listener.press("Enter")).toContain("They do not fit");
    await foldWithButton(listener);
  },
  async "do-they-fit"(listener) {
    const [slots] = numbersIn(/fit into the \d+ slots/.exec(listener.last)[0]);
    for (let question = 1; question <= 4; question++) {
      const [left, right, above] = numbersIn(/They have .*? above has \d+/.exec(listener.last)[0]);
      await listener.push(left + right + above <= slots ? "Yes, they fit" : "No, too many");
    }
    await expect(text(listener.page)).toContainText("4 of 4 right");
  },
  k: slide("k, slider", "ArrowLeft"),
  "more-readings": slide("Readings, slider", "End"),
  "two-digests": push("Add the digests"),
  "fold-again": inTurn(foldWithButton, push("Pack the message")),
  line: slide("The line", "ArrowLeft"),
  promise: (listener) =>
    listener.push(String(/cuts the buckets at [^.]*/.exec(listener.last)[0].split(" to ").length - 1)),
  async walk(listener) {
    await slide("The line", "ArrowRight")(listener);
    expect(listener.last).toContain(`answers ${(await readingsOf(listener.page))[14]} degrees`);
  },
  theta: slide("The line", "ArrowLeft"),
  digests: push("Send the digests"),
  "second-bet": inTurn(enter("Message size (bytes)", 300), slide("Message size, slider", "ArrowRight")),

  ids: pushUntil("Check the next bucket", DONE),
  "papers-example": inTurn(add("Readings of 1", 5), push("Run the next test")),
  proof: pushUntil("Make the next pile", DONE),
  overflow: inTurn(add(/^A.* of 2$/, 1), push("Add the digests")),
  "second-pass": push("Yes"),
  async quantiles(listener) {
    await listener.tabTo("slider", "q, slider");
    await listener.hear(...Array(5).fill("ArrowRight"));
    await listener.push("Find the value");
  },
  async range(listener) {
    await listener.tabTo("slider", "The high end");
    await listener.press("ArrowRight");
    await slide("The low end", "ArrowLeft")(listener);
  },

  ...Object.fromEntries(OPTIONAL_BEATS[0].map((name) => [name, enter("k", 99)])),
  "misprint-lemma": push("Yes"),
  "misprint-quantile": (listener) => listener.enter("textbox", "Readings", "1"),
  "misprint-range": (listener) => listener.enter("textbox", "Readings", "1"),
  "misprint-theta": enter("k", 1),
  "send-changes": push("No"),
  "stay-silent": slide(/./, "End"),
  batteries: push(/^Play/),
  "lost-message": slide(/./, "End"),
  "last-digest": push("No"),
  "send-again": push("A few more"),
  async quadtree(listener) {
    await listener.tabTo("tree", "The quadtree’s cells");
    expect(await listener.press("ArrowLeft")).toMatch(/^From \d+% to \d+% across/);
  },
  rectangle: slide("k, slider", "End"),
  rivals: push("No"),
  "crowded-readings": push("Crowd the readings"),
  "shared-slots": slide(/./, "ArrowLeft"),
  "path-fold": slide(/./, "End"),
  stream: push("Play the stream"),
  "own-stream": add(/ of 3$/, 3),
};

/** The beat that has just opened has the focus on its heading, and the rest of it has been read. */
async function expectRead({ page, last }) {
  await expect(heading(page)).toBeFocused();
  for (const part of await page.locator(".words > p, p.question").allInnerTexts()) {
    for (const word of part.match(/[a-z]{6,}/gi) ?? []) expect(last).toContain(word);
  }
}

async function solve(listener, name) {
  await test.step(name, async () => {
    await expect(listener.page).toHaveURL(new RegExp(`beat=${name}(&|$)`));
    await expectRead(listener);
    await TASKS[name](listener);
    expect(await finished(listener), listener.last).toBe(true);
  });
}

test.use({ contextOptions: { reducedMotion: "reduce" } });

test("the story, with the beats that deepen it", async ({ page }) => {
  test.setTimeout(600_000);
  const listener = await Listener.at(page, "");
  const deeper = [...DEEPER_BEATS];
  await listener.push("Ask them all");
  for (const name of BEATS.flat().slice(0, -1)) {
    await solve(listener, name);
    const [offer] = await page.locator(".deeper button").allInnerTexts();
    if (offer) {
      expect(listener.last).toContain(`Optional: ${offer}`);
      await listener.push(offer);
      await solve(listener, deeper.shift());
    }
    await listener.push("Continue");
  }
  expect(deeper).toEqual([]);
  await expectRead(listener);
  await listener.push("Do the exercises");
  await expect(heading(page)).toBeFocused();
});

test("the optional chapters", async ({ page }) => {
  test.setTimeout(600_000);
  const listener = await Listener.at(page, "view=lesson&beat=summary");
  await listener.push("Go further");
  for (const name of OPTIONAL_BEATS.flat()) {
    await solve(listener, name);
    await listener.push("Continue");
  }
});

test("each kind of exercise, with a mistake first", async ({ page }) => {
  test.slow();
  await ready;
  for (const kind of exerciseKinds) {
    const listener = await Listener.at(page, `view=exercises&exercise=${kind}&level=1&seed=5`);
    const { solution } = exercise({ kind, level: 1, seed: 5 });
    await listener.push("Hint");
    if (kind === "merge") {
      expect(await listener.push("Add A and B")).toContain("A and B are added.");
      await listener.tabTo("tree", "The value tree");
      const [id] = numbersIn(await listener.press("ArrowUp"));
      expect(await listener.press("Enter")).toContain(`bucket ${id} are now in bucket ${id >> 1}.`);
    }
    if (kind === "fold") {
      // The counts that are spoken are enough to decide each pair.
      let question = await page.locator(".given").textContent();
      for (const word of solution.split(" ")) {
        const [left, right, above, slots] = numbersIn(/They have .* slots?/.exec(question)[0]);
        expect(left + right + above <= slots ? "fold" : "keep").toBe(word);
        question = await listener.push(word === "fold" ? "Fold" : "Keep");
      }
    } else {
      const wrong = { merge: "1:1", range: "0, 0", adversary: `1x${solution.split(",").length}` }[kind] ?? "0";
      expect(await listener.enter("textbox", "Your answer", wrong)).toMatch(/Not yet\. .*\d/);
      expect(await listener.enter("textbox", "Your answer", solution)).toContain("Solved.");
    }
    await expect(page.locator(".outcome")).toHaveText("Solved");
    await listener.push("Show the solution");
    await expectRead(listener);
    await listener.push("Next step");
    await listener.push("New case");
    await expectRead(listener);
  }
});

test("the lab says each step once, and a picture names its keys until they are used", async ({ page }) => {
  const listener = await Listener.at(page, "sensors=40&step=1");
  expect(await listener.press("ArrowRight")).toMatch(/^Hop 1: /);
  expect(await listener.tabTo("tree", "The routing tree")).toMatch(/^Down arrow/);
  await expect(page.locator("qd-map .keys")).toBeVisible();
  await listener.press("ArrowDown");
  await listener.tabTo("button", "Next step");
  expect(await listener.tabTo("tree", "The routing tree")).toBe("");
  await expect(page.locator("qd-map .keys")).toHaveCount(0);
  const rows = await rowsOf(page.locator("qd-map"));
  for (const key of ["ArrowDown", "ArrowDown", "]", "ArrowUp"]) {
    const said = await listener.press(key);
    const [number, , , parent, subtree, , bytes] = rows.find(([one]) => one === numbersIn(said)[0]);
    const receiver = parent === rows[0][0] ? "the base station" : `sensor ${parent}`;
    expect(said).toContain(`with a message of ${bytes} bytes. It sends to ${receiver}, for ${subtree} reading`);
    await expect(page.getByLabel("Sensor number")).toHaveValue(String(number));
  }
});

test("an embedded figure takes the focus only from itself", async ({ page }) => {
  const frame = `<iframe title="Frame" src="${LAB}/index.html#view=lesson&beat=sums"></iframe>`;
  await host(page, `<input autofocus>${SCRIPT}<q-digest view="lesson" beat="sums"></q-digest>${frame}`);
  const element = page.locator("q-digest");
  const framed = page.frameLocator("iframe");
  await element.evaluate((one) => one.ready);
  await expect(heading(framed)).toHaveText(await heading(element).innerText());
  await expect(page.locator("body > input")).toBeFocused();

  const first = await heading(element).innerText();
  await element.evaluate((one) => one.setAttribute("beat", "medians"));
  await page.locator("iframe").evaluate((one) => one.setAttribute("src", one.src.replace("sums", "medians")));
  for (const scope of [element, framed]) {
    await expect(heading(scope)).not.toHaveText(first);
    await scope.locator("qd-figure").evaluate((figure) => figure.drawn());
  }
  await expect(page.locator("body > input")).toBeFocused();

  for (const scope of [element, framed]) {
    await scope.getByRole("button", { name: "Skip" }).press("Enter");
    await expect(heading(scope)).toBeFocused();
  }
});
