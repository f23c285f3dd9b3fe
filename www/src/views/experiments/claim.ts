// One claim of the article: its heading, its chart, our numbers beside the paper's, and the verdict.
import { html, nothing, type TemplateResult } from "lit";
import { type Claim, claimsOf, isDeathValley, type Kind, PAPER, type Results } from "../../core/claims.js";
import { num } from "../../core/format.js";
import { chart } from "../../pictures/chart.js";
import { factTable } from "../../pictures/table.js";
import { shows } from "../../scenario/settings.js";
import { type Context, remembered } from "../../scene/view.js";
import { detailRow } from "../../ui/side.js";
import { CHARTS, type Source } from "./charts.js";
import { FIGURES, type Figure } from "./figures.js";
import { type Comparison, FINDINGS, type Finding, isMeasured, verdictOf } from "./findings.js";
import { KINDS, type Run, terrainOf } from "./run.js";

const KIND_NAMES: Record<Kind, string> = { random: "Random readings", terrain: "Terrain" };

/** What differs between a claim in the article and a claim by itself. */
interface Parts {
  /** The readings that its large numbers are for, and a `note` that says so where the chart does not. */
  kind: Kind;
  note?: TemplateResult;
  plots: TemplateResult;
  /** A second chart, which opens with all numbers. */
  magnified?: TemplateResult;
}

function paperCell({ paper, hedge, format }: Comparison): TemplateResult {
  if (paper === undefined) return html`<span class="soft">no number</span>`;
  if (typeof paper === "string") return html`<span class="quoted">${paper}</span>`;
  return html`<b>${hedge ? html`<span class="hedge">${hedge} </span>` : nothing}${format(paper)}</b>`;
}

function versus(comparison: Comparison): TemplateResult {
  const { about, tone, ours, format } = comparison;
  return html`
    <div class="versus" role="group" aria-label=${about}>
      <h3>${about}</h3>
      <p>
        ${Number.isNaN(ours) ? html`<b class="soft">…</b>` : html`<b class=${tone}>${format(ours)}</b>`}
        <small>ours</small>
      </p>
      <p>
        ${paperCell(comparison)}
        <small>in the paper</small>
      </p>
    </div>
  `;
}

/** The claims, with the results that a run has so far. */
export class Claims {
  private readonly results: Results;
  private readonly deathValley: boolean;
  private readonly rows: Claim[];

  /** `chosen` has the readings that the reader has picked for some claims. It lasts from one run to the next. */
  constructor(
    private readonly context: Context,
    private readonly run: Run,
    private readonly chosen: Map<Figure, Kind>,
  ) {
    this.results = run.results();
    this.deathValley = terrainOf(context) === "tile" && isDeathValley(run.setups.terrain.caption);
    this.rows = claimsOf(this.results, this.deathValley);
  }

  /** A claim among the others, with one large chart. */
  inArticle(step: number): TemplateResult {
    const figure = FIGURES[step];
    const kind = this.chosen.get(figure) ?? figure.lead;
    const [main, magnified] = this.plots(step, kind);
    const plots = html`
      <div class="plots">
        ${this.kindSwitch(figure, kind)}
        ${main}
      </div>
    `;
    return this.claim(figure, { kind, plots, magnified });
  }

  /** A claim that is a figure by itself. It has the charts of both kinds of readings, so that exports have them all. */
  alone(step: number): TemplateResult {
    const figure = FIGURES[step];
    const column = (kind: Kind): TemplateResult => html`
      <div>
        <h3>${this.captionOf(kind)}</h3>
        ${this.plots(step, kind)}
      </div>
    `;
    const plots = html`<div class="plots both">${KINDS.map(column)}</div>`;
    const note = html`<p class="note">These numbers are for ${KIND_NAMES[figure.lead].toLowerCase()}.</p>`;
    return this.claim(figure, { kind: figure.lead, plots, note });
  }

  private captionOf(kind: Kind): string {
    return kind === "random" ? KIND_NAMES.random : this.run.setups.terrain.caption;
  }

  private sourceOf(kind: Kind): Source {
    return { results: this.results, kind, compared: kind === "random" || this.deathValley };
  }

  /** They are remembered, so that scrolling to another step does not draw them again. */
  private readonly plots = remembered((step: number, kind: Kind): TemplateResult[] => {
    const { name, title } = FIGURES[step];
    const source = this.sourceOf(kind);
    const measured = isMeasured(FINDINGS[name](source));
    return CHARTS[name].map((draw, at) => {
      const label = `${title}, ${kind}${at > 0 ? ", magnified" : ""}`;
      return html`
        <div class="plot">
          ${measured && draw ? chart(label, draw(source)) : html`<p class="soft">This is not measured yet.</p>`}
        </div>
      `;
    });
  });

  private kindSwitch(figure: Figure, shown: Kind): TemplateResult {
    const choose = (kind: Kind): void => {
      this.chosen.set(figure, kind);
      this.context.redraw();
    };
    const option = (kind: Kind): TemplateResult => html`
      <button type="button" aria-pressed=${kind === shown} @click=${() => choose(kind)}>${KIND_NAMES[kind]}</button>
    `;
    return html`<div class="switches" role="group" aria-label="Readings">${KINDS.map(option)}</div>`;
  }

  private findings({ why }: Figure, finding: Finding, note: unknown): TemplateResult {
    const [headline, reason] = isMeasured(finding) ? verdictOf(finding, this.context.settings.sensors) : [];
    return html`
      <div class="claim-results">
        ${note}
        ${finding.comparisons.map(versus)}
        <div class="agreement">
          <p><b>${headline}</b> ${reason}</p>
          <p class="soft">${why}</p>
        </div>
      </div>
    `;
  }

  private allNumbers({ name }: Figure, magnified: unknown): TemplateResult {
    const rows = this.rows.filter(({ figure }) => figure === name || (name === "theta" && figure === "error"));
    const cells = rows.map(({ what, paper, ours, spread }) => [what, paper, html`${ours}<small>${spread}</small>`]);
    const otherTerrain = html`
      To compare on its terrain, Death Valley, open the height map N36W117.hgt with “Your data…” in “All settings”.
    `;
    return html`
      <div class="all-numbers">
        <div>
          ${factTable(["", "The paper", "Ours"], cells)}
          <p class="soft">
            The small numbers are our lowest and highest results.
            The paper took the mean of ${PAPER.networks} networks of ${num(PAPER.sensors)} sensors.
            ${this.deathValley ? nothing : otherTerrain}
          </p>
        </div>
        ${magnified}
      </div>
    `;
  }

  private claim(figure: Figure, { kind, plots, magnified, note }: Parts): TemplateResult {
    const { settings } = this.context;
    const numbers = (): TemplateResult => html`
      ${this.findings(figure, FINDINGS[figure.name](this.sourceOf(kind)), note)}
      ${detailRow("All numbers", () => this.allNumbers(figure, magnified))}
    `;
    return html`
      <section class="claim surface" aria-label=${figure.heading}>
        <h2 class="heading">${figure.heading}</h2>
        ${shows(settings, "narration") ? html`<p class="reading-aid">${figure.shows}</p>` : nothing}
        ${plots}
        ${shows(settings, "side") ? numbers() : nothing}
      </section>
    `;
  }
}
