// The `lesson` view: one beat at a time, and the way to the others.
import { html, nothing, type TemplateResult } from "lit";
import { excerpt } from "../../core/format.js";
import { type Given, type Settings, shows } from "../../scenario/settings.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { progressOf } from "../gradebook/progress.js";
import { bareColumn, columnOf, pageButtons } from "./column.js";
import { progressStrip } from "./contents.js";
import { onStage } from "./film/reel.js";
import { isBeatName, type Place, placeOf } from "./place.js";
import { opening } from "./script/opening.js";
import { isOptional } from "./story.js";

export const OPENING: Given = { view: "lesson", chapter: 0 };

/** An assignment has a strip of its own. A figure without the column of words turns its pages from here. */
const controls = (context: Context, place: Place): TemplateResult => html`
  ${place.assignment ? nothing : progressStrip(context, place)}
  ${shows(context.settings, "side") ? nothing : pageButtons(context, place, "Next")}
`;

/** An assigned chapter counts as read once its last beat is shown. */
function recordReading(settings: Settings, { assignment, beats, main, chapter }: Place): void {
  if (!assignment || main !== beats.at(-1)) return;
  const { gradebook } = progressOf(settings);
  if (!gradebook.marks.read[chapter]) gradebook.add({ read: { [chapter]: 1 } }, assignment);
}

async function scene(context: Context, place: Place): Promise<Scene> {
  const { beat: asked } = context.settings;
  if (typeof asked === "string" && !isBeatName(asked)) {
    context.showProblem(`The story has no page named “${excerpt(asked)}”, so the start of the chapter is shown.`);
  }
  // A beat's scene is shown only together with its text, so a half-finished scene is not passed on.
  const page = await place.beat.page({ ...context, order: place.order, progress: (share) => context.progress(share) });
  recordReading(context.settings, place);
  return {
    ...page.scene,
    controls: undefined,
    side: undefined,
    picture: (cursor) => onStage(page.scene.picture(cursor), page.inset),
    column: (step, playing) => columnOf(context, place, page, step, playing),
  };
}

export function lessonOf(settings: Settings): View {
  if (settings.chapter === OPENING.chapter && !isBeatName(settings.beat)) return opening;
  const place = placeOf(settings);
  return {
    initial: { ...place.initial, chapter: place.chapter },
    layout: "text",
    stage: isOptional(place.chapter) ? undefined : opening.stage,
    controls: (context) => controls(context, place),
    waiting: (context) => bareColumn(context, place),
    scene: (context) => scene(context, place),
  };
}
