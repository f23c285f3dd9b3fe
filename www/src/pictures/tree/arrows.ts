// The arrows from a bucket to its parent.
import type { Tone } from "../../core/palette.js";
import { LINE } from "../labels.js";
import { parentOf } from "./geometry.js";
import type { Trays } from "./trays.js";

/** A narrower bucket gets no arrow. */
const LEAST_WIDTH = 8;
/** The room between an arrow and the buckets at its ends. */
const CLEARANCE = 2;
/** The size of an arrow's head. An arrow with less room than `least` is left out. */
const HEAD = { most: 6, least: 2 };
/** The head of an arrow that turns back is smaller, by these shares. */
const TURNED_HEAD = { width: 0.7, length: 0.8 };
const LOOK = { "stroke-width": 2.2, "stroke-linecap": "round", "stroke-linejoin": "round" };

/** An arrow from a bucket of `count` readings to its parent, or nearly there and back. */
export function drawArrow({ sheet, layout }: Trays, id: number, count: number, tone: Tone, way: "up" | "back"): void {
  const child = layout.boxOf(id, count);
  const parent = layout.boxOf(parentOf(id));
  if (child.width < LEAST_WIDTH || !layout.shows(id)) return;
  const x = child.x + child.width / 2;
  const top = parent.y + parent.height + CLEARANCE;
  const countAbove = id >= sheet.setup.sigma && count > 0 ? LINE * sheet.font : 0;
  const foot = child.y - (countAbove + CLEARANCE);
  const head = Math.min(HEAD.most, child.width / 3, foot - top);
  if (head <= HEAD.least) return;

  const straight = `M${x} ${foot}V${top}`;
  const turning = `M${x - head} ${foot}V${top + head}a${head} ${head} 0 0 1 ${2 * head} 0V${foot}`;
  const half = way === "up" ? head : TURNED_HEAD.width * head;
  const back = way === "up" ? head : -TURNED_HEAD.length * head;
  const tip = `m${-half} ${back}l${half} ${-back}l${half} ${back}`;
  sheet.path("lines", "arrow", (way === "up" ? straight : turning) + tip, { stroke: sheet.palette[tone], ...LOOK });
  sheet.obstacles.push({ x: x - head, y: top, width: 2 * head, height: foot - top });
}
