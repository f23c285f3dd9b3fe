// Sizes of messages as bars on one scale, in a strip above the map of a large network.
import { html, type TemplateResult } from "lit";
import { percent } from "../../../core/format.js";
import type { Tone } from "../../../core/palette.js";
import { LINE } from "../../../pictures/labels.js";
import type { Dot } from "../../../pictures/tree/drawing.js";
import { DOT_RADIUS, STROKE, TINT } from "../../../pictures/tree/measures.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { labelSize, say } from "./marks.js";

/** A bar's height as a share of its row, and the least width in pixels at which it still shows. */
const BAR = { share: 0.3, leastWidth: 2, corner: 2 };
/** The readings as a hundred dots, with the pixels to their frame and the pitches that stay free above them. */
const HUNDRED = { dots: 100, lines: 2, framed: 2, spare: 0.5 };

/** The share of the readings that is in doubt, and the share that may be. */
export interface Doubt {
  theta: number;
  wanted: number;
}

export interface Bar {
  key: string;
  /** From the fullest wording to the shortest. */
  words: string[];
  bytes: number;
  tone: Tone;
  /** The dots that shrink into it. */
  dots?: Dot[];
}

function drawBar(
  sheet: Sheet,
  { key, words, bytes, tone, dots = [] }: Bar,
  row: number,
  room: number,
  longest: number,
): void {
  const { bounds, palette } = sheet;
  const label = Math.min(LINE * sheet.font, room / 2);
  const width = Math.max((bytes * bounds.width) / longest, BAR.leastWidth);
  const box = { x: 0, y: row * room + label + 3, width, height: Math.min(BAR.share * room, sheet.font) };
  say(sheet, `size ${key}`, words, tone, [0, row * room + label / 2 + 1, 0]);
  sheet.rect("trays", `size ${key}`, box, { rx: BAR.corner, fill: palette[tone] });
  const inside = { x: width / 2, y: box.y + box.height / 2, r: 1 };
  for (const dot of dots) sheet.disc("dots", `dot ${dot.key}`, inside, { fill: palette[tone] });
}

/** θ as dots out of a hundred, along the bottom of the strip. Gives the height that it takes. */
function drawDoubt(sheet: Sheet, { theta, wanted }: Doubt): number {
  const { bounds, palette } = sheet;
  const { dots, lines, framed, spare } = HUNDRED;
  const pitch = (bounds.width - 2 * framed - 2) / (dots / lines);
  const [left, top] = [framed + 1, bounds.height - lines * pitch - framed - 1];
  const doubtful = Math.ceil(theta * dots);
  for (let at = 0; at < dots; at++) {
    const [column, line] = [Math.floor(at / lines), at % lines];
    const disc = { x: left + (column + 1 / 2) * pitch, y: top + (line + 1 / 2) * pitch, r: DOT_RADIUS * pitch };
    const fill = at < doubtful ? palette.doubt : sheet.tint("soft", TINT.faint / 2);
    sheet.disc("dots", `percent ${at}`, disc, { fill });
  }
  const width = ((wanted * dots) / lines) * pitch + framed;
  const frame = { x: 1, y: top - framed, width, height: lines * pitch + 2 * framed };
  const look = { rx: pitch / 2, fill: "none", stroke: palette.ink, "stroke-width": sheet.stroke(STROKE.ring) };
  sheet.rect("lines", "accepted doubt", frame, look);
  const label = LINE * labelSize(sheet) + 2 * framed;
  const share = `θ = ${percent(theta)}`;
  const words = [
    `${share}: at most ${doubtful} of every ${dots} readings are in doubt`,
    `${share}: at most ${doubtful} of ${dots} are in doubt`,
  ];
  say(sheet, "theta", words, "doubt", [0, frame.y - label / 2, 0]);
  return bounds.height - frame.y + label + spare * pitch;
}

export function barsShot(bars: Bar[], doubt?: Doubt): Shot {
  const longest = Math.max(...bars.map(({ bytes }) => bytes));
  const draw = (sheet: Sheet): void => {
    const room = (sheet.bounds.height - (doubt ? drawDoubt(sheet, doubt) : 0)) / bars.length;
    for (const [row, bar] of bars.entries()) drawBar(sheet, bar, row, room, longest);
  };
  const table = { head: ["message", "bytes"], rows: bars.map(({ key, bytes }) => [key, bytes]) };
  return { panes: [], scenery: { draw, table } };
}

/** The map grows out of a close-up when it appears, as if the camera rose. */
export const zoomingOut = (map: TemplateResult): TemplateResult => html`
  <div class="far">
    <div>${map}</div>
  </div>
`;
