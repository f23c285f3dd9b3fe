// The curves that join a bucket to its parent. In a test they turn into arrows.
import type { Tone } from "../../core/palette.js";
import { LINE } from "../labels.js";
import { levelOf, parentOf } from "./geometry.js";
import { STROKE } from "./measures.js";
import { keyOf } from "./sheet.js";
import type { Trays } from "./trays.js";

/** A link needs this much room between two levels, and a bucket of this width. */
const LEAST = { gap: 7, width: 8 };
/** The room between a link and a leaf's count, or the axis, in ems. */
const CLEARANCE = 0.2;
/** An arrow's head: its greatest size in ems, and its share of the arrow's height. */
const HEAD = { most: 0.36, share: 0.4 };
/** How much colour a link has that is not part of a test. */
const STRENGTH = { usual: 0.5, dimmed: 0.36 };
const ROUND = { "stroke-linecap": "round", "stroke-linejoin": "round" };

type Point = [x: number, y: number];

/** Where a link leaves the parent and where it reaches the bucket, if there is room for it. */
function endsOf({ layout, sheet, pane }: Trays, id: number): [top: Point, foot: Point] | undefined {
  const count = pane.counts.get(id) ?? 0;
  const child = layout.boxOf(id, count);
  const parent = layout.boxOf(parentOf(id));
  const top = parent.y + parent.height;
  let foot = child.y;
  if (id >= sheet.setup.sigma) {
    foot = (count > 0 ? child.y - LINE * sheet.font : child.y + child.height) - CLEARANCE * sheet.font;
  }
  if (foot - top < LEAST.gap || child.width < LEAST.width || !layout.shows(id)) return undefined;
  return [
    [layout.centreOf(parentOf(id)), top],
    [layout.centreOf(id), foot],
  ];
}

function curveOf([[fromX, top], [toX, foot]]: [Point, Point]): string {
  const middle = (top + foot) / 2;
  return `M${fromX} ${top}C${fromX} ${middle} ${toX} ${middle} ${toX} ${foot}`;
}

/** The faint link of a tray. */
export function drawLink(trays: Trays, id: number): void {
  const { sheet } = trays;
  const ends = levelOf(id) > trays.layout.top && trays.draws(parentOf(id)) && endsOf(trays, id);
  if (!ends) return;
  const stroke = sheet.tint("soft", trays.colours.dims(id) ? STRENGTH.dimmed : STRENGTH.usual);
  const look = { stroke, "stroke-width": sheet.stroke(STROKE.thin) };
  sheet.curve("ground", trays.key("link", id), curveOf(ends), look, keyOf("link", 0, id));
}

/** A strong link, with a head at the end that the readings went to, if they went. */
export function drawArrow(trays: Trays, id: number, tone: Tone, way?: "up" | "back"): void {
  const { sheet } = trays;
  const ends = endsOf(trays, id);
  if (!ends) return;
  const look = { stroke: sheet.palette[tone], "stroke-width": sheet.stroke(STROKE.thick), ...ROUND };
  sheet.curve("ground", trays.key("arrow", id), curveOf(ends), look);
  if (!way) return;
  const [top, foot] = ends;
  const head = Math.min(HEAD.most * sheet.font, HEAD.share * (foot[1] - top[1]));
  const [x, y] = way === "up" ? top : foot;
  const back = way === "up" ? head : -head;
  const tip = `M${x} ${y}L${x - head} ${y + 1.5 * back}L${x + head} ${y + 1.5 * back}z`;
  sheet.curve("ground", trays.key(`head ${way}`, id), tip, { fill: look.stroke });
}
