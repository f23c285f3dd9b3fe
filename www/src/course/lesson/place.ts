// Where in the story some settings are, what comes before and after, and the way there.
import { type Assignment, assignmentOf, placeOfExercise } from "../../scenario/assignment.js";
import type { Given, Settings } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { setBookmark } from "./bookmark.js";
import type { Beat } from "./chapter.js";
import { CHAPTER_NUMBERS, CHAPTERS } from "./story.js";

/** Chapters and beats count from 1. */
export interface Place {
  chapter: number;
  /** The beats of the present chapter. */
  beats: Beat[];
  beat: Beat;
  /** The assignment, if the present chapter is a part of it. The reader then pages through its parts only. */
  assignment?: Assignment;
  previous?: Given;
  next?: Given;
}

/** The beat that the settings ask for, or else the one on which a link to the chapter opens. */
function beatOf(beats: Beat[], settings: Settings): Beat {
  const asked = beats.find((beat) => beat.isAskedFor?.(settings));
  if (asked) return asked;
  if (settings.beat === undefined) return beats.find((beat) => beat.linked) ?? beats[0];
  return beats[Math.min(settings.beat, beats.length) - 1];
}

/** The settings must name a chapter after the opening. */
export function placeOf(settings: Settings): Place {
  const { chapter } = settings;
  const { beats } = CHAPTERS[chapter - 1];
  const beat = beatOf(beats, settings);
  const open = assignmentOf(settings);
  const assignment = open?.chapters.includes(chapter) ? open : undefined;

  const route = assignment?.chapters ?? CHAPTER_NUMBERS;
  const pages = route.flatMap((one) => CHAPTERS[one - 1].beats.map((_, at) => ({ chapter: one, beat: at + 1 })));
  const here = pages.findIndex((page) => page.chapter === chapter) + beats.indexOf(beat);
  const before = assignment ? undefined : { chapter: 0 };
  const after: Given | undefined = assignment ? assignment.exercises.map(placeOfExercise).at(0) : { view: "practice" };
  const previous = pages[here - 1] ?? before;
  const next = pages[here + 1] ?? after;
  return { chapter, beats, beat, assignment, previous, next };
}

/** Opens another beat or an exercise, if there is one, and takes the reader's bet along. */
export function turnTo(context: Context, target?: Given): void {
  if (!target) return;
  const given: Given = { view: "lesson", ...target, bet: context.settings.bet };
  if (target.chapter && !assignmentOf(context.settings)) setBookmark(given);
  context.open(given);
}
