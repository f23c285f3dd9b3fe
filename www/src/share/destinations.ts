// The three ways to hand a figure out: as a link, on a course page and on a slide.
import { html, nothing, type TemplateResult } from "lit";
import type { Publisher, Scenario } from "../scenario/formats.js";
import { changed, type Given } from "../scenario/settings.js";
import { chip } from "../ui/chips.js";
import { check } from "../ui/controls.js";
import { type IconName, icon } from "../ui/icons.js";
import { type Part, partsOf } from "./parts.js";
import { type Destination, preview } from "./preview.js";
import { localNote, snippet } from "./snippet.js";
import { snippets } from "./snippets.js";
import type { SharedFigure } from "./source.js";

const DESTINATIONS: Record<Destination, { name: string; symbol: IconName; advice: string }> = {
  link: {
    name: "A link",
    symbol: "link",
    advice: "The link opens this page as you see it now, with the same settings and step.",
  },
  page: {
    name: "A course page",
    symbol: "page",
    advice: "Paste the code into the HTML of a page in Moodle, Canvas or your own site.",
  },
  slide: {
    name: "A slide",
    symbol: "present",
    advice: "Paste the code under a heading in reveal.js. For PowerPoint, save a picture or an animation.",
  },
};

/** The steps that are shown, which the dialog's animations go by too. */
export interface StepRange {
  steps?: string;
  /** The control that sets them. A scene of one step has none. */
  field?: TemplateResult;
}

export class Destinations {
  private chosen: Destination = "link";
  private readonly parts: Record<"page" | "slide", Part[]> = {
    page: ["controls", "narration", "player", "side"],
    slide: ["narration", "player", "side"],
  };
  private autoplay = false;
  /** Whether a course page gets the element instead of a frame. */
  private scripted = false;

  constructor(
    private readonly figure: SharedFigure,
    private readonly redraw: () => void,
  ) {}

  /** The figure as it is handed out. */
  private scenario({ steps, field }: StepRange): Scenario {
    const { scenario } = this.figure.session;
    if (this.chosen === "link") return scenario;
    const changes: Given = {
      panels: this.parts[this.chosen].join() || "picture",
      ...(steps && { steps }),
      ...(field && this.autoplay && { autoplay: true, step: undefined }),
    };
    return { ...scenario, given: changed(scenario.given, changes) };
  }

  private choice(destination: Destination): TemplateResult {
    const { name, symbol } = DESTINATIONS[destination];
    const choose = (): void => {
      this.chosen = destination;
      this.redraw();
    };
    return html`
      <button type="button" aria-pressed=${destination === this.chosen} @click=${choose}>
        ${icon(symbol)}
        ${name}
      </button>
    `;
  }

  private tick(label: string, ticked: boolean, change: (ticked: boolean) => void): TemplateResult {
    return check(label, ticked, (now) => {
      change(now);
      this.redraw();
    });
  }

  private partsChip(destination: "page" | "slide"): TemplateResult {
    const shown = this.parts[destination];
    const offered = partsOf(this.figure, shown);
    const partTick = ([part, name]: [Part, string]): TemplateResult =>
      this.tick(name, shown.includes(part), (on) => {
        this.parts[destination] = on ? [...shown, part] : shown.filter((other) => other !== part);
      });
    const count = offered.filter(([part]) => shown.includes(part)).length;
    const face = html`Extras <b>${count} of ${offered.length}</b>`;
    const content = (): TemplateResult => html`
      <p class="note">Show these with the picture:</p>
      <div>${offered.map(partTick)}</div>
    `;
    return chip("What is shown with the picture", face, content);
  }

  private stepsChip({ steps, field }: StepRange): unknown {
    if (!field) return nothing;
    const setAutoplay = (on: boolean): void => {
      this.autoplay = on;
    };
    const content = (): TemplateResult => html`${field}${this.tick("Play by itself", this.autoplay, setAutoplay)}`;
    const shown = (steps ?? this.figure.session.context.settings.steps).replace("-", "–") || "all";
    return chip("Steps", html`${this.autoplay ? "Plays steps" : "Steps"} <b>${shown}</b>`, content);
  }

  private options(range: StepRange): unknown {
    if (this.chosen === "link") return nothing;
    const setScripted = (on: boolean): void => {
      this.scripted = on;
    };
    return html`
      <div class="bar">${this.partsChip(this.chosen)}${this.stepsChip(range)}</div>
      ${this.chosen === "page" ? this.tick("Fit the height with a script", this.scripted, setScripted) : nothing}
    `;
  }

  render({ address, title }: Publisher, range: StepRange): TemplateResult {
    const { chosen } = this;
    const { name, advice } = DESTINATIONS[chosen];
    const scenario = this.scenario(range);
    const text = snippets(address, scenario, title(scenario))[chosen === "page" && this.scripted ? "element" : chosen];
    return html`
      <div class="destinations">
        ${preview(chosen, scenario, `${name}, as your students will see it`)}
        <div class="choosing">
          <div class="tiles" role="group" aria-label="Where the figure goes">
            ${(Object.keys(DESTINATIONS) as Destination[]).map((destination) => this.choice(destination))}
          </div>
          <p class="advice" aria-live="polite">${advice}</p>
          <div class="options">${this.options(range)}</div>
          ${snippet(chosen === "link" ? "Link" : "Code", text, "primary")}
        </div>
        ${localNote(address)}
      </div>
    `;
  }
}
