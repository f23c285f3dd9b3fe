// A message, bit by bit, coloured by field.
import { html, nothing, svg, type TemplateResult } from "lit";
import { mix, type Tone } from "../core/palette.js";
import type { rust } from "../core/rust.js";
import { define, reactive } from "../ui/element.js";
import { FONT_FAMILY, Picture } from "./picture.js";
import type { Table } from "./table.js";

export const FIELD_TONES: Record<rust.FieldKind, Tone> = {
  id: "approx",
  shape: "test",
  ceiling: "doubt",
  count: "good",
  padding: "soft",
};

interface BitsDrawing {
  message: rust.EncodedMessage;
  /** The bucket whose fields are lit. */
  lit?: number;
  pick(bucket: number): void;
}

/** A range coder spends fractions of bits, so each field is drawn to the nearest whole ones. */
function stretches({ bytes, fields }: rust.EncodedMessage): (rust.Field & { bits: string; start: number })[] {
  const bits = bytes.map((byte) => byte.toString(2).padStart(8, "0")).join("");
  return [...fields, { kind: "padding" as const, bucket: undefined, end: bits.length }].map((field, at) => {
    const start = Math.round(fields[at - 1]?.end ?? 0);
    return { ...field, start, bits: bits.slice(start, Math.round(field.end)) };
  });
}

class Bits extends Picture {
  static override properties = reactive("drawing");
  drawing!: BitsDrawing;

  svg(): string {
    return this.serialized();
  }

  table(): Table {
    const rows = stretches(this.drawing.message).map(({ kind, bucket, start, bits }) => [
      kind,
      bucket ?? "",
      start,
      `0b${bits}`,
    ]);
    return { head: ["field", "bucket", "first bit", "bits"], rows: rows.filter((row) => row[3] !== "0b") };
  }

  protected override render(): unknown {
    const { width, height, palette, font } = this;
    const { message, lit, pick } = this.drawing;
    if (width === 0) return nothing;
    const length = 8 * message.bytes.length;
    let columns = 8 * Math.ceil(width / (8 * 2.4 * font));
    while ((Math.ceil(length / columns) * 1.6 * width) / columns > height) columns += 8;
    const [cell, row] = [width / columns, (1.6 * width) / columns];

    const fields = stretches(message).map(({ kind, bucket, start, bits }) => {
      const on = bucket !== undefined && bucket === lit;
      const colour = palette[FIELD_TONES[kind]];
      const pieces = [];
      for (let at = start; at < start + bits.length; at += columns - (at % columns)) {
        const text = bits.slice(at - start, at - start + columns - (at % columns));
        const [x, y] = [(at % columns) * cell, Math.floor(at / columns) * row];
        pieces.push(svg`<rect x=${x} y=${y} width=${text.length * cell - Math.min(2, cell / 4)} height=${row * 0.88} rx=${cell / 6}
            fill=${on ? colour : mix(colour, palette.paper, cell < 6 ? 0.45 : 0.22)} />
          ${cell < 6 ? nothing : svg`<text x=${[...text].map((_, bit) => x + (bit + 0.45) * cell).join(" ")} y=${y + row * 0.44} fill=${on ? palette.paper : palette.ink}>${text}</text>`}`);
      }
      return svg`<g class="pickable" @click=${() => bucket !== undefined && pick(bucket)}><title>${kind} ${bucket ? `of bucket ${bucket}` : ""}</title>${pieces}</g>`;
    });
    return html`<svg width=${width} height=${height} viewBox="0 0 ${width} ${height}" role="img" aria-label=${this.label}
      font-family=${FONT_FAMILY} font-size=${1.25 * cell} text-anchor="middle" dominant-baseline="central">
      <rect width=${width} height=${height} fill=${palette.paper} />${fields}</svg>`;
  }
}

define("qd-bits", Bits);

export const bits = (label: string, drawing: BitsDrawing): TemplateResult =>
  html`<qd-bits .label=${label} .drawing=${drawing}></qd-bits>`;
