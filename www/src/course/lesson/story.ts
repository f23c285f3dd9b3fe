// The chapters in their order.
import { INITIAL, type Settings } from "../../scenario/settings.js";
import type { Beat, Chapter } from "./chapter.js";
import { buckets } from "./script/buckets.js";
import { trading } from "./script/bytes.js";
import { compressing } from "./script/compress.js";
import { competing, folding, locating, losing, repeating, streaming } from "./script/further.js";
import { lists } from "./script/lists.js";
import { medians } from "./script/medians.js";
import { merging } from "./script/merge.js";
import { misprintsOf } from "./script/misprints.js";
import { asking } from "./script/queries.js";

export const STORY: Chapter[] = [medians, lists, buckets, compressing, merging, asking, trading];

const alone = (beat: Beat): Chapter => ({ title: beat.title, beats: [beat] });

/** The story, and then the optional chapters. */
export const chaptersOf = (misprint: Settings["misprint"]): Chapter[] => [
  ...STORY,
  ...[misprintsOf(misprint), repeating, losing, locating, competing, folding, streaming].map(alone),
];

export const CHAPTER_TITLES = chaptersOf(INITIAL.misprint).map(({ title }) => title);
