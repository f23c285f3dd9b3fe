// Keeps the address bar and the browser's history in step with the figure.
import { framed } from "../core/frame.js";
import { OPENING } from "../course/lesson/index.js";
import type { Figure } from "../figure/figure.js";
import { type Data, sizeOf } from "../scenario/data.js";
import { fromLink, linkedData, type Scenario, toLink } from "../scenario/formats.js";
import { freshKey, keep, kept } from "./kept.js";

const NOT_KEPT = "This browser cannot keep your data for a reload. Save the scenario file from Share.";
/** The settings that sliders, drags and typing change many times a second. */
const SLID = new Set<string>([
  ...["sensors", "budget", "k", "range", "faulty", "loss", "tolerance"],
  ...["q", "x", "line", "share", "low", "high", "box"],
  ...["values", "a", "b", "bet", "name", "cases"],
]);
/** Such changes within this time make one entry in the history. */
const GESTURE = 1000;
/** Browsers limit how often the address may change. */
const WRITE_DELAY = 200;

export class Address {
  /** When the last change was made, if it was part of a gesture. */
  private slidAt?: number;
  private timer = 0;
  private pending?: string;
  /** The data that is too large for a link, by the key that its history entries hold. */
  private readonly held = new Map<number, Data>();

  /** `built` is the scenario inside an offline page. */
  constructor(
    private readonly figure: Figure,
    private readonly built?: Scenario,
  ) {
    addEventListener("popstate", () => this.read());
    figure.addEventListener("qd-step", () => this.replace());
    figure.addEventListener("qd-change", (event) => this.record((event as CustomEvent).detail.keys));
    this.read();
  }

  private record(changedKeys: string[]): void {
    const keys = changedKeys.filter((key) => key !== "step");
    const slid = keys.length > 0 && keys.every((key) => SLID.has(key));
    const now = performance.now();
    const sameGesture = slid && this.slidAt !== undefined && now - this.slidAt < GESTURE;
    this.slidAt = slid ? now : undefined;
    if (sameGesture || framed) {
      this.replace();
      return;
    }
    this.flush();
    this.write("pushState", toLink(this.figure.session.scenario));
  }

  private read(): void {
    const key: number | undefined = history.state?.kept;
    if (key === undefined || this.held.has(key)) {
      this.show(this.held.get(key ?? 0));
      return;
    }
    const { session } = this.figure;
    const restoring: Promise<void> = kept(key).then((data) => {
      if (data) this.held.set(key, data);
      if (history.state?.kept === key) this.show(data);
      return session.settled === restoring ? undefined : session.settled;
    });
    session.settled = restoring;
  }

  private show(held?: Data): void {
    const { session } = this.figure;
    const { given, data, problems } = fromLink(location.hash);
    const present = sizeOf(session.scenario.data) > 0 ? session.scenario.data : this.built?.data;
    this.pending = undefined;
    this.slidAt = undefined;
    session.open(
      {
        given: location.hash.length > 1 ? given : (this.built?.given ?? (framed ? {} : OPENING)),
        data: held ?? (sizeOf(data) > 0 ? data : (present ?? data)),
      },
      problems,
    );
  }

  private replace(): void {
    this.pending = toLink(this.figure.session.scenario);
    this.timer ||= setTimeout(() => this.flush(), WRITE_DELAY);
  }

  private flush(): void {
    clearTimeout(this.timer);
    if (this.pending) this.write("replaceState", this.pending);
    this.timer = 0;
    this.pending = undefined;
  }

  /** Stores data that the link cannot hold, once, and gives its key. */
  private keyOf(data: Data): number | undefined {
    if (data === this.built?.data || linkedData(data) !== undefined) return undefined;
    const known = [...this.held].find(([, held]) => held === data);
    if (known) return known[0];
    const key = freshKey();
    this.held.set(key, data);
    keep(key, data).catch(() => {
      if (!framed) this.figure.session.showProblem(NOT_KEPT);
    });
    return key;
  }

  private write(method: "pushState" | "replaceState", link: string): void {
    const state = { kept: this.keyOf(this.figure.session.scenario.data) };
    try {
      history[method](state, "", link);
    } catch {
      // A sandboxed frame may not change its address.
    }
  }
}
