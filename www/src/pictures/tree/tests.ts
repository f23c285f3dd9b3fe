// The test of COMPRESS: a family's readings try the parent's slots, and stay up or drop back.
import { num } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import { LINE, type Place } from "../labels.js";
import type { Test, Tests } from "./drawing.js";
import { parentOf } from "./geometry.js";
import type { Layout } from "./layout.js";
import { describeLoss, tether } from "./pointing.js";
import { ORDER } from "./sheet.js";
import type { Trays } from "./trays.js";

/** A larger subtree that does not fit would be a heap of crosses. */
const MAX_TRIED = 60;

/** The buckets to outline. Across a whole level those that stay would only crowd the picture, and so would hairlines. */
export function marksOf(layout: Layout, { tests, phase }: Tests): [number, Tone][] {
  if (tests.length > 1 && layout.widthAt(tests[0].level) < 6) return [];
  return tests.flatMap(({ parent, siblings, folds, above }): [number, Tone][] => {
    const folded = folds && phase === "decided";
    if (phase === "overdue") return [];
    if (above !== undefined) return [[parent.id, folded ? "good" : "ink"]];
    if (tests.length === 1) return [parent, ...siblings].map(({ id }) => [id, folded ? "good" : "ink"]);
    if (folded) return [[parent.id, "good"]];
    return phase === "decided" || !layout.detailed
      ? []
      : siblings.filter(({ count }) => count > 0).map(({ id }) => [id, "ink"]);
  });
}

/** The tests whose readings are in the air. Of a whole level of fill, and of whole subtrees, only those that will fold move. */
const tried = (trays: Trays, { tests, phase }: Tests): Test[] =>
  phase === "trying"
    ? tests.filter(
        ({ folds, above }) => folds || (above === undefined && (tests.length === 1 || trays.layout.pitch > 0)),
      )
    : [];

export const liftedBy = (trays: Trays, tests: Tests): number[] =>
  tried(trays, tests).flatMap(({ siblings }) => siblings.map(({ id }) => id));

function drawTrying(trays: Trays, { parent, siblings, sum }: Test): void {
  const places = trays.layout.pitch ? trays.layout.placesIn(parent.id, sum) : undefined;
  let below = parent.count;
  for (const { id, count } of siblings) {
    const start = below;
    if (places) for (const [at, dot] of trays.dotsIn(id).entries()) trays.dot(dot, places[start + at], id, false);
    else trays.fill(id, () => trays.fillOf(parent.id, start, start + count));
    below += count;
  }
  if (places) trays.keepClear(places);
}

/** Pale copies where the readings tried, crossed out where they found no slot. */
function drawRefusal(trays: Trays, { parent, sum, above = 0 }: Test): void {
  const { sheet, layout, pane } = trays;
  const { id, count } = parent;
  const refused = { fill: sheet.tint("bad", 0.12), stroke: sheet.palette.bad, "stroke-width": 1.4 };
  if (!layout.pitch) {
    const pale = { fill: sheet.tint("approx", 0.28) };
    if (count < pane.slots)
      sheet.rect("slots", trays.key("tried", id), trays.fillOf(id, count, Math.min(sum, pane.slots)), pale);
    if (sum > pane.slots)
      sheet.rect("slots", trays.key("refused", id), trays.fillOf(id, Math.max(pane.slots, count), sum), refused);
    return;
  }
  const [places, open] = [layout.placesIn(id, sum), pane.slots - above];
  for (const [at, disc] of places.entries()) {
    if (at < count) continue;
    const { x, y, r } = disc;
    const arm = 0.42 * r;
    const fitted = { fill: sheet.tint("approx", 0.3), stroke: sheet.palette.approx, "stroke-dasharray": "2 2" };
    sheet.disc("lines", `tried ${id}/${at}`, disc, at < open ? fitted : refused);
    if (at >= open)
      sheet.path(
        "lines",
        "cross",
        `M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`,
        { ...refused, fill: "none" },
      );
  }
  trays.keepClear(places);
}

/** In the path fold, the part of a tray's fill that the buckets above have taken. A tray of dots just has fewer slots. */
function drawTaken(trays: Trays, { parent: { id }, above = 0 }: Test): void {
  const { sheet, layout, pane } = trays;
  if (above === 0 || layout.pitch) return;
  const taken = trays.fillOf(id, Math.max(pane.slots - above, 0), pane.slots);
  sheet.rect("slots", trays.key("taken", id), taken, { fill: sheet.tint("doubt", 0.55) });
}

/** An arrow from a bucket of `count` readings to its parent, or nearly there and back. */
function drawArrow({ sheet, layout }: Trays, id: number, count: number, tone: Tone, way: "up" | "back"): void {
  const [child, parent] = [layout.boxOf(id, count), layout.boxOf(parentOf(id))];
  if (child.width < 8 || !layout.shows(id)) return;
  const x = child.x + child.width / 2;
  const [top, foot] = [
    parent.y + parent.height + 2,
    child.y - (id >= sheet.setup.sigma && count ? LINE * sheet.font + 2 : 2),
  ];
  const head = Math.min(6, child.width / 3, foot - top);
  if (head <= 2) return;
  const shaft =
    way === "up"
      ? `M${x} ${foot}V${top}`
      : `M${x - head} ${foot}V${top + head}a${head} ${head} 0 0 1 ${2 * head} 0V${foot}`;
  const [half, back] = way === "up" ? [head, head] : [0.7 * head, -0.8 * head];
  const look = {
    stroke: sheet.palette[tone],
    "stroke-width": 2.2,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  sheet.path("lines", "arrow", `${shaft}m${-half} ${back}l${half} ${-back}l${half} ${back}`, look);
  sheet.obstacles.push({ x: x - head, y: top, width: 2 * head, height: foot - top });
}

function drawVerdict(trays: Trays, { parent, siblings, sum, folds, above }: Test, { phase, cause }: Tests): void {
  const { sheet, layout, pane } = trays;
  const box = layout.boxOf(parent.id);
  const terms = `${siblings.map(({ count }) => num(count)).join(" + ")} + ${num(parent.count)}`;
  const test = `${num(sum + (above ?? 0))} ${folds ? "≤" : ">"} ${num(pane.slots)}`;
  const slots = pane.slots === 1 ? "slot" : "slots";
  const verdict = [`${terms}${parent.count ? " already here" : ""} = ${test} ${slots}`, `${terms} = ${test}`, test];
  const path = [
    `${num(above ?? 0)} above + ${num(sum)} here and below = ${test} ${slots}`,
    `${num(above ?? 0)} + ${num(sum)} = ${test}`,
    test,
  ];
  const overdue = [`${terms} = ${test} ${slots}: these should fold`, `${test}: should fold`, test];
  const text =
    phase === "overdue"
      ? overdue
      : phase !== "decided"
        ? ["Do they all fit?", "Fit?"]
        : above === undefined
          ? verdict
          : path;
  const [centre, right, half] = [box.x + box.width / 2, box.x + box.width, (LINE * sheet.font) / 2];
  const places: Place[] = [
    [centre, box.y + box.height + half + 1.5, 0.5],
    [centre, box.y - half - 1.5, 0.5],
    [right - 4, box.y - half - 1.5, 1],
    [right + 6, box.y + box.height / 2, 0],
    [box.x - 6, box.y + box.height / 2, 1],
  ];
  const tone = phase === "overdue" ? "bad" : phase !== "decided" ? "ink" : folds ? "good" : "bad";
  const more = { bold: true, size: sheet.font, order: ORDER.verdict, slides: true, plate: sheet.palette.paper };
  sheet.label("verdict", text, tone, places, more);
  if (!cause) return;
  drawArrow(trays, parent.id, 0, "soft", "up");
  const beside: Place[] = [0, 1].map((anchor) => [centre + (anchor ? -10 : 10), box.y - half, anchor]);
  sheet.label("cause", cause, "ink", beside, { order: ORDER.verdict, plate: sheet.palette.paper });
}

/** Ties the first reading that has moved to its true value, to show what the fold has lost. */
export function drawLoss(trays: Trays, { tests, phase }: Tests): void {
  const { sheet, layout } = trays;
  const [{ parent, folds }] = tests;
  if (tests.length > 1 || !folds || phase !== "decided" || !layout.pitch) return;
  const dot = sheet.dots.get(trays.dotsIn(parent.id)[parent.count]?.key);
  const ring = dot && sheet.rings.get(dot.dot.key);
  if (!dot || !ring) return;
  tether(sheet, dot, ring);
  for (const { box } of sheet.blocks.filter(({ id }) => id === parent.id))
    sheet.rect("trays", `folded ${box.x}`, box, { fill: "none", stroke: sheet.palette.good, "stroke-width": 2 });
  const ys = [1.7, 2.9, 4.1].map((up) => ring.y - up * sheet.small);
  const places = ys.flatMap((y) => [0, 1].map((anchor): Place => [ring.x + (anchor ? -24 : 10), y, anchor]));
  const more = { order: ORDER.count + 0.5, bold: true, plate: sheet.palette.paper };
  sheet.label("loss", describeLoss(sheet.setup, dot.dot, parent.id), "exact", places, more);
}

/** Lights the shelf that is being tested, and says how it went. */
function drawLevel({ sheet, layout }: Trays, { tests, phase }: Tests): void {
  const paths = tests[0].above !== undefined;
  const [row, above] = [+paths, 1].map((up) => layout.rows.get(tests[0].level - up));
  if (!row || !above) return;
  const top = above.floor - above.height - 1;
  const box = { x: layout.left, y: top, width: layout.right - layout.left, height: row.floor + 1 - top };
  sheet.rect("ground", "level", box, {
    rx: 3,
    fill: sheet.tint("ink", 0.05),
    stroke: sheet.palette.ink,
    "stroke-width": 1,
  });
  const folded = tests.filter((test) => test.folds).length;
  const all = `${num(tests.length)} ${paths ? "subtrees" : "pairs"}`;
  const text = phase === "decided" ? `${num(folded)} of ${all} fit` : `${all} try`;
  const half = (LINE * sheet.small) / 2 + 1;
  const places = [row.floor + 1 + half, top - half].map((y): Place => [layout.right, y, 1]);
  const tone = phase !== "decided" ? "ink" : folded ? "good" : "bad";
  sheet.label("verdict", text, tone, places, { bold: true, order: ORDER.verdict, plate: sheet.palette.paper });
}

export function drawTests(trays: Trays, all: Tests): void {
  const { tests, phase } = all;
  const shown = (test: Test): boolean => trays.layout.shows(test.parent.id);
  for (const test of tried(trays, all).filter(shown)) drawTrying(trays, test);
  for (const test of tests.filter(shown)) drawTaken(trays, test);
  for (const test of phase === "overdue" ? tests.filter(shown) : []) {
    drawRefusal(trays, test);
    for (const { id, count } of test.siblings) if (count > 0) drawArrow(trays, id, count, "bad", "up");
  }
  for (const test of phase === "decided" ? tests.filter(shown) : []) {
    if (test.above !== undefined) {
      if (!test.folds && trays.layout.pitch && test.sum <= MAX_TRIED) drawRefusal(trays, test);
      continue;
    }
    if (!test.folds && tests.length > 1 && !trays.layout.pitch) continue;
    if (!test.folds) drawRefusal(trays, test);
    for (const { id, count } of test.siblings.filter((sibling) => sibling.count > 0)) {
      if (test.folds) drawArrow(trays, id, 0, "good", "up");
      else drawArrow(trays, id, count, "bad", "back");
    }
  }
  if (tests.length > 1 && !trays.layout.detailed && phase !== "overdue") drawLevel(trays, all);
  if (tests.length === 1 && shown(tests[0])) drawVerdict(trays, tests[0], all);
}
