// The Share dialog: the ways to hand a figure out, and under them the files that it can save.
import { html, nothing, type TemplateResult } from "lit";
import { linkedData, type Publisher } from "../scenario/formats.js";
import { changed, type Given, readSettings } from "../scenario/settings.js";
import { field, textOf } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { define, reactive } from "../ui/element.js";
import { rows } from "../ui/side.js";
import { Destinations } from "./destinations.js";
import { Exports } from "./exports.js";
import { hasLinks } from "./snippet.js";
import type { SharedFigure } from "./source.js";

export class ShareDialog extends Dialog {
  static override properties = reactive("extra");
  /** The range of steps, for snippets and animations. */
  private extra: Given = {};
  private readonly destinations: Destinations;
  private readonly exports: Exports;

  constructor(private readonly figure: SharedFigure) {
    super();
    this.destinations = new Destinations(figure, () => this.requestUpdate());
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

  private handOut(publisher: Publisher): TemplateResult {
    const obstacle = this.obstacle(publisher);
    if (obstacle) return html`<p class="notice">${obstacle}</p>`;
    return this.destinations.render(publisher, { steps: this.extra.steps, field: this.stepRange() });
  }

  private stepRange(): TemplateResult | undefined {
    const steps = this.figure.session.scene?.steps ?? 1;
    if (steps === 1) return undefined;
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
    return html`
      ${publisher ? this.handOut(publisher) : nothing}
      ${rows(...this.exports.rows(this.extra, () => this.stepRange()))}
      ${this.exports.progressBar()}
    `;
  }
}

define("qd-share", ShareDialog);
