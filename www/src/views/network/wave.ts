// The messages of one query on their way: which are under way at a cursor, and how the map shows them.
import { bytes } from "../../core/format.js";
import { joined, messageAt, subtreeOf } from "../../core/messages.js";
import { clamp, ease, lerp } from "../../core/motion.js";
import { type Palette, shadeOf } from "../../core/palette.js";
import { type Callout, drawCallouts } from "../../pictures/map/callouts.js";
import { type Bar, barsOf, barsOfBuckets, cardSize, drawCard, drawTrain, folding } from "../../pictures/map/cards.js";
import type { MapDrawing } from "../../pictures/map/element.js";
import { centredAt, type Pen, type Rectangle } from "../../pictures/map/pen.js";
import type { Projection } from "../../pictures/map/projection.js";
import { remembered, split } from "../../scene/view.js";
import { depthOf, hopsOf, type NetworkModel } from "../models.js";
import { isSmall, largestOf, type Scheme, TONES } from "./map.js";

/** How many links of a large network carry a card. */
const CARDS = 3;
/** How many sensors' bars are kept from one frame to the next. */
const MAX_KEPT_BARS = 200;

// The shares of a small network's step at which the children's cards have arrived, begin to fold, and have folded.
const ARRIVED = 0.3;
const FOLDING = 0.45;
const FOLDED = 0.75;
/** The share of its link at which a message waits for the next step. */
export const HALFWAY = 0.5;

/** The side of a card's tile, as a share of the distance between sensors and at most in ems. */
const TILE = { share: 0.07, most: 0.65 };
/** How much larger a card is on a sensor than halfway along a link. */
const CARD_GROWTH = 0.5;
/** The radius of a list's dots as a share of a sensor's, and at least in pixels. */
const LIST_DOT = 0.45;
const MIN_LIST_DOT = 4.5;
/** A battery's measures in sensor radii, and its least height and its padding in pixels. */
const BATTERY = { below: 1.25, width: 1.3, height: 0.45, minHeight: 5, padding: 1.2 };
/** A battery with less than this share of its charge is red. */
const LOW_CHARGE = 0.25;

/** How far along its link a message is. It gets halfway in its sender's step, and arrives in the next. */
function shareOfLink(progress: number): number {
  if (progress <= 1) return HALFWAY * ease(progress, FOLDED);
  return lerp(HALFWAY, 1, ease(progress - 1, 0, ARRIVED));
}

export class Wave {
  /** The hops to the farthest sensor, and so the steps that the query takes to spread. */
  readonly depth: number;
  /** The step in which the base station merges. */
  readonly last: number;
  private readonly bars = new Map<number, Bar[]>();

  /** `compared` is for two maps side by side, one with digests and one with lists. */
  constructor(
    private readonly model: NetworkModel,
    private readonly compared = false,
  ) {
    this.depth = depthOf(model);
    this.last = 2 * this.depth + 1;
  }

  /** The level that merges and sends in a step. In the last that is 0, the base station. */
  levelAt(step: number): number | undefined {
    return step > this.depth ? this.last - step : undefined;
  }

  /** How far a sensor's own step has come. It is negative before that step, and above 1 after it. */
  private progressOf(index: number, cursor: number): number {
    return cursor - (this.last - 1 - hopsOf(this.model, index));
  }

  /** The few sensors of a level with the most readings. Among equals, the larger message comes first. */
  readonly busiest = remembered((level: number): number[] => {
    const { topology, digest } = this.model.report;
    const { levelStarts, subtreeSizes } = topology;
    const busierFirst = (a: number, b: number): number =>
      subtreeSizes[b] - subtreeSizes[a] || digest.bytes[b] - digest.bytes[a];
    let best: number[] = [];
    for (let index = levelStarts[level]; index < levelStarts[level + 1]; index++) {
      if (best.length < CARDS || busierFirst(index, best[CARDS - 1]) < 0) {
        best = [...best, index].sort(busierFirst).slice(0, CARDS);
      }
    }
    return best;
  });

  barsAt(index: number): Bar[] {
    if (this.bars.size > MAX_KEPT_BARS) this.bars.clear();
    const bars = this.bars.get(index) ?? barsOf(messageAt(this.model.report.messages, index));
    this.bars.set(index, bars);
    return bars;
  }

  childrenOf(index: number): number[] {
    const { firstChildren } = this.model.report.messages;
    return Array.from(
      { length: firstChildren[index + 1] - firstChildren[index] },
      (_, at) => firstChildren[index] + at,
    );
  }

  /** A list is a heap, and so is a digest that is compared with lists. All heaps have one scale. */
  private isHeaped(scheme: Scheme): boolean {
    return scheme === "list" || this.compared;
  }

  callout(scheme: Scheme, index: number, share: number): Callout {
    const { report } = this.model;
    const sent = report[scheme].bytes[index];
    const heap = { share: sent / largestOf(this.model), tone: TONES[scheme] };
    const content = this.isHeaped(scheme) ? heap : this.barsAt(index);
    return { index, share, label: bytes(sent), content };
  }

  /** `shown` is the index of a sensor whose message is drawn in any case. */
  overlay(scheme: Scheme, cursor: number, shown?: number): MapDrawing["overlay"] {
    if (isSmall(this.model)) {
      return (pen, projection, palette) => this.drawAll(pen, projection, palette, scheme, cursor, shown);
    }
    const callouts = this.calloutsOfBusiest(scheme, cursor, shown).filter(({ index }) => index !== shown);
    if (shown !== undefined && shown > 0) callouts.unshift(this.callout(scheme, shown, HALFWAY));
    return (...canvas) => drawCallouts(...canvas, callouts);
  }

  /** The busiest sensors' messages on their way. At the end those of the last hop stay, unless another is shown. */
  private calloutsOfBusiest(scheme: Scheme, cursor: number, shown?: number): Callout[] {
    const [step, progress] = split(cursor);
    const level = this.levelAt(step);
    if (level === undefined) return [];
    if (level === 0 && shown !== undefined) return [];
    const busiest = this.busiest(Math.max(level, 1));
    const sent = this.model.report[scheme].bytes;
    // A heap is large, and several would hide the map.
    const senders = this.isHeaped(scheme) ? busiest.toSorted((a, b) => sent[b] - sent[a]).slice(0, 1) : busiest;
    return senders.map((index) => this.callout(scheme, index, level > 0 ? progress : HALFWAY));
  }

  /** Every message of a small network. Once the answer is in, the larger ones reappear as a record of what was sent. */
  private drawAll(
    pen: Pen,
    projection: Projection,
    palette: Palette,
    scheme: Scheme,
    cursor: number,
    shown?: number,
  ): void {
    const { subtreeSizes } = this.model.report.topology;
    const recordOpacity = ease(cursor - this.last + 1, FOLDED);
    const isResting = (index: number): boolean => {
      if (index === 0) return false;
      if (shown !== undefined) return index === shown;
      return recordOpacity > 0 && (scheme === "list" || subtreeSizes[index] > 2);
    };
    for (let index = subtreeSizes.length - 1; index >= 0; index--) {
      const progress = this.progressOf(index, cursor);
      const resting = isResting(index);
      const underWay = progress > ARRIVED && progress < (index === 0 ? 1 : 1 + ARRIVED);
      if (!resting && !underWay) continue;
      const share = resting ? HALFWAY : shareOfLink(progress);
      if (scheme === "list") {
        if (index > 0) this.drawList(pen, projection, palette, index, share);
        continue;
      }
      let opacity = 1;
      if (index === 0) opacity = 1 - recordOpacity;
      else if (resting && index !== shown) opacity = recordOpacity;
      const bars = resting ? this.barsAt(index) : this.barsWhileFolding(index, progress);
      drawCard(pen, this.cardBox(projection, index, share, bars), bars, palette.approx, opacity);
    }
  }

  /** Where a sensor's card is when it has gone a share of the way to the parent. */
  private cardBox(projection: Projection, index: number, share: number, bars: Bar[]): Rectangle {
    const from = projection.points([index]);
    const to = index === 0 ? from : projection.points([this.model.report.topology.parents[index]]);
    const growth = 1 + CARD_GROWTH * Math.abs(1 - 2 * share);
    const { clear, font } = projection.room;
    const size = cardSize(bars, growth * Math.min(TILE.share * projection.spacing, TILE.most * font));
    // A card is larger than a sensor, and would reach over the edge of the map.
    const centre = size.map((side, axis) => {
      const least = Math.min(projection.field[axis], clear[axis]) + side / 2 + 1;
      const end = Math.max(projection.field[axis] + projection.field[axis + 2], clear[axis] + clear[axis + 2]);
      return clamp(lerp(from[axis], to[axis], share), least, end - side / 2 - 1);
    });
    return centredAt(centre, ...size);
  }

  private barsWhileFolding(index: number, progress: number): Bar[] {
    if (progress > FOLDED) return this.barsAt(index);
    return folding(this.heardBy(index), this.barsAt(index), ease(progress, FOLDING, FOLDED));
  }

  /** The bars of a sensor's children, and that of its own reading. */
  private heardBy(index: number): Bar[] {
    const { rule, readings } = this.model.report.messages;
    const leaf = rule.sigma + readings[index] - 1;
    const heard = this.childrenOf(index).flatMap((child) => this.barsAt(child).map(({ id }) => id));
    return barsOfBuckets([...new Set([...heard, leaf])], rule.sigma);
  }

  /** A dot for each distinct value below the sensor. */
  private drawList(pen: Pen, projection: Projection, palette: Palette, index: number, share: number): void {
    const { messages } = this.model.report;
    const values = joined(subtreeOf(messages, index).map((range) => messages.readings.subarray(...range))).sort();
    const colours = [...new Set(values)].map((value) => shadeOf((value - 1) / (messages.rule.sigma - 1), palette));
    const radius = Math.max(LIST_DOT * projection.radius, MIN_LIST_DOT);
    drawTrain(pen, projection.links([index]), share, colours, radius, palette);
  }

  /** How many queries the busiest sensor's battery pays for, under the scheme that drains it first. */
  get lifetime(): number | undefined {
    const { digest, list } = this.model.report;
    return (list.load.largest > digest.load.largest ? list : digest).load.lifetime;
  }

  /** Each sensor's battery after that many queries, drained as its message leaves. */
  drawBatteries(pen: Pen, projection: Projection, palette: Palette, scheme: Scheme, cursor: number): void {
    const { report } = this.model;
    const most = largestOf(this.model);
    const { radius } = projection;
    const { padding } = BATTERY;
    const width = BATTERY.width * radius;
    const height = Math.max(BATTERY.height * radius, BATTERY.minHeight);
    for (let index = 1; index < report[scheme].bytes.length; index++) {
      const sent = ease(this.progressOf(index, cursor), FOLDED) * report[scheme].bytes[index];
      const charge = 1 - sent / most;
      const low = charge < LOW_CHARGE;
      const [x, y] = projection.points([index]);
      const box = centredAt([x, y + BATTERY.below * radius], width, height);
      const [left, top] = box;
      pen.plate(box, palette.paper, low ? palette.bad : palette.soft);
      pen.fill(
        [left + padding, top + padding, (width - 2 * padding) * charge, height - 2 * padding],
        low ? palette.bad : palette.good,
      );
    }
  }
}
