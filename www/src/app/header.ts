// The app's header: the menu, the lab's views, the theme and the presentation mode.
import { html, nothing, type TemplateResult } from "lit";
import { bookmark } from "../course/lesson/bookmark.js";
import { OPENING } from "../course/lesson/index.js";
import type { Figure } from "../figure/figure.js";
import { assignmentOf } from "../scenario/assignment.js";
import { changed, FRAMING, type Given, pick, type Settings } from "../scenario/settings.js";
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

const isChosen = (given: Given): boolean =>
  Object.keys(given).some((key) => !["view", "step", ...FRAMING].includes(key));

export class Header {
  /** How each view was left. */
  private readonly left: Partial<Record<Name, Given>> = {};
  private lastInLab: Name = "network";

  constructor(private readonly figure: Figure) {
    document.addEventListener("fullscreenchange", () => {
      const { context } = figure.session;
      if (!document.fullscreenElement && context.settings.present) context.set({ present: undefined });
    });
  }

  private visit(view: Name): void {
    const { session } = this.figure;
    const { given, data } = session.scenario;
    const now = session.context.settings.view;
    const asked = view === "query" && isChosen(given) && (now === "network" || now === "compress" || now === "merge");
    const own = asked
      ? changed(given, { source: now, step: undefined, steps: undefined, inside: undefined, line: undefined })
      : ([this.left[view], view === "lesson" ? (bookmark() ?? OPENING) : OPENINGS[view]].find(
          (one) => one && isChosen(one),
        ) ?? this.left[view]);
    const framing = Object.fromEntries(FRAMING.map((key) => [key, undefined]));
    const imported = given.readings === "tile" || given.readings === "column" || given.layout === "given";
    const carried =
      imported && (view === "beyond" || view === "experiments")
        ? pick(given, view === "beyond" ? ["readings", "layout", "range"] : ["readings"])
        : {};
    session.change({ ...changed(own ?? {}, framing), ...carried, ...pick(given, FRAMING), view }, data);
  }

  private present(on: boolean): void {
    this.figure.session.context.set({ present: on || undefined });
    // Where the whole screen is refused, the type is large all the same.
    (on
      ? document.documentElement.requestFullscreen?.()
      : document.fullscreenElement && document.exitFullscreen()
    )?.catch(() => {});
  }

  render(): unknown {
    const { figure } = this;
    const { context, scenario } = figure.session;
    const { view, present } = context.settings;
    if (view === "teach" || !assignmentOf(scenario.given)) this.left[view] = scenario.given;
    const inLab = LAB.includes(view);
    if (inLab) this.lastInLab = view;
    if (!figure.shows("nav")) return nothing;
    const entry = (name: Name, text = VIEW_NAMES[name]): TemplateResult =>
      link(text, `#view=${name}`, () => this.visit(name), name === view);
    const other = figure.theme === "dark" ? "light" : "dark";
    return html`<h1><svg viewBox="0 0 22 20" aria-hidden="true"><path d="M0 0h22v5H0zM12 7.5h10v5H12zM0 15h4v5H0zM6 15h4v5H6z" /></svg>q-digest</h1>
      <nav aria-label="Menu">${entry("lesson")}${entry(this.lastInLab, "Lab")}${entry("exercises")}${entry("teach")}</nav>
      ${inLab ? html`<nav class="lab" aria-label="Lab">${LAB.map((name) => entry(name))}</nav>` : nothing}
      <div class="tools">${iconButton("theme", `Switch to the ${other} theme`, () => context.set({ theme: other }))}
        ${iconButton("present", present ? "Leave the presentation mode" : "Presentation mode", () => this.present(!present))}</div>`;
  }
}
