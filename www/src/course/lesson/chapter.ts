// What a chapter is made of.
import type { TemplateResult } from "lit";
import type { Given, Settings } from "../../scenario/settings.js";
import type { Context, Scene } from "../../scene/view.js";

/** What the story says about what the reader did. */
export interface Reply {
  /** "right" and "missed" judge a prediction. Only after "again" is the task still open. */
  outcome: "done" | "right" | "missed" | "again";
  text: string;
  /** The number of the question that it judges, if another question follows. */
  question?: number;
}

/** The reader has done the task. */
export const done = (text: string): Reply => ({ outcome: "done", text });
/** The reader should try again. */
export const again = (text: string): Reply => ({ outcome: "again", text });
/** The reader has made a prediction, rightly or not. */
export const predicted = (right: boolean, text: string): Reply => ({ outcome: right ? "right" : "missed", text });

export const isFinished = (reply?: Reply): boolean =>
  reply !== undefined && reply.outcome !== "again" && !reply.question;

/** A button that carries the task out. It is the filled one until the task is done. */
export interface Action {
  label: string;
  run(): void;
}

export interface Page {
  scene: Scene;
  /** A small picture that stands under the scene's own. */
  inset?: TemplateResult;
  /** The prose, with the running figure's numbers in it. */
  text: TemplateResult;
  /** The one thing to do, and the controls for it. */
  task: string;
  /** What the task needs from the picture, for a screen reader. */
  given?: string;
  inputs?: unknown;
  action?(step: number, playing: boolean): Action | undefined;
  /** Whether the scene's narration of this step shows, where there is no reply. */
  narrated?(step: number): boolean;
  /** The reply to what the reader has done so far, if there is one yet. */
  reply?(step: number): Reply | undefined;
  /** More of the text, which follows the reply once the task is done. It names what the reader has found. */
  sequel?: TemplateResult;
  /** Whether the story ends here, so that there is nothing to skip. */
  ends?: boolean;
  /** What the reader has made, and takes along to the next beat. */
  carries?: Given;
}

export interface BeatContext extends Context {
  /** The beat's place in the whole story. */
  order: number;
}

/** One idea. */
export interface Beat {
  /** Its name in links, which never changes. */
  name: string;
  title: string;
  initial?: Given;
  /** The optional beats that deepen this one. */
  deeper?: Beat[];
  /** Whether these settings ask for this beat, whatever number they give. */
  isAskedFor?(settings: Settings): boolean;
  /** The settings of a reader who has done the task, for the handout. */
  worked?: Given;
  page(context: BeatContext): Promise<Page>;
}

/** What a beat's number opens. Its links rely on the settings that it had, where those differ from the beat's. */
export type Numbered = [beat: Beat, initial?: Given];

export interface Chapter {
  title: string;
  beats: Beat[];
  /** By number, from 1. Without this, the beats are numbered in their order. */
  numbered?: Numbered[];
  /** The number that a link to the chapter opens if it names no beat, unless that is 1. */
  linked?: number;
}
