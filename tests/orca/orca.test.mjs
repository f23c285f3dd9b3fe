// What the screen reader Orca says in Firefox, for a reader with only a keyboard. `npm run orca` runs this.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { exercise, ready } from "../../dist/qdigest.mjs";
import { PAGE } from "../../scripts/browser.mjs";
import { PATIENCE } from "../engines/launch.mjs";
import { Desktop } from "./desktop.mjs";

const BACKWARDS = { key: "shift+Tab" };

const desktop = new Desktop();
before(() => Promise.all([ready, desktop.start()]));
after(() => desktop.stop());

const inPage = (script) => desktop.driver.executeScript(script);
const focusedName = () => inPage(() => document.activeElement.ariaLabel ?? document.activeElement.textContent.trim());
const focusedId = async () => (await desktop.driver.switchTo().activeElement()).getId();

async function open(hash) {
  await desktop.driver.get("about:blank");
  await desktop.driver.get(`${PAGE}#${hash}`);
  await inPage(() => document.querySelector("qd-figure").drawn());
  await desktop.hear(/Finished loading q-digest/);
}

/** Waits for the last of these patterns. Orca must have said each exactly once, and the focus must be somewhere. */
async function expectSaid(action, patterns) {
  const said = await desktop.hear(patterns.at(-1));
  console.log(`${action}: ${said}`);
  for (const pattern of patterns) {
    assert.equal(said.match(new RegExp(pattern, "g"))?.length, 1, `Orca should say ${pattern} once, and said: ${said}`);
  }
  assert.notEqual(await inPage(() => document.activeElement.localName), "body");
  return said;
}

function press(key, ...patterns) {
  desktop.press(key);
  return expectSaid(key, patterns);
}

/** Presses Tab, or another key, until the control of this name has the focus. Orca must say it, and `also`. */
async function goTo(name, { key = "Tab", also = [] } = {}) {
  for (let presses = 0; (await focusedName()) !== name; presses++) {
    assert.ok(presses < 20, `${key} does not lead to ${name}`);
    const last = await focusedId();
    desktop.press(key);
    await desktop.driver.wait(async () => (await focusedId()) !== last, PATIENCE);
  }
  return expectSaid(key, [new RegExp(`${name} (collapsed )?(push button|picture|entry)`), ...also]);
}

async function push(name, ...patterns) {
  if ((await focusedName()) !== name) await goTo(name);
  return press("Return", ...patterns);
}

test("the chapter on buckets", async () => {
  await open("view=lesson&beat=large-network");
  await push("Skip", /Onto a number line heading/, /Back to our 30 sensors/, /Let the dots fall/);

  await goTo("The sensors, over a number line", { also: [/Down arrow goes away/] });
  await press("Down", /The base station, \d+ degrees/);
  await press("Down", /Sensor \d+, \d+ degrees\. It sends to the base station/);
  await goTo("Let them fall", BACKWARDS);
  await press("Return", /Done/, /That makes 15 entries/);

  await push("Continue", /A shorter message heading/, /can fold/, /Tab to the picture/);
  await goTo("The buckets", { also: [/Focus mode/, /arrows go through the buckets/] });
  for (const fold of [1, 2, 3, 4]) {
    const [left, right] = [2 * fold - 1, 2 * fold];
    const bucket = await press("Down", new RegExp(`At ${left}: \\d+ dot`));
    const [, own, neighbour] = /(\d+) dots?\. Its neighbour has (\d+)/.exec(bucket);
    const where = new RegExp(`${Number(own) + Number(neighbour)} dots are at ${left} to ${right}`);
    const said = await press("Return", where, new RegExp(`has ${15 - fold} entries`));
    assert.doesNotMatch(said, /Its neighbour/);
    assert.equal(said.includes("Done"), fold === 4);
  }

  await goTo("Continue", BACKWARDS);
  const next = await press("Return", /What a fold forgets heading/, /the median is 5 to 6 degrees/, /Keep folding/);
  assert.doesNotMatch(next, /Its neighbour|what did we lose/);
  assert.doesNotMatch(await goTo("The buckets"), /arrows go through/);
  await goTo("Fold one for me", BACKWARDS);
  let said = "";
  for (let fold = 5; !said.includes("has 2 entries"); fold++) {
    said = await press("Return", new RegExp(`After fold ${fold},`));
  }
  assert.match(said, /Done.*the median is 1 to 8 degrees.*forgets too much/);

  await push("Continue", /Slots heading/, /Each one gets 4 slots/);
  await push("Add the slots", /Done/, /more dots than slots/);
});

test("a presenter's remote, which turns the page from one heading to the next", async () => {
  await open("view=lesson&beat=line");
  await goTo("Back");
  // After these keys Orca also reads the line of the caret, so it may say the title twice.
  assert.match(await press("Next", /Count the dashed buckets/), /How much doubt/);
  assert.match(await press("Next", /Stop the line/), /Walk to the median/);
  assert.match(await press("Prior", /Count the dashed buckets/), /How much doubt/);
});

test("the exercise of the broken bucket, with a mistake first", async () => {
  const { solution } = exercise({ kind: "property", level: 1, seed: 5 });
  await open("view=exercises&exercise=property&level=1&seed=5");
  await goTo("Your answer");
  await goTo("Hint");
  await press("Return", /Hint\. Rule 1/);
  await goTo("The value tree", { also: [/Enter picks one/] });
  const idOfNext = async () => /Bucket (\d+), at/.exec(await press("Down", /Bucket \d+, at \d/))[1];
  assert.notEqual(await idOfNext(), solution);
  await press("Return", /You picked bucket/, /Not yet/);
  for (let buckets = 0; (await idOfNext()) !== solution; buckets++) assert.ok(buckets < 15);
  await press("Return", /Solved/, new RegExp(`${solution} breaks rule`));
  await goTo("Continue", BACKWARDS);
  await press("Return", /Find the broken bucket heading/, /id \d+ with count \d+\./, /Which bucket breaks/);
});
