// What a chapter is made of.
import type { TemplateResult } from "lit";
import type { Given } from "../../scenario/settings.js";
import type { Context, Scene } from "../../scene/view.js";

export interface Page {
  scene: Scene;
  /** The prose, with the running figure's numbers in it. */
  text: TemplateResult;
  /** The one thing to try, and the controls for it. */
  task: TemplateResult;
  /** What to say once it is done. */
  done?: string | false;
}

export interface Chapter {
  title: string;
  initial?: Given;
  page(context: Context): Promise<Page>;
}
