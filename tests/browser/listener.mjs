// A reader who has only keys, and hears only what a live region or the focus would make a screen reader say.
import { expect, open } from "./support.mjs";

/** Runs in the page. It notes every change of any live region, and every moment in which nothing has the focus. */
function listen() {
  const LIVE = "[aria-live], [role=status], [role=alert], [role=log], output";
  window.heard = [];
  window.focusFell = false;
  new MutationObserver((changes) => {
    const added = changes.flatMap(({ type, target, addedNodes }) => (type === "childList" ? [...addedNodes] : target));
    const regions = new Set(added.map((node) => (node.closest ? node : node.parentElement)?.closest(LIVE)));
    for (const region of regions) {
      if (region?.textContent.trim() && region.ariaLive !== "off") window.heard.push(region.textContent);
    }
    // While the focus moves from one element to the next, it is on neither.
    setTimeout(() => {
      window.focusFell ||= window.entered && document.activeElement === document.body;
    });
  }).observe(document, { subtree: true, childList: true, characterData: true });
  addEventListener("focusin", () => Object.assign(window, { entered: true }));
}

/** Runs in the page, until the figure has nothing more to compute, play or say. */
async function quiet(figure) {
  const { session, voice } = figure;
  do {
    await figure.drawn();
    await new Promise((resolve) => setTimeout(resolve, 10));
  } while (session.computing || session.timeline.playing || !session.timeline.resting || voice.waiting);
  return { heard: window.heard.splice(0), fell: Boolean(window.focusFell) || document.activeElement === document.body };
}

export class Listener {
  /** The last announcement. */
  last = "";

  constructor(page) {
    this.page = page;
    this.figure = page.locator("qd-figure");
  }

  static async at(page, hash) {
    await open(page, hash);
    await page.evaluate(listen);
    const listener = new Listener(page);
    await listener.figure.evaluate(({ session }) => Object.assign(session.timeline, { speed: 50 }));
    await page.keyboard.press("Tab");
    return listener;
  }

  /** Goes to a control with Tab, or with Shift and Tab if it comes earlier. Gives what is announced there. */
  async tabTo(role, name) {
    const target = this.figure.getByRole(role, { name, exact: true }).first();
    const keyTowards = (element) => {
      if (element === document.activeElement) return undefined;
      return element.compareDocumentPosition(document.activeElement) & 2 ? "Tab" : "Shift+Tab";
    };
    for (let presses = 0; ; presses++) {
      const key = await target.evaluate(keyTowards);
      if (!key) break;
      expect(presses, `the way to ${name}`).toBeLessThan(40);
      await this.page.keyboard.press(key);
    }
    const heard = await this.hear();
    // Only a picture has something to add to its name: its keys.
    expect(heard.length, `${heard} on the way to ${name}`).toBeLessThanOrEqual(role === "tree" ? 1 : 0);
    return heard.join();
  }

  /** What is announced after these keys. The focus must not have fallen to the body meanwhile. */
  async hear(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    const { heard, fell } = await this.figure.evaluate(quiet);
    expect(fell, `the focus fell to the body after ${keys}`).toBe(false);
    return heard;
  }

  /** Presses a key, whose result must be announced once, with no sentence twice and no sign that cannot be spoken. */
  async press(...keys) {
    const heard = await this.hear(...keys);
    expect(heard, `what ${keys} announces after “${this.last}”`).toHaveLength(1);
    [this.last] = heard;
    const sentences = this.last.split(/(?<=[.?]) /).filter((sentence) => sentence.includes(" ", 12));
    expect(sentences).toEqual([...new Set(sentences)]);
    expect(this.last).not.toMatch(/[⟨⌊⌈[]|\d–\d|undefined|NaN/);
    return this.last;
  }

  async push(name) {
    await this.tabTo("button", name);
    return this.press("Enter");
  }

  /** Presses a key until the announcement fits a pattern. */
  async repeat(key, pattern) {
    for (let presses = 0; !pattern.test(await this.press(key)); presses++) expect(presses, this.last).toBeLessThan(32);
    return this.last;
  }

  /** Replaces what a field holds. */
  async enter(role, name, text) {
    await this.tabTo(role, name);
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(text);
    return this.press("Enter");
  }
}
