// What stands across the value axis: lines with their grips, a certain interval, and pins.
import { num } from "../../core/format.js";
import { clamp } from "../../core/motion.js";
import { LINE, type Place } from "../labels.js";
import type { Handle, TreeState } from "./drawing.js";
import { bucketsAcross, levelOf } from "./geometry.js";
import type { Layout } from "./layout.js";
import { besideGrip, GRIP, STROKE } from "./measures.js";
import { ORDER, type Sheet } from "./sheet.js";

/** The shade over a certain interval, and the distances of its label. */
const INTERVAL = { leastWidth: 1.5, opacity: 0.11, labelGap: 5, labelDrop: 2 };
/** The distance from a line without a grip to its label, and how far other labels may reach over a line. */
const LINE_LABEL = { gap: 6, overlap: 1.5 };
/** The row of numbers under the axis, in ems, across which a line pushes no label away. */
const NUMBERS = 1.9;
/** A pin is a small triangle. Its label stands at the first of these distances, in ems, that is free. */
const PIN = { shape: "l5 8h-10z", labelGaps: [0.5, 1.5, 3, 5, 7.5] };
/** The same for the most that a cut bucket can hold, and how far under the bucket that may stand instead. */
const MAXIMUM = { gaps: [0.3, 1.5, 2.5, 3.2], drop: 0.6 };
/** The two arrowheads on a grip, in ems from its middle. */
const CHEVRON = { tip: 0.6, back: 0.3, halfHeight: 0.27, stroke: 1.8 };

const rightThenLeft = (x: number, y: number, gap: number): Place[] => [
  [x + gap, y, 0],
  [x - gap, y, 1],
];
const leftThenRight = (x: number, y: number, gap: number): Place[] => rightThenLeft(x, y, gap).toReversed();

/** A line on the very edge still shows, whichever way its place was rounded. */
const inSight = ({ left, right }: Layout, x: number): boolean => x >= left - 0.5 && x <= right + 0.5;

function drawInterval(sheet: Sheet, layout: Layout, interval: NonNullable<TreeState["interval"]>): void {
  const { palette } = sheet;
  const { left, right, box, window } = layout;
  if (interval.to <= window[0] || interval.from - 1 >= window[1]) return;
  const from = clamp(layout.x(interval.from - 1), left, right);
  const to = clamp(layout.x(interval.to), left, right);
  const top = layout.tree.y;
  const shade = { x: from, y: top, width: Math.max(to - from, INTERVAL.leastWidth), height: box.y + box.height - top };
  sheet.rect("ground", "interval", shade, { fill: palette.doubt, "fill-opacity": INTERVAL.opacity });
  const leaves = layout.rows.get(levelOf(layout.sigma));
  const labelTop = layout.band?.y ?? layout.axis - (leaves?.height ?? sheet.font);
  const y = labelTop + (LINE * sheet.small) / 2 + INTERVAL.labelDrop;
  const places: Place[] = [
    [to + INTERVAL.labelGap, y, 0],
    [from - INTERVAL.labelGap, y, 1],
    [(from + to) / 2, y, 0.5],
  ];
  sheet.label("interval", interval.label, "doubt", places, { bold: true, order: ORDER.verdict, plate: palette.paper });
}

/** The last line has its label on the right, and any other on the left, so that the labels of a range stay apart. */
function drawLine(sheet: Sheet, layout: Layout, handle: Handle, key: string, y: number, last: boolean): void {
  const { palette, font } = sheet;
  const { tree, axis } = layout;
  const x = layout.x(handle.at);
  if (!inSight(layout, x)) return;
  sheet.line("lines", key, [x, tree.y, x, y], { stroke: palette.ink, "stroke-width": sheet.stroke(STROKE.thick) });

  // The numbers of the axis may lie on the line.
  sheet.keepOffLine(x, tree.y, axis, LINE_LABEL.overlap);
  sheet.keepOffLine(x, axis + NUMBERS * font, y, LINE_LABEL.overlap);

  if (handle.move) {
    const grip = drawGrip(sheet, key, x, y);
    sheet.handles.push({ handle, x: grip, y, reach: y - tree.y, track: tree, ends: layout.window });
  }
  const gap = handle.move ? besideGrip(font) : LINE_LABEL.gap;
  const beside = last ? rightThenLeft : leftThenRight;
  const places = [...beside(x, y, gap), ...beside(x, y, 2 * gap)];
  if (handle.label) sheet.label(key, handle.label, "ink", places, { bold: true, order: ORDER.first });
}

/** `y` is the middle of the row under the pane, which holds grips and pins. */
export function drawLines(sheet: Sheet, layout: Layout, state: TreeState, y: number): void {
  const { lines = [], interval, pins = [] } = state;
  if (interval) drawInterval(sheet, layout, interval);
  for (const [at, handle] of lines.entries()) drawLine(sheet, layout, handle, `line ${at}`, y, at === lines.length - 1);
  const foot = layout.box.y + layout.box.height;
  for (const [at, { value, label, tone }] of pins.entries()) {
    const x = layout.xOfValue(value);
    if (!inSight(layout, x)) continue;
    sheet.path("lines", "pin", `M${x} ${foot + 1}${PIN.shape}`, { fill: sheet.palette[tone] });
    const places = PIN.labelGaps.flatMap((gap) => leftThenRight(x, y, gap * sheet.font));
    sheet.label(`pin ${at}`, label, tone, places, { bold: true, order: ORDER.pin });
  }
}

/** Beside each bucket that a line cuts, the most that it can hold. Under the strip, their sum. */
export function drawBound(sheet: Sheet, layout: Layout, edge: number): void {
  const { font } = sheet;
  const { sigma } = sheet.setup;
  const { slots } = layout.pane;
  const x = layout.x(edge);
  if (x < layout.left || x > layout.right) return;
  const look = { bold: true, order: ORDER.explanation, plate: sheet.palette.paper };
  for (const id of layout.detailed ? bucketsAcross(edge, sigma) : []) {
    const { y, height } = layout.boxOf(id);
    const inside = MAXIMUM.gaps.flatMap((gap) => leftThenRight(x, y + height / 2, gap * font));
    const under = leftThenRight(x, y + height + MAXIMUM.drop * font, MAXIMUM.gaps[0] * font);
    sheet.label(`bound ${levelOf(id)}`, `max ${num(slots)}`, "doubt", [...inside, ...under], look);
  }
  const levels = levelOf(sigma);
  const product = `${levels} × ${num(slots)} = ${num(levels * slots)}`;
  const words = [
    `the line cuts ${levels} buckets of ${num(slots)} slots: never more than ${product} in doubt`,
    `at most ${product} in doubt`,
    `≤ ${product}`,
  ];
  const place: Place = [x, sheet.bounds.height - font, 0.5];
  sheet.label("bound", words, "doubt", [place], { bold: true, size: font, order: ORDER.verdict, slides: true });
}

/** Draws what a line is dragged by, and gives its x, which stays inside the picture. */
export function drawGrip(sheet: Sheet, key: string, lineX: number, y: number): number {
  const { palette, font, bounds } = sheet;
  const halfWidth = GRIP.halfWidth * font;
  const halfHeight = GRIP.halfHeight * font;
  const x = clamp(lineX, halfWidth, bounds.width - halfWidth);
  const box = { x: x - halfWidth, y: y - halfHeight, width: 2 * halfWidth, height: 2 * halfHeight };
  sheet.rect("dots", `grip ${key}`, box, { rx: halfHeight, fill: palette.ink });
  sheet.obstacles.push(box);
  const look = { stroke: palette.paper, "stroke-width": CHEVRON.stroke, "stroke-linecap": "round" };
  for (const side of [-1, 1]) {
    for (const up of [-1, 1]) {
      const tip = [x + side * CHEVRON.tip * font, y];
      const back = [x + side * CHEVRON.back * font, y + up * CHEVRON.halfHeight * font];
      sheet.line("labels", `grip ${key}/${side}/${up}`, [...tip, ...back], look);
    }
  }
  return x;
}
