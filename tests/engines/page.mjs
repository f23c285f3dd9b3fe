// What a tour does with a page, over WebDriver. Everything waits for its element, so a busy machine fails no test.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { By, error, Origin } from "selenium-webdriver";
import { PATIENCE } from "./launch.mjs";

export class Page {
  /** Takes what `launch` gave. */
  constructor({ driver, home, downloads }) {
    Object.assign(this, { driver, home, downloads });
  }

  /** Runs a function in the page, and waits for its result. */
  evaluate(script, ...args) {
    return this.driver.executeScript(script, ...args);
  }

  /** Asks until the answer is truthy, and gives it. An element that the page has replaced is no answer yet. */
  until(what, ask) {
    const patiently = () =>
      Promise.resolve(ask()).catch((failure) => {
        if (!(failure instanceof error.StaleElementReferenceError)) throw failure;
      });
    return this.driver.wait(patiently, PATIENCE, `The page never showed ${what}.`, 50);
  }

  /** Loads an address afresh, and from then on collects the page's errors. */
  async open(address) {
    await this.driver.get("about:blank");
    await this.driver.get(address);
    await this.evaluate(() => {
      window.errors = [];
      addEventListener("error", ({ message }) => errors.push(message));
      addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));
    });
  }

  drawn() {
    return this.evaluate(() => document.querySelector("qd-figure").drawn());
  }

  async expectNoErrors() {
    const shown = () => Array.from(document.querySelectorAll(".problem"), (notice) => notice.textContent);
    assert.deepEqual([...(await this.evaluate(() => errors)), ...(await this.evaluate(shown))], []);
  }

  find(selector) {
    return this.until(selector, async () => (await this.driver.findElements(By.css(selector)))[0]);
  }

  /** The text of the first element that matches, once it contains `words`. */
  text(selector, words = "") {
    const read = (wanted) => document.querySelector(wanted)?.textContent;
    return this.until(`“${words}” in ${selector}`, async () => {
      const text = await this.evaluate(read, selector);
      return text?.includes(words) && text;
    });
  }

  /** Clicks the first visible button whose text starts with `words`. */
  async press(words) {
    const look = (start) =>
      [...document.querySelectorAll("button")].find(
        (one) => one.offsetWidth && one.textContent.trim().startsWith(start),
      );
    const button = await this.until(`the button “${words}”`, () => this.evaluate(look, words));
    // A dialog slides into place, and a click would miss a button that still moves.
    await this.evaluate(
      (one) =>
        Promise.all(
          one
            .closest("dialog")
            ?.getAnimations()
            .map((it) => it.finished) ?? [],
        ),
      button,
    );
    await button.click();
  }

  /** Drags with the mouse between two places in the window. */
  drag(from, to) {
    const at = ([x, y]) => ({ x: Math.round(x), y: Math.round(y), origin: Origin.VIEWPORT, duration: 0 });
    const halfway = from.map((start, axis) => (start + to[axis]) / 2);
    return this.driver.actions().move(at(from)).press().move(at(halfway)).move(at(to)).release().perform();
  }

  /** The bytes of the downloaded file with this ending, once `isWhole` says that all of them have arrived. */
  download(ending, isWhole) {
    return this.until(`a download that ends in ${ending}`, () => {
      const name = readdirSync(this.downloads).find((file) => file.endsWith(ending));
      const bytes = name && readFileSync(join(this.downloads, name));
      return bytes && isWhole(bytes) && bytes;
    });
  }
}
