// One reader does every main beat by hand. What the story tells them is checked against the sorted readings.
import { BEATS } from "../../scripts/gallery/views.mjs";
import {
  action,
  ascending,
  bucket,
  bucketsOf,
  choice,
  dotsOf,
  expectNumbers,
  expectSparse,
  hint,
  onward,
  outcome,
  readingsOf,
  reply,
  settingsOf,
  stage,
  sumOf,
  tap,
  text,
  turn,
} from "./story.mjs";
import { button, drag, drawn, expect, middleOf, numbersIn, open, rowsOf, test } from "./support.mjs";

const BET = 11;
const GUESS = 1200;
const SIGMA = 16;
const LEVELS = 4;
const K = 7;
/** The slots that the 30 readings get with that k. */
const SLOTS = 4;

const medianOf = (values) => ascending(values)[Math.ceil(values.length / 2) - 1];
const countOf = (buckets) => sumOf(buckets.map(({ count }) => count));
const leftOf = (buckets, edge) => countOf(buckets.filter(({ to }) => to <= edge));
const cutBy = (buckets, edge) => countOf(buckets.filter(({ from, to }) => from <= edge && edge < to));
const EDGES = Array.from({ length: SIGMA + 1 }, (_, edge) => edge);

const expectDone = (page) => expect(outcome(page)).toContainClass("good");
const expectOpen = (page) => expect(outcome(page)).toHaveCount(0);

/** The field on the stage, from the base station outwards. */
const sensorsOf = async (page) =>
  (await rowsOf(stage(page))).map(([number, value, parent, behind]) => ({ number, value, parent, behind }));
const childrenOf = (sensors, { number }) => sensors.filter(({ parent }) => parent === number);
const busiestOf = (sensors) => childrenOf(sensors, sensors[0]).sort((a, b) => b.behind - a.behind)[0];
const medianSentBy = (sensors, sensor) =>
  medianOf([sensor.value, ...childrenOf(sensors, sensor).map((child) => medianSentBy(sensors, child))]);

/** The digest on the stage, which must agree with the readings at every edge, and with its own dots. */
async function digestOf(page, sorted) {
  const buckets = await bucketsOf(page);
  expect(countOf(buckets)).toBe(sorted.length);
  expect(await dotsOf(page)).toEqual(buckets.flatMap(({ id, count }) => Array(count).fill(id)));
  for (const edge of EDGES) {
    const unseen = sorted.filter((value) => value <= edge).length - leftOf(buckets, edge);
    expect(unseen >= 0 && unseen <= cutBy(buckets, edge), `the count up to ${edge}`).toBe(true);
  }
  return buckets;
}

/** The dots of a bucket, its sibling and their parent. */
const familyOf = (buckets, id) => countOf(buckets.filter((one) => one.id >> 1 === id >> 1 || one.id === id >> 1));
const overfull = (buckets) => buckets.filter(({ id, count }) => id < SIGMA && count > SLOTS);

async function foldWhateverFits(page, sorted) {
  for (;;) {
    const buckets = await digestOf(page, sorted);
    expect(overfull(buckets)).toEqual([]);
    const fitting = buckets.findLast(({ id }) => id > 1 && familyOf(buckets, id) <= SLOTS);
    if (!fitting) return buckets;
    await expectOpen(page);
    await tap(page, fitting.id);
    expect(await bucketsOf(page)).not.toEqual(buckets);
  }
}

/** Folds the lowest buckets, until the message has so many entries. */
async function foldDownTo(page, entries) {
  for (let buckets = await bucketsOf(page); buckets.length > entries; buckets = await bucketsOf(page)) {
    await expectOpen(page);
    await tap(page, buckets.at(-1).id);
    expect(await bucketsOf(page)).not.toEqual(buckets);
  }
  await expectDone(page);
}

async function dragLineTo(page, edge) {
  const grip = page.locator(".grip");
  const [x, y] = await middleOf(grip);
  const leaf = await bucket(page, SIGMA + edge - 1).boundingBox();
  await drag(page, [x, y], [leaf.x + leaf.width, y]);
  await expect(grip).toHaveAttribute("aria-valuenow", String(edge));
  await drawn(page);
}

async function type(page, value) {
  const input = text(page).getByRole("spinbutton");
  await input.fill(String(value));
  await input.press("Enter");
  await drawn(page);
}

/** The least and the greatest value that the median of a digest can have. */
function medianRangeOf(buckets) {
  const middle = countOf(buckets) / 2;
  const low = EDGES.find((edge) => leftOf(buckets, edge) + cutBy(buckets, edge) >= middle);
  return [low, EDGES.find((edge) => leftOf(buckets, edge) >= middle)];
}

/** What the reader does in each beat. `reader` has the sorted readings, and keeps what earlier beats have shown. */
const TASKS = {
  async sums(page, { sorted }) {
    await action(page).click();
    await expectNumbers(reply(page), sumOf(sorted), sorted.length, Number((sumOf(sorted) / sorted.length).toFixed(1)));
  },
  async medians(page, { sorted }) {
    const sensors = await sensorsOf(page);
    const answer = medianSentBy(sensors, sensors[0]);
    expect(answer).not.toBe(medianOf(sorted));
    await choice(page, 1).click();
    await expectNumbers(reply(page), answer);
  },
  async fire(page) {
    const cool = await sensorsOf(page);
    await page.locator(".target").last().click();
    await expect(hint(page)).toBeVisible();
    await page.locator(".target").last().click();
    await drawn(page);
    await page
      .locator(".target")
      .nth(cool.slice(1).indexOf(busiestOf(cool)))
      .click();
    await expectDone(page);
    const sensors = await sensorsOf(page);
    const answer = medianSentBy(sensors, sensors[0]);
    const values = sensors.map(({ value }) => value);
    expect(Math.abs(answer - medianOf(values))).toBeGreaterThanOrEqual(10);
    await expectNumbers(reply(page), answer, values.filter((value) => value === SIGMA).length);
  },
  async lists(page, { sorted }) {
    const sensors = await sensorsOf(page);
    expect(ascending(sensors.map(({ value }) => value))).toEqual(sorted);
    await action(page).click();
    await expectNumbers(reply(page), medianOf(sorted), BET, busiestOf(sensors).behind);
  },
  async "large-network"(page) {
    await type(page, GUESS);
    await action(page).click();
    await expectNumbers(reply(page), GUESS);
  },
  async "number-line"(page, { sorted }) {
    await action(page).click();
    await expectNumbers(reply(page), new Set(sorted).size);
    expect(await dotsOf(page)).toEqual(sorted.map((value) => SIGMA + value - 1));
  },
  async shorter(page, reader) {
    await foldDownTo(page, 11);
    reader.tree = await digestOf(page, reader.sorted);
  },
  async forgetting(page, reader) {
    expect(await bucketsOf(page)).toEqual(reader.tree);
    await foldDownTo(page, 2);
    reader.tree = await digestOf(page, reader.sorted);
    await expectNumbers(reply(page), ...medianRangeOf(reader.tree));
  },
  async slots(page, reader) {
    expect(await bucketsOf(page)).toEqual(reader.tree);
    await action(page).click();
    await expectNumbers(reply(page), overfull(reader.tree).length);
    reader.tree = await digestOf(page, reader.sorted);
    expect(overfull(reader.tree)).toEqual([]);
    await expectNumbers(reply(page), ...medianRangeOf(reader.tree));
  },
  async fold(page, reader) {
    expect(await bucketsOf(page)).toEqual(reader.tree);
    await foldWhateverFits(page, reader.sorted);
  },
  async "do-they-fit"(page, { sorted }) {
    for (let pair = 1; pair <= 4; pair++) {
      const dots = sorted.filter((value) => Math.ceil(value / 2) === pair).length;
      await expectNumbers(page.locator(".question"), 2 * pair - 1, 2 * pair);
      await choice(page, dots <= SLOTS ? 0 : 1).click();
      await expect(page.locator(".tally .good")).toHaveCount(pair);
      if (pair < 4) await expectNumbers(reply(page), dots, SLOTS);
    }
    await expect(onward(page)).toContainClass("primary", { timeout: 40_000 });
    await expectNumbers(reply(page), new Set(sorted).size, (await digestOf(page, sorted)).length);
  },
  async k(page, { sorted }) {
    await type(page, 4);
    expect((await digestOf(page, sorted)).length).toBeGreaterThan(6);
    await expectOpen(page);
    await type(page, 1);
    await expect(hint(page)).toBeVisible();
    await type(page, 3);
    const buckets = await digestOf(page, sorted);
    expect(buckets.length).toBeLessThanOrEqual(6);
    await expectNumbers(reply(page), buckets.length, ...medianRangeOf(buckets));
  },
  async "more-readings"(page) {
    await expectNumbers(text(page), 4 * K + 1);
    for (const count of [300, 10_000]) {
      await expectOpen(page);
      await type(page, count);
      const buckets = await bucketsOf(page);
      expect(countOf(buckets)).toBe(count);
      expect(buckets.length).toBeLessThanOrEqual(4 * K + 1);
    }
  },
  async "two-digests"(page, { sorted }) {
    const [upper, lower] = await Promise.all([0, 1].map((pane) => middleOf(bucket(page, 1).nth(pane))));
    const digests = () =>
      stage(page).evaluate(({ motion }) =>
        motion.to.panes.map(({ counts }) => [...counts].flatMap(([id, count]) => Array(count).fill(id))),
      );
    const halves = await digests();
    await drag(page, upper, lower);
    await expectNumbers(reply(page), sorted.length, SLOTS / 2, SLOTS);
    const [sum] = await digests();
    expect(ascending(sum)).toEqual(ascending(halves.flat()));
    const wide = sum.filter((id) => id < SIGMA);
    expect(Math.max(...wide.map((id) => wide.filter((other) => other === id).length))).toBe(SLOTS);
  },
  async "fold-again"(page, { sorted }) {
    const buckets = await foldWhateverFits(page, sorted);
    await action(page).click();
    await expectNumbers(reply(page), buckets.length);
  },
  async line(page, { sorted }) {
    const buckets = await digestOf(page, sorted);
    await dragLineTo(page, 11);
    await expectNumbers(reply(page), leftOf(buckets, 11), leftOf(buckets, 11) + cutBy(buckets, 11), cutBy(buckets, 11));
  },
  async promise(page) {
    await button(page, String(LEVELS)).click();
    await expectNumbers(text(page), LEVELS * SLOTS);
    const large = { readings: 8000, levels: 16, k: 200 };
    await expectNumbers(page.locator(".reply"), large.readings, large.k, (100 * large.levels) / large.k);
  },
  async walk(page, { sorted }) {
    const buckets = await digestOf(page, sorted);
    const [, answer] = medianRangeOf(buckets);
    await dragLineTo(page, answer + 1);
    await expect(hint(page)).toBeVisible();
    await dragLineTo(page, answer - 1);
    await expectOpen(page);
    await dragLineTo(page, answer);
    await expectNumbers(reply(page), answer, leftOf(buckets, answer), medianOf(sorted));
  },
  async theta(page, { sorted }) {
    const buckets = await digestOf(page, sorted);
    const doubts = EDGES.map((edge) => cutBy(buckets, edge));
    const worst = Math.max(...doubts);
    await dragLineTo(page, doubts.indexOf(worst));
    await expectNumbers(reply(page), worst);
    await expectNumbers(text(page), Number(((100 * worst) / sorted.length).toFixed(1)));
  },
  async digests(page, reader) {
    await action(page).click();
    await expectDone(page);
    reader.told = numbersIn(await reply(page).innerText());
  },
  async "second-bet"(page) {
    // From a message that is too small, the first one that is enough must end the task.
    await type(page, 300);
    const slider = text(page).getByRole("slider");
    while ((await outcome(page).count()) === 0) {
      await expect(hint(page)).toContainText("more bytes");
      await slider.press("ArrowRight");
      await drawn(page);
    }
    await expectNumbers(reply(page), (await settingsOf(page)).budget, GUESS);
    const [, theta] = (await reply(page).innerText()).match(/θ\s=\s([\d.]+)%/);
    const inDoubt = await stage(page).evaluate(
      ({ sheet }) =>
        sheet.shapes.filter(({ tag, attributes }) => tag === "circle" && attributes.fill === sheet.palette.doubt)
          .length,
    );
    expect(inDoubt).toBe(Math.ceil(theta));
  },
  async summary(page, { sorted, told }) {
    const [low, high] = medianRangeOf(await digestOf(page, sorted));
    expect(told).toContain(high);
    expect(low <= medianOf(sorted) && medianOf(sorted) <= high).toBe(true);
    await action(page).click();
    await expectNumbers(page.getByRole("group", { name: "The median" }), high, medianOf(sorted));
  },
};

test.use({ contextOptions: { reducedMotion: "reduce" } });

test("a reader does every main beat by hand, keeps their tree, and has both bets settled", async ({ page }) => {
  test.slow();
  await open(page, "");
  const reader = { sorted: await readingsOf(page) };
  await page.getByRole("slider").fill(String(BET));
  for (const name of BEATS.flat()) {
    await test.step(name, async () => {
      await turn(page, name);
      await expectOpen(page);
      await TASKS[name](page, reader);
      if (name === "summary") return;
      await expectDone(page);
      await expect(onward(page)).toContainClass("primary");
      await expectSparse(page, name);
    });
  }
});
