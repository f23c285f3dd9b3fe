// What a view is: a function from a scenario to a scene, which the figure then draws at a cursor.
import type { TemplateResult } from "lit";
import type { Work } from "../core/work.js";
import type { Data } from "../scenario/data.js";
import type { Publisher } from "../scenario/formats.js";
import type { Given } from "../scenario/settings.js";
import type { Form } from "../ui/form.js";

export interface Context extends Form {
  data: Data;
  /** Throws once a newer scenario has taken this one's place, so that old work cannot cancel the new. */
  work: Pick<Work, "run" | "memo">;
  /** Replaces all settings but those of the frame and the assignment. */
  open(given: Given): void;
  seek(step: number): void;
  /** Notes the present settings and step under a name. `noted` gives them back, for as long as the figure lives. */
  note(name: string): void;
  noted(name: string): Given | undefined;
  /** Plays the scene, once it has caught up with the settings. */
  play(): void;
  /** Plays one step forward or back. */
  move(by: 1 | -1): void;
  /** Plays one step, once the scene has caught up with the settings. */
  advance(): void;
  /** Plays the rest of a step that the scene has held. */
  resume(): void;
  /** Draws the scene again, after something outside the settings has changed, such as what is pointed at. */
  redraw(): void;
  /** Opens the dialog for the user's own data. */
  importData(): void;
  /** Shows a scene that is `share` done. Throws if the work is no longer wanted. */
  progress(share: number, scene?: Scene): void;
  /** The pictures of this scenario with some changes, as SVG for printing. */
  stills(changes: Given): Promise<string[]>;
  publisher?: Publisher;
  /** Says what is wrong, over a corner of the figure. */
  showProblem(problem: string): void;
  /** Tells the page around the figure. */
  announce(name: string, detail: unknown): void;
}

/** Steps count from 0. The cursor rests on a step, and between two it animates the later one. */
export interface Scene {
  steps: number;
  /** The step to open on, if not the first. A negative one counts from the end. */
  opening?: number;
  /** The first and the last step that the player may reach, if not all. The `steps` setting takes precedence. */
  range?: [first: number, last: number];
  /** A step that shows all the others. Escape returns to it. */
  overview?: number;
  /** Milliseconds for one step, and the pause after it while playing. */
  pace?: [number, number];
  /** How much of the width the picture has, beside its side card. */
  shape: "even" | "wide" | "widest";
  /** Whether the picture fills its card to the edges, as a map does. The chips then float over it. */
  bleeds?: boolean;
  /** What the play button says while a scene that opens on its finished picture has not been played. */
  invitation?: string;
  /** Whether its steps are things to choose from, and not moments in time. It then has no player. */
  timeless?: boolean;
  /** Whether its steps are places on a page that scrolls. Space, Home and End then stay the browser's. */
  scrolls?: boolean;
  /** Whether it shows by itself how far its work has come, so that the figure needs no notice for that. */
  showsProgress?: boolean;
  picture(cursor: number): TemplateResult;
  narration(step: number): string;
  /** How long a step takes, as a share of the pace. */
  weight?(step: number): number;
  /** Whether so little happens in a step that the player runs through it. */
  passes?(step: number): boolean;
  /** Whether a step stops at `HOLD` to wait for the reader. */
  holds?(step: number): boolean;
  /** What the reader answers with, beside the narration. */
  prompt?(step: number): TemplateResult;
  /** Chips that depend on what was computed. */
  controls?: TemplateResult;
  /** The card beside the picture, in the lab. A step without one has the whole width for its picture. */
  side?(step: number): TemplateResult | undefined;
  /** The words beside the picture, in a beat or an exercise. */
  column?(step: number, playing: boolean): Column;
}

/** The one column of words of a beat or an exercise, from the top down. */
export interface Column {
  /** Tells one page from the next, whose words then start at their top, take the focus and are read aloud. */
  name?: string;
  /** The heading and the text. */
  words: unknown;
  /** What to do, and the controls for it. */
  task?: unknown;
  /** Whether the scene's narration shows, as the start of the reply. Otherwise only a screen reader gets it. */
  narrated?: boolean;
  reply?: unknown;
  /** Whether the reply takes the place of the words on a phone, which has no room for both. */
  replaces?: boolean;
  /** The way back and the way on, which stay at the bottom. */
  actions?: unknown;
}

/** The share of its way at which a held step waits. */
export const HOLD = 0.25;

export type Timing = Pick<Scene, "holds" | "weight" | "passes" | "overview" | "scrolls">;

export interface View {
  /** The settings that differ from the table's initial ones. */
  initial?: Given;
  /** "lab" has a player and a side card, "text" has a column of words, and a "page" is only its picture. */
  layout?: "lab" | "text" | "page";
  /** The choice between a view's topics. It stands above the cards, and the chips then stand in its row. */
  tabs?(context: Context): TemplateResult;
  /** The two or three telling settings, as chips. Above a column of words, it is where the reader is. */
  controls?(context: Context): TemplateResult;
  /** The fields under "All settings". */
  more?(context: Context): TemplateResult;
  /** Views on the same stage share one picture. It stays while the next scene is computed, and then glides on. */
  stage?: string;
  /** The column while there is no scene yet. Its buttons then stay in their place, and keep the focus. */
  waiting?(context: Context): Column;
  scene(context: Context): Promise<Scene>;
}

/** A picture that does not move. */
export const still = (picture: TemplateResult, narration: string): Scene => ({
  steps: 1,
  shape: "wide",
  picture: () => picture,
  narration: () => narration,
});

/** The step that a cursor shows, and how far its animation has come, from 0 to 1. */
export function split(cursor: number): [step: number, progress: number] {
  const step = Math.ceil(cursor);
  return [step, 1 - (step - cursor)];
}

/** Gives the same object for the same arguments, as long as those were among the last few. */
export function remembered<Arguments extends (number | string)[], T>(
  make: (...all: Arguments) => T,
): (...all: Arguments) => T {
  const kept = new Map<string, T>();
  return (...all) => {
    const key = all.join();
    const value = kept.get(key) ?? make(...all);
    kept.delete(key);
    kept.set(key, value);
    if (kept.size > 8) kept.delete([...kept.keys()][0]);
    return value;
  };
}
