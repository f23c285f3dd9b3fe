// The one sensor whose digest stands beside the map, and what the reader points at in either.
import { html, nothing, type TemplateResult } from "lit";
import { num, plural } from "../../core/format.js";
import { joined, messageAt, subtreeOf } from "../../core/messages.js";
import { shadeOf, type Tone } from "../../core/palette.js";
import { rust } from "../../core/rust.js";
import { card } from "../../pictures/map/cards.js";
import type { Group, Highlight } from "../../pictures/map/paint.js";
import { byBucket, dotsOf, type Pane, type TreeSetup, type TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, nameOf } from "../../pictures/tree/geometry.js";
import { type Context, remembered } from "../../scene/view.js";
import { histogramOptions } from "../histogram.js";
import { bucketsOf, type NetworkModel, slotsOf } from "../models.js";
import { briefly, isSmall } from "./map.js";
import type { Wave } from "./wave.js";

/** How many of a sensor's incoming messages are shown as cards. */
const HEARD = 4;

export class Focus {
  /** The index of the sensor that is picked, and of the one under the pointer. */
  readonly picked?: number;
  private pointed?: number;
  private bucket?: number;
  /** The index of the sensor whose digest was last drawn. */
  private shown?: number;
  /** By index, where each reading is in the digest of `root`. */
  private holders?: { root: number; ids: Float64Array };
  private readonly setup: TreeSetup;

  constructor(
    private readonly context: Context,
    private readonly model: NetworkModel,
    private readonly overview: rust.Overview,
    private readonly wave: Wave,
  ) {
    const { sigma, units } = model;
    this.picked = this.indexOf(context.settings.sensor);
    const point = (id?: number): void => this.pointAtBucket(id);
    this.setup = {
      sigma,
      units,
      point,
      peaks: new Map(),
      ramp: true,
      abrupt: true,
      histogram: histogramOptions(context),
    };
  }

  private indexOf(sensor?: number): number | undefined {
    const index = sensor === undefined ? -1 : this.model.report.topology.numbers.indexOf(sensor);
    return index < 0 ? undefined : index;
  }

  /** The sensor that the reader has chosen, by pointing or picking. */
  get chosen(): number | undefined {
    return this.pointed ?? this.picked;
  }

  /** That one, or else the one with the largest message on its way. Before any has sent, there is none. */
  at(step: number): number | undefined {
    const level = this.wave.levelAt(step);
    return this.chosen ?? (level === undefined ? undefined : this.wave.busiest(level)[0]);
  }

  pointAtSensor(sensor?: number): void {
    const index = this.indexOf(sensor);
    if (index === this.pointed) return;
    this.pointed = index;
    this.context.redraw();
  }

  private pointAtBucket(id?: number): void {
    this.bucket = id;
    this.context.redraw();
    // Work for a scene that has been replaced is refused, and no longer matters.
    if (id !== undefined && this.shown !== undefined) this.follow(this.shown).then(this.context.redraw, () => {});
  }

  /** Finds where each reading is in the digest of `root`, which takes the aggregation of its subtree. */
  async follow(root: number): Promise<void> {
    const { context, model } = this;
    const ids = await context.work.memo("holders", [model, root], () =>
      context.work.run(model.long, "bucketIn", model.setup.plan, root),
    );
    this.holders = { root, ids };
  }

  private readonly digestAt = remembered((index: number) => messageAt(this.model.report.messages, index));

  /** The tone of each bucket, by where it lies to the line. */
  private readonly sidesAt = remembered((index: number): Map<number, Tone> => {
    const { line = 0 } = this.context.settings;
    const digest = this.digestAt(index);
    const summary = { digest, measured: new Float64Array(), scale: this.model.units.scale };
    const { inside, crossed } = rust.cutAt(summary, Math.min(line, this.model.sigma));
    const all = (ids: number[], tone: Tone): [number, Tone][] => ids.map((id) => [id, tone]);
    return new Map([
      ...all(
        bucketsOf(digest).map(({ id }) => id),
        "soft",
      ),
      ...all(inside, "approx"),
      ...all(crossed, "doubt"),
    ]);
  });

  private groupsOf(index: number, bucket: number): Group[] | undefined {
    const { holders, model } = this;
    if (holders?.root !== index) return undefined;
    const { ids } = holders;
    if (bucket)
      return [
        {
          label: `in ${nameOf(bucket, model.sigma, model.units)}`,
          tone: "approx",
          shape: "dot",
          has: (at) => ids[at] === bucket,
        },
      ];
    if (this.context.settings.line === undefined) return undefined;
    const sides = this.sidesAt(index);
    const side = (label: string, tone: Tone, shape: Group["shape"]): Group => ({
      label,
      tone,
      shape,
      has: (at) => sides.get(ids[at]) === tone,
    });
    return [
      side("surely below", "approx", "dot"),
      side("surely above", "soft", "dot"),
      side("in doubt", "doubt", "ring"),
    ];
  }

  private readonly highlightOf = remembered(
    (index: number, bucket: number, _followed: number, gentle: number): Highlight => {
      const { topology, messages } = this.model.report;
      const ringed = index > 0 || this.chosen === 0 ? topology.numbers[index] : undefined;
      return {
        subtree: subtreeOf(messages, index),
        groups: this.groupsOf(index, bucket),
        ringed,
        gentle: Boolean(gentle),
      };
    },
  );

  highlight(step: number): Highlight | undefined {
    const index = this.at(step);
    const { sensor } = this.context.settings;
    // A picked sensor that the query does not reach has a ring and nothing else.
    if (this.chosen === undefined && sensor !== undefined && sensor < this.model.sensors) return { ringed: sensor };
    if (index === undefined) return undefined;
    return this.highlightOf(index, this.bucket ?? 0, this.holders?.root ?? -1, +(this.chosen === undefined));
  }

  private paneOf(index: number): Pane {
    const { report, setup, sigma, units } = this.model;
    const { topology, messages, averages } = report;
    const ranges = subtreeOf(messages, index);
    const gather = (all: Float64Array | Uint8Array): Float64Array =>
      joined(ranges.map((range) => all.subarray(...range)));
    const measured = gather(topology.measured);
    if (averages.faulty > 0)
      for (const [at, faulty] of gather(topology.faulty).entries()) if (faulty) measured[at] = units.scale.max;
    const followed = isSmall(this.model) ? rust.mergeAt(setup.plan, topology.numbers[index]).dots : [];
    const dots = dotsOf(followed.map((dot) => ({ ...dot, part: 0 })).sort((a, b) => a.value - b.value));
    const counts = countsOf(bucketsOf(this.digestAt(index)));
    const [readings, buckets] = [plural(measured.length, "reading"), plural(counts.size, "bucket")];
    return {
      counts,
      peaks: counts,
      slots: slotsOf(counts, sigma, setup.plan.k),
      dots: dots.length > 0 ? byBucket(dots, (dot) => dot.after) : undefined,
      truth: { measured, dots },
      title: [
        `${index ? "and sends" : "and keeps"} ${buckets} for ${readings}`,
        `${buckets} for ${readings}`,
        buckets,
        readings,
      ],
    };
  }

  /** `passing` is 1 for a message that is only shown because it is on its way. */
  private readonly stateOf = remembered((index: number, passing: number): TreeState => {
    const { context, overview, model } = this;
    const { units, sigma } = model;
    const pane = this.paneOf(index);
    // Against a scale that stays, the histogram is seen to grow.
    const ceiling = Math.max(...overview.histogram.bins.map((bin) => bin.count.exact)) / 2;
    if (passing) return { panes: [{ ...pane, ceiling }], lines: [] };
    const { line } = context.settings;
    const median = rust.quantile(this.digestAt(index), 0.5);
    const at = Math.min(line ?? median.value, sigma);
    const text = units.text(units.at(at));
    const move = (to: number): unknown => Math.round(to) !== line && context.set({ line: Math.round(to) });
    const lines = [{ name: "The line", at, text, move, label: line === undefined ? [`median ${text}`, text] : [text] }];
    if (line !== undefined) return { panes: [{ ...pane, marks: this.sidesAt(index) }], lines };
    const { exact } = overview.median;
    const pins =
      index === 0 ? [{ value: units.place(exact), label: [`true ${units.text(exact)}`], tone: "exact" as const }] : [];
    return { panes: [pane], lines, pins, interval: { from: median.low, to: median.high, label: [] } };
  });

  private heard(index: number): TemplateResult {
    const { topology } = this.model.report;
    const { units } = this.model;
    const children = this.wave.childrenOf(index).sort((a, b) => topology.subtreeSizes[b] - topology.subtreeSizes[a]);
    const cards = children
      .slice(0, HEARD)
      .map((child) => html`${card(this.wave.barsAt(child), `The digest of sensor ${topology.numbers[child]}`)} + `);
    const reading = topology.faulty[index] ? units.scale.max : topology.measured[index];
    const colour = shadeOf((reading - units.scale.min) / (units.scale.max - units.scale.min));
    return html`<p class="heard"><b>${index ? `Sensor ${topology.numbers[index]}` : "The base station"} ${children.length > 0 ? "adds up" : "has only"}</b>
      <span>${cards}${children.length > HEARD ? `${num(children.length - HEARD)} more + ` : nothing}<i .style=${`background:${colour}`}></i> its own ${briefly(reading, units)}</span></p>`;
  }

  /** What the sensor of this step hears and sends. */
  panel(step: number): TemplateResult {
    const index = this.at(step);
    this.shown = index;
    const waiting = html`<p class="heard"><b>No sensor has sent yet.</b><span>Point at one to see what it will send.</span></p>`;
    const state = index === undefined ? this.empty : this.stateOf(index, +(this.chosen === undefined && index > 0));
    return html`${index === undefined ? waiting : this.heard(index)}<div class="grows digest">${tree(this.setup, state, "One sensor’s digest")}</div>`;
  }

  private readonly empty: TreeState = {
    panes: [{ counts: new Map(), slots: 0, truth: { measured: new Float64Array(), dots: [] } }],
    lines: [],
  };
}
