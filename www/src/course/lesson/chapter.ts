// What a chapter is made of.
import type { TemplateResult } from "lit";
import type { Given } from "../../scenario/settings.js";
import type { Context, Scene } from "../../scene/view.js";

/** What the story says about what the reader did. */
export interface Reply {
  /** After a prediction that missed, the story goes on. After "again", the task is still open. */
  outcome: "done" | "missed" | "again";
  text: string;
}

/** The reader has done the task. */
export const done = (text: string): Reply => ({ outcome: "done", text });
/** The reader should try again. */
export const again = (text: string): Reply => ({ outcome: "again", text });
/** The reader has made a prediction, rightly or not. */
export const predicted = (right: boolean, text: string): Reply => ({ outcome: right ? "done" : "missed", text });

export interface Page {
  scene: Scene;
  /** The prose, with the running figure's numbers in it. */
  text: TemplateResult;
  /** The one thing to do, and the controls for it. */
  task: string;
  inputs?: unknown;
  /** The reply to what the reader has done so far, if there is one yet. */
  reply?(step: number): Reply | undefined;
}

/** One idea. */
export interface Beat {
  title: string;
  initial?: Given;
  /** Whether a link to the chapter that names no beat opens this one. Such links rely on its settings and steps. */
  linked?: boolean;
  /** The settings of a reader who has done the task, for the handout. */
  worked?: Given;
  page(context: Context): Promise<Page>;
}

export interface Chapter {
  title: string;
  beats: Beat[];
}
