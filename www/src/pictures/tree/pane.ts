// One digest on the value tree: boxes, the links between them, and counts in flight.
import { nothing, type SVGTemplateResult, svg } from "lit";
import { num } from "../../core/format.js";
import { lerp } from "../../core/motion.js";
import { mix, type Palette } from "../../core/palette.js";
import type { Pane, TreeDrawing } from "./drawing.js";
import { type Counts, edgesOf, levelOf, nameOf, parentOf, skeleton } from "./geometry.js";

/** The rectangle that a tree stands in, and how to draw there. */
export interface Stage {
  drawing: TreeDrawing;
  palette: Palette;
  font: number;
  left: number;
  right: number;
  top: number;
  bottom: number;
  reach: number;
  x(edge: number): number;
}

interface Box {
  /** The middle of the part that is in sight. */
  x: number;
  y: number;
  width: number;
  height: number;
}

function boxOf({ drawing: { layout }, x, left, right, top, bottom, font, reach }: Stage, id: number): Box {
  const [from, to] = edgesOf(id, layout.sigma).map((edge) => Math.min(Math.max(x(edge), left - 9), right + 9));
  const [upper, lower] = (layout.rows.get(levelOf(id)) ?? [0, 0]).map((share) => share / reach);
  const height = Math.min((lower - upper) * (bottom - top) * (layout.whole ? 0.7 : 0.8), 4.6 * font);
  // A whole tree's root touches the top, and its leaves the axis.
  const y = layout.whole
    ? lerp(top + height / 2, bottom - height / 2 - 5, levelOf(id) / levelOf(layout.sigma))
    : lerp(top, bottom, lower) - height / 2 - Math.min(6, height / 8);
  const margin = Math.min((to - from) * 0.06, layout.whole ? 3 : 1.5);
  return {
    x: (from + to) / 2,
    y,
    width: Math.max(to - from - 2 * margin, 2),
    height,
  };
}

const visible = ({ left, right }: Stage, { x, width }: Box): boolean => x + width / 2 >= left && x - width / 2 <= right;

function titleOf({ drawing: { layout, units, numbered }, font }: Stage, id: number, box: Box): string {
  const name = nameOf(id, layout.sigma, units);
  if (!numbered) return name;
  return box.width > 0.52 * font * (name.length + 5) ? `#${id} ${name}` : `#${id}`;
}

/** The count, upright if there is room and else on its side, and under it the range if there is room for that. */
function labels(stage: Stage, id: number, box: Box, count: string, colour: string): unknown {
  const { font, drawing } = stage;
  const fitting = (long: number, short: number): number =>
    Math.min((long - 3) / (0.64 * count.length), short * 0.92, (drawing.layout.whole ? 1.5 : 1.15) * font);
  const [upright, turned] = [fitting(box.width, box.height), fitting(box.height, box.width)];
  if (upright < 0.75 * font && turned > upright && box.height > box.width) {
    if (turned < 0.6 * font) return nothing;
    return svg`<text transform="translate(${box.x} ${box.y}) rotate(-90)" font-size=${Math.min(turned, font)} fill=${colour}>${count}</text>`;
  }
  if (upright < 0.6 * font) return nothing;
  const name = box.width > 1.6 * font ? titleOf(stage, id, box) : "";
  const length = 0.52 * font * name.length;
  const under = name && box.height > 2.9 * font && box.width > length + 2;
  const beside = name && !under && box.height > font && box.width > 2 * (length + font) + upright * count.length;
  return svg`<text x=${box.x} y=${box.y - (under ? 0.5 * font : 0)} font-size=${upright} font-weight="700" fill=${colour}>${count}</text>
    ${under ? svg`<text x=${box.x} y=${box.y + 0.8 * font} font-size=${0.86 * font} fill=${colour}>${name}</text>` : nothing}
    ${beside ? svg`<text x=${box.x - box.width / 2 + 14} y=${box.y} text-anchor="start" font-size=${0.86 * font} fill=${colour}>${name}</text>` : nothing}`;
}

function bucket(stage: Stage, pane: Pane, id: number): unknown {
  const { palette, drawing } = stage;
  const box = boxOf(stage, id);
  if (!visible(stage, box)) return nothing;
  const [count, mark] = [pane.counts.get(id) ?? 0, drawing.marks?.get(id)];
  const colour = palette[mark ?? (count ? (pane.tone ?? "approx") : "line")];
  const solid = mark && mark !== "doubt" && count > 0;
  const fill = solid ? colour : count ? mix(colour, palette.paper, mark ? 0.22 : 0.17) : palette.paper;
  const ink = solid ? palette.paper : count ? palette.ink : mark ? colour : palette.soft;
  const dashed = mark === "doubt" || (mark && !count);
  const name = titleOf(stage, id, box);
  const plain = box.width > 0.52 * stage.font * name.length + 2 && box.height > stage.font;
  return svg`<g class=${drawing.pick && count ? "pickable" : nothing} @click=${() => count && drawing.pick?.(id)}>
    <title>Bucket ${id}, ${name}: ${num(count)}</title>
    <rect x=${box.x - box.width / 2} y=${box.y - box.height / 2} width=${box.width} height=${box.height}
      rx=${Math.min(6, box.width / 5, box.height / 5)} fill=${fill} stroke=${solid && box.width > 6 ? palette.paper : colour}
      stroke-width=${solid ? 1 : mark ? Math.min(2.4, box.width / 4 + 1) : count && box.width > 12 ? 1.6 : 1} stroke-dasharray=${dashed ? "6 3" : nothing} />
    ${
      count || mark
        ? labels(stage, id, box, String(count), ink)
        : plain
          ? svg`<text x=${box.x} y=${box.y} font-size=${0.86 * stage.font} fill=${ink}>${name}</text>`
          : nothing
    }</g>`;
}

const skeletons = new WeakMap<Counts, Map<number, number>>();

function links(stage: Stage, parents: Map<number, number>, boxed: (id: number) => boolean): SVGTemplateResult {
  const [lines, points] = [[] as string[], [] as string[]];
  for (const [id, above] of parents) {
    const box = boxOf(stage, id);
    if (!visible(stage, box)) continue;
    if (!boxed(id)) points.push(`M${box.x} ${box.y}h0`);
    if (above === 0) continue;
    const parent = boxOf(stage, above);
    const [start, end] = [parent.y + (boxed(above) ? parent.height / 2 : 0), box.y - (boxed(id) ? box.height / 2 : 0)];
    const middle = (start + end) / 2;
    lines.push(`M${parent.x} ${start}C${parent.x} ${middle} ${box.x} ${middle} ${box.x} ${end}`);
  }
  const colour = mix(stage.palette.soft, stage.palette.paper, 0.55);
  return svg`<path d=${lines.join("")} fill="none" stroke=${colour} />
    <path d=${points.join("")} stroke=${colour} stroke-width="5" stroke-linecap="round" />`;
}

/** A count that travels, or the arrow that it leaves behind. */
function flight(stage: Stage, { from, to, count }: NonNullable<TreeDrawing["flights"]>[number]): SVGTemplateResult {
  const { palette, font, drawing } = stage;
  const [start, end, flown] = [boxOf(stage, from), boxOf(stage, to), drawing.flown ?? 0];
  const [x, y] = [lerp(start.x, end.x, flown), lerp(start.y, end.y, flown)];
  if (start.width < font && flown < 1) {
    return svg`<circle cx=${x} cy=${y} r=${Math.max(start.width / 2, 2)} fill=${palette.good} />`;
  }
  if (flown === 1) {
    const [foot, tip] = [start.y - start.height / 2, end.y + end.height / 2 + 1];
    const head = Math.min(7, start.width / 3, Math.max(foot - tip, 4));
    return svg`<path d="M${start.x} ${foot}V${tip}m${-head} ${head}l${head} ${-head}l${head} ${head}" fill="none"
      stroke=${palette.good} stroke-width=${Math.min(2.4, start.width / 5)} stroke-linejoin="round" />`;
  }
  const size = Math.min(1.3 * font, Math.max(Math.min(start.width / 1.6, start.height / 2), 0.7 * font));
  const width = size * (0.64 * String(count).length + 0.9);
  return svg`<rect x=${x - width / 2} y=${y - 0.75 * size} width=${width} height=${1.5 * size} rx=${0.75 * size}
      fill=${palette.good} stroke=${palette.paper} stroke-width="1.5" />
    <text x=${x} y=${y} font-size=${size} font-weight="700" fill=${palette.paper}>${count}</text>`;
}

/** `bare` leaves out the empty buckets and the links, for a pane that slides over another. */
export function drawPane(stage: Stage, pane: Pane, bare: boolean): SVGTemplateResult {
  const { layout, marks = new Map(), flights = [] } = stage.drawing;
  const whole = layout.whole && !bare;
  const all = whole ? Array.from({ length: 2 * layout.sigma - 1 }, (_, at) => at + 1) : [];
  const ids = new Set([...all, ...[...pane.counts.keys()].filter((id) => !marks.has(id)), ...marks.keys()]);
  if (!layout.whole && !skeletons.has(pane.counts))
    skeletons.set(pane.counts, skeleton([1, ...pane.counts.keys()], layout.sigma));
  const parents = skeletons.get(pane.counts) ?? new Map(all.map((id) => [id, parentOf(id)]));
  return svg`${bare ? nothing : links(stage, parents, (id) => ids.has(id))}
    ${[...ids].map((id) => bucket(stage, pane, id))}${flights.map((one) => flight(stage, one))}`;
}
