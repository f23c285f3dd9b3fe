// The true readings as rings, stacked under the axis.
import type { Box } from "../shapes.js";
import type { Truth } from "./drawing.js";
import { LEAST_RING_PITCH, STROKE } from "./measures.js";
import type { Trays } from "./trays.js";

const MAX_RINGS = 600;
/** In bins of several values, rings overlap. A reading needs this much height there. */
const LEAST_UNIT = 4;
/** A ring's radius: a share of the pitch, and at most so many ems. From `boldFromPitch` on, it has a wider line. */
const RING = { ofPitch: 0.36, most: 0.42, boldFromPitch: 9, boldStroke: 1.8 };
/** The plus that invites one more reading: the length of its arms, and how many pitches it stands above the stack. */
const PLUS = { ofPitch: 0.3, most: 4, rise: 0.6, stroke: 1.5, onStack: 0.75, alone: 0.6 };
/** A value's width is computed, and may be off by this much. */
const ROUNDING = 0.01;

function drawPlus({ sheet, layout, index }: Trays, value: number, y: number, pitch: number, onStack: boolean): void {
  const x = layout.xOfValue(value);
  const arm = Math.min(PLUS.ofPitch * pitch, PLUS.most);
  const look = {
    stroke: sheet.tint("exact", onStack ? PLUS.onStack : PLUS.alone),
    "stroke-width": PLUS.stroke,
    "stroke-linecap": "round",
    class: "unprinted",
  };
  sheet.obstacles.push({ x: x - arm, y: y - arm, width: 2 * arm, height: 2 * arm });
  sheet.line("lines", `add ${index}/${value}`, [x - arm, y, x + arm, y], look);
  sheet.line("lines", `add ${index}/${value}/up`, [x, y - arm, x, y + arm], look);
}

/**
 * Stacks the rings in their `bins`, each of which is a left edge, a right edge and a count. One reading is `unit`
 * pixels high. Tells whether there was room for them.
 */
export function drawRings(trays: Trays, truth: Truth, bins: number[][], band: Box, unit: number): boolean {
  const { sheet, layout } = trays;
  const singleValues = bins.every(([left, right]) => right - left === 1);
  const columns = singleValues ? Math.ceil((LEAST_RING_PITCH + 1) / unit) : 1;
  const binWidth = layout.x(bins[0][1]) - layout.x(bins[0][0]);
  const pitch = Math.max(Math.min(unit * columns, binWidth), LEAST_RING_PITCH);
  const cramped = singleValues ? columns * pitch > layout.x(1) - layout.x(0) + ROUNDING : unit < LEAST_UNIT;
  const [from, to] = layout.window;
  const dots = truth.dots.filter(({ value = 0 }) => value - 0.5 > from && value - 0.5 < to);
  const unknown = truth.dots.length === 0 && truth.measured.length > 0;
  if (cramped || unknown || dots.length > MAX_RINGS) return false;

  const floor = band.y + band.height - 1;
  const r = Math.min(RING.ofPitch * pitch, RING.most * sheet.font);
  const strokeWidth = pitch > RING.boldFromPitch ? RING.boldStroke : STROKE.ring;
  const look = { fill: sheet.palette.paper, stroke: sheet.palette.exact, "stroke-width": strokeWidth };
  const filled = bins.map(() => 0);
  for (const dot of dots) {
    const value = dot.value ?? 0;
    const bin = bins.findIndex(([, right]) => value <= right);
    const [, , count] = bins[bin];
    const at = filled[bin]++;
    const x = layout.xOfValue(value) + ((at % columns) - (Math.min(columns, count) - 1) / 2) * pitch;
    const y = floor - pitch / 2 - Math.floor(at / columns) * unit * columns;
    sheet.disc("dots", `ring ${dot.key}`, { x, y, r }, { ...look, "data-reading": String(value) }, dot.part);
    sheet.rings.set(dot.key, { x, y, r, dot });
  }
  if (layout.pane.editor && singleValues) {
    for (const [bin, [, value, count]] of bins.entries()) {
      drawPlus(trays, value, floor - (Math.ceil(filled[bin] / columns) + PLUS.rise) * pitch, pitch, count > 0);
    }
  }
  return true;
}
