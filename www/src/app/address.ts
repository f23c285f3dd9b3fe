// Keeps the address bar and the browser's history in step with the figure.
import { framed } from "../core/frame.js";
import { OPENING } from "../course/lesson/index.js";
import type { Figure } from "../figure/figure.js";
import { type Data, sizeOf } from "../scenario/data.js";
import { fromLink, type Scenario, toLink } from "../scenario/formats.js";

/** The settings that sliders, drags and typing change many times a second. */
const SLID =
  /^(sensors|budget|k|range|faulty|q|x|line|share|low|high|low,high|high,low|values|a|b|box|loss|tolerance|bet)$/;
/** Such changes within this time make one entry in the history. */
const GESTURE = 1000;
/** Browsers limit how often the address may change. */
const WRITE_DELAY = 200;

export class Address {
  private last = { keys: "", time: 0 };
  private timer = 0;
  private pending?: string;
  /** The data of this visit's history entries, which may be too large for their links. */
  private readonly held: Data[] = [];
  private readonly visit = Math.random();

  /** `built` is the scenario inside an offline page. */
  constructor(
    private readonly figure: Figure,
    private readonly built?: Scenario,
  ) {
    addEventListener("popstate", () => this.read());
    figure.addEventListener("qd-step", () => this.replace());
    figure.addEventListener("qd-change", (event) => {
      const [keys, time] = [
        String((event as CustomEvent).detail.keys.filter((key: string) => key !== "step")),
        performance.now(),
      ];
      const gesture = SLID.test(this.last.keys) && time - this.last.time < GESTURE && SLID.test(keys);
      this.last = { keys, time };
      if (gesture || framed) return this.replace();
      this.flush();
      this.write("pushState", toLink(figure.session.scenario));
    });
    this.read();
  }

  private read(): void {
    const { session } = this.figure;
    const { given, data, problems } = fromLink(location.hash);
    const held = history.state?.visit === this.visit ? this.held[history.state.data] : undefined;
    const present = sizeOf(session.scenario.data) > 0 ? session.scenario.data : this.built?.data;
    this.pending = undefined;
    this.last.keys = "";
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
    [this.timer, this.pending] = [0, undefined];
  }

  private write(method: "pushState" | "replaceState", link: string): void {
    const { data } = this.figure.session.scenario;
    if (!this.held.includes(data) && sizeOf(data) > 0) this.held.push(data);
    try {
      history[method]({ visit: this.visit, data: this.held.indexOf(data) }, "", link);
    } catch {
      // A sandboxed frame may not change its address.
    }
  }
}
