// The story's pictures that lead from the field to the tree, and back.
import type { Tone } from "../../../core/palette.js";
import { LINE, type Place } from "../../../pictures/labels.js";
import type { Box } from "../../../pictures/shapes.js";
import type { Pane } from "../../../pictures/tree/drawing.js";
import { ROOT } from "../../../pictures/tree/geometry.js";
import { TINT } from "../../../pictures/tree/measures.js";
import type { Scenery, Shot } from "../../../pictures/tree/scenery.js";
import { keyOf, type Sheet } from "../../../pictures/tree/sheet.js";
import { type Buckets, countsIn, digestShot, drawMedianLines, MEDIAN_ROOM, treeBox } from "./digest.js";
import { drawMessage, messageRoom } from "./entries.js";
import { besideBase, type Field, FieldDrawing } from "./field.js";
import { familyOf } from "./folding.js";
import { around, between, isNarrow, labelSize, say, timed, UNSEEN } from "./marks.js";
import { drawCardFrame, drawWholeDigest } from "./messages.js";

/** The share of the pouring that one dot takes to fall. */
const FALL = 0.4;
/** The room that the number line takes under the field, in ems. */
const LINE_ROOM = 3.6;
/** The room inside the summary's card, in ems. */
const CARD_PADDING = 0.6;
/** The card that the reader packs: its size, where a travelling one has 1, and its place on its link. */
const PACKED = { scale: 1.6, along: 0.47 };
/** The share of the summary's height that the field gets, and its width over that height. */
const SUMMARY_FIELD = { height: 0.36, aspect: 2.2 };

const mapOverLine = (sheet: Sheet, field: Field): FieldDrawing =>
  new FieldDrawing(sheet, field, between(sheet, 0, LINE_ROOM));

/** The dots are still on the field, over a bare number line. */
export function beforePouring(field: Field, pane: Pane): Shot {
  const empty = { ...pane, counts: new Map(), dots: new Map(), levels: 0 };
  return {
    panes: [empty],
    scenery: {
      boxes: (sheet) => [treeBox(sheet, messageRoom(sheet), MEDIAN_ROOM)],
      draw: (sheet) => mapOverLine(sheet, field).network().dots().digits(),
      table: field.table,
    },
  };
}

/** The dots fall one after the other, from the coldest on. */
export function afterPouring(field: Field, pane: Pane): Shot {
  const draw = (sheet: Sheet): void => {
    const dots = sheet.shapes.filter(({ attributes }) => attributes["data-in"] !== undefined);
    for (const [at, dot] of dots.entries()) {
      const start = ((1 - FALL) * at) / dots.length;
      dot.during = [start, start + FALL];
    }
    for (const shape of sheet.shapes) if (/^(entry|message)/.test(shape.key)) shape.during = [0.85, 1];
    // The empty field stays until the last dots have left it.
    const start = sheet.shapes.length;
    timed(sheet, [0.6, 0.95], () => mapOverLine(sheet, field).network());
    for (const { attributes } of sheet.shapes.slice(start)) Object.assign(attributes, UNSEEN);
  };
  return digestShot({ ...pane, levels: 0 }, { draw });
}

/** Points out each rule on a finished digest: on its fullest wide bucket, and on the largest family that stayed. */
export function rulesShot(pane: Pane, sigma: number): Shot {
  const { counts, slots } = pane;
  const [fullest] = [...counts].filter(([id]) => id < sigma).sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [];
  const families = [...counts.keys()].filter((id) => id > ROOT).map((id) => familyOf(counts, id, slots));
  const [stayed] = families.sort((a, b) => b.sum - a.sum);
  const notes = new Map<number, [rule: string, why: string]>();
  if (fullest) notes.set(fullest, ["Rule 1", "at most one dot in each slot"]);
  if (stayed) notes.set(stayed.parent.id, ["Rule 2", `${stayed.sum} dots do not fit here`]);
  const draw: Scenery["draw"] = (sheet, [{ layout }]) => {
    for (const [id, [rule, why]] of notes) {
      const words = isNarrow(sheet) ? rule : `${rule}: ${why}`;
      const { x, y, width, height } = layout.boxOf(id);
      const away = (LINE * labelSize(sheet)) / 2 + 3;
      const [above, under] = [y - away, y + height + away];
      // Under the lowest trays there are no links, but there may be stacks.
      const lowest: Place[] = [
        [x + width / 2, under, 0.5],
        [x - 2, under, 1],
        [x + width + 2, under, 0],
      ];
      say(sheet, `rule ${id}`, words, "ink", ...(2 * id >= sigma ? lowest : []), [x + width / 2, above, 0.5]);
    }
  };
  const outlined = [...notes.keys(), ...(stayed?.siblings.map(({ id }) => id) ?? [])];
  const marks = new Map(outlined.map((id): [number, Tone] => [id, "ink"]));
  return digestShot({ ...pane, marks }, { draw });
}

function insideCard(sheet: Sheet, { x, y, width, height }: Box): Box {
  const padding = CARD_PADDING * sheet.font;
  return { x: x + padding, y: y + padding, width: width - 2 * padding, height: height - 2 * padding };
}

/** The whole tree has shrunk into a card, which is on its way to the base station. */
export function inCard(field: Field, buckets: Buckets): Shot {
  const draw = (sheet: Sheet): void => {
    const map = new FieldDrawing(sheet, field, between(sheet, messageRoom(sheet), 0)).network().nameBase();
    drawWholeDigest(map, map.along(besideBase(field)[0], PACKED.along), PACKED.scale, buckets);
    drawMessage(sheet, { counts: countsIn(buckets) });
    // Each tray shrinks into its bar.
    for (const id of buckets.keys()) {
      const bar = sheet.shapes.find(({ key }) => key === `bar of all/${id}`);
      if (bar) Object.assign(bar, { twin: keyOf("tray", 0, id), during: undefined });
    }
  };
  return { panes: [], scenery: { draw, table: field.table } };
}

/** The field, and under it the digest that the base station keeps, with its median. */
export function summaryShot(field: Field, pane: Pane, truth: number): Shot {
  const cardOf = (sheet: Sheet): Box => {
    const box = treeBox(sheet, (SUMMARY_FIELD.height * sheet.bounds.height) / sheet.font + 1 / 2, 0);
    return { ...box, height: box.height - 2 };
  };
  const treeIn = (sheet: Sheet): Box => {
    const box = insideCard(sheet, cardOf(sheet));
    return { ...box, height: box.height - (MEDIAN_ROOM - CARD_PADDING / 2) * sheet.font };
  };
  return {
    panes: [pane],
    scenery: {
      boxes: (sheet) => [treeIn(sheet)],
      draw(sheet, [digest]) {
        const card = cardOf(sheet);
        const height = SUMMARY_FIELD.height * sheet.bounds.height;
        const width = Math.min(SUMMARY_FIELD.aspect * height, sheet.bounds.width);
        const map = new FieldDrawing(sheet, field, around({ x: sheet.bounds.width / 2, y: height / 2 }, width, height));
        map.network().nameBase();
        for (const sensor of field.sensors) map.copy(sensor);
        const base = map.at(field.sensors[0]);
        const beam = `M${base.x} ${base.y}L${card.x + sheet.font} ${card.y}H${card.x + card.width - sheet.font}Z`;
        sheet.curve("field", "beam", beam, { fill: sheet.palette.approx, "fill-opacity": TINT.tray / 2 });
        drawCardFrame(sheet, "of all", card);
        drawMedianLines(digest, truth);
      },
    },
  };
}
