// A line across the digest, and what it leaves in doubt.
import { plural } from "../../../core/format.js";
import { clamp } from "../../../core/motion.js";
import type { Tone } from "../../../core/palette.js";
import { rust } from "../../../core/rust.js";
import { LINE, type Place, widthOf } from "../../../pictures/labels.js";
import type { Box } from "../../../pictures/shapes.js";
import type { Dot, Handle, Pane } from "../../../pictures/tree/drawing.js";
import { bucketsAcross, levelOf, ROOT } from "../../../pictures/tree/geometry.js";
import { DOT_RADIUS, STROKE, TINT } from "../../../pictures/tree/measures.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import { keyOf, type Sheet } from "../../../pictures/tree/sheet.js";
import type { Trays } from "../../../pictures/tree/trays.js";
import type { Context } from "../../../scene/view.js";
import { DIGEST_MODELS, DOTS, slotsOf } from "../../../views/models.js";
import { degrees } from "./cast.js";
import { type Buckets, bucketsOf, countsIn, paneWith, treeBox } from "./digest.js";
import { bracket, dimAllBut, isNarrow, labelSize, overlap, pointAt, say } from "./marks.js";
import { middleOf, Row } from "./row.js";

/** The room between the tree and the row, which holds the line's grip, in ems. */
const GRIP_ROOM = 2.3;
/** When the cut buckets have gathered, the rest of the tree has this much of its colour. */
const BACKGROUND = 0.4;
/** A gathered bucket is so many pitches wider than its slots, and its slots fill this share of its height. */
const GATHERED = { padding: 0.7, share: 0.86 };

export interface Cutting {
  summary: rust.DigestWithReadings;
  sigma: number;
  n: number;
  slots: number;
  buckets: Buckets;
  /** Where the line stands, and what it cuts. */
  edge: number;
  cut: rust.Cut;
  handle: Handle;
}

export const inDoubt = ({ counts: [, doubtful] }: rust.Cut): number => doubtful;

export async function cuttingOf(context: Context): Promise<Cutting> {
  const { source, k, line } = context.settings;
  const { summary, sigma } = await DIGEST_MODELS[source](context);
  const buckets = bucketsOf(await DOTS[source](context), "after");
  const cut = rust.cutAt(summary, line === undefined ? undefined : Math.min(line, sigma));
  const [edge] = cut.lines;
  const move = (to: number): void => {
    if (Math.round(to) !== edge) context.set({ line: Math.round(to) });
  };
  const handle = { name: "The line", at: edge, text: `after ${degrees(edge)}`, move };
  const slots = slotsOf(countsIn(buckets), sigma, k);
  return { summary, sigma, n: summary.measured.length, slots, buckets, edge, cut, handle };
}

const dotsIn = ({ buckets }: Cutting, ids: number[]): Dot[] => ids.flatMap((id) => buckets.get(id) ?? []);

/** The buckets that lie wholly right of the line. */
const outside = ({ buckets, cut }: Cutting): number[] =>
  [...buckets.keys()].filter((id) => !cut.inside.includes(id) && !cut.crossed.includes(id));

function classedPane(cutting: Cutting): Pane {
  const { buckets, sigma, slots, edge, cut } = cutting;
  const marks = new Map<number, Tone>([
    ...cut.inside.map((id): [number, Tone] => [id, "approx"]),
    ...outside(cutting).map((id): [number, Tone] => [id, "soft"]),
    ...bucketsAcross(edge, sigma).map((id): [number, Tone] => [id, "doubt"]),
  ]);
  return paneWith(buckets, sigma, slots, { marks });
}

/** The dots of a cut bucket could be on either side of the line, so its slots stand on the line, as far as they can. */
function straddle({ sheet, layout, pane }: Trays, edge: number): void {
  if (layout.pitch === 0) return;
  for (const id of bucketsAcross(edge, sheet.setup.sigma)) {
    const { x, width, height } = layout.boxOf(id);
    const half = Math.min((layout.seating.widthAt(levelOf(id)) + height / 2) / 2, width / 2);
    const shift = clamp(layout.x(edge), x + half, x + width - half) - layout.centreOf(id);
    const dots = (pane.dots?.get(id) ?? []).map(({ key }) => key);
    for (const { key, attributes } of sheet.shapes) {
      const inside = key.startsWith(`slot ${id}/`) || dots.some((dot) => key === `dot ${dot}`);
      if (inside) attributes.cx = Number(attributes.cx) + shift;
    }
    for (const [key, dot] of sheet.dots) if (dots.includes(key)) dot.x += shift;
  }
}

/** The tree with its line, above a row that `draw` fills. */
function overRow(
  { n }: Cutting,
  pane: Pane,
  line: Handle,
  draw: (sheet: Sheet, row: Row, digest: Trays) => void,
): Shot {
  const rowOf = (sheet: Sheet): Row => new Row(sheet, n, 1);
  return {
    panes: [pane],
    lines: [line],
    scenery: {
      boxes: (sheet) => [treeBox(sheet, 0, rowOf(sheet).room + GRIP_ROOM)],
      draw(sheet, [digest]) {
        straddle(digest, line.at);
        draw(sheet, rowOf(sheet), digest);
      },
    },
  };
}

const emptyPlace = (sheet: Sheet, tone: Tone, strength: number): Record<string, string | number> => ({
  fill: sheet.palette.paper,
  stroke: sheet.tint(tone, strength),
  "stroke-width": sheet.stroke(STROKE.ring),
});

/** The row has all dots again: surely left of the line, in doubt, and surely right of it. */
export function doubtShot(cutting: Cutting): Shot {
  const { cut, handle } = cutting;
  const classes: [ids: number[], Tone, words: string[]][] = [
    [cut.inside, "approx", ["surely on the left", "on the left"]],
    [cut.crossed, "doubt", ["in doubt"]],
    [outside(cutting), "soft", ["surely on the right", "on the right"]],
  ];
  return overRow(cutting, classedPane(cutting), handle, (sheet, row, { colours }) => {
    let before = 0;
    for (const [ids, tone, words] of classes) {
      const dots = dotsIn(cutting, ids);
      if (dots.length === 0) continue;
      for (const [at, { key }] of dots.entries()) row.copy(key, before + at + 1, colours.ofDot(ids[0]));
      const stretch = row.under(before, dots.length);
      const wordings = words.map((word) => `${dots.length} ${word}`);
      const fits = (text: string): boolean => widthOf(text, labelSize(sheet), true) < stretch.width - sheet.font;
      // The doubt is the point of the picture, so its words may be wider than its bracket.
      const shown = tone === "doubt" ? wordings : wordings.filter(fits);
      bracket(sheet, tone, stretch, [...shown, String(dots.length)], tone);
      before += dots.length;
    }
  });
}

/** Of the wide buckets outside the column, only those stay that hold dots and are not in its way. */
function clearAround({ sheet, layout, pane }: Trays, column: Box, gathered: number[]): void {
  const gone = new Set<string>();
  // Of all that labels keep off, only the stacks on the axis are still there.
  const stacks = sheet.obstacles.filter(({ y }) => y > column.y + column.height);
  sheet.obstacles.splice(0, sheet.obstacles.length, ...stacks);
  for (let id = ROOT; id < sheet.setup.sigma; id++) {
    gone.add(keyOf("link", 0, id));
    if (gathered.includes(id)) continue;
    if (pane.counts.has(id) && !overlap(layout.boxOf(id), column)) {
      sheet.obstacles.push(layout.boxOf(id));
      continue;
    }
    gone.add(keyOf("tray", 0, id));
    for (let at = 0; at < pane.slots; at++) gone.add(`slot ${id}/${at}`);
    for (const { key } of pane.dots?.get(id) ?? []) gone.add(`dot ${key}`);
  }
  sheet.shapes = sheet.shapes.filter(({ key }) => !gone.has(key));
}

/** Slides the buckets that the line cuts into one column, and pales the rest of the tree. */
function gather(trays: Trays, ids: number[], edge: number): void {
  const { sheet, layout, pane } = trays;
  const shapes = new Map(sheet.shapes.map((shape) => [shape.key, shape]));
  const moved = new Set<string>();
  const move = (key: string, to: Record<string, number>): void => {
    Object.assign(shapes.get(key)?.attributes ?? {}, to);
    moved.add(key);
  };
  const pitch = GATHERED.share * layout.boxOf(ids[0]).height;
  const width = (pane.slots + GATHERED.padding) * pitch;
  const centre = clamp(layout.x(edge), layout.left + width / 2, layout.right - width);
  for (const id of ids) {
    const { y, height } = layout.boxOf(id);
    const seat = (at: number): Record<string, number> => ({
      cx: centre + (at - (pane.slots - 1) / 2) * pitch,
      cy: y + height / 2,
      r: DOT_RADIUS * pitch,
    });
    move(keyOf("tray", 0, id), { x: centre - width / 2, width, rx: height / 2 });
    for (let at = 0; at < pane.slots; at++) move(`slot ${id}/${at}`, seat(at));
    for (const [at, { key }] of (pane.dots?.get(id) ?? []).entries()) move(`dot ${key}`, seat(at));
  }
  dimAllBut(sheet, BACKGROUND, ({ key }) => moved.has(key) || key === "line 0");
  for (const shape of sheet.shapes) if (moved.has(shape.key) && shape.tag === "rect") shape.layer = "slots";

  const [top, bottom] = [layout.boxOf(ids[0]), layout.boxOf(ids[ids.length - 1])];
  const foot = bottom.y + bottom.height;
  const beside = centre + width / 2 + sheet.font / 2;
  const column = { x: centre - width / 2, y: top.y, width: width + sheet.font, height: foot - top.y };
  clearAround(trays, column, ids);
  const look = { stroke: sheet.palette.doubt, "stroke-width": sheet.stroke(STROKE.medium) };
  sheet.curve("lines", "levels", `M${beside} ${top.y}h4V${foot}h-4`, look);
  const places = [(top.y + foot) / 2, top.y + top.height / 2].map((y): Place => [beside + sheet.font / 1.5, y, 0]);
  say(sheet, "levels", plural(ids.length, "level"), "doubt", ...places);
  const under = { x: centre - width / 2, y: foot + 3, width, height: 0 };
  bracket(sheet, "slots", under, [plural(pane.slots, "slot")], "doubt");
  // The line would run through that label.
  Object.assign(shapes.get("line 0")?.attributes ?? {}, { y2: foot });
}

/** Among the places of all dots, as many as a line can cut at most, and the dots that are in them now. */
function drawPromise(cutting: Cutting, sheet: Sheet, row: Row, promised: number, words: string[]): void {
  const doubtful = dotsIn(cutting, cutting.cut.crossed);
  const shown = Math.min(promised, cutting.n);
  const before = Math.floor((cutting.n - shown) / 2);
  for (let rank = 1; rank <= cutting.n; rank++) {
    const isPromised = rank > before && rank <= before + shown;
    const look = isPromised ? emptyPlace(sheet, "doubt", 1) : emptyPlace(sheet, "soft", TINT.faint);
    sheet.disc("slots", `place ${rank}`, row.at(rank), look);
  }
  for (const [at, { key }] of doubtful.entries()) row.copy(key, before + at + 1, { fill: sheet.palette.doubt });
  bracket(sheet, "promise", row.under(before, shown), words, "doubt");
}

/** The line stands still. Once `gathered`, the buckets that it cuts form a column. */
export function promiseShot(cutting: Cutting, levels: number, gathered: boolean): Shot {
  const { sigma, slots, edge, handle } = cutting;
  const promised = levels * slots;
  const product = `${levels} × ${slots} = ${promised}`;
  return overRow(cutting, classedPane(cutting), { ...handle, move: undefined }, (sheet, row, digest) => {
    if (!gathered) return;
    const cutBuckets = bucketsAcross(edge, sigma);
    if (cutBuckets.length > 0 && digest.layout.pitch > 0) gather(digest, cutBuckets, edge);
    drawPromise(cutting, sheet, row, promised, [`the promise: at most ${product} dots in doubt`, `at most ${product}`]);
  });
}

/** The dots in doubt at the line fill some of the promised slots. */
export function worstLineShot(cutting: Cutting, promised: number): Shot {
  const line = { ...cutting.handle, label: [`${inDoubt(cutting.cut)} in doubt`] };
  return overRow(cutting, classedPane(cutting), line, (sheet, row) =>
    drawPromise(cutting, sheet, row, promised, [`the promise: at most ${promised}`]),
  );
}

/** The dots of the buckets that the line has passed leave the tree, and are counted in the row. */
export function walkShot(cutting: Cutting, passed: number[]): Shot {
  const { buckets, sigma, slots, n, edge, handle } = cutting;
  const whole = paneWith(buckets, sigma, slots);
  const remaining = new Map([...buckets].filter(([id]) => !passed.includes(id)));
  const pane = { ...whole, dots: remaining, counts: countsIn(remaining) };
  const doubtful = inDoubt(cutting.cut);
  const line = { ...handle, label: edge > 0 ? [`after ${degrees(edge)}`] : undefined };
  return overRow(cutting, pane, line, (sheet, row, { colours }) => {
    const middle = middleOf(n);
    for (let rank = 1; rank <= n; rank++) {
      const look = rank === middle ? emptyPlace(sheet, "exact", 1) : emptyPlace(sheet, "soft", TINT.faint);
      sheet.disc("slots", `place ${rank}`, row.at(rank), look);
    }
    const counted = passed.flatMap((id) => dotsIn(cutting, [id]).map(({ key }) => ({ key, id })));
    for (const [at, { key, id }] of counted.entries())
      sheet.disc("dots", `dot ${key}`, row.at(at + 1), colours.ofDot(id));
    pointAt(
      sheet,
      "middle",
      row.at(middle),
      1,
      [isNarrow(sheet) ? `dot ${middle}` : `dot ${middle}: the median`],
      "exact",
    );
    if (counted.length >= middle && doubtful > 0) {
      const cut = new Set(dotsIn(cutting, cutting.cut.crossed).map(({ key }) => `dot ${key}`));
      const ring = { stroke: sheet.palette.doubt, "stroke-width": sheet.stroke(STROKE.heavy) };
      for (const { key, attributes } of sheet.shapes) if (cut.has(key)) Object.assign(attributes, ring);
      for (let at = 1; at <= doubtful; at++) {
        sheet.disc("lines", `doubtful ${at}`, row.at(counted.length + at), emptyPlace(sheet, "doubt", 1));
      }
      const { x, y, width } = row.under(counted.length, doubtful);
      const [above, under] = [row.at(1).y - row.at(1).r - (LINE * labelSize(sheet)) / 2 - 3, y + sheet.font];
      const places: Place[] = [
        [x + width / 2, above, 0.5],
        [x, above, 0],
        [x + width, under, 0],
      ];
      say(sheet, "doubtful", `${doubtful} in doubt`, "doubt", ...places);
    }
    if (counted.length === 0) return;
    say(sheet, "counted", `${counted.length} counted`, "approx", [0, row.under(0, 0).y + sheet.font, 0]);
  });
}
