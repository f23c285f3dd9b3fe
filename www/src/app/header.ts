// The app's header, and the rail of the lab's views. On a small screen both move into menus.
import { html, nothing, render, type TemplateResult } from "lit";
import type { Figure } from "../figure/figure.js";
import { BRAND } from "../ui/brand.js";
import { button } from "../ui/controls.js";
import { icon } from "../ui/icons.js";
import { link } from "../ui/link.js";
import { menuItem } from "../ui/menu.js";
import { popup } from "../ui/popup.js";
import { isInLab, LAB, type ViewName, Visits } from "./visits.js";

export const VIEW_NAMES: Record<ViewName, string> = {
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
  practice: "Exercises",
};

/** The same widths as in styles/app.css. */
const roomForRail = matchMedia("(width >= 880px)");
const roomForSections = matchMedia("(width >= 736px)");

export class Header {
  private readonly visits: Visits;

  constructor(
    private readonly figure: Figure,
    private readonly bar: HTMLElement,
    private readonly rail: HTMLElement,
  ) {
    this.visits = new Visits(figure.session);
    for (const query of [roomForRail, roomForSections]) query.addEventListener("change", () => this.draw());
    document.addEventListener("fullscreenchange", () => {
      const { context } = figure.session;
      if (!document.fullscreenElement && context.settings.present) context.set({ present: undefined });
    });
  }

  draw(): void {
    const { figure, bar, rail } = this;
    this.visits.note();
    bar.hidden = !figure.shows("nav");
    rail.hidden = bar.hidden || !isInLab(this.view) || !roomForRail.matches;
    render(bar.hidden ? nothing : this.header(), bar);
    render(rail.hidden ? nothing : this.labLinks(), rail);
  }

  private get view(): ViewName {
    return this.figure.session.context.settings.view;
  }

  private linkTo(view: ViewName, face: unknown, kind?: string, current = view === this.view): TemplateResult {
    return link(face, `#view=${view}`, () => this.visits.visit(view), current, kind);
  }

  private labLinks(kind?: string): TemplateResult[] {
    return LAB.map((view) =>
      this.linkTo(view, html`${icon(view === "check" ? "tick" : view)}${VIEW_NAMES[view]}`, kind),
    );
  }

  private sections(kind?: string): TemplateResult {
    return html`
      ${this.linkTo("lesson", "Learn", kind)}
      ${this.linkTo(this.visits.lastInLab, "Lab", kind)}
      ${this.linkTo("practice", "Exercises", kind, this.view === "practice" || this.view === "exercises")}
      ${this.linkTo("teach", "Teach", kind)}
    `;
  }

  private viewChooser(): TemplateResult {
    return popup({
      name: "The lab’s views",
      face: html`${VIEW_NAMES[this.view]}${icon("down")}`,
      button: "quiet view-chooser",
      kind: "menu",
      content: () => this.labLinks("item"),
    });
  }

  private present(on: boolean): void {
    this.figure.session.context.set({ present: on || undefined });
    // Where the whole screen is refused, the type is large all the same.
    const ignore = (): void => {};
    if (on) document.documentElement.requestFullscreen?.().catch(ignore);
    else if (document.fullscreenElement) document.exitFullscreen().catch(ignore);
  }

  /** `shared` is whether Share has a button of its own. */
  private menuItems(shared: boolean): TemplateResult {
    const { figure } = this;
    const { context } = figure.session;
    const { present } = context.settings;
    const other = figure.theme === "dark" ? "light" : "dark";
    const presenting = present ? "Leave the presentation mode" : "Presentation mode";
    return html`
      ${roomForSections.matches ? nothing : this.sections("item")}
      <hr />
      ${figure.shows("tools") ? figure.tools(!shared) : nothing}
      <hr />
      ${menuItem("theme", `Switch to the ${other} theme`, () => context.set({ theme: other }))}
      ${menuItem("present", presenting, () => this.present(!present))}
    `;
  }

  private header(): TemplateResult {
    const { figure } = this;
    const wide = roomForSections.matches;
    const chooses = isInLab(this.view) && !roomForRail.matches;
    const shared = wide && isInLab(this.view) && figure.shows("tools") && !figure.session.context.settings.present;
    const menu = popup({
      name: "Menu",
      face: icon(wide ? "dots" : "menu"),
      button: "icon",
      kind: "menu",
      placement: "bottom-end",
      content: () => this.menuItems(shared),
    });
    return html`
      ${wide || !chooses ? html`<h1 class="brand">${BRAND}</h1>` : html`<h1 class="unseen">q-digest</h1>`}
      ${wide ? html`<nav class="sections" aria-label="Sections">${this.sections()}</nav>` : nothing}
      ${chooses ? this.viewChooser() : nothing}
      <div class="tools">
        ${shared ? button("Share", () => figure.share(), "share") : nothing}
        ${menu}
      </div>
    `;
  }
}
