// The words beside a test of COMPRESS: its sum, its outcome, and what a fold has lost.
import { num, wordFor } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import { LINE, type Place } from "../labels.js";
import type { Test, Tests } from "./drawing.js";
import { drawArrow } from "./links.js";
import { STROKE } from "./measures.js";
import { describeLoss, tether } from "./pointing.js";
import { ORDER } from "./sheet.js";
import type { Trays } from "./trays.js";

/** The distances from a tray to its verdict. */
const GAP = { upright: 1.5, beside: 6, inset: 4 };
/** If all places beside the tray are taken, the verdict stands so many lines from its middle. */
const FURTHER = [2, -2, 2.5, -2.5, 3, -3, 3.5, 4, 4.5, 5];
/** The distance from an arrow to the words that explain it. */
const BESIDE_ARROW = 10;
/** Where the words on a loss may stand: so many lines above the ring, and so far to its right or its left. */
const LOSS = { lines: [1.7, 2.9, 4.1], right: 10, left: 24 };
/** The box around the level that is being tested. */
const LEVEL_BOX = { corner: 3, tint: 0.05 };

/** From the fullest wording to the shortest. */
function wordsFor(
  { parent, siblings, sum, folds, above }: Test,
  phase: Tests["phase"],
  slots: number,
  plain = false,
): string[] {
  if (phase === "asked" || phase === "trying") return [];
  const terms = [...siblings, ...(plain && parent.count === 0 ? [] : [parent])]
    .map(({ count }) => num(count))
    .join(" + ");
  const test = `${num(sum + (above ?? 0))} ${folds ? "≤" : ">"} ${num(slots)}`;
  const inSlots = `${test} ${wordFor(slots, "slot")}`;
  if (phase === "overdue") return [`${terms} = ${inSlots}: these should fold`, `${test}: should fold`, test];
  if (above !== undefined) {
    const full = `${num(above)} above + ${num(sum)} here and below = ${inSlots}`;
    return [full, `${num(above)} + ${num(sum)} = ${test}`, test];
  }
  return [`${terms}${parent.count > 0 ? " already here" : ""} = ${inSlots}`, `${terms} = ${test}`, test];
}

function toneFor(phase: Tests["phase"], folded: boolean): Tone {
  if (phase === "asked" || phase === "trying") return "ink";
  return phase === "decided" && folded ? "good" : "bad";
}

export function drawVerdict(trays: Trays, test: Test, { phase, cause }: Tests): void {
  const { sheet, layout, pane } = trays;
  // A low plain tree has no room for the sum, and the story says it in words.
  if (sheet.setup.plain && !layout.hasHeadroom(test.level)) return;
  const plate = sheet.palette.paper;
  const box = layout.boxOf(test.parent.id);
  const centre = layout.centreOf(test.parent.id);
  const right = box.x + box.width;
  const middle = box.y + box.height / 2;
  const halfLine = (LINE * sheet.font) / 2;
  const above: Place = [centre, box.y - halfLine - GAP.upright, 0.5];
  const below: Place = [centre, box.y + box.height + halfLine + GAP.upright, 0.5];
  // Under the tray it keeps to the side with more room, so that it hides no arrow.
  const aside: Place = 2 * centre < layout.left + layout.right ? [right, below[1], 0] : [box.x, below[1], 1];
  const places: Place[] = [
    ...(cause ? [aside, below, above] : [above, aside, below]),
    [right - GAP.inset, above[1], 1],
    [right + GAP.beside, middle, 0],
    [box.x - GAP.beside, middle, 1],
    ...FURTHER.map((lines): Place => [centre, middle + 2 * lines * halfLine, 0.5]),
  ];
  // It comes after the counts and the names, so that no tray of a level loses its own.
  const look = { bold: true, size: sheet.font, order: ORDER.explanation, slides: true, plate };
  sheet.label(
    "verdict",
    wordsFor(test, phase, pane.slots, sheet.setup.plain),
    toneFor(phase, test.folds),
    places,
    look,
  );
  if (!cause) return;
  drawArrow(trays, test.parent.id, "soft", "up");
  const beside: Place[] = [
    [centre + BESIDE_ARROW, box.y - halfLine, 0],
    [centre - BESIDE_ARROW, box.y - halfLine, 1],
  ];
  sheet.label("cause", cause, "ink", beside, { order: ORDER.verdict, plate });
}

/** Lights the level that is being tested, and says how the tests went. */
export function drawLevelVerdict({ sheet, layout }: Trays, { tests, phase }: Tests): void {
  const { palette } = sheet;
  const [{ level, above }] = tests;
  const ofPaths = above !== undefined;
  const parents = layout.rows.get(level - 1);
  const children = ofPaths ? parents : layout.rows.get(level);
  if (!parents || !children) return;
  const top = parents.floor - parents.height - 1;
  const bottom = children.floor + 1;
  const box = { x: layout.left, y: top, width: layout.right - layout.left, height: bottom - top };
  const fill = sheet.tint("ink", LEVEL_BOX.tint);
  sheet.rect("ground", "level", box, { rx: LEVEL_BOX.corner, fill, stroke: palette.ink, "stroke-width": STROKE.thin });

  const folded = tests.filter((test) => test.folds).length;
  const all = `${num(tests.length)} ${ofPaths ? "subtrees" : "pairs"}`;
  const text = phase === "decided" ? `${num(folded)} of ${all} fit` : `${all} try`;
  const away = (LINE * sheet.small) / 2 + 1;
  const places = [bottom + away, top - away].map((y): Place => [layout.right, y, 1]);
  const look = { bold: true, order: ORDER.verdict, plate: palette.paper };
  sheet.label("verdict", text, toneFor(phase, folded > 0), places, look);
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
  const outline = { fill: "none", stroke: sheet.palette.good, "stroke-width": STROKE.thick };
  for (const { id, box } of sheet.blocks) {
    if (id === parent.id) sheet.rect("trays", `folded ${box.x}`, box, outline);
  }
  const places = LOSS.lines.flatMap((lines): Place[] => [
    [ring.x + LOSS.right, ring.y - lines * sheet.small, 0],
    [ring.x - LOSS.left, ring.y - lines * sheet.small, 1],
  ]);
  const look = { order: ORDER.explanation, bold: true, plate: sheet.palette.paper };
  sheet.label("loss", describeLoss(sheet.setup, dot.dot, parent.id), "exact", places, look);
}
