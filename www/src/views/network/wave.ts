// The messages of one query on their way: which are under way at a cursor, and how the map shows them.
import { bytes } from "../../core/format.js";
import { joined, messageAt, subtreeOf } from "../../core/messages.js";
import { ease, lerp } from "../../core/motion.js";
import { type Palette, shadeOf } from "../../core/palette.js";
import {
  type Bar,
  barsOf,
  type Callout,
  centredAt,
  drawCallouts,
  drawCard,
  drawTrain,
  folding,
} from "../../pictures/map/cards.js";
import type { MapDrawing } from "../../pictures/map/element.js";
import type { Pen } from "../../pictures/map/pen.js";
import type { Projection } from "../../pictures/map/projection.js";
import { remembered } from "../../scene/view.js";
import { depthOf, hopsOf, type NetworkModel } from "../models.js";
import { isSmall, type Scheme } from "./map.js";

/** How many links of a large network carry a card. */
const CARDS = 3;
/** The shares of a small network's step at which the children's cards have arrived, and have folded. */
const [ARRIVED, FOLDED] = [0.3, 0.75];

export class Wave {
  readonly depth: number;
  readonly last: number;
  private readonly bars = new Map<number, Bar[]>();

  constructor(private readonly model: NetworkModel) {
    this.depth = depthOf(model);
    this.last = 2 * this.depth + 1;
  }

  /** The level that merges and sends in a step. In the last that is 0, the base station. */
  levelAt(step: number): number | undefined {
    return step > this.depth ? this.last - step : undefined;
  }

  /** The sensors of a level with the largest messages, and of equal ones with the most readings. */
  readonly busiest = remembered((level: number): number[] => {
    const {
      topology: { levelStarts, subtreeSizes },
      digest,
    } = this.model.report;
    const before = (a: number, b: number): number =>
      subtreeSizes[b] - subtreeSizes[a] || digest.bytes[b] - digest.bytes[a];
    let best: number[] = [];
    for (let index = levelStarts[level]; index < levelStarts[level + 1]; index++)
      if (best.length < CARDS || before(index, best[CARDS - 1]) < 0)
        best = [...best, index].sort(before).slice(0, CARDS);
    return best;
  });

  barsAt(index: number): Bar[] {
    if (this.bars.size > 200) this.bars.clear();
    if (!this.bars.has(index)) this.bars.set(index, barsOf(messageAt(this.model.report.messages, index)));
    return this.bars.get(index) as Bar[];
  }

  childrenOf(index: number): number[] {
    const { firstChildren } = this.model.report.messages;
    return Array.from(
      { length: firstChildren[index + 1] - firstChildren[index] },
      (_, at) => firstChildren[index] + at,
    );
  }

  /** A list's area is to a card's as its bytes are to the largest digest's, up to a limit. */
  callout(scheme: Scheme, index: number, share: number): Callout {
    const { report } = this.model;
    const sent = report[scheme].bytes[index];
    return {
      index,
      share,
      label: bytes(sent),
      content: scheme === "list" ? sent / report.digest.load.largest : this.barsAt(index),
    };
  }

  /** `shown` is the index of a sensor whose message is drawn in any case. */
  overlay(scheme: Scheme, cursor: number, shown?: number): MapDrawing["overlay"] {
    if (isSmall(this.model))
      return (pen, projection, palette) => this.drawAll(pen, projection, palette, scheme, cursor, shown);
    const level = this.levelAt(Math.ceil(cursor));
    const share = level ? cursor % 1 || 1 : 0.5;
    const moving = level === undefined || (shown !== undefined && level === 0) ? [] : this.busiest(level || 1);
    const callouts = [
      ...(shown ? [this.callout(scheme, shown, 0.5)] : []),
      ...moving.filter((index) => index !== shown).map((index) => this.callout(scheme, index, share)),
    ];
    return (...canvas) => drawCallouts(...canvas, callouts);
  }

  /** Every message of a small network. Once the answer is in, the larger ones come back as a record of what was sent. */
  private drawAll(
    pen: Pen,
    projection: Projection,
    palette: Palette,
    scheme: Scheme,
    cursor: number,
    shown?: number,
  ): void {
    const { subtreeSizes } = this.model.report.topology;
    const recalled = ease(cursor - this.last + 1, FOLDED);
    for (let index = subtreeSizes.length - 1; index >= 0; index--) {
      const progress = cursor - (this.last - 1 - hopsOf(this.model, index));
      const resting =
        index > 0 &&
        (shown === undefined ? recalled > 0 && (scheme === "list" || subtreeSizes[index] > 2) : index === shown);
      const underWay = progress > ARRIVED && progress < 1 + ARRIVED && (index > 0 || progress < 1);
      const share = resting
        ? 0.5
        : progress <= 1
          ? 0.5 * ease(progress, FOLDED)
          : lerp(0.5, 1, ease(progress - 1, 0, ARRIVED));
      if (scheme === "list" && index > 0 && (resting || underWay))
        this.drawList(pen, projection, palette, index, share);
      else if (scheme === "digest" && (resting || underWay)) {
        const alpha = resting && index !== shown ? recalled : index === 0 ? 1 - recalled : 1;
        const bars =
          resting || progress > FOLDED
            ? this.barsAt(index)
            : folding(this.heardBy(index), this.barsAt(index), ease(progress, ARRIVED + 0.15, FOLDED));
        const [own, parent] = [index, Math.max(this.model.report.topology.parents[index], 0)].map((at) =>
          projection.points([at]),
        );
        const width = Math.min(0.46 * projection.spacing, 60) * (1 + 0.5 * Math.abs(1 - 2 * share));
        const place = [0, 1].map((axis) => lerp(own[axis], parent[axis], share));
        // A card is wider than a sensor, and would be cut off at the left edge.
        place[0] = Math.max(place[0], projection.field[0] + width / 2 + 1);
        drawCard(pen, centredAt(place, width, 0.68 * width), bars, palette.approx, alpha);
      }
    }
  }

  private heardBy(index: number): Bar[] {
    const { rule, readings } = this.model.report.messages;
    const own = barsOf(Float64Array.of(rule.sigma, 1, rule.sigma + readings[index] - 1, 1));
    return [...this.childrenOf(index).flatMap((child) => this.barsAt(child)), ...own];
  }

  /** A dot for each distinct value below the sensor. */
  private drawList(pen: Pen, projection: Projection, palette: Palette, index: number, share: number): void {
    const { messages } = this.model.report;
    const values = joined(subtreeOf(messages, index).map((range) => messages.readings.subarray(...range))).sort();
    const colours = [...new Set(values)].map((value) => shadeOf((value - 1) / (messages.rule.sigma - 1)));
    drawTrain(pen, projection.links([index]), share, colours, Math.max(0.45 * projection.radius, 4.5), palette);
  }

  /** How many queries the busiest sensor's battery pays for, under the scheme that drains it first. */
  get lifetime(): number | undefined {
    const { digest, list } = this.model.report;
    return (list.load.largest > digest.load.largest ? list : digest).load.lifetime;
  }

  /** Each sensor's battery after that many queries, drained as its message leaves. */
  drawBatteries(pen: Pen, projection: Projection, palette: Palette, scheme: Scheme, cursor: number): void {
    const { report } = this.model;
    const most = Math.max(report.digest.load.largest, report.list.load.largest);
    const { radius } = projection;
    for (let index = 1; index < report[scheme].bytes.length; index++) {
      const progress = cursor - (this.last - 1 - hopsOf(this.model, index));
      const left = 1 - (ease(progress, FOLDED) * report[scheme].bytes[index]) / most;
      const [x, y] = projection.points([index]);
      const box = centredAt([x, y + 1.25 * radius], 1.3 * radius, Math.max(0.45 * radius, 5));
      const colour = palette[left < 0.25 ? "bad" : "good"];
      pen.plate(box, palette.paper, left < 0.25 ? colour : palette.soft);
      pen.fill([box[0] + 1.2, box[1] + 1.2, (box[2] - 2.4) * left, box[3] - 2.4], colour);
    }
  }
}
