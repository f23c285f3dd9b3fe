// The `<q-digest>` element: a figure in a shadow root, with settings as attributes. docs/embedding.md describes it.
import "./old.js";
import { withFonts } from "../core/fonts.js";
import { framed, passKey, reportHeight } from "../core/frame.js";
import { Figure } from "../figure/figure.js";
import { settingsOf } from "../figure/views.js";
import { picturesIn } from "../pictures/picture.js";
import { fromEntries, fromFile, type Opened, toFile } from "../scenario/formats.js";
import { changed, KEYS, type Settings } from "../scenario/settings.js";
import type { Timeline } from "../scene/timeline.js";
import { define } from "../ui/element.js";
import { adoptStyles } from "../ui/styles.js";

const ATTRIBUTES = [...KEYS, "data"];

/** The element passes these events of its figure on to the page. */
const EVENTS = ["qd-ready", "qd-step", "qd-change", "qd-problem", "qd-score"];

class QDigest extends HTMLElement {
  static observedAttributes = ATTRIBUTES;
  readonly #figure = new Figure();
  readonly #root = this.attachShadow({ mode: "open" });
  /** What to open once the element is in sight. */
  #waiting?: Opened = { given: {}, data: {}, problems: [] };
  #watchers: { disconnect(): void }[] = [];

  constructor() {
    super();
    const figure = this.#figure;
    adoptStyles(this.#root);
    this.#root.append(Object.assign(document.createElement("div"), { className: "embedded" }));
    for (const type of EVENTS) {
      figure.addEventListener(type, (event) => {
        const detail = this.#detailOf(event as CustomEvent);
        this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
      });
    }
    figure.addEventListener("keydown", (event) => {
      if (figure.keys.take(event, this.settings.keys)) event.stopPropagation();
      else if (figure.keys.clicked && !document.querySelector(".reveal")) passKey(event, true);
    });
    figure.addEventListener("paste", (event) => figure.receive(event, event.clipboardData));
  }

  /** What the page is told about one of the figure's events. */
  #detailOf({ type, detail }: CustomEvent): unknown {
    if (type === "qd-problem") return { message: detail };
    if (type === "qd-score") return detail;
    return { step: this.step, steps: this.stepCount, settings: this.settings };
  }

  /** The scenario that waits to be opened, or else the one that is shown. */
  get #current(): Opened {
    return this.#waiting ?? { ...this.#figure.session.scenario, problems: [] };
  }

  connectedCallback(): void {
    const visibility = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting)) this.#startIfShown();
    });
    visibility.observe(this);
    // A figure cannot start quickly enough for the print that is under way, but is then ready for the next.
    const start = (): void => this.#startIfShown();
    addEventListener("afterprint", start);
    this.#watchers.push(visibility, { disconnect: () => removeEventListener("afterprint", start) });
    if (!framed) return;
    const size = new ResizeObserver(() => reportHeight(document.documentElement.getBoundingClientRect().height));
    size.observe(document.documentElement);
    this.#watchers.push(size);
  }

  disconnectedCallback(): void {
    for (const watcher of this.#watchers.splice(0)) watcher.disconnect();
    this.#waiting = this.#current;
    this.#figure.session.release();
    this.#figure.requestUpdate();
    this.#figure.remove();
  }

  attributeChangedCallback(name: string, _: string | null, value: string | null): void {
    const now = this.#current;
    const read = fromEntries(value === null ? [] : [[name, value]]);
    const restart = !this.#waiting && name === "view" ? { step: undefined } : {};
    const given = changed(now.given, { ...restart, [name]: undefined, ...read.given });
    this.#open({ given, data: name === "data" ? read.data : now.data, problems: [...now.problems, ...read.problems] });
  }

  #open(opened: Opened): void {
    if (this.#waiting) this.#waiting = opened;
    else this.#figure.session.open(opened, opened.problems);
  }

  /** Slide decks keep their next slides on screen, but hidden. */
  #startIfShown(): void {
    const cover = this.closest("[hidden]");
    if (!cover) {
      this.#start();
      return;
    }
    const watcher = new MutationObserver(() => {
      watcher.disconnect();
      this.#startIfShown();
    });
    watcher.observe(cover, { attributeFilter: ["hidden"] });
    this.#watchers.push(watcher);
  }

  #start(): Promise<void> {
    const waiting = this.#waiting;
    if (waiting) {
      this.#waiting = undefined;
      this.#root.firstElementChild?.append(this.#figure);
      this.#open(waiting);
    }
    return this.#figure.drawn();
  }

  /** Starts the figure, in sight or not, and resolves once it is drawn. */
  get ready(): Promise<void> {
    return this.#start();
  }

  get step(): number {
    return this.#figure.session.timeline.step + 1;
  }

  get stepCount(): number {
    return this.#figure.session.scene?.steps ?? 0;
  }

  get settings(): Settings {
    return { ...settingsOf(this.#current.given), step: this.step };
  }

  async #act(action: (timeline: Timeline) => void): Promise<void> {
    await this.#start();
    action(this.#figure.session.timeline);
    await this.#figure.drawn();
  }

  play(): Promise<void> {
    return this.#act((timeline) => timeline.play());
  }

  pause(): Promise<void> {
    return this.#act((timeline) => timeline.seek(timeline.step));
  }

  next(): Promise<void> {
    return this.#act((timeline) => timeline.move(1));
  }

  previous(): Promise<void> {
    return this.#act((timeline) => timeline.move(-1));
  }

  async seek(step: number): Promise<void> {
    if (!Number.isFinite(step)) throw new Error(`step is ${step}, but must be a number from 1.`);
    await this.#act((timeline) => timeline.seek(step - 1));
  }

  /** Opens the text of a scenario file. The element's attributes take precedence over its settings. */
  async load(text: string): Promise<void> {
    const { given, data } = fromFile(text);
    const own = fromEntries(
      KEYS.filter((key) => this.hasAttribute(key)).map((key) => [key, this.getAttribute(key) ?? ""]),
    );
    this.#open({ given: { ...given, ...own.given }, data, problems: own.problems });
    await this.#start();
  }

  save(): string {
    return toFile(this.#current);
  }

  async toSVG(): Promise<string> {
    await this.#start();
    const [picture] = picturesIn(this.#figure);
    if (!picture?.width) throw new Error("The figure has no picture, or no room to draw it in.");
    return withFonts(picture.svg());
  }
}

define("q-digest", QDigest);
