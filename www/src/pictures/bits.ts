// A message, bit by bit, coloured by field.
import { html, nothing, svg, type TemplateResult } from "lit";
import { mix, type Tone } from "../core/palette.js";
import type { rust } from "../core/rust.js";
import { define, reactive } from "../ui/element.js";
import { widthOf } from "./labels.js";
import { FONT_FAMILY, Picture } from "./picture.js";
import type { Table } from "./table.js";

export const FIELD_TONES: Record<rust.FieldKind, Tone> = {
  id: "approx",
  shape: "test",
  ceiling: "exact",
  count: "good",
  padding: "soft",
};

/** The least height of a row, in the size of the font. */
const ROW = 1.4;

interface BitsDrawing {
  message: rust.EncodedMessage;
  /** The bucket whose fields are lit. */
  lit?: number;
  pick(bucket: number): void;
  /** Gives each bucket a row of its own, with these words beside it. Its bits must be equally many. */
  rows?: Map<number, string>;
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

  private grid(): { columns: number; cell: number; row: number } {
    const { width, height, font } = this;
    const { message, rows } = this.drawing;
    const length = 8 * message.bytes.length;
    if (rows?.size) {
      const words = Math.max(...[...rows.values()].map((name) => widthOf(name, font, true))) + font;
      const columns = length / rows.size;
      const cell = Math.min((width - words) / columns, 1.4 * font);
      return { columns, cell, row: Math.max(1.6 * cell, ROW * font) };
    }
    let columns = 8 * Math.ceil(width / (8 * 2.4 * font));
    while ((Math.ceil(length / columns) * 1.6 * width) / columns > height) columns += 8;
    return { columns, cell: width / columns, row: (1.6 * width) / columns };
  }

  /** Rows take the height that they need, in a box that scrolls to the lit one. */
  protected override updated(changes: Map<string, unknown>): void {
    const { rows, lit } = this.drawing;
    const scroller = this.parentElement;
    if (!rows || !scroller || this.width === 0) return;
    const { row } = this.grid();
    this.style.height = `${Math.max(rows.size, 1) * row}px`;
    const top = [...rows.keys()].indexOf(lit ?? 0) * row;
    const hidden = top < scroller.scrollTop || top + row > scroller.scrollTop + scroller.clientHeight;
    if (changes.has("drawing") && top >= 0 && hidden) scroller.scrollTop = top - scroller.clientHeight / 2;
  }

  protected override render(): unknown {
    const { width, palette, font } = this;
    const { message, lit, pick, rows = new Map<number, string>() } = this.drawing;
    if (width === 0) return nothing;
    const { columns, cell, row } = this.grid();
    const height = rows.size > 0 ? rows.size * row : this.height;
    const names = [...rows].map(
      (
        [id, name],
        at,
      ) => svg`<text class="pickable" x=${columns * cell + font / 2} y=${(at + 0.44) * row} text-anchor="start"
        font-size=${font} font-weight=${id === lit ? 700 : 400} fill=${palette.ink} @click=${() => pick(id)}>${name}</text>`,
    );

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
      <rect width=${width} height=${height} fill=${palette.paper} />${fields}${names}</svg>`;
  }
}

define("qd-bits", Bits);

export const bits = (label: string, drawing: BitsDrawing): TemplateResult =>
  html`<qd-bits .label=${label} .drawing=${drawing}></qd-bits>`;
