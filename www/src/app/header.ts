// The app's header: the menu, the lab's views, the theme and the presentation mode.
import { html, nothing, type TemplateResult } from "lit";
import { bookmark } from "../course/lesson/bookmark.js";
import { OPENING } from "../course/lesson/index.js";
import type { Figure } from "../figure/figure.js";
import { assignmentOf } from "../scenario/assignment.js";
import { changed, FRAMING, type Given, type Key, pick, type Settings } from "../scenario/settings.js";
import { iconButton } from "../ui/icons.js";
import { link } from "../ui/link.js";
import { LARGE_CASE } from "../views/network/index.js";
import { QUERY_CASE } from "../views/query/index.js";

type Name = Settings["view"];

export const VIEW_NAMES: Record<Name, string> = {
  network: "Network",
  compress: "Compress",
  merge: "Merge",
  query: "Query",
  experiments: "Experiments",
  lesson: "Learn",
  exercises: "Exercises",
  beyond: "Beyond",
  teach: "Teach",
  stream: "Stream",
  check: "Check",
};

const LAB: Name[] = ["network", "compress", "merge", "query", "stream", "check", "experiments", "beyond"];

/** What the menu opens, where that shows more than the view's initial settings, which links rely on. */
const OPENINGS: Partial<Record<Name, Given>> = { network: LARGE_CASE, query: QUERY_CASE };

/** The settings by which a view takes up the data that the reader has imported in another. */
const TAKES_DATA: Partial<Record<Name, Key[]>> = { beyond: ["readings", "layout", "range"], experiments: ["readings"] };

const isChosen = (given: Given): boolean =>
  Object.keys(given).some((key) => !["view", "step", ...FRAMING].includes(key));

export class Header {
  /** The settings that each view had when the reader last saw it. */
  private readonly lastVisits: Partial<Record<Name, Given>> = {};
  private lastInLab: Name = "network";

  constructor(private readonly figure: Figure) {
    document.addEventListener("fullscreenchange", () => {
      const { context } = figure.session;
      if (!document.fullscreenElement && context.settings.present) context.set({ present: undefined });
    });
  }

  /** The settings with which the menu opens a view. */
  private settingsFor(view: Name): Given {
    const { scenario, context } = this.figure.session;
    const now = context.settings.view;
    // A query asks the digest that the reader has just made.
    const madeDigest = isChosen(scenario.given) && (now === "network" || now === "compress" || now === "merge");
    if (view === "query" && madeDigest) {
      const afresh = { step: undefined, steps: undefined, inside: undefined, line: undefined };
      return changed(scenario.given, { source: now, ...afresh });
    }
    const visited = this.lastVisits[view];
    if (visited && isChosen(visited)) return visited;
    const opening = view === "lesson" ? (bookmark() ?? OPENING) : OPENINGS[view];
    return opening ?? visited ?? {};
  }

  private visit(view: Name): void {
    const { session } = this.figure;
    const { given, data } = session.scenario;
    const unframed = changed(this.settingsFor(view), Object.fromEntries(FRAMING.map((key) => [key, undefined])));
    const imported = given.readings === "tile" || given.readings === "column" || given.layout === "given";
    const carried = imported ? pick(given, TAKES_DATA[view] ?? []) : {};
    session.change({ ...unframed, ...carried, ...pick(given, FRAMING), view }, data);
  }

  private present(on: boolean): void {
    this.figure.session.context.set({ present: on || undefined });
    // Where the whole screen is refused, the type is large all the same.
    const ignore = (): void => {};
    if (on) document.documentElement.requestFullscreen?.().catch(ignore);
    else if (document.fullscreenElement) document.exitFullscreen().catch(ignore);
  }

  render(): unknown {
    const { figure } = this;
    const { context, scenario } = figure.session;
    const { view, present } = context.settings;
    if (view === "teach" || !assignmentOf(scenario.given)) this.lastVisits[view] = scenario.given;
    const inLab = LAB.includes(view);
    if (inLab) this.lastInLab = view;
    if (!figure.shows("nav")) return nothing;
    const entry = (name: Name, text = VIEW_NAMES[name]): TemplateResult =>
      link(text, `#view=${name}`, () => this.visit(name), name === view);
    const other = figure.theme === "dark" ? "light" : "dark";
    const presenting = present ? "Leave the presentation mode" : "Presentation mode";
    return html`
      <h1>
        <svg viewBox="0 0 22 20" aria-hidden="true">
          <path d="M0 0h22v5H0zM12 7.5h10v5H12zM0 15h4v5H0zM6 15h4v5H6z" />
        </svg>
        q-digest
      </h1>
      <nav aria-label="Menu">
        ${entry("lesson")}
        ${entry(this.lastInLab, "Lab")}
        ${entry("exercises")}
        ${entry("teach")}
      </nav>
      ${inLab ? html`<nav class="lab" aria-label="Lab">${LAB.map((name) => entry(name))}</nav>` : nothing}
      <div class="tools">
        ${iconButton("theme", `Switch to the ${other} theme`, () => context.set({ theme: other }))}
        ${iconButton("present", presenting, () => this.present(!present))}
      </div>
    `;
  }
}
