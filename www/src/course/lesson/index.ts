// The `lesson` view: one beat at a time, and the way to the others.
import { html, nothing, type TemplateResult } from "lit";
import { type Given, type Settings, shows } from "../../scenario/settings.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { progressOf } from "../gradebook/progress.js";
import { bareColumn, columnOf, pageButtons } from "./column.js";
import { progressStrip } from "./contents.js";
import { type Place, placeOf } from "./place.js";
import { opening } from "./script/opening.js";

export const OPENING: Given = { view: "lesson", chapter: 0 };

/** An assignment has a strip of its own. A figure without the column of words turns its pages from here. */
const controls = (context: Context, place: Place): TemplateResult => html`
  ${place.assignment ? nothing : progressStrip(context, place)}
  ${shows(context.settings, "side") ? nothing : pageButtons(context, place, "Next")}
`;

/** An assigned chapter counts as read once its last beat is shown. */
function recordReading(settings: Settings, { assignment, beats, beat }: Place): void {
  if (!assignment || beat !== beats.at(-1)) return;
  const { gradebook } = progressOf(settings);
  if (!gradebook.marks.read[settings.chapter]) gradebook.add({ read: { [settings.chapter]: 1 } }, assignment);
}

async function scene(context: Context, place: Place): Promise<Scene> {
  // A beat's scene is shown only together with its text, so a half-finished scene is not passed on.
  const page = await place.beat.page({ ...context, progress: (share) => context.progress(share) });
  recordReading(context.settings, place);
  return {
    ...page.scene,
    controls: undefined,
    side: undefined,
    picture: (cursor) => html`${page.scene.picture(cursor)}${page.inset}`,
    column: (step, playing) => columnOf(context, place, page, step, playing),
  };
}

export function lessonOf(settings: Settings): View {
  if (settings.chapter === OPENING.chapter) return opening;
  const place = placeOf(settings);
  return {
    initial: place.beat.initial,
    layout: "text",
    controls: (context) => controls(context, place),
    waiting: (context) => bareColumn(context, place),
    scene: (context) => scene(context, place),
  };
}
