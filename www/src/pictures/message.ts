// A message as a card full of tuples, and under it the error that it promises beside the error that is allowed.
import { html, nothing, svg, type TemplateResult } from "lit";
import { FONT_FAMILY } from "../core/fonts.js";
import { num, percent, plural } from "../core/format.js";
import { mix, type Tone } from "../core/palette.js";
import { define, reactive } from "../ui/element.js";
import { Picture } from "./picture.js";
import type { Box } from "./shapes.js";
import type { Table } from "./table.js";

export interface MessageSpec {
  /** The largest error that is allowed, as a share of the readings. */
  allowed: number;
  /** Without this, the size is still open. A message that promises nothing has no `error`. */
  size?: { bytes: number; tuples: number; k: number; error?: number; tone: Tone };
  /** While the size is open, a number of bytes that someone has in mind. */
  proposed?: number;
  /** Leaves the words out. */
  thumbnail?: boolean;
}

// Measures are in ems, unless they are shares.
const ROW = { title: 2, gauge: 6.4, smallGauge: 1.8 };
const CARD = { corner: 0.9, padding: 0.7, stroke: 1.5, aspect: 2.3 };
/** A tuple's width as a multiple of its height, the share of its place that it fills, and its greatest height. */
const TUPLE = { aspect: 2.6, filled: 0.84, tallest: 4, labelledFrom: 2.3, tint: 0.45, openTint: 0.22 };
/** A message of open size shows so many tuples, which fade out. A larger one than `most` is drawn as that. */
const TUPLES = { open: 24, most: 4000 };
/** The allowed error reaches to `limit` of the gauge's width. `bar` and `middle` are shares too. */
const GAUGE = { height: 2, smallHeight: 1.1, bar: 0.45, limit: 0.5, label: 1.8, middle: 0.6, tint: 0.18, stroke: 2.5 };

/** The places of so many tuples in a box, row by row and as large as they can be. */
function placesIn(box: Box, count: number, tallest: number): Box[] {
  const heightAt = (columns: number): number => Math.min(box.width / columns / TUPLE.aspect, tallest);
  let columns = Math.max(Math.floor(box.width / tallest / TUPLE.aspect), 1);
  while (columns < count && Math.ceil(count / columns) * heightAt(columns) > box.height) columns++;
  const across = box.width / columns;
  const down = Math.min(box.height / Math.ceil(count / columns), tallest);
  const gap = (1 - TUPLE.filled) * down;
  return Array.from({ length: count }, (_, at) => ({
    x: box.x + (at % columns) * across + gap / 2,
    y: box.y + Math.floor(at / columns) * down + gap / 2,
    width: across - gap,
    height: down - gap,
  }));
}

function promiseOf({ k, error }: NonNullable<MessageSpec["size"]>): string {
  return `With k = ${num(k)}, the error ${error === undefined ? "has no bound" : `is at most ${percent(error, 3)}`}`;
}

class Message extends Picture {
  static override properties = reactive("spec");
  spec!: MessageSpec;

  svg(): string {
    return this.serialized();
  }

  table(): Table {
    const { allowed, size } = this.spec;
    return {
      head: ["bytes", "tuples", "k", "promised error", "allowed error"],
      rows: [[size?.bytes ?? "", size?.tuples ?? "", size?.k ?? "", size?.error ?? "", allowed]],
    };
  }

  private text(x: number, y: number, anchor: string, tone: Tone, words: string): unknown {
    if (this.spec.thumbnail) return nothing;
    const fill = this.palette[tone];
    return svg`<text x=${x} y=${y} text-anchor=${anchor} fill=${fill} font-weight="600">${words}</text>`;
  }

  private tuples(box: Box): TemplateResult[] {
    const { palette, font } = this;
    const { size } = this.spec;
    const count = Math.min(size?.tuples ?? TUPLES.open, TUPLES.most);
    const fill = mix(palette.approx, palette.paper, size ? TUPLE.tint : TUPLE.openTint);
    return placesIn(box, count, size ? TUPLE.tallest * font : box.height).map(({ x, y, width, height }, at) => {
      const labelled = !size && at === 0 && height > TUPLE.labelledFrom * font;
      const opacity = size ? 1 : 1 - at / count;
      return svg`
        <rect x=${x} y=${y} width=${width} height=${height} rx=${height / 4} fill=${fill} opacity=${opacity} />
        ${labelled ? this.text(x + width / 2, y + height / 2, "middle", "ink", "⟨id,count⟩") : nothing}
      `;
    });
  }

  private card(top: number, bottom: number): TemplateResult {
    const { palette, font, width } = this;
    const { size, proposed } = this.spec;
    const padding = CARD.padding * font;
    const inner = { x: padding, y: top + padding, width: width - 2 * padding, height: bottom - top - 2 * padding };
    const titleY = top - (ROW.title * font) / 2;
    const bytes = size?.bytes ?? proposed;
    const name = bytes === undefined ? "A message of how many bytes?" : `A message of ${plural(bytes, "byte")}`;
    return svg`
      ${this.text(0, titleY, "start", "ink", name)}
      ${size ? this.text(width, titleY, "end", "approx", plural(size.tuples, "tuple")) : nothing}
      <rect
        x=${CARD.stroke}
        y=${top + CARD.stroke}
        width=${width - 2 * CARD.stroke}
        height=${Math.max(bottom - top - 2 * CARD.stroke, 0)}
        rx=${CARD.corner * font}
        fill="none"
        stroke=${palette.ink}
        stroke-width=${CARD.stroke}
        stroke-dasharray=${size ? nothing : "6 5"}
      />
      ${inner.height > 0 ? this.tuples(inner) : nothing}
    `;
  }

  private gauge(y: number): TemplateResult {
    const { palette, font, width } = this;
    const { allowed, size, thumbnail } = this.spec;
    const height = (thumbnail ? GAUGE.smallHeight : GAUGE.height) * font;
    const limit = GAUGE.limit * width;
    const bar = (length: number, share: number, fill: string): TemplateResult =>
      svg`<path d="M0 ${y}H${Math.min(length, width)}" stroke=${fill} stroke-width=${share * height} />`;
    const promised = (limit * (size?.error ?? Number.POSITIVE_INFINITY)) / allowed;
    return svg`
      ${bar(width, 1, palette.ground)}
      ${bar(limit, 1, mix(palette.doubt, palette.paper, GAUGE.tint))}
      ${size ? bar(promised, GAUGE.bar, palette[size.tone]) : nothing}
      <path d="M${limit} ${y - height / 2}v${height}" stroke=${palette.doubt} stroke-width=${GAUGE.stroke} />
      ${size ? this.text(0, y - GAUGE.label * font, "start", size.tone, promiseOf(size)) : nothing}
      ${this.text(limit, y + GAUGE.label * font, "middle", "doubt", `allowed error: ${percent(allowed)}`)}
    `;
  }

  private content(): TemplateResult {
    const { width, height, font, palette } = this;
    const { thumbnail } = this.spec;
    const title = thumbnail ? 0 : ROW.title * font;
    const gauge = (thumbnail ? ROW.smallGauge : ROW.gauge) * font;
    const card = Math.min(height - title - gauge, width / CARD.aspect);
    const top = (height - card - gauge + title) / 2;
    return svg`
      <rect width=${width} height=${height} fill=${palette.paper} />
      ${this.card(top, top + card)}
      ${this.gauge(top + card + GAUGE.middle * gauge)}
    `;
  }

  protected override render(): TemplateResult {
    const { width, height } = this;
    return html`
      <svg
        width=${width}
        height=${height}
        viewBox="0 0 ${width} ${height}"
        role="img"
        aria-label=${this.label}
        font-family=${FONT_FAMILY}
        font-size=${this.font}
        dominant-baseline="central"
      >
        ${width > 0 ? this.content() : nothing}
      </svg>
    `;
  }
}

define("qd-message", Message);

export const message = (spec: MessageSpec): TemplateResult =>
  html`<qd-message .label=${"The message and its error"} .spec=${spec}></qd-message>`;
