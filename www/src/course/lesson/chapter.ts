// What a chapter is made of.
import type { TemplateResult } from "lit";
import type { Given } from "../../scenario/settings.js";
import type { Context, Scene } from "../../scene/view.js";

/** The answer to what the reader did. */
export interface Reveal {
  /** After a prediction that missed, the story goes on. After "again", the task is still open. */
  outcome: "done" | "missed" | "again";
  text: string;
}

export const done = (text: string): Reveal => ({ outcome: "done", text });
export const again = (text: string): Reveal => ({ outcome: "again", text });
export const predicted = (right: boolean, text: string): Reveal => ({ outcome: right ? "done" : "missed", text });

export interface Page {
  scene: Scene;
  /** The prose, with the running figure's numbers in it. */
  text: TemplateResult;
  /** The one thing to do, and the controls for it. */
  task: string;
  inputs?: unknown;
  reveal?(step: number): Reveal | false;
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
