// The chapters in their order.
import type { Chapter } from "./chapter.js";
import { bucketsChapter } from "./script/buckets.js";
import { bytesChapter } from "./script/bytes.js";
import { compressChapter } from "./script/compress.js";
import { FURTHER_BEATS } from "./script/further.js";
import { listsChapter } from "./script/lists.js";
import { mediansChapter } from "./script/medians.js";
import { mergeChapter } from "./script/merge.js";
import { misprintsChapter } from "./script/misprints.js";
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
  ...FURTHER_BEATS.map((beat) => ({ title: beat.title, beats: [beat] })),
];

export const CHAPTER_TITLES = CHAPTERS.map(({ title }) => title);

export const isOptional = (chapter: number): boolean => chapter > STORY.length;
