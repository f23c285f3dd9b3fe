// A message, bit by bit, coloured by field.
import { html, nothing, svg, type TemplateResult } from "lit";
import { FONT_FAMILY } from "../core/fonts.js";
import { mix, type Tone } from "../core/palette.js";
import type { rust } from "../core/rust.js";
import { define, reactive } from "../ui/element.js";
import { widthOf } from "./labels.js";
import { Picture } from "./picture.js";
import type { Table } from "./table.js";

export const FIELD_TONES: Record<rust.FieldKind, Tone> = {
  id: "approx",
  shape: "test",
  ceiling: "exact",
  count: "good",
  padding: "soft",
};

/** A bit's cell: its greatest width in ems, in rows of buckets and in a block, and its height over its width. */
const CELL = { inRows: 1.4, inBlock: 2.4, aspect: 1.6 };
/** A row's least height in ems, and the share of a row that a field fills. */
const ROW = { least: 1.4, filled: 0.88 };
/** A digit: the least width of its cell, its size as a share of that width, and where in the cell it stands. */
const DIGIT = { fromWidth: 6, size: 1.25, along: 0.45 };
/** How much colour a field has, behind digits and without them. */
const STRENGTH = { behindDigits: 0.22, bare: 0.45 };

interface BitsDrawing {
  message: rust.EncodedMessage;
  /** The bucket whose fields are lit. */
  lit?: number;
  pick(bucket: number): void;
  /** Gives each bucket a row of its own, with these words beside it. Its bits must be equally many. */
  rows?: Map<number, string>;
}

type Stretch = rust.Field & { bits: string; start: number };

interface Grid {
  columns: number;
  cell: number;
  row: number;
}

/** A range coder spends fractions of bits, so each field is drawn to the nearest whole ones. */
function stretches({ bytes, fields }: rust.EncodedMessage): Stretch[] {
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

  private grid(): Grid {
    const { width, height, font } = this;
    const { message, rows } = this.drawing;
    const length = 8 * message.bytes.length;
    if (rows?.size) {
      const words = Math.max(...[...rows.values()].map((name) => widthOf(name, font, true))) + font;
      const columns = length / rows.size;
      const cell = Math.min((width - words) / columns, CELL.inRows * font);
      return { columns, cell, row: Math.max(CELL.aspect * cell, ROW.least * font) };
    }
    // A row has whole bytes, and as few as let all rows fit.
    let columns = 8 * Math.ceil(width / (8 * CELL.inBlock * font));
    while ((Math.ceil(length / columns) * CELL.aspect * width) / columns > height) columns += 8;
    return { columns, cell: width / columns, row: (CELL.aspect * width) / columns };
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

  private rowName(id: number, name: string, at: number, { columns, cell, row }: Grid): TemplateResult {
    const { font, palette, drawing } = this;
    return svg`
      <text
        class="pickable"
        x=${columns * cell + font / 2}
        y=${(at + ROW.filled / 2) * row}
        text-anchor="start"
        font-size=${font}
        font-weight=${id === drawing.lit ? 700 : 400}
        fill=${palette.ink}
        @click=${() => drawing.pick(id)}
      >${name}</text>
    `;
  }

  /** The bits of a field that stand in one row, from the message's bit `first` on. */
  private piece(bits: string, first: number, colour: string, lit: boolean, grid: Grid): TemplateResult {
    const { paper, ink } = this.palette;
    const { columns, cell, row } = grid;
    const x = (first % columns) * cell;
    const y = Math.floor(first / columns) * row;
    const legible = cell >= DIGIT.fromWidth;
    const fill = lit ? colour : mix(colour, paper, legible ? STRENGTH.behindDigits : STRENGTH.bare);
    const width = bits.length * cell - Math.min(2, cell / 4);
    const xs = [...bits].map((_, at) => x + (at + DIGIT.along) * cell).join(" ");
    const digits = svg`<text x=${xs} y=${y + (row * ROW.filled) / 2} fill=${lit ? paper : ink}>${bits}</text>`;
    return svg`
      <rect x=${x} y=${y} width=${width} height=${row * ROW.filled} rx=${cell / 6} fill=${fill} />
      ${legible ? digits : nothing}
    `;
  }

  private field({ kind, bucket, start, bits }: Stretch, grid: Grid): TemplateResult {
    const { lit, pick } = this.drawing;
    const colour = this.palette[FIELD_TONES[kind]];
    const pieces: TemplateResult[] = [];
    for (let done = 0; done < bits.length; ) {
      const room = grid.columns - ((start + done) % grid.columns);
      const isLit = bucket !== undefined && bucket === lit;
      pieces.push(this.piece(bits.slice(done, done + room), start + done, colour, isLit, grid));
      done += room;
    }
    const click = (): void => {
      if (bucket !== undefined) pick(bucket);
    };
    return svg`
      <g class="pickable" @click=${click}>
        <title>${kind} ${bucket ? `of bucket ${bucket}` : ""}</title>
        ${pieces}
      </g>
    `;
  }

  protected override render(): unknown {
    const { width, palette } = this;
    const { message, rows = new Map<number, string>() } = this.drawing;
    if (width === 0) return nothing;
    const grid = this.grid();
    const height = rows.size > 0 ? rows.size * grid.row : this.height;
    return html`
      <svg
        width=${width}
        height=${height}
        viewBox="0 0 ${width} ${height}"
        role="img"
        aria-label=${this.label}
        font-family=${FONT_FAMILY}
        font-size=${DIGIT.size * grid.cell}
        text-anchor="middle"
        dominant-baseline="central"
      >
        <rect width=${width} height=${height} fill=${palette.paper} />
        ${stretches(message).map((stretch) => this.field(stretch, grid))}
        ${[...rows].map(([id, name], at) => this.rowName(id, name, at, grid))}
      </svg>
    `;
  }
}

define("qd-bits", Bits);

export const bits = (label: string, drawing: BitsDrawing): TemplateResult =>
  html`<qd-bits .label=${label} .drawing=${drawing}></qd-bits>`;
