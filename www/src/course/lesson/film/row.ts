// A row of dots along the bottom of the stage.
import type { Attributes, Box, Disc } from "../../../pictures/shapes.js";
import { DOT_RADIUS } from "../../../pictures/tree/measures.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import type { Field, Sensor } from "./field.js";
import { isNarrow, lookOfValue } from "./marks.js";

/** The greatest distance between two dots, in ems. */
const MOST_PITCH = 2;
/** The room for a pointer or a bracket with its label, in ems. */
const LABEL_ROOM = { wide: 2.1, narrow: 1.9 };

export class Row {
  /** The ems that it takes at the bottom of the stage. `labelled` is how many of its sides have labels. */
  readonly room: number;
  private readonly pitch: number;
  private readonly left: number;
  private readonly y: number;

  constructor(
    private readonly sheet: Sheet,
    length: number,
    labelled: 1 | 2,
  ) {
    const { bounds, font } = sheet;
    const labels = isNarrow(sheet) ? LABEL_ROOM.narrow : LABEL_ROOM.wide;
    this.pitch = Math.min((bounds.width - 2) / length, MOST_PITCH * font);
    this.left = (bounds.width - length * this.pitch) / 2;
    this.y = bounds.height - labels * font - this.pitch / 2;
    this.room = labelled * labels + this.pitch / font;
  }

  /** The place of the dot with this rank, from 1. */
  at(rank: number): Disc {
    return { x: this.left + (rank - 1 / 2) * this.pitch, y: this.y, r: DOT_RADIUS * this.pitch };
  }

  /** The stretch under `count` dots that have `before` others to their left. */
  under(before: number, count: number): Box {
    const { pitch } = this;
    return { x: this.left + before * pitch + 2, y: this.y + pitch / 2 + 1, width: count * pitch - 4, height: 0 };
  }

  /** A copy of a dot, which comes out of the dot itself. */
  copy(key: string, rank: number, look: Attributes): void {
    this.sheet.disc("dots", `copy ${key}`, this.at(rank), look, 0, `dot ${key}`);
  }

  /** A copy of each reading, in order. */
  sorted(field: Field): void {
    for (const [at, { key, value }] of inOrder(field).entries()) this.copy(key, at + 1, lookOfValue(this.sheet, value));
  }
}

export const inOrder = ({ sensors }: Field): Sensor[] => sensors.toSorted((a, b) => a.value - b.value);

/** The rank of the median. Of two middle readings it is the lower. */
export const middleOf = (n: number): number => Math.ceil(n / 2);

/** Of the ranks of the readings with this value, the one that is nearest to the middle. */
export function nearestRank(field: Field, value: number): number {
  const values = inOrder(field).map((sensor) => sensor.value);
  const first = values.filter((other) => other < value).length + 1;
  const last = values.filter((other) => other <= value).length;
  return Math.min(Math.max(middleOf(values.length), first), Math.max(last, 1));
}
