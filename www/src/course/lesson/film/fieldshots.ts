// The story's pictures of the small field.
import { num, plural } from "../../../core/format.js";
import type { rust } from "../../../core/rust.js";
import { LINE, type Place } from "../../../pictures/labels.js";
import { STROKE } from "../../../pictures/tree/measures.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { drawBatteries } from "./batteries.js";
import { degrees } from "./cast.js";
import { type Buckets, countsIn } from "./digest.js";
import { drawMessage, messageRoom } from "./entries.js";
import { besideBase, type Field, FieldDrawing, type Sensor } from "./field.js";
import { drawLineUp } from "./lineup.js";
import { between, isNarrow, lookOfValue, placesAround, pointAt, say } from "./marks.js";
import {
  atHome,
  drawAllMedians,
  drawDigests,
  drawLists,
  drawMedians,
  drawNumbers,
  drawWholeDigest,
  turnOf,
} from "./messages.js";
import { drawAsked, firstMap } from "./question.js";
import { inOrder, middleOf, nearestRank, Row } from "./row.js";

/** The link that all readings go through would be this wide, as a share of a sensor's radius. */
const FULLEST_LINK = 1.3;
/** The base station's card is this many times as large as a travelling one. */
const LAST_CARD = 2;

const onField = (field: Field, draw: (sheet: Sheet) => void): Shot => ({
  panes: [],
  scenery: { draw, table: field.table },
});

/** The field above a row of as many dots as it has sensors. */
function aboveRow(sheet: Sheet, field: Field): [FieldDrawing, Row] {
  const row = new Row(sheet, field.sensors.length, 2);
  return [new FieldDrawing(sheet, field, between(sheet, 0, row.room)), row];
}

/** A link that has carried its message is as wide as the number of readings behind it. */
const widthByReadings =
  (map: FieldDrawing, step: number) =>
  (sensor: Sensor): number => {
    const share = turnOf(map.field, sensor) <= step ? sensor.behind / map.field.sensors.length : 0;
    return Math.max(FULLEST_LINK * map.radius * share, STROKE.medium);
  };

export function sumsShot(field: Field, totals: rust.Totals[], step: number): Shot {
  const texts = totals.map(({ sum, count }) => `${num(sum)} | ${count}`);
  return onField(field, (sheet) => {
    const map = firstMap(sheet, field).network();
    // On a phone, messages would cover the readings and the labels.
    const crowded = step > 0 && isNarrow(sheet);
    if (crowded) map.smallDots();
    else if (step > 0) map.dots().digits().nameBase();
    else drawAsked(map.dots().nameBase());
    const places = drawNumbers(map, step, texts).flatMap((pill) => placesAround(sheet, pill));
    if (!crowded) say(sheet, "two numbers", "sum | count", "approx", ...places);
    const [{ sum, count, average }] = totals;
    const foot: Place = [map.at(field.sensors[0]).x, sheet.bounds.height - (LINE * sheet.font) / 2 - 1, 0.5];
    if (step >= field.depth)
      say(sheet, "answer", `the average: ${num(sum)} ÷ ${count} = ${degrees(average)}`, "approx", foot);
    else if (crowded) say(sheet, "two numbers", "each message: sum | count", "approx", foot);
  });
}

function pointAtAnswer(sheet: Sheet, row: Row, field: Field, answer: number): void {
  const words = [`the base station’s answer: ${degrees(answer)}`, `the answer: ${degrees(answer)}`];
  pointAt(sheet, "answer", row.at(nearestRank(field, answer)), -1, words.slice(Number(isNarrow(sheet))), "approx");
}

/** Until the bet is settled, the true median has a place and no number. */
function pointAtTruth(sheet: Sheet, row: Row, { sensors }: Field, truth?: number): void {
  const words = truth === undefined ? "the true median" : `the true median: ${degrees(truth)}`;
  pointAt(sheet, "truth", row.at(middleOf(sensors.length)), 1, [words], "exact");
}

/** In the last step, the base station lines its numbers up. */
export const mediansShot = (field: Field, medians: Float64Array, step: number): Shot =>
  onField(field, (sheet) => {
    const [map, row] = aboveRow(sheet, field);
    row.sorted(field);
    pointAtTruth(sheet, row, field);
    if (step > field.depth) {
      drawLineUp(sheet, field, medians, between(sheet, 0, row.room));
      pointAtAnswer(sheet, row, field, medians[0]);
      return;
    }
    map.network(widthByReadings(map, step)).dots().digits().nameBase();
    drawMedians(map, step, medians);
  });

interface Fire {
  hot: number;
  toggle(sensor: Sensor): void;
  truth?: number;
}

export const fireShot = (field: Field, medians: Float64Array, { hot, toggle, truth }: Fire): Shot =>
  onField(field, (sheet) => {
    const [map, row] = aboveRow(sheet, field);
    map.network(widthByReadings(map, field.depth)).dots().digits().nameBase();
    row.sorted(field);
    pointAtTruth(sheet, row, field, truth);
    pointAtAnswer(sheet, row, field, medians[0]);
    drawAllMedians(map, medians);
    for (const sensor of field.sensors.slice(1)) {
      const name = `Heat sensor ${sensor.number}, which sends for ${plural(sensor.behind, "reading")}`;
      sheet.targets.push({ ...map.at(sensor), name, pressed: sensor.value === hot, press: () => toggle(sensor) });
    }
  });

/** In the last step, the base station has sorted the dots into the row. */
export const listsShot = (field: Field, step: number, truth: number, bet?: number): Shot =>
  onField(field, (sheet) => {
    const [map, row] = aboveRow(sheet, field);
    map.network(widthByReadings(map, step)).dots(atHome(field, step)).nameBase();
    const batteries = drawBatteries(map, step);
    drawLists(map, step);
    if (step <= field.depth) return;
    for (const [at, { key, value }] of inOrder(field).entries()) {
      sheet.disc("dots", `dot ${key}`, row.at(at + 1), lookOfValue(sheet, value));
    }
    pointAtTruth(sheet, row, field, truth);
    if (bet) pointAt(sheet, "bet", row.at(nearestRank(field, bet)), -1, [`your bet: ${degrees(bet)}`], "ink");
    const emptiest = batteries.get(besideBase(field)[0]);
    const words = isNarrow(sheet) ? "low" : "almost empty";
    if (emptiest) say(sheet, "battery", words, "bad", ...placesAround(sheet, emptiest, 1));
  });

export interface Digests {
  /** What each sensor sends, by index. The first is what the base station keeps. */
  sent: Buckets[];
  answer: number;
}

/** The message at the top is the longest one of this step. */
export const digestsShot = (field: Field, { sent, answer }: Digests, step: number): Shot =>
  onField(field, (sheet) => {
    const map = new FieldDrawing(sheet, field, between(sheet, messageRoom(sheet), 0));
    map.network().dots(atHome(field, step));
    drawDigests(map, step, sent);
    const arrived = step > field.depth;
    if (arrived) {
      const card = drawWholeDigest(map, map.at(field.sensors[0]), LAST_CARD, sent[0]);
      say(sheet, "answer", `the median: ${degrees(answer)}`, "approx", ...placesAround(sheet, card));
    } else map.nameBase();

    const { bytes } = field.model.report.digest;
    const senders = field.sensors.filter((sensor) => sensor.parent && turnOf(field, sensor) <= step);
    const [longest] = senders.sort((a, b) => bytes[b.index] - bytes[a.index]);
    if (!longest) return drawMessage(sheet, { counts: new Map(), title: "Nothing has been sent yet" });
    const counts = countsIn(sent[longest.index]);
    const size = `${plural(counts.size, "entry", "entries")}, ${plural(bytes[longest.index], "byte")}`;
    drawMessage(sheet, { counts, title: `The longest message${arrived ? "" : " so far"}: ${size}` });
  });
