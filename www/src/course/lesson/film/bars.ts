// Sizes of messages as bars on one scale, in a strip above the map of a large network.
import { html, type TemplateResult } from "lit";
import type { Tone } from "../../../core/palette.js";
import { LINE } from "../../../pictures/labels.js";
import type { Dot } from "../../../pictures/tree/drawing.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { say } from "./marks.js";

/** A bar's height as a share of its row, and the least width in pixels at which it still shows. */
const BAR = { share: 0.3, leastWidth: 2, corner: 2 };
const ROWS = 3;

export interface Bar {
  key: string;
  /** From the fullest wording to the shortest. */
  words: string[];
  bytes: number;
  tone: Tone;
  /** The dots that shrink into it. */
  dots?: Dot[];
}

function drawBar(sheet: Sheet, { key, words, bytes, tone, dots = [] }: Bar, row: number, longest: number): void {
  const { bounds, palette } = sheet;
  const room = bounds.height / ROWS;
  const label = Math.min(LINE * sheet.font, room / 2);
  const width = Math.max((bytes * bounds.width) / longest, BAR.leastWidth);
  const box = { x: 0, y: row * room + label + 3, width, height: BAR.share * room };
  say(sheet, `size ${key}`, words, tone, [0, row * room + label / 2 + 1, 0]);
  sheet.rect("trays", `size ${key}`, box, { rx: BAR.corner, fill: palette[tone] });
  const inside = { x: width / 2, y: box.y + box.height / 2, r: 1 };
  for (const dot of dots) sheet.disc("dots", `dot ${dot.key}`, inside, { fill: palette[tone] });
}

export function barsShot(bars: Bar[]): Shot {
  const longest = Math.max(...bars.map(({ bytes }) => bytes));
  const draw = (sheet: Sheet): void => {
    for (const [row, bar] of bars.entries()) drawBar(sheet, bar, row, longest);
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
