// Where in the story some settings are, and what comes before and after.
import { type Assignment, assignmentOf, placeOfExercise } from "../../scenario/assignment.js";
import type { Given, Settings } from "../../scenario/settings.js";
import type { Beat, Chapter } from "./chapter.js";
import { chaptersOf } from "./story.js";

export interface Place {
  chapters: Chapter[];
  /** The beats of the present chapter. */
  beats: Beat[];
  beat: Beat;
  /** The assignment, if the present chapter is a part of it. The reader then pages through its parts only. */
  assignment?: Assignment;
  previous?: Given;
  next?: Given;
}

/** The beat with this number, or else the one on which a link to the chapter opens. */
function beatOf(beats: Beat[], number?: number): Beat {
  if (number === undefined) return beats.find((beat) => beat.linked) ?? beats[0];
  return beats[Math.min(number, beats.length) - 1];
}

/** The settings must name a chapter after the opening. */
export function placeOf(settings: Settings): Place {
  const chapters = chaptersOf(settings.misprint);
  const { beats } = chapters[settings.chapter - 1];
  const beat = beatOf(beats, settings.beat);
  const open = assignmentOf(settings);
  const assignment = open?.chapters.includes(settings.chapter) ? open : undefined;

  const chapterNumbers = assignment?.chapters ?? chapters.map((_, at) => at + 1);
  const route = chapterNumbers.flatMap((chapter) =>
    chapters[chapter - 1].beats.map((_, at) => ({ chapter, beat: at + 1 })),
  );
  const here = route.findIndex(({ chapter }) => chapter === settings.chapter) + beats.indexOf(beat);
  const beforeRoute = assignment ? undefined : { chapter: 0 };
  const afterRoute = assignment?.exercises.map(placeOfExercise).at(0);
  const previous = route[here - 1] ?? beforeRoute;
  const next = route[here + 1] ?? afterRoute;
  return { chapters, beats, beat, assignment, previous, next };
}
