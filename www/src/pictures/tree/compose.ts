// One state of the value tree as shapes: its panes, and under them the strip.
import { LINE } from "../labels.js";
import type { Box } from "../shapes.js";
import { drawAxis, drawBound, drawLines } from "./axis.js";
import { drawBand, type Height } from "./band.js";
import type { Pane, TreeState } from "./drawing.js";
import { Layout, MARGIN, paneBoxes, type Window } from "./layout.js";
import { tether } from "./pointing.js";
import { ORDER, type Sheet } from "./sheet.js";
import { StripDrawing, stripHeight } from "./strip.js";
import { drawLoss, drawTests, liftedBy, marksOf } from "./tests.js";
import { Trays } from "./trays.js";

export interface Viewpoint {
  window: Window;
  height: Height;
  /** The room that the buttons take in the top right corner. */
  buttons: Box;
}

/** A part of a MERGE has its dots' shape before its title. */
function drawTitle(sheet: Sheet, { title, part }: Pane, index: number, box: Box): void {
  const size = box.width > 14 * sheet.font ? sheet.font : sheet.small;
  const y = box.y + box.height / 2;
  const r = 0.4 * size;
  const look = { fill: sheet.tint("approx", index % 2 ? 0.62 : 1), stroke: sheet.palette.approx };
  if (part) sheet.disc("dots", `key ${index}`, { x: box.x + r, y, r }, look, index);
  const within = { ...sheet.bounds, x: box.x, width: box.width };
  sheet.label(`title ${index}`, title ?? [], "ink", [[box.x + (part ? 3 * r : 0), y, 0]], {
    size,
    within,
    order: ORDER.first,
  });
}

function drawFollowed({ sheet, layout, pane }: Trays, { value, holder }: NonNullable<TreeState["followed"]>): void {
  if (!layout.shows(holder)) return;
  const box = layout.boxOf(holder, pane.counts.get(holder));
  const dot = { x: box.x + box.width / 2, y: box.y + box.height / 2, r: 0.4 * sheet.font };
  sheet.disc("dots", "followed", dot, { fill: sheet.palette.approx, stroke: sheet.palette.paper, "stroke-width": 1.5 });
  tether(sheet, dot, { x: layout.x(value - 0.5), y: layout.axis, r: 0.3 * sheet.font });
}

function drawIncoming(trays: Trays, dot: NonNullable<TreeState["incoming"]>): void {
  const { layout, sheet } = trays;
  const r = Math.max(0.41 * layout.pitch, 4);
  trays.dot(dot, { x: layout.x(dot.value - 0.5), y: layout.tree.y + r, r }, sheet.setup.sigma + dot.value - 1, false);
}

export function compose(sheet: Sheet, state: TreeState, { window, height, buttons }: Viewpoint): Sheet {
  const { setup, font, bounds } = sheet;
  const { panes } = state;
  const alone = panes.length === 1;
  const titled = panes.some((pane) => pane.title);
  const heading = titled ? Math.max(1.7 * font, alone ? buttons.height : 0) : 0;
  // Two titles leave room for the buttons beside them only where the picture is wide.
  const shared = titled && (alone || (panes.length === 2 && bounds.width > 50 * font));
  const top = shared ? Math.max(buttons.height - heading, 0) : buttons.height;
  const strip = state.strip ? stripHeight(setup.strip ?? 1, font) : 0;
  const grips = state.strip || state.lines || state.pins ? 1.9 * font : 0;
  const room = { x: MARGIN, y: top, width: bounds.width - 2 * MARGIN, height: bounds.height - top - strip - grips - 1 };
  sheet.obstacles.push(buttons);

  for (const [index, whole] of paneBoxes(room, panes, setup.sigma, font).entries()) {
    const [pane, tests] = [panes[index], index === 0 ? state.tests : undefined];
    const head = Math.min(heading, Math.max(whole.height / 4, LINE * sheet.small));
    const box = { ...whole, y: whole.y + head + 1, height: Math.max(whole.height - head - 1, 8) };
    const layout = new Layout(sheet, pane, box, window, alone);
    sheet.panes.push(layout.tree);
    const trays = new Trays(
      sheet,
      layout,
      index,
      new Map([...(pane.marks ?? []), ...(tests ? marksOf(layout, tests) : [])]),
    );
    const up = height === "up" || !layout.band;
    drawTitle(sheet, pane, index, { ...whole, height: head });
    drawAxis(sheet, layout, index, state);
    if (up) trays.draw(new Set(tests ? liftedBy(trays, tests) : []));
    if (setup.histogram) drawBand(trays, setup.histogram, height);
    if (up && tests) {
      drawTests(trays, tests);
      drawLoss(trays, tests);
    }
    if (index > 0) continue;
    if (state.incoming) drawIncoming(trays, state.incoming);
    if (state.followed) drawFollowed(trays, state.followed);
    const foot = room.y + room.height;
    drawLines(sheet, layout, state, foot + grips / 2);
    if (up && state.bound && state.lines) drawBound(sheet, layout, state.lines[0].at);
    if (state.strip)
      new StripDrawing(trays, state.strip, state.lines ?? [], {
        ...layout.tree,
        y: foot + grips,
        height: strip,
      }).draw();
  }
  return sheet.finish();
}
