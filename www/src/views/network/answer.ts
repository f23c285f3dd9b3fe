// The first page beside the map: the base station's answer beside the truth, and what it costs.
import { html, nothing, type TemplateResult } from "lit";
import { plural } from "../../core/format.js";
import { messageAt } from "../../core/messages.js";
import { rust } from "../../core/rust.js";
import { type DistributionDrawing, distribution } from "../../pictures/distribution.js";
import { shows } from "../../scenario/settings.js";
import { type Context, remembered } from "../../scene/view.js";
import { answer, linkRow, rows } from "../../ui/side.js";
import { bucketsOf, type NetworkModel } from "../models.js";
import { size } from "./controls.js";
import type { Page } from "./pages.js";
import { busiest, choose } from "./sensor.js";
import type { Wave } from "./wave.js";

function medianAnswer({ units, setup }: NetworkModel, { median }: rust.Overview, arrived: boolean): TemplateResult {
  const { value, low, high } = median.answer;
  const about = setup.grid ? "The median height" : "The median reading";
  const truth = `truly ${units.text(median.exact)}`;
  if (!arrived) {
    const more = html`<span class="soft">The answer has not arrived yet.</span>`;
    return answer({ about, value: "?", tone: "soft", truth, more });
  }
  const certain = low === high ? `certainly ${units.text(value)}` : `certainly from ${units.interval(low, high)}`;
  return answer({ about, value: units.text(value), truth, more: html`<span class="doubt">${certain}</span>` });
}

/** The finished histogram, with the median. */
export const finalHistogram = (
  { settings }: Context,
  { units }: NetworkModel,
  { histogram, median }: rust.Overview,
): DistributionDrawing => ({ histogram, units, binning: settings, barsName: "digest", median: median.answer });

function messageSize(context: Context, { report }: NetworkModel): TemplateResult {
  const list = html`<b class="exact">${plural(report.list.load.largest, "byte")}</b>`;
  const digest = html`<b class="approx">${plural(report.digest.load.largest, "byte")}</b>`;
  const adjustable = shows(context.settings, "controls");
  // The slider says the digest's size, unless it is absent or sets k.
  const sentence =
    adjustable && context.settings.k === undefined
      ? html`A list of all readings would need ${list}.`
      : html`The largest digest has ${digest}. A list of all readings would need ${list}.`;
  return html`
    <div class="message-size">
      ${adjustable ? size(context) : nothing}
      <p class="soft">${sentence}</p>
    </div>
  `;
}

function detailRows(context: Context, { report, summary }: NetworkModel): TemplateResult {
  const opens = (tab: Page) => (): void => context.set({ tab });
  return rows(
    linkRow(`The ${plural(bucketsOf(summary.digest).length, "bucket")} behind this answer`, opens("buckets")),
    linkRow("Who pays: traffic and batteries", opens("details")),
    linkRow("Averages and faulty sensors", opens("averages")),
    linkRow("Look inside one sensor", () => choose(context, busiest(report.topology))),
  );
}

export function answerPage(
  context: Context,
  model: NetworkModel,
  overview: rust.Overview,
  wave: Wave,
): (step: number) => TemplateResult {
  const finished = finalHistogram(context, model, overview);
  const { bins } = overview.histogram;

  /** On the messages' way back, the bars are those of the fullest digest that is being sent, and so they grow. */
  const histogramAt = remembered((step: number): DistributionDrawing => {
    const level = wave.levelAt(step);
    if (level === 0) return finished;
    if (level === undefined) return { ...finished, barsName: undefined, median: undefined };
    const answers = rust.histogram(messageAt(model.report.messages, wave.busiest(level)[0]), bins.length);
    const partial = bins.map((bin, at) => ({ ...bin, count: { ...bin.count, answer: answers[at] } }));
    const histogram = { ...overview.histogram, bins: partial };
    return { ...finished, histogram, barsName: "fullest digest", median: undefined };
  });

  const cost = messageSize(context, model);
  const detail = detailRows(context, model);
  return (step) => html`
    <div class="page-of-card first">
      ${medianAnswer(model, overview, step === wave.last)}
      <div class="grows">${distribution(histogramAt(step))}</div>
      ${cost}
      ${detail}
    </div>
  `;
}
