// What the card beside a picture is made of: an answer, and rows that open the evidence for it.
import { html, nothing, type TemplateResult } from "lit";
import type { Tone } from "../core/palette.js";
import { define, LightElement, reactive } from "./element.js";
import { icon } from "./icons.js";

export interface Answer {
  /** What was asked, such as "The median height". */
  about: string;
  value: string;
  tone?: Tone;
  /** The exact answer, such as "truly 1,108 m". */
  truth?: string;
  /** What the value is compared with where that is not the truth, such as "instead of 900 B". */
  baseline?: string;
  /** A line under the answer, such as what is certain. */
  more?: unknown;
}

export const answer = ({ about, value, tone = "approx", truth, baseline, more }: Answer): TemplateResult => html`
  <div class="answer" role="group" aria-label=${about}>
    <h2>${about}</h2>
    <b class=${tone}>${value}</b>
    ${truth ? html`<span class="exact">${truth}</span>` : nothing}
    ${baseline ? html`<span class="soft">${baseline}</span>` : nothing}
    ${more ? html`<p>${more}</p>` : nothing}
  </div>
`;

/** A row whose content opens under it. */
class Detail extends LightElement {
  static override properties = reactive("label", "content", "open");
  label = "";
  declare content: () => unknown;
  private open = false;

  protected override updated(changes: Map<string, unknown>): void {
    if (changes.has("open") && this.open) this.scrollIntoView({ block: "nearest" });
  }

  protected override render(): TemplateResult {
    const toggle = (): void => {
      this.open = !this.open;
    };
    return html`
      <button type="button" aria-expanded=${this.open} @click=${toggle}>
        ${this.label}
        ${icon("down")}
      </button>
      ${this.open ? html`<div>${this.content()}</div>` : nothing}
    `;
  }
}

define("qd-detail", Detail);

export const detailRow = (label: string, content: () => unknown): TemplateResult =>
  html`<qd-detail class="row-of-detail" .label=${label} .content=${content}></qd-detail>`;

/** A row that leads to another view, or to another page of the card. */
export const linkRow = (label: string, click: () => void): TemplateResult => html`
  <div class="row-of-detail">
    <button type="button" @click=${() => click()}>
      ${label}
      ${icon("next")}
    </button>
  </div>
`;

/** The rows, at the bottom of the card. */
export const rows = (...all: unknown[]): TemplateResult => html`<div class="rows-of-detail">${all}</div>`;
