// The one sensor whose digest stands beside the map, and what the reader points at in either.
import { html, type TemplateResult } from "lit";
import { num, plural } from "../../core/format.js";
import { joined, messageAt, subtreeOf } from "../../core/messages.js";
import { cssShadeOf, type Tone } from "../../core/palette.js";
import { rust } from "../../core/rust.js";
import { card } from "../../pictures/map/cards.js";
import type { Group, Highlight } from "../../pictures/map/paint.js";
import {
  byBucket,
  dotsOf,
  type Handle,
  type Pane,
  type TreeSetup,
  type TreeState,
} from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, nameOf } from "../../pictures/tree/geometry.js";
import { type Context, remembered } from "../../scene/view.js";
import { histogramOptions } from "../histogram.js";
import { bucketsOf, type NetworkModel, reportedBy, slotsOf } from "../models.js";
import { tonesBySide } from "../query/sorted.js";
import { briefly, isSmall } from "./map.js";
import type { Wave } from "./wave.js";

/** How many of a sensor's incoming messages are shown as cards. */
const MAX_CARDS = 3;

const EMPTY_TREE: TreeState = {
  panes: [{ counts: new Map(), slots: 0, truth: { measured: new Float64Array(), dots: [] } }],
  lines: [],
};

const NONE_HAS_SENT = html`
  <p class="heard">
    <b>No sensor has sent yet.</b>
    <span class="sum">Choose one to see what it will send.</span>
  </p>
`;

export class Focus {
  /** The index of the sensor that is picked. */
  readonly picked?: number;
  /** The index of the sensor under the pointer. */
  private pointed?: number;
  /** The id of the bucket under the pointer. */
  private bucket?: number;
  /** The last highlight, which stays the same object while its inputs do, so that the map need not paint again. */
  private lastHighlight?: { inputs: string; highlight: Highlight };
  /** The index of the sensor whose digest was last drawn. */
  private shown?: number;
  /** By index, where each reading is in the digest of `root`. */
  private holders?: { root: number; ids: Float64Array };
  private readonly setup: TreeSetup;

  /** A focus that `follows` the query goes from one busy sensor to the next, unless the reader has chosen one. */
  constructor(
    private readonly context: Context,
    private readonly model: NetworkModel,
    private readonly overview: rust.Overview,
    private readonly wave: Wave,
    private readonly follows: boolean,
  ) {
    const { sigma, units } = model;
    this.picked = this.indexOf(context.settings.sensor);
    const point = (id?: number): void => this.pointAtBucket(id);
    this.setup = {
      sigma,
      units,
      point,
      peaks: new Map(),
      abrupt: true,
      histogram: histogramOptions(context),
    };
  }

  private indexOf(sensor?: number): number | undefined {
    if (sensor === undefined) return undefined;
    const index = this.model.report.topology.numbers.indexOf(sensor);
    return index < 0 ? undefined : index;
  }

  /** The sensor that the reader has chosen, by pointing or picking. */
  get chosen(): number | undefined {
    return this.pointed ?? this.picked;
  }

  /** The chosen sensor, or else the busiest of those that send in this step. Before any has sent, there is none. */
  at(step: number): number | undefined {
    const level = this.wave.levelAt(step);
    return this.chosen ?? (level === undefined || !this.follows ? undefined : this.wave.busiest(level)[0]);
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

  /** The tone of each bucket, by the side of the line that it lies on. */
  private readonly sidesAt = remembered((index: number): Map<number, Tone> => {
    const { line = 0 } = this.context.settings;
    const digest = this.digestAt(index);
    const summary = { digest, measured: new Float64Array(), scale: this.model.units.scale };
    return tonesBySide(bucketsOf(digest), rust.cutAt(summary, Math.min(line, this.model.sigma)));
  });

  /** The sensors to mark on the map: those in the bucket under the pointer, or else those on each side of the line. */
  private groupsOf(index: number): Group[] | undefined {
    const { holders, model, bucket } = this;
    if (holders?.root !== index) return undefined;
    const { ids } = holders;
    if (bucket !== undefined) {
      const label = `in ${nameOf(bucket, model.sigma, model.units)}`;
      return [{ label, tone: "approx", shape: "dot", has: (at) => ids[at] === bucket }];
    }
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

  private highlightOf(index: number): Highlight {
    const { topology, messages } = this.model.report;
    return {
      subtree: subtreeOf(messages, index),
      groups: this.groupsOf(index),
      ringed: index > 0 || this.chosen === 0 ? topology.numbers[index] : undefined,
      gentle: this.chosen === undefined,
    };
  }

  highlight(step: number): Highlight | undefined {
    const index = this.at(step);
    const { sensor } = this.context.settings;
    // A picked sensor that the query does not reach has a ring and nothing else.
    if (this.chosen === undefined && sensor !== undefined && sensor < this.model.sensors) return { ringed: sensor };
    if (index === undefined) return undefined;
    const inputs = [index, this.bucket, this.holders?.root, this.chosen].join();
    if (this.lastHighlight?.inputs !== inputs) this.lastHighlight = { inputs, highlight: this.highlightOf(index) };
    return this.lastHighlight.highlight;
  }

  private paneOf(index: number): Pane {
    const { report, setup, sigma, units } = this.model;
    const { topology, messages, averages } = report;
    const ranges = subtreeOf(messages, index);
    const gather = (all: Float64Array | Uint8Array): Float64Array =>
      joined(ranges.map((range) => all.subarray(...range)));
    const measured = gather(topology.measured);
    if (averages.faulty > 0) {
      for (const [at, faulty] of gather(topology.faulty).entries()) {
        if (faulty) measured[at] = units.scale.max;
      }
    }
    const followed = isSmall(this.model) ? rust.mergeAt(setup.plan, topology.numbers[index]).dots : [];
    const dots = dotsOf(followed.map((dot) => ({ ...dot, part: 0 })).sort((a, b) => a.value - b.value));
    const counts = countsOf(bucketsOf(this.digestAt(index)));
    const readings = plural(measured.length, "reading");
    const buckets = plural(counts.size, "bucket");
    return {
      counts,
      peaks: counts,
      slots: slotsOf(counts, sigma, setup.plan.k),
      dots: dots.length > 0 ? byBucket(dots, (dot) => dot.after) : undefined,
      truth: { measured, dots },
      title: [
        `${index === 0 ? "It keeps" : "It sends"} ${buckets} for ${readings}`,
        `${buckets} for ${readings}`,
        buckets,
        readings,
      ],
    };
  }

  /** A message that is shown only because it is on its way. */
  private readonly passingState = remembered((index: number): TreeState => {
    // The scale stays the same for all messages, so that the reader sees the histogram grow.
    const ceiling = Math.max(...this.overview.histogram.bins.map((bin) => bin.count.exact)) / 2;
    return { panes: [{ ...this.paneOf(index), ceiling }], lines: [] };
  });

  /** The line that the reader can drag. It starts at the digest's median. */
  private lineAt(median: number): Handle {
    const { units, sigma } = this.model;
    const { line } = this.context.settings;
    const at = Math.min(line ?? median, sigma);
    const text = units.text(units.at(at));
    const move = (to: number): void => {
      if (Math.round(to) !== line) this.context.set({ line: Math.round(to) });
    };
    return { name: "The line", at, text, move, label: line === undefined ? [`median ${text}`, text] : [text] };
  }

  /** The digest of a chosen sensor or of the base station, with a line across it. */
  private readonly stateWithLine = remembered((index: number): TreeState => {
    const { units } = this.model;
    const pane = this.paneOf(index);
    const median = rust.quantile(this.digestAt(index), 0.5);
    const lines = [this.lineAt(median.value)];
    if (this.context.settings.line !== undefined) return { panes: [{ ...pane, marks: this.sidesAt(index) }], lines };
    const { exact } = this.overview.median;
    const truth = { value: units.place(exact), label: [`true ${units.text(exact)}`], tone: "exact" as const };
    const interval = { from: median.low, to: median.high, label: [] };
    return { panes: [pane], lines, pins: index === 0 ? [truth] : [], interval };
  });

  private stateOf(index?: number): TreeState {
    if (index === undefined) return EMPTY_TREE;
    return this.chosen === undefined && index > 0 ? this.passingState(index) : this.stateWithLine(index);
  }

  /** The sum that a sensor makes: its children's digests, and its own reading. */
  heard(index?: number): TemplateResult {
    if (index === undefined) return NONE_HAS_SENT;
    const { report, units } = this.model;
    const { numbers, subtreeSizes } = report.topology;
    const children = this.wave.childrenOf(index).sort((a, b) => subtreeSizes[b] - subtreeSizes[a]);
    const cards = children
      .slice(0, MAX_CARDS)
      .map((child) => html`${card(this.wave.barsAt(child), `The digest of sensor ${numbers[child]}`)} + `);
    const others = children.length > MAX_CARDS ? `${num(children.length - MAX_CARDS)} more + ` : "";
    const reading = reportedBy(this.model, index);
    const colour = cssShadeOf((reading - units.scale.min) / (units.scale.max - units.scale.min));
    const who = index === 0 ? "The base station" : `Sensor ${numbers[index]}`;
    return html`
      <p class="heard">
        <b>${who} ${children.length > 0 ? "adds up" : "has only"}</b>
        <span class="sum">
          ${cards}${others}
          <i .style=${`background:${colour}`}></i>
          its own ${briefly(reading, units)}
        </span>
      </p>
    `;
  }

  /** What the sensor at an index sends. */
  digest(index?: number): TemplateResult {
    this.shown = index;
    return html`<div class="grows digest">${tree(this.setup, this.stateOf(index), "One sensor’s digest")}</div>`;
  }
}
