// Where in the story some settings are, what comes before and after, and the way there.
import { type Assignment, assignmentOf, placeOfExercise } from "../../scenario/assignment.js";
import { changed, type Given, LASTING, type Settings } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { setBookmark } from "./bookmark.js";
import type { Beat, Numbered } from "./chapter.js";
import { ALL_BEATS, CHAPTER_NUMBERS, CHAPTERS } from "./story.js";

export interface Place {
  /** Its number, from 1. */
  chapter: number;
  /** The chapter's beats, without the optional ones. */
  beats: Beat[];
  beat: Beat;
  /** The beat itself, or the one that it deepens. */
  main: Beat;
  /** The settings on which it opens. */
  initial?: Given;
  /** Its place among all beats, from 1. */
  order: number;
  /** The assignment, if the present chapter is a part of it. The reader then pages through its parts only. */
  assignment?: Assignment;
  previous?: Given;
  next?: Given;
}

export const isBeatName = (name: Settings["beat"]): boolean => ALL_BEATS.some(({ beat }) => beat.name === name);

function beatOf(settings: Settings): Numbered {
  const named = ALL_BEATS.find(({ beat }) => beat.name === settings.beat);
  if (named) return [named.beat];
  const { beats, numbered = beats.map((beat): Numbered => [beat]), linked = 1 } = CHAPTERS[settings.chapter - 1];
  const asked = beats.find((beat) => beat.isAskedFor?.(settings));
  if (asked || typeof settings.beat === "string") return [asked ?? beats[0]];
  return numbered[Math.min(settings.beat ?? linked, numbered.length) - 1];
}

/** The settings must name a beat, or a chapter after the opening. */
export function placeOf(settings: Settings): Place {
  const [beat, initial = beat.initial] = beatOf(settings);
  const index = ALL_BEATS.findIndex((entry) => entry.beat === beat);
  const { chapter } = ALL_BEATS[index];
  const { beats } = CHAPTERS[chapter - 1];
  const main = beats.find(({ deeper }) => deeper?.includes(beat)) ?? beat;
  const open = assignmentOf(settings);
  const assignment = open?.chapters.includes(chapter) ? open : undefined;

  const route = assignment?.chapters ?? CHAPTER_NUMBERS;
  const pages = route.flatMap((one) => CHAPTERS[one - 1].beats.map(({ name }) => ({ chapter: one, beat: name })));
  const here = pages.findIndex((page) => page.beat === main.name);
  const before = assignment ? undefined : { chapter: 0 };
  const after: Given | undefined = assignment ? assignment.exercises.map(placeOfExercise).at(0) : { view: "practice" };
  const previous = pages[beat === main ? here - 1 : here] ?? before;
  const next = pages[here + 1] ?? after;
  return { chapter, beats, beat, main, initial, order: index + 1, assignment, previous, next };
}

/** A beat as the reader left it, if they have been there. The frame and the assignment stay as they are now. */
export function asLeft(context: Context, target: Given): Given {
  const left = context.noted(`beat ${target.beat}`);
  return left ? changed(left, Object.fromEntries(LASTING.map((key) => [key, undefined]))) : target;
}

/** Opens another beat or an exercise, if there is one, and takes the reader's bets along. */
export function turnTo(context: Context, from: Place, target?: Given): void {
  if (!target) return;
  const { bet, guess } = context.settings;
  const given: Given = { view: "lesson", ...target, bet, guess };
  context.note(`beat ${from.beat.name}`);
  if (target.chapter && !assignmentOf(context.settings)) setBookmark(given);
  context.open(given);
}
