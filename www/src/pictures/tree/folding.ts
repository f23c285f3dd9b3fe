// The test of COMPRESS as a picture: a family's readings try the parent's slots, and stay up or drop back.
import type { Tone } from "../../core/palette.js";
import type { Test, Tests, TreeState } from "./drawing.js";
import type { Layout } from "./layout.js";
import { drawArrow } from "./links.js";
import { LEAST_LABELLED_WIDTH } from "./measures.js";
import type { Trays } from "./trays.js";
import { drawLevelVerdict, drawVerdict } from "./verdicts.js";

/** A larger subtree that does not fit would be a heap of crosses. */
const MAX_TRIED = 60;
/** How much colour marks the places that readings tried. */
const STRENGTH = { refused: 0.12, triedFill: 0.28, taken: 0.55 };
const TRIED_DASHES = "3 2.5";
/** The cross on a reading that found no slot. Its arms are a share of the dot's radius. */
const CROSS = { arm: 0.42, stroke: 1.4 };

/** Whether this is a test of the path fold, which takes a whole subtree. */
const ofPath = (test: Test): boolean => test.above !== undefined;

/** The buckets to outline. Across a whole level, those that stay would only crowd the picture, as would hairlines. */
export function marksOf(layout: Layout, { tests, phase }: Tests): [number, Tone][] {
  const wholeLevel = tests.length > 1;
  if (phase === "overdue" || (wholeLevel && layout.widthAt(tests[0].level) < LEAST_LABELLED_WIDTH)) return [];
  return tests.flatMap((test): [number, Tone][] => {
    const { parent, siblings } = test;
    const folded = test.folds && phase === "decided";
    const tone = folded ? "good" : "ink";
    if (ofPath(test)) return [[parent.id, tone]];
    if (wholeLevel) return folded || (phase !== "decided" && layout.detailed) ? [[parent.id, tone]] : [];
    // Strong links join the children to their parent, where the tree has room for links.
    const linked = layout.detailed && (layout.hasHeadroom(test.level) || 2 ** test.level === layout.sigma);
    return [parent, ...(linked ? [] : siblings)].map(({ id }) => [id, tone]);
  });
}

/** The family that stays at full strength. A fold that is only one of a step's events dims nothing. */
export function familyOf({ tests, focus }: TreeState): Set<number> | undefined {
  if (tests?.tests.length !== 1) return undefined;
  const [{ parent, siblings, folds }] = tests.tests;
  if (folds && tests.phase === "decided" && focus === undefined) return undefined;
  return new Set([parent, ...siblings].map(({ id }) => id));
}

/** The tests whose readings are in the air. Of a whole level of fill, and of subtrees, only those that fold move. */
function inTheAir(trays: Trays, { tests, phase }: Tests): Test[] {
  if (phase !== "trying") return [];
  const refusalsMove = tests.length === 1 || trays.layout.pitch > 0;
  return tests.filter((test) => test.folds || (refusalsMove && !ofPath(test)));
}

export const liftedBy = (trays: Trays, tests: Tests): number[] =>
  inTheAir(trays, tests).flatMap(({ siblings }) => siblings.map(({ id }) => id));

function drawTrying(trays: Trays, { parent, siblings, sum }: Test): void {
  const places = trays.layout.pitch ? trays.layout.seating.placesIn(parent.id, sum) : undefined;
  let below = parent.count;
  for (const { id, count } of siblings) {
    const start = below;
    if (places) {
      for (const [at, dot] of trays.dotsIn(id).entries()) trays.flyingDot(dot, places[start + at], id, parent.id);
    } else {
      trays.fill(id, () => trays.fillOf(parent.id, start, start + count));
    }
    below += count;
  }
  if (places) trays.keepClear(places);
}

/** Pale copies where the readings tried, crossed out where they found no slot. */
function drawRefusal(trays: Trays, { parent: { id, count }, sum, above = 0 }: Test): void {
  const { sheet, layout } = trays;
  const { slots } = trays.pane;
  const { palette } = sheet;
  const refused = { fill: sheet.tint("bad", STRENGTH.refused), stroke: palette.bad, "stroke-width": CROSS.stroke };
  if (!layout.pitch) {
    const pale = { fill: trays.colours.ofBucket(id, STRENGTH.triedFill) };
    const fitting = trays.fillOf(id, count, Math.min(sum, slots));
    const tooMany = trays.fillOf(id, Math.max(slots, count), sum);
    if (count < slots) sheet.rect("slots", trays.key("tried", id), fitting, pale);
    if (sum > slots) sheet.rect("slots", trays.key("refused", id), tooMany, refused);
    return;
  }
  const fitted = { ...trays.colours.ofDot(id, true), stroke: palette.ink, "stroke-dasharray": TRIED_DASHES };
  const places = layout.seating.placesIn(id, sum);
  for (let at = count; at < places.length; at++) {
    const found = at < slots - above;
    sheet.disc("lines", `tried ${id}/${at}`, places[at], found ? fitted : refused);
    if (found) continue;
    const { x, y, r } = places[at];
    const arm = CROSS.arm * r;
    const cross = `M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
    sheet.path("lines", "cross", cross, { ...refused, fill: "none" });
  }
  trays.keepClear(places);
}

/** In the path fold, the part of a tray's fill that the buckets above have taken. A tray of dots has fewer slots. */
function drawTaken(trays: Trays, { parent: { id }, above = 0 }: Test): void {
  const { sheet, layout, pane } = trays;
  if (above === 0 || layout.pitch) return;
  const taken = trays.fillOf(id, Math.max(pane.slots - above, 0), pane.slots);
  sheet.rect("slots", trays.key("taken", id), taken, { fill: sheet.tint("doubt", STRENGTH.taken) });
}

const occupied = ({ siblings }: Test): Test["siblings"] => siblings.filter(({ count }) => count > 0);

/** A family that fits and has not folded. */
function drawOverdue(trays: Trays, test: Test): void {
  drawRefusal(trays, test);
  for (const { id } of occupied(test)) drawArrow(trays, id, "bad", "up");
}

function drawDecided(trays: Trays, test: Test, wholeLevel: boolean): void {
  const dotted = trays.layout.pitch > 0;
  if (ofPath(test)) {
    if (!test.folds && dotted && test.sum <= MAX_TRIED) drawRefusal(trays, test);
  } else if (test.folds) {
    for (const { id } of occupied(test)) drawArrow(trays, id, "good", "up");
  } else if (dotted || !wholeLevel) {
    drawRefusal(trays, test);
    for (const { id } of occupied(test)) drawArrow(trays, id, "bad", "back");
  }
}

function drawAsked(trays: Trays, test: Test): void {
  for (const { id } of ofPath(test) ? [] : test.siblings) drawArrow(trays, id, "ink");
}

export function drawTests(trays: Trays, all: Tests): void {
  const { tests, phase } = all;
  const wholeLevel = tests.length > 1;
  const inSight = (test: Test): boolean => trays.layout.inSight(test.parent.id);
  const shown = tests.filter(inSight);
  for (const test of inTheAir(trays, all).filter(inSight)) drawTrying(trays, test);
  for (const test of shown) drawTaken(trays, test);
  for (const test of shown) {
    if (phase === "overdue") drawOverdue(trays, test);
    else if (phase === "decided") drawDecided(trays, test, wholeLevel);
    else if (!wholeLevel || trays.layout.detailed) drawAsked(trays, test);
  }
  if (wholeLevel && !trays.layout.detailed && phase !== "overdue") drawLevelVerdict(trays, all);
  if (!wholeLevel && shown.length > 0) drawVerdict(trays, shown[0], all);
}
