// What the story's tests share. They find things by their place, so that the story's words are free to change.
import { drawn, expect, middleOf, numbersIn, open, rowsOf } from "./support.mjs";

export const openBeat = (page, name) => open(page, `view=lesson&beat=${name}`);

export const text = (page) => page.getByRole("region", { name: "Text" });
export const heading = (page) => page.locator("h2.heading");
export const reply = (page) => page.locator(".reply .outcome + p");
export const outcome = (page) => page.locator(".outcome");
export const hint = (page) => page.locator(".reply .hint");
export const action = (page) => page.locator(".choices button.primary");
export const choice = (page, at) => page.locator(".choices button").nth(at);
export const onward = (page) => page.locator("[data-key=PageDown]");
export const back = (page) => page.locator("[data-key=PageUp]");
export const strip = (page) => page.locator(".progress-strip");
export const stage = (page) => page.locator("qd-tree").first();
export const bucket = (page, id) => page.locator(`[data-bucket="${id}"]`);

export const settingsOf = (page) => page.locator("qd-figure").evaluate(({ session }) => session.context.settings);
export const ascending = (numbers) => numbers.toSorted((a, b) => a - b);
export const sumOf = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

/** The readings of the present beat, sorted. */
export const readingsOf = async (page) => ascending(numbersIn((await settingsOf(page)).values.replaceAll(",", " ")));

/** The digest on the stage. */
export const bucketsOf = async (page) =>
  (await rowsOf(stage(page))).map(([id, from, to, count]) => ({ id, from, to, count }));

/** For each drawn dot, the id of its bucket. */
export const dotsOf = async (page) =>
  ascending(await page.locator("[data-in]").evaluateAll((all) => all.map((dot) => Number(dot.dataset.in))));

export const expectNumbers = (locator, ...numbers) =>
  expect.poll(async () => numbersIn(await locator.innerText())).toEqual(expect.arrayContaining(numbers));

export async function expectBeat(page, name) {
  await expect(page).toHaveURL(new RegExp(`beat=${name}(&|$)`));
  await drawn(page);
}

/** Turns the page with a button, which must lead to the beat of this name. */
export async function turn(page, name, button = onward) {
  await button(page).click();
  await expectBeat(page, name);
}

export async function tap(page, ...ids) {
  for (const id of ids) {
    await page.mouse.click(...(await middleOf(bucket(page, id))));
    await drawn(page);
  }
}

/** Every beat in the list of chapters, with the name that its row opens. */
export async function listedBeats(page) {
  await openBeat(page, "sums");
  await strip(page).click();
  await page.locator(".contents").waitFor();
  return page.locator("qd-figure").evaluate((figure) =>
    Array.from(figure.querySelectorAll(".contents button"), (row) => {
      row.click();
      const { chapter, beat: name } = figure.session.scenario.given;
      const note = row.querySelector(".note")?.textContent ?? "";
      const words = row.textContent.trim();
      return { chapter, name, title: words.slice(0, words.length - note.length).trim(), deeper: note !== "" };
    }),
  );
}

/** The picture has at most five labels besides its axis, its readings and its messages, and at most two handles. */
export async function expectSparse(page, name) {
  const labels = await stage(page).evaluate(({ sheet }) =>
    sheet.shapes
      .filter(({ tag, attributes }) => tag === "text" && attributes["fill-opacity"] !== 0)
      .filter(({ key }) => !/^(tick \d|reading |entry's |sum |median's digits )/.test(key))
      .map(({ text }) => text),
  );
  expect.soft(labels.length, `${name} has the labels ${labels.join(" | ")}`).toBeLessThanOrEqual(5);
  expect.soft(await page.getByRole("slider").count(), `the handles of ${name}`).toBeLessThanOrEqual(2);
}
