// One state of the value tree as shapes: its panes, and under them the strip.
import { LINE } from "../labels.js";
import type { Box } from "../shapes.js";
import { drawAxis } from "./axis.js";
import { drawBand, type Height } from "./band.js";
import { drawBuckets } from "./buckets.js";
import { Colours } from "./colours.js";
import type { Pane, TreeState } from "./drawing.js";
import { drawTests, familyOf, liftedBy, marksOf } from "./folding.js";
import { Layout, type Sight } from "./layout.js";
import { drawBound, drawLines } from "./lines.js";
import { DOT_RADIUS, MARGIN, TINT } from "./measures.js";
import { paneBoxes } from "./panes.js";
import { tether } from "./pointing.js";
import type { Shot } from "./scenery.js";
import { ORDER, type Sheet } from "./sheet.js";
import { StripDrawing, stripHeight } from "./strip.js";
import { Trays } from "./trays.js";
import { drawLoss } from "./verdicts.js";

/** A pane's title, in ems. It is small in a narrower pane. */
const TITLE = { height: 2, gap: 0.3, largeFromWidth: 14 };
/** The radius of the dot before a title, as a share of the title's size. */
const TITLE_DOT = 0.4;
/** The row under the panes that holds grips and pins, in ems. */
const GRIP_ROW = 1.9;
/** The width of the switch in the corner, in ems. */
const SWITCH_WIDTH = 5;
/** The row at the bottom that shows which part of the axis is in sight, in ems. */
const EXTENT_ROW = 0.6;
const LEAST_PANE_HEIGHT = 8;
/** The reading that is followed: the radius of its dot and of its true place in ems, and the width of its rim. */
const FOLLOWED = { dot: 0.4, place: 0.3, rim: 1.5 };
const LEAST_INCOMING_RADIUS = 4;

export interface Viewpoint {
  sight: Sight;
  height: Height;
  /** Whether the switch between a close-up and the whole tree stands in the top right corner. */
  switched: boolean;
}

/** A digest of a MERGE has one of its dots before its title. */
function drawTitle(sheet: Sheet, { title = [], part }: Pane, index: number, box: Box): void {
  const size = box.width > TITLE.largeFromWidth * sheet.font ? sheet.font : sheet.small;
  const y = box.y + Math.max(box.height - TITLE.gap * sheet.font, LINE * size) / 2;
  const r = TITLE_DOT * size;
  if (part && title.length > 0) {
    const look = { fill: sheet.tint("soft", TINT.aside) };
    sheet.disc("dots", `key ${index}`, { x: box.x + r, y, r }, look, index);
  }
  const x = part ? box.x + 3 * r : box.x;
  const within = { ...sheet.bounds, x: box.x, width: box.width };
  sheet.label(`title ${index}`, title, part ? "ink" : "soft", [[x, y, 0]], { size, within, order: ORDER.first });
}

function drawFollowed(
  { sheet, layout, pane, colours }: Trays,
  { value, holder }: NonNullable<TreeState["followed"]>,
): void {
  if (!layout.shows(holder)) return;
  const { palette, font } = sheet;
  const box = layout.boxOf(holder, pane.counts.get(holder));
  const dot = { x: box.x + box.width / 2, y: box.y + box.height / 2, r: FOLLOWED.dot * font };
  sheet.disc("dots", "followed", dot, {
    ...colours.ofDot(holder),
    stroke: palette.paper,
    "stroke-width": FOLLOWED.rim,
  });
  tether(sheet, dot, { x: layout.xOfValue(value), y: layout.axis, r: FOLLOWED.place * font });
}

function drawIncoming(trays: Trays, dot: NonNullable<TreeState["incoming"]>): void {
  const { layout, sheet } = trays;
  const r = Math.max(DOT_RADIUS * layout.pitch, LEAST_INCOMING_RADIUS);
  const leaf = sheet.setup.sigma + dot.value - 1;
  trays.flyingDot(dot, { x: layout.xOfValue(dot.value), y: layout.tree.y + r, r }, leaf, leaf);
}

export function compose(sheet: Sheet, state: Shot, { sight, height, switched }: Viewpoint): Sheet {
  const { setup, font, bounds } = sheet;
  const { panes, scenery } = state;
  const labelled = !setup.thumbnail;
  const heading = labelled && (switched || panes.some((pane) => pane.title)) ? TITLE.height * font : 0;
  const strip = state.strip ? stripHeight(setup.strip ?? 1, font) : 0;
  const grips = labelled && (state.strip || state.lines || state.pins) ? GRIP_ROW * font : 0;
  const zoomed = sight.window[1] - sight.window[0] < setup.sigma;
  const foot = bounds.height - strip - grips - (zoomed && !state.strip ? EXTENT_ROW * font : 1);
  const room = { x: MARGIN, y: 0, width: bounds.width - 2 * MARGIN, height: foot };
  const corner = SWITCH_WIDTH * font;
  if (switched) sheet.obstacles.push({ x: bounds.width - corner, y: 0, width: corner, height: heading });

  const placed = panes.length === 0 ? [] : scenery?.boxes?.(sheet);
  const digests: Trays[] = [];
  for (const [index, whole] of (placed ?? paneBoxes(room, panes, setup.sigma, font)).entries()) {
    const pane = panes[index];
    const tests = index === 0 ? state.tests : undefined;
    const title = Math.min(heading, Math.max(whole.height / 4, LINE * sheet.small));
    const box = { ...whole, y: whole.y + title + 1, height: Math.max(whole.height - title - 1, LEAST_PANE_HEIGHT) };
    const layout = new Layout(sheet, pane, box, sight, panes.length === 1);
    const marks = new Map([...(pane.marks ?? []), ...(tests ? marksOf(layout, tests) : [])]);
    const trays = new Trays(sheet, layout, index, new Colours(sheet, layout, marks, tests && familyOf(state)));
    const up = height === "up" || !layout.band;
    digests.push(trays);
    sheet.panes.push(layout.tree);
    sheet.bleeds = layout.bleeds;

    if (labelled) drawTitle(sheet, pane, index, { ...whole, height: title });
    drawAxis(trays, state);
    if (up) drawBuckets(trays, new Set(tests ? liftedBy(trays, tests) : []));
    if (setup.histogram) drawBand(trays, setup.histogram, height);
    if (up && tests) {
      drawTests(trays, tests);
      drawLoss(trays, tests);
    }
    // All that follows belongs to the first digest alone.
    if (index > 0) continue;
    if (state.incoming) drawIncoming(trays, state.incoming);
    if (state.followed) drawFollowed(trays, state.followed);
    drawLines(sheet, layout, state, (placed ? whole.y + whole.height : foot) + grips / 2);
    if (up && state.bound && state.lines) drawBound(sheet, layout, state.lines[0].at);
    if (state.strip) {
      const under = { ...layout.tree, y: foot + grips, height: strip };
      new StripDrawing(trays, state.strip, state.lines ?? [], under).draw();
    }
  }
  scenery?.draw(sheet, digests);
  return sheet.finish();
}
