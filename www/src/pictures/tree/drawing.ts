// What a view asks the value tree to show. docs/pictures.md explains the marks.
import type { Units } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import type { Counts } from "./geometry.js";

/** One reading. Its key stays the same from step to step, and so it glides. */
export interface Dot {
  key: string;
  /** Its true value, if that is known. */
  value?: number;
  /** Which of the digests of a MERGE brought it. */
  part: number;
}

/** The true readings behind a digest. */
export interface Truth {
  /** In the user's units. */
  measured: Float64Array;
  /** The same one by one, unless there are too many. */
  dots: Dot[];
}

export interface Editor {
  name: string;
  counts: Map<number, number>;
  /** Sets how often these values occur. A count may be as it was typed. */
  change(...counts: [value: number, count: number | string][]): void;
}

/** One digest. */
export interface Pane {
  counts: Counts;
  /** The threshold. With 0, the trays have no slots. */
  slots: number;
  /** Whether each path from the root shares those slots, as in the path fold. */
  shared?: boolean;
  /** By bucket, its readings. Without them the dots are nameless. */
  dots?: Map<number, Dot[]>;
  truth?: Truth;
  /** The buckets to leave room for, if not all of the scene's. */
  peaks?: Counts;
  /** What the histogram holds, if not all buckets. */
  plotted?: Counts;
  /** The count that the histogram's scale reaches at least. */
  ceiling?: number;
  /** From the fullest wording to the shortest. */
  title?: string[];
  editor?: Editor;
  /**
   * Buckets to light up. "ink", "good" and "bad" outline a bucket. "approx", "doubt" and "soft" are the classes of a
   * line, which take the place of the ramp in the whole pane.
   */
  marks?: Map<number, Tone>;
  /** A few words beside a bucket, such as what is wrong with it. They have the colour of its mark. */
  notes?: Map<number, string | string[]>;
  /** How many levels of empty trays stand above the leaves, if not all. The others keep their room. */
  levels?: number;
  /** Leaves out the numbers under its axis. */
  small?: boolean;
  /** For a part of a MERGE, which one it is, and how many slots the parts before it bring. */
  part?: { index: number; slotsBefore: number };
  /** For a union, what each part brought. */
  parts?: Counts[];
}

/** A line that the reader may drag. */
export interface Handle {
  name: string;
  /** An edge of the value axis, or a rank on the strip. */
  at: number;
  /** Its place in words. */
  text: string;
  label?: string[];
  move?(to: number): void;
  /** What an arrow key does, if not a small move. */
  nudge?(by: 1 | -1): void;
}

/** All n readings in a row. */
export interface Strip {
  n: number;
  /** A bucket without a tone has not been counted, and shows as empty places. */
  buckets: { id: number; count: number; tone?: Tone; current?: boolean }[];
  /** What to call the buckets of each tone. Without this, each is named by its range. */
  captions?: { tone: Tone; count: number; words: string[] }[];
  ticks?: { at: number; label: string; tone: Tone }[];
  wanted?: Handle;
  /** Sets the true readings in a second row, and the answer among them. */
  ranks?: rust.RankError;
}

/** In the path fold, `siblings` are all the buckets below the parent, and `above` is what the path holds already. */
export type Test = rust.Step & { above?: number };

export interface Tests {
  tests: Test[];
  /** "overdue" is for families that fit and have not folded. */
  phase: "asked" | "trying" | "decided" | "overdue";
  /** For a single test, why it ends otherwise than in the pass before. */
  cause?: string;
}

/** The picture at one moment. A scene should give the same object for the same moment, since its shapes are kept. */
export interface TreeState {
  panes: Pane[];
  tests?: Tests;
  /** The bucket in question. If the picture is too narrow for it, it is shown in a close-up. */
  focus?: number;
  lines?: Handle[];
  /** Shows how much the first line can leave in doubt at most. */
  bound?: boolean;
  /** A range of values to shade. */
  interval?: { from: number; to: number; label: string[] };
  pins?: { value: number; label: string[]; tone: Tone }[];
  strip?: Strip;
  /** A reading that is about to fall into its leaf. */
  incoming?: Dot & { value: number };
  /** One reading that is followed, and the bucket that holds it. */
  followed?: { value: number; holder: number };
}

export interface HistogramOptions {
  bins: number;
  rule: "paper" | "spread";
  whiskers: boolean;
  /** Whether the buckets are let down. */
  down: boolean;
  /** Gives it more of the height. */
  tall?: boolean;
  /** Draws it even for a digest whose true readings are not known. */
  withoutTruth?: boolean;
}

/** How the story's stage comes to a new scene. Times are in milliseconds. */
export interface Glide {
  /** The beat's place in the story. The way to an earlier beat is the way from it, played backwards. */
  order: number;
  /** How long the way from the beat before takes, and how long a change within the beat. */
  arrival: number;
  change: number;
  /** A state to which the picture first comes from the beat before, and how long it then takes from there. */
  entrance?: { state: TreeState; duration: number };
  /** A state that a change passes through. */
  via?: TreeState;
}

/** What stays the same through a scene's steps, so that nothing jumps. */
export interface TreeSetup {
  sigma: number;
  units: Units;
  /** The most that each bucket ever holds. */
  peaks: Counts;
  histogram?: HistogramOptions;
  /** Whether some step has several digests, for which a narrow screen must leave room. */
  crowded?: boolean;
  /** How many rows the strip has. */
  strip?: 1 | 2;
  /** Labels buckets with their ids too. */
  numbered?: boolean;
  /** Makes it a small illustration: it has no labels, and takes no input. */
  thumbnail?: boolean;
  /** Leaves out the buckets' counts, ranges and ids. */
  plain?: boolean;
  glide?: Glide;
  /** Follows a changed setting at once, without gliding. */
  abrupt?: boolean;
  /** Whether a bucket is also picked by dragging its dots up. */
  lifts?: boolean;
  /** Is called when one of two digests is dragged onto the other. */
  unite?(): void;
  pick?(id: number): void;
  point?(id: number | undefined): void;
}

/** Part of the way from one state to another. */
export interface Motion {
  from: TreeState;
  to: TreeState;
  progress: number;
  /** A bucket that is pointed at from outside the picture, such as by its tuple. */
  pointed?: { pane: number; id: number };
}

/** The motion through states that each stand at a share of the way, in ascending order. */
export function through(progress: number, ...stops: [at: number, state: () => TreeState][]): Motion {
  const ahead = stops.findIndex(([at]) => at >= progress);
  const next = Math.max(ahead, 0);
  const [end, to] = stops[next];
  const [start, from] = progress < end ? stops[next - 1] : stops[next];
  return { from: from(), to: to(), progress: end > start ? (progress - start) / (end - start) : 1 };
}

/** The motion at a cursor, for a scene that has one state for each step. */
export const stepping = (cursor: number, state: (step: number) => TreeState): Motion => ({
  from: state(Math.floor(cursor)),
  to: state(Math.ceil(cursor)),
  progress: cursor % 1 || 1,
});

/** The most that each bucket holds in any of these. */
export function peaksOf(...all: Iterable<[number, number]>[]): Counts {
  const peaks: Counts = new Map();
  for (const counts of all) for (const [id, count] of counts) peaks.set(id, Math.max(peaks.get(id) ?? 0, count));
  return peaks;
}

/** Keys go by value and not by place in the list, so that one more reading leaves the others as they are. */
export function dotsOf(readings: rust.Dot[]): (Dot & rust.Dot)[] {
  let repeat = 0;
  return readings.map((dot, at) => {
    repeat = readings[at - 1]?.value === dot.value && readings[at - 1].part === dot.part ? repeat + 1 : 0;
    return { ...dot, key: `${dot.part}/${dot.value}/${repeat}` };
  });
}

export function byBucket<T extends Dot>(dots: T[], holder: (dot: T) => number): Map<number, Dot[]> {
  const buckets = new Map<number, Dot[]>();
  for (const dot of dots) {
    const held = buckets.get(holder(dot)) ?? [];
    held.push(dot);
    buckets.set(holder(dot), held);
  }
  return buckets;
}
