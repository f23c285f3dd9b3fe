// The chapters in their order.
import { INITIAL, type Settings } from "../../scenario/settings.js";
import type { Beat, Chapter } from "./chapter.js";
import { bucketsChapter } from "./script/buckets.js";
import { bytesChapter } from "./script/bytes.js";
import { compressChapter } from "./script/compress.js";
import { FURTHER_BEATS } from "./script/further.js";
import { listsChapter } from "./script/lists.js";
import { mediansChapter } from "./script/medians.js";
import { mergeChapter } from "./script/merge.js";
import { misprintsOf } from "./script/misprints.js";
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

const asChapter = (beat: Beat): Chapter => ({ title: beat.title, beats: [beat] });

/** The story, and then the optional chapters. */
export const chaptersOf = (misprint: Settings["misprint"]): Chapter[] => [
  ...STORY,
  ...[misprintsOf(misprint), ...FURTHER_BEATS].map(asChapter),
];

export const CHAPTER_TITLES = chaptersOf(INITIAL.misprint).map(({ title }) => title);
