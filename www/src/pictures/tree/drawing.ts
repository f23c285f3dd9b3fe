// What a view asks the value tree to show.
import type { Units } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import type { Counts } from "./geometry.js";
import type { TreeLayout } from "./layout.js";

/** Input boxes under the leaves. */
export interface LeafEditor {
  name: string;
  counts: Map<number, number>;
  change(value: number, count: string): void;
}

export interface Pane {
  counts: Counts;
  title?: string;
  tone?: Tone;
  editor?: LeafEditor;
  /** The share of the layout's height that this pane fills its room with, where its deeper levels are empty. */
  reach?: number;
  /** Marks for this pane alone. */
  marks?: Map<number, Tone>;
}

export interface TreeDrawing {
  layout: TreeLayout;
  units?: Units;
  panes: Pane[];
  /** How far two panes have slid into one, from 0 to 1. */
  together?: number;
  /** Buckets to light up. Those in `doubt` are dashed, the others filled. */
  marks?: Map<number, Tone>;
  /** Counts on their way up, and how far they have come. */
  flights?: { from: number; to: number; count: number }[];
  flown?: number;
  /** The buckets to keep legible, before and after the step, and how far the camera has moved between them. */
  focus?: { before: number[]; after: number[]; progress: number };
  /** A range of values to shade. */
  band?: [number, number];
  pins?: { value: number; label: string; tone: Tone }[];
  /** Labels buckets with their ids too. */
  numbered?: boolean;
  pick?(id: number): void;
}
