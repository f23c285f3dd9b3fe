// A small live copy of a figure, in a sketch of the window, the course page or the slide that it is meant for.
import { html, LitElement, nothing, type TemplateResult } from "lit";
import { type Scenario, toLink } from "../scenario/formats.js";
import { define, reactive } from "../ui/element.js";
import { adoptStyles } from "../ui/styles.js";
import type { CopiedFigure } from "./source.js";

export type Destination = "link" | "page" | "slide";

/** What stands above the figure in each sketch. */
const TOPS: Record<Destination, string> = { link: "", page: "Your course page", slide: "Your heading" };

class Preview extends LitElement {
  static override properties = reactive("destination", "scenario");
  destination: Destination = "link";
  scenario?: Scenario;
  readonly figure = document.createElement("qd-figure") as HTMLElement & CopiedFigure;
  /** The link to what the copy shows. */
  private opened?: string;
  private readonly observer = new ResizeObserver(() => this.fit());

  /** The dialog is inside the real figure, whose exports and styles must not take the copy's pictures for its own. */
  protected override createRenderRoot(): ShadowRoot {
    const root = this.attachShadow({ mode: "closed" });
    adoptStyles(root);
    return root;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.observer.disconnect();
    this.figure.session.release();
  }

  /** The sketch is laid out at its true size, and then shrunk to the room that it has. */
  private fit(): void {
    const sketch = this.renderRoot.querySelector<HTMLElement>(".sketch");
    sketch?.style.setProperty("scale", String(this.clientWidth / sketch.offsetWidth));
  }

  protected override updated(): void {
    this.fit();
    if (!this.scenario || toLink(this.scenario) === this.opened) return;
    this.opened = toLink(this.scenario);
    this.figure.session.open(this.scenario);
  }

  protected override render(): TemplateResult {
    const { destination } = this;
    return html`
      <div class="sketch of-${destination}" inert>
        <div class="sketch-top">${TOPS[destination]}</div>
        <div class="sketch-room">
          <div class=${destination === "link" ? nothing : "embedded"}>${this.figure}</div>
        </div>
      </div>
    `;
  }
}

define("qd-preview", Preview);

export const preview = (destination: Destination, scenario: Scenario, label: string): TemplateResult => html`
  <qd-preview role="img" aria-label=${label} .destination=${destination} .scenario=${scenario}></qd-preview>
`;
