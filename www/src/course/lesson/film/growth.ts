// The size bound as a picture: the digest of ever more readings, over the length of its message and of a list.
import { html } from "lit";
import { num, plural, Units } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import { type ChartSpec, chart } from "../../../pictures/chart.js";
import { LINE } from "../../../pictures/labels.js";
import { type Counts, countsOf, parentOf, ROOT } from "../../../pictures/tree/geometry.js";
import { STROKE } from "../../../pictures/tree/measures.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import type { Trays } from "../../../pictures/tree/trays.js";
import { INITIAL, type Settings } from "../../../scenario/settings.js";
import { bucketsOf } from "../../../views/models.js";
import { treeBox } from "./digest.js";
import { isNarrow, say } from "./marks.js";
import { type Reel, TIME } from "./reel.js";

/** The numbers of readings that the slider offers, and at which the chart has points. */
export const COUNTS = [10, 20, 30, 50, 100, 200, 300, 500, 1000, 2000, 3000, 5000, 10_000];
/** The thermometers measure from 0 to so many degrees. */
const WARMEST = 16;
/** The chart reaches this many times as high as the bound. */
const HEADROOM = 2.4;

/** The bar of all readings, in ems: its room, its height and the room under it. It shows at most so many pairs. */
const PAIRS = { room: 4.7, height: 1, under: 1.1, corner: 3, most: 40 };

interface Size {
  n: number;
  digest: number;
  list: number;
}

export interface Growth {
  sigma: number;
  k: number;
  n: number;
  slots: number;
  /** The most buckets that a digest with this k can have. */
  ceiling: number;
  counts: Counts;
  /** The entries of both messages, up to the present number of readings. */
  sizes: Size[];
}

/**
 * Each number of readings starts with the same ones, so only their number changes. A link's own `values` come first.
 */
export function growthOf({ count, values, sigma, k = 1, seed }: Settings): Growth {
  const own = values === INITIAL.values ? [] : rust.parseValues(values, sigma);
  const n = Math.max(count, own.length, 1);
  const most = Math.max(n, ...COUNTS);
  const readings = rust.streamReadings("random", most, sigma, seed);
  readings.set(own);
  const digestOf = (length: number, at: number): rust.Bucket[] =>
    bucketsOf(rust.fromF64(readings.subarray(0, length), sigma, at));
  // With a k above n nothing folds, and the buckets are the entries of a list.
  const sizeAt = (length: number): Size => ({
    n: length,
    digest: digestOf(length, k).length,
    list: digestOf(length, length + 1).length,
  });
  const sizes = [...COUNTS.filter((stop) => stop < n), n].map(sizeAt);
  return { sigma, k, n, slots: rust.threshold(n, k), ceiling: 4 * k + 1, counts: countsOf(digestOf(n, k)), sizes };
}

function chartOf({ n, ceiling, sizes }: Growth): ChartSpec {
  const top = HEADROOM * ceiling;
  const now = sizes[sizes.length - 1];
  const inSight = sizes.filter(({ list }) => list <= top).map(({ n, list }) => [n, list]);
  const above = now.list > top;
  return {
    x: { label: "readings", min: Math.min(n, COUNTS[0]), max: Math.max(n, ...COUNTS), log: true },
    y: { label: "entries in the message", min: 0, max: top, whole: true },
    series: [
      { label: `never more than ${num(ceiling)}`, mark: "level", tone: "approx", dashed: true, rows: [[ceiling]] },
      {
        label: `a list: ${num(now.list)}${above ? " ↑" : ""}`,
        mark: "line",
        tone: "exact",
        // Where the list leaves the chart, almost every reading is an entry of its own.
        rows: above ? [...inSight, [top, top]] : inSight,
      },
      {
        label: `the digest: ${now.digest}`,
        mark: "line",
        tone: "approx",
        rows: sizes.map(({ n, digest }) => [n, digest]),
      },
    ],
    table: { head: ["readings", "digest", "list"], rows: sizes.map(({ n, digest, list }) => [n, digest, list]) },
  };
}

/**
 * All readings as one bar, with a piece for each two neighbours that did not fold. Each piece is longer than a bucket's
 * slots, so the bar has room for only a few, however many readings there are.
 */
function drawPairs({ sheet, layout, colours }: Trays, { n, k, slots, counts }: Growth): void {
  const { font, bounds, palette } = sheet;
  const parents = new Set([...counts.keys()].filter((id) => id > ROOT).map(parentOf));
  if (slots === 0 || parents.size > PAIRS.most) return;
  const height = PAIRS.height * font;
  const y = bounds.height - height - PAIRS.under * font;
  const perReading = (layout.right - layout.left) / n;
  const ruler = { stroke: palette.ink, "stroke-width": sheet.stroke(STROKE.thick) };
  let x = layout.left;
  for (const parent of [...parents].sort((a, b) => layout.centreOf(a) - layout.centreOf(b))) {
    const pair = [2 * parent, 2 * parent + 1].filter((id) => counts.has(id));
    const [first, last] = [pair[0], pair[pair.length - 1]].map((id) => layout.boxOf(id, counts.get(id)));
    const around = {
      x: first.x - 2,
      y: first.y - 2,
      width: last.x + last.width - first.x + 4,
      height: first.height + 4,
    };
    sheet.rect("lines", `pair ${parent}`, around, { rx: PAIRS.corner, fill: "none", stroke: palette.ink });
    sheet.curve("lines", `slots of pair ${parent}`, `M${x} ${y + height + 2}v4h${slots * perReading}v-4`, ruler);
    const start = x;
    for (const id of pair) {
      const width = (counts.get(id) ?? 0) * perReading;
      const { fill } = colours.ofDot(id);
      sheet.rect("trays", `piece ${id}`, { x, y, width: Math.max(width - 1, 1), height }, { fill });
      x += width;
    }
    const piece = { x: start + 1, y, width: x - start - 3, height };
    sheet.rect("lines", `pieces of ${parent}`, piece, { rx: PAIRS.corner, fill: "none", stroke: palette.ink });
  }
  const words = `each pair that stays needs more than 1/${k} of all ${plural(n, "reading")}`;
  say(sheet, "pairs", words, "ink", [0, y - (LINE * font) / 2 - 6, 0]);
}

export function growthReel(growth: Growth): Reel {
  const { sigma, n, k, slots, counts } = growth;
  const title = `${plural(counts.size, "bucket")}, with ${num(n)} ÷ ${k} ≈ ${plural(slots, "slot")} each`;
  const units = new Units({ min: 0, max: WARMEST, step: WARMEST / (sigma - 1), rounds: true }, "value", "\u00a0°C");
  const scenery = {
    boxes: (sheet: Sheet) => [treeBox(sheet, LINE + 1 / 2, isNarrow(sheet) ? 0 : PAIRS.room)],
    draw(sheet: Sheet, [digest]: Trays[]): void {
      say(sheet, "message", title, "ink", [0, (LINE * sheet.font) / 2 + 1, 0]);
      if (!isNarrow(sheet)) drawPairs(digest, growth);
    },
  };
  const sizes = html`<div class="growth">${chart("The length of the message", chartOf(growth))}</div>`;
  return {
    label: "The buckets",
    setup: { sigma, units, peaks: counts },
    glide: { change: TIME.drag },
    shot: () => ({ panes: [{ counts, slots }], scenery }),
    under: () => sizes,
    narration: () => `${plural(n, "reading")} fill ${title}.`,
  };
}
