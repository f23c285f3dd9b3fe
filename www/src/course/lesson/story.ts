// The chapters in their order.
import type { Beat, Chapter } from "./chapter.js";
import { bucketsChapter } from "./script/buckets.js";
import { bytesChapter } from "./script/bytes.js";
import { compressChapter } from "./script/compress.js";
import { listsChapter } from "./script/lists.js";
import { mediansChapter } from "./script/medians.js";
import { mergeChapter } from "./script/merge.js";
import { continuousChapter } from "./script/optional/continuous.js";
import { foldsChapter } from "./script/optional/folds.js";
import { lossChapter } from "./script/optional/loss.js";
import { misprintsChapter } from "./script/optional/misprints.js";
import { planeChapter } from "./script/optional/plane.js";
import { rivalsChapter } from "./script/optional/rivals.js";
import { streamChapter } from "./script/optional/stream.js";
import { queriesChapter } from "./script/queries.js";

export const STORY: Chapter[] = [
  mediansChapter,
  listsChapter,
  bucketsChapter,
  compressChapter,
  mergeChapter,
  queriesChapter,
  bytesChapter,
];

/** The story, and then the optional chapters. */
export const CHAPTERS: Chapter[] = [
  ...STORY,
  misprintsChapter,
  continuousChapter,
  lossChapter,
  planeChapter,
  rivalsChapter,
  foldsChapter,
  streamChapter,
];

export const CHAPTER_NUMBERS = CHAPTERS.map((_, at) => at + 1);
export const CHAPTER_TITLES = CHAPTERS.map(({ title }) => title);

/** The beats, each followed by the optional ones that deepen it. */
export const withDeeper = (beats: Beat[]): Beat[] => beats.flatMap((beat) => [beat, ...(beat.deeper ?? [])]);

/** Every beat with its chapter's number, in the order of the story. */
export const ALL_BEATS = CHAPTERS.flatMap(({ beats }, at) =>
  withDeeper(beats).map((beat) => ({ chapter: at + 1, beat })),
);

export const isOptional = (chapter: number): boolean => chapter > STORY.length;
