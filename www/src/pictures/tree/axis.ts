// The value axis, and what stands across it: lines, a certain interval and pins.

import { num } from "../../core/format.js";
import { RAMP } from "../../core/palette.js";
import { rust } from "../../core/rust.js";
import { LINE, type Place, widthOf } from "../labels.js";
import type { TreeState } from "./drawing.js";
import { bucketsAcross, levelOf } from "./geometry.js";
import type { Layout } from "./layout.js";
import { ORDER, type Sheet } from "./sheet.js";

export function drawAxis(sheet: Sheet, layout: Layout, index: number, { lines = [] }: TreeState): void {
  const { sigma, units, ramp } = sheet.setup;
  const { left, right, axis, window } = layout;
  const stroke = sheet.palette.soft;
  sheet.line("ground", `axis ${index}`, [left, axis + 0.5, right, axis + 0.5], { stroke }, "axis 0");
  for (const [at, fill] of ramp ? RAMP.entries() : []) {
    const [from, to] = [at, at + 1].map((step) =>
      Math.min(Math.max(layout.x((step * sigma) / RAMP.length), left), right),
    );
    sheet.rect("bars", `ramp ${index}/${at}`, { x: from, y: axis, width: to - from, height: 4 }, { fill });
  }
  if (!layout.ticked) return;
  const [from, to] = window.map((edge) => units.at(edge + 0.5));
  const each = layout.detailed && !units.scale.rounds;
  const room =
    widthOf(units.text(to), sheet.small) * (each ? 1 : 1.15) +
    (each ? 4 : Math.min((right - left) / 24, 3 * sheet.font));
  const ticks = rust.linearTicks(from, to, (right - left) / room, !units.scale.rounds);
  const size = each && (right - left) / (to - from) > 2 * sheet.font ? sheet.font : sheet.small;
  if (units.constant)
    sheet.label(`tick ${index}`, `all ${units.text(units.scale.min)}`, "ink", [[left, axis + 0.88 * sheet.font, 0]], {
      slides: true,
    });
  else
    for (const tick of ticks.values) {
      const x = layout.x(units.place(tick) - 0.5);
      if (!each) sheet.line("ground", `tick ${index}/${tick}`, [x, axis, x, axis + 4], { stroke });
      const text = units.text(tick, ticks.decimals);
      sheet.label(`tick ${index}`, text, "ink", [[x, axis + 0.88 * sheet.font, 0.5]], {
        size,
        order: ORDER.axis,
        plate: !each && lines.length > 0 ? sheet.palette.paper : undefined,
        slides: true,
      });
    }
  const named = units.name !== "value" && left > layout.box.x;
  if (named) sheet.label("axis", units.name, "soft", [[left - sheet.font, axis + 0.88 * sheet.font, 1]]);
}

/** `y` is the middle of the row under the pane, which holds grips and pins. */
export function drawLines(
  sheet: Sheet,
  layout: Layout,
  { lines = [], interval, pins = [] }: TreeState,
  y: number,
): void {
  const { palette, font } = sheet;
  const { left, right, tree, box } = layout;
  const seen = (x: number): boolean => x >= left - 0.5 && x <= right + 0.5;
  const beside = (x: number, gap: number): Place[] => [
    [x + gap, y, 0],
    [x - gap, y, 1],
  ];
  const foot = box.y + box.height;

  if (interval && interval.to > layout.window[0] && interval.from - 1 < layout.window[1]) {
    const [from, to] = [interval.from - 1, interval.to].map((edge) => Math.min(Math.max(layout.x(edge), left), right));
    const top = layout.band?.y ?? layout.axis;
    const shade = {
      x: from,
      y: Math.min(top, layout.axis),
      width: Math.max(to - from, 1.5),
      height: foot - Math.min(top, layout.axis),
    };
    sheet.rect("ground", "interval", shade, { fill: palette.doubt, "fill-opacity": 0.14 });
    const row = top + (LINE * sheet.small) / 2 + 2;
    const places: Place[] = [
      [to + 5, row, 0],
      [from - 5, row, 1],
      [(from + to) / 2, row, 0.5],
    ];
    sheet.label("interval", interval.label, "doubt", places, {
      bold: true,
      order: ORDER.verdict,
      plate: palette.paper,
    });
  }
  for (const [at, handle] of lines.entries()) {
    const x = layout.x(handle.at);
    if (!seen(x)) continue;
    const look = { stroke: palette.ink, "stroke-width": 2 };
    sheet.line("lines", `line ${at}`, [x, tree.y, x, y], look);
    // The axis' numbers stay, on a plate of their own. So do the leaves' ids, which a question may ask for.
    const leaves = layout.rows.get(levelOf(sheet.setup.sigma));
    for (const [from, to] of [
      [tree.y, sheet.setup.numbered && leaves ? leaves.floor - leaves.height - leaves.gap : layout.axis],
      [layout.axis + 1.6 * font, y],
    ])
      sheet.obstacles.push({ x: x + 1.5, y: from, width: -3, height: to - from });
    if (handle.move) {
      const grip = drawGrip(sheet, `line ${at}`, x, y);
      sheet.handles.push({ handle, x: grip, y, reach: y - tree.y, track: tree, ends: layout.window });
    }
    const gap = handle.move ? 1.2 * font + 4 : 6;
    const places = [gap, 2 * gap].flatMap((away) =>
      at + 1 < lines.length ? beside(x, away).toReversed() : beside(x, away),
    );
    if (handle.label) sheet.label(`line ${at}`, handle.label, "ink", places, { bold: true, order: ORDER.first });
  }
  for (const [at, { value, label, tone }] of pins.entries()) {
    const x = layout.x(value - 0.5);
    if (!seen(x)) continue;
    sheet.path("lines", "pin", `M${x} ${foot + 1}l5 8h-10z`, { fill: palette[tone] });
    const places = [0.5, 1.5, 3, 5, 7.5].flatMap((gap) => beside(x, gap * font).toReversed());
    sheet.label(`pin ${at}`, label, tone, places, { bold: true, order: ORDER.first + 0.5 });
  }
}

/** Beside each bucket that a line cuts, the most that it can hold; and under those, their sum. */
export function drawBound(sheet: Sheet, layout: Layout, edge: number): void {
  const { sigma } = sheet.setup;
  const [x, slots, levels] = [layout.x(edge), num(layout.pane.slots), levelOf(sigma)];
  if (x < layout.left || x > layout.right) return;
  const look = { bold: true, order: ORDER.count + 0.5, plate: sheet.palette.paper };
  const beside = (y: number, gaps: number[]): Place[] =>
    gaps.flatMap((gap): Place[] => [
      [x - gap * sheet.font, y, 1],
      [x + gap * sheet.font, y, 0],
    ]);
  for (const id of layout.detailed ? bucketsAcross(edge, sigma) : []) {
    const { y, height } = layout.boxOf(id);
    sheet.label(
      `bound ${levelOf(id)}`,
      `max ${slots}`,
      "doubt",
      [...beside(y + height / 2, [0.3, 1.5, 2.5, 3.2]), ...beside(y + height + 0.6 * sheet.font, [0.3])],
      look,
    );
  }
  const product = `${levels} × ${slots} = ${num(levels * layout.pane.slots)}`;
  const words = [
    `the line cuts ${levels} buckets of ${slots} slots: never more than ${product} in doubt`,
    `at most ${product} in doubt`,
    `≤ ${product}`,
  ];
  const y = sheet.bounds.height - sheet.font;
  sheet.label("bound", words, "doubt", [[x, y, 0.5]], {
    bold: true,
    size: sheet.font,
    order: ORDER.verdict,
    slides: true,
  });
}

/** What a line is dragged by. Gives its x, which stays inside the picture. */
export function drawGrip(sheet: Sheet, key: string, at: number, y: number): number {
  const { palette, font, bounds } = sheet;
  const [half, high] = [1.2 * font, 0.62 * font];
  const x = Math.min(Math.max(at, half), bounds.width - half);
  const box = { x: x - half, y: y - high, width: 2 * half, height: 2 * high };
  sheet.rect("dots", `grip ${key}`, box, { rx: high, fill: palette.ink });
  sheet.obstacles.push(box);
  const look = { stroke: palette.paper, "stroke-width": 1.8, "stroke-linecap": "round" };
  for (const side of [-1, 1])
    for (const up of [-1, 1])
      sheet.line(
        "labels",
        `grip ${key}/${side}/${up}`,
        [x + side * 0.6 * font, y, x + side * 0.3 * font, y + up * 0.27 * font],
        look,
      );
  return x;
}
