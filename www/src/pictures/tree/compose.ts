// One state of the value tree as shapes: its panes, and under them the strip.
import { LINE } from "../labels.js";
import type { Box } from "../shapes.js";
import { drawAxis } from "./axis.js";
import { drawBand, type Height } from "./band.js";
import type { Pane, TreeState } from "./drawing.js";
import { drawTests, liftedBy, marksOf } from "./folding.js";
import { Layout, type Window } from "./layout.js";
import { drawBound, drawLines } from "./lines.js";
import { DOT_RADIUS, MARGIN, TINT } from "./measures.js";
import { paneBoxes } from "./panes.js";
import { tether } from "./pointing.js";
import { ORDER, type Sheet } from "./sheet.js";
import { StripDrawing, stripHeight } from "./strip.js";
import { Trays } from "./trays.js";
import { drawLoss } from "./verdicts.js";

/** A pane's title, in ems. It is small in a narrower pane, and two titles share their row with the buttons if wide. */
const TITLE = { height: 1.7, largeFromWidth: 14, twoBesideButtonsFrom: 50 };
/** The radius of the dot before a title, as a share of the title's size. */
const TITLE_DOT = 0.4;
/** The row under the panes that holds grips and pins, in ems. */
const GRIP_ROW = 1.9;
const LEAST_PANE_HEIGHT = 8;
/** The reading that is followed: the radius of its dot and of its true place in ems, and the width of its rim. */
const FOLLOWED = { dot: 0.4, place: 0.3, rim: 1.5 };
const LEAST_INCOMING_RADIUS = 4;

export interface Viewpoint {
  window: Window;
  height: Height;
  /** The room that the buttons take in the top right corner. */
  buttons: Box;
}

/** A digest of a MERGE has one of its dots before its title. */
function drawTitle(sheet: Sheet, { title = [], part }: Pane, index: number, box: Box): void {
  const size = box.width > TITLE.largeFromWidth * sheet.font ? sheet.font : sheet.small;
  const y = box.y + box.height / 2;
  const r = TITLE_DOT * size;
  if (part) {
    const look = { fill: sheet.tint("approx", index % 2 === 1 ? TINT.secondDigest : 1), stroke: sheet.palette.approx };
    sheet.disc("dots", `key ${index}`, { x: box.x + r, y, r }, look, index);
  }
  const x = part ? box.x + 3 * r : box.x;
  const within = { ...sheet.bounds, x: box.x, width: box.width };
  sheet.label(`title ${index}`, title, "ink", [[x, y, 0]], { size, within, order: ORDER.first });
}

function drawFollowed({ sheet, layout, pane }: Trays, { value, holder }: NonNullable<TreeState["followed"]>): void {
  if (!layout.shows(holder)) return;
  const { palette, font } = sheet;
  const box = layout.boxOf(holder, pane.counts.get(holder));
  const dot = { x: box.x + box.width / 2, y: box.y + box.height / 2, r: FOLLOWED.dot * font };
  sheet.disc("dots", "followed", dot, { fill: palette.approx, stroke: palette.paper, "stroke-width": FOLLOWED.rim });
  tether(sheet, dot, { x: layout.xOfValue(value), y: layout.axis, r: FOLLOWED.place * font });
}

function drawIncoming(trays: Trays, dot: NonNullable<TreeState["incoming"]>): void {
  const { layout, sheet } = trays;
  const r = Math.max(DOT_RADIUS * layout.pitch, LEAST_INCOMING_RADIUS);
  const leaf = sheet.setup.sigma + dot.value - 1;
  trays.dot(dot, { x: layout.xOfValue(dot.value), y: layout.tree.y + r, r }, leaf, false);
}

/** The height of the panes' titles, and where the panes begin. */
function headingOf({ font, bounds }: Sheet, panes: Pane[], buttons: Box): { height: number; top: number } {
  if (!panes.some((pane) => pane.title)) return { height: 0, top: buttons.height };
  const alone = panes.length === 1;
  const height = Math.max(TITLE.height * font, alone ? buttons.height : 0);
  const besideButtons = alone || (panes.length === 2 && bounds.width > TITLE.twoBesideButtonsFrom * font);
  return { height, top: besideButtons ? Math.max(buttons.height - height, 0) : buttons.height };
}

export function compose(sheet: Sheet, state: TreeState, { window, height, buttons }: Viewpoint): Sheet {
  const { setup, font, bounds } = sheet;
  const { panes } = state;
  const heading = headingOf(sheet, panes, buttons);
  const strip = state.strip ? stripHeight(setup.strip ?? 1, font) : 0;
  const grips = state.strip || state.lines || state.pins ? GRIP_ROW * font : 0;
  const foot = bounds.height - strip - grips - 1;
  const room = { x: MARGIN, y: heading.top, width: bounds.width - 2 * MARGIN, height: foot - heading.top };
  sheet.obstacles.push(buttons);

  for (const [index, whole] of paneBoxes(room, panes, setup.sigma, font).entries()) {
    const pane = panes[index];
    const tests = index === 0 ? state.tests : undefined;
    const title = Math.min(heading.height, Math.max(whole.height / 4, LINE * sheet.small));
    const box = { ...whole, y: whole.y + title + 1, height: Math.max(whole.height - title - 1, LEAST_PANE_HEIGHT) };
    const layout = new Layout(sheet, pane, box, window, panes.length === 1);
    const marks = new Map([...(pane.marks ?? []), ...(tests ? marksOf(layout, tests) : [])]);
    const trays = new Trays(sheet, layout, index, marks);
    const up = height === "up" || !layout.band;
    sheet.panes.push(layout.tree);

    drawTitle(sheet, pane, index, { ...whole, height: title });
    drawAxis(sheet, layout, index, state);
    if (up) trays.draw(new Set(tests ? liftedBy(trays, tests) : []));
    if (setup.histogram) drawBand(trays, setup.histogram, height);
    if (up && tests) {
      drawTests(trays, tests);
      drawLoss(trays, tests);
    }
    // All that follows belongs to the first digest alone.
    if (index > 0) continue;
    if (state.incoming) drawIncoming(trays, state.incoming);
    if (state.followed) drawFollowed(trays, state.followed);
    drawLines(sheet, layout, state, foot + grips / 2);
    if (up && state.bound && state.lines) drawBound(sheet, layout, state.lines[0].at);
    if (state.strip) {
      const under = { ...layout.tree, y: foot + grips, height: strip };
      new StripDrawing(trays, state.strip, state.lines ?? [], under).draw();
    }
  }
  return sheet.finish();
}
