// The Share panel: links and snippets, whole scenarios as files, and exports.
import { html, nothing, type TemplateResult } from "lit";
import { linkedData, type Publisher } from "../scenario/formats.js";
import { changed, type Given, readSettings } from "../scenario/settings.js";
import { check, field, textOf } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { define, reactive } from "../ui/element.js";
import { detailRow, rows } from "../ui/side.js";
import { Exports } from "./exports.js";
import { hasLinks, localNote, snippet } from "./snippet.js";
import { type Snippets, snippets } from "./snippets.js";
import type { SharedFigure } from "./source.js";

/** An embedded figure never has the header, so `nav` is not offered. */
const PANEL_NAMES = {
  controls: "Settings",
  narration: "Narration",
  player: "Player",
  side: "Side card or text",
  tools: "Menu",
};

export class ShareDialog extends Dialog {
  static override properties = reactive("panels", "extra");
  private panels: string[] = ["controls", "narration", "player", "side"];
  /** The step range and autoplay, for snippets and animations. */
  private extra: Given = {};
  private readonly exports: Exports;

  constructor(private readonly figure: SharedFigure) {
    super();
    this.exports = new Exports(figure, {
      redraw: () => this.requestUpdate(),
      showProblem: (problem) => {
        this.problem = problem;
      },
      close: () => this.close(),
    });
  }

  override show(): void {
    super.show();
    this.figure.session.timeline.seek(this.figure.session.timeline.step);
    this.extra = {};
  }

  protected override close(): void {
    super.close();
    this.exports.cancel();
  }

  protected heading(): string {
    return this.figure.publisher ? "Share" : "Export";
  }

  /** Why this scenario cannot be linked to, if it cannot. */
  private obstacle({ address }: Publisher): string | undefined {
    if (!hasLinks(address)) return "This copy of the page has no address of its own to link to.";
    if (linkedData(this.figure.session.scenario.data) !== undefined) return undefined;
    return "Your data is too large for a link. Save the offline page, which has the data inside, and hand that out.";
  }

  private snippets({ address, title }: Publisher): Snippets {
    const { scenario } = this.figure.session;
    const start = this.extra.autoplay ? { step: undefined } : {};
    const given = changed(scenario.given, { ...this.extra, ...start, panels: this.panels.join(",") || "picture" });
    return snippets(address, scenario, { ...scenario, given }, title(scenario));
  }

  private link(publisher: Publisher): TemplateResult {
    const obstacle = this.obstacle(publisher);
    if (obstacle) return html`<p class="notice">${obstacle}</p>`;
    return html`
      <p>This link opens the page exactly as you see it now.</p>
      ${snippet("Link", this.snippets(publisher).Link, "primary")}
      ${localNote(publisher.address)}
    `;
  }

  private embedding(publisher: Publisher): TemplateResult {
    const { Frame, Element } = this.snippets(publisher);
    const panelCheck = ([panel, name]: [string, string]): TemplateResult =>
      check(name, this.panels.includes(panel), (on) => {
        this.panels = Object.keys(PANEL_NAMES).filter((other) => (other === panel ? on : this.panels.includes(other)));
      });
    const setAutoplay = (on: boolean): void => {
      this.extra = { ...this.extra, autoplay: on || undefined };
    };
    return html`
      <div class="bar options" role="group" aria-label="What an embedded figure shows">
        ${Object.entries(PANEL_NAMES).map(panelCheck)}
      </div>
      <div class="bar options">
        ${this.stepRange()}
        ${check("Play by itself", Boolean(this.extra.autoplay), setAutoplay)}
      </div>
      <p class="note">The frame works almost anywhere. Use the element where your page may load a script.</p>
      ${snippet("Frame", Frame)}
      ${snippet("Element", Element)}
    `;
  }

  private stepRange(): unknown {
    const steps = this.figure.session.scene?.steps ?? 1;
    if (steps === 1) return nothing;
    const typed = (event: Event): void => {
      const { given, problems } = readSettings([["steps", textOf(event).replace(/\s/g, "").replace("–", "-")]]);
      this.problem = problems.join(" ");
      this.extra = changed(this.extra, { steps: given.steps || undefined });
    };
    const input = html`
      <input
        type="text"
        size="8"
        aria-label="Only the steps"
        placeholder="1-${steps}"
        .value=${this.extra.steps ?? ""}
        @change=${typed}
      />
    `;
    return field("Only the steps", input);
  }

  protected content(): TemplateResult {
    const { publisher } = this.figure;
    const embeds = publisher && !this.obstacle(publisher);
    const ways = rows(
      embeds ? detailRow("Put it on a course page or a slide", () => this.embedding(publisher)) : nothing,
      ...this.exports.rows(this.extra, () => this.stepRange()),
    );
    return html`
      ${publisher ? this.link(publisher) : nothing}
      ${ways}
      ${this.exports.progressBar()}
    `;
  }
}

define("qd-share", ShareDialog);
