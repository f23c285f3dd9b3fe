// The size bound as a picture: the digest of ever more readings, over the length of its message and of a list.
import { html } from "lit";
import { num, plural, Units } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import { type ChartSpec, chart } from "../../../pictures/chart.js";
import { LINE, widthOf } from "../../../pictures/labels.js";
import { type Counts, countsOf } from "../../../pictures/tree/geometry.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import type { Trays } from "../../../pictures/tree/trays.js";
import { INITIAL, type Settings } from "../../../scenario/settings.js";
import { bucketsOf } from "../../../views/models.js";
import { treeBox } from "./digest.js";
import { around, say, write } from "./marks.js";
import { type Reel, TIME } from "./reel.js";

/** The numbers of readings that the slider offers, and at which the chart has points. */
export const COUNTS = [10, 20, 30, 50, 100, 200, 300, 500, 1000, 2000, 3000, 5000, 10_000];
/** The thermometers measure from 0 to so many degrees. */
const WARMEST = 16;
/** The chart reaches this many times as high as the bound. */
const HEADROOM = 1.7;

/** The white plate under a count, in sizes of its text. */
const PLATE = { padding: 0.8, height: 1.3 };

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
      { label: `at most 4k + 1 = ${num(ceiling)}`, mark: "level", tone: "approx", dashed: true, rows: [[ceiling]] },
      {
        label: above ? "a list ↑" : `a list: ${num(now.list)}`,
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

/** Where there are too many dots to draw, each bucket that is large enough shows its count. */
function drawCounts({ sheet, layout }: Trays, counts: Counts): void {
  const { small, palette } = sheet;
  for (const [id, count] of counts) {
    const box = layout.boxOf(id, count);
    const middle = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    const plate = around(middle, widthOf(num(count), small, true) + PLATE.padding * small, PLATE.height * small);
    if (plate.width > box.width - 2 || plate.height > box.height) continue;
    sheet.rect("labels", `plate ${id}`, plate, { rx: plate.height / 2, fill: palette.paper });
    write(sheet, `entry's count ${id}`, num(count), middle, { fill: palette.ink });
  }
}

export function growthReel(growth: Growth): Reel {
  const { sigma, n, k, slots, counts } = growth;
  const title = `${plural(counts.size, "bucket")}, each with ${plural(slots, "slot")}`;
  const titles = [`k = ${k}: each bucket has ${num(n)} ÷ ${k} ≈ ${plural(slots, "slot")}`, title];
  const units = new Units({ min: 0, max: WARMEST, step: WARMEST / (sigma - 1), rounds: true }, "value", "\u00a0°C");
  const scenery = {
    boxes: (sheet: Sheet) => [treeBox(sheet, LINE + 1 / 2, 0)],
    draw(sheet: Sheet, [digest]: Trays[]): void {
      say(sheet, "message", titles, "ink", [0, (LINE * sheet.font) / 2 + 1, 0]);
      if (digest.layout.pitch === 0) drawCounts(digest, counts);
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
