// The scene of a beat. All beats draw on one element, so the picture glides from each to the next.
import { html, nothing, type TemplateResult } from "lit";
import { Units } from "../../../core/format.js";
import { type Glide, type Motion, stepping, type TreeSetup } from "../../../pictures/tree/drawing.js";
import { tree } from "../../../pictures/tree/element.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import { remembered, type Scene } from "../../../scene/view.js";
import type { BeatContext } from "../chapter.js";

/** In milliseconds: the way from the beat before, the answer to an action, and the answer to a drag. */
export const TIME = { arrival: 1100, action: 450, drag: 160 };

export interface Reel extends Partial<Pick<Scene, "steps" | "pace" | "opening" | "range" | "weight">> {
  /** What the picture is, and what it shows at a step, for a screen reader. */
  label: string;
  narration(step: number): string;
  shot(step: number): Shot;
  /** The way between two steps, if it is not straight. */
  motion?(cursor: number, shot: (step: number) => Shot): Motion;
  setup?: Partial<TreeSetup>;
  glide?: Partial<Glide>;
  /** A picture from the lab, which stands under the stage. The stage is then only a strip at the top. */
  under?(cursor: number): TemplateResult;
}

export function film({ settings: { sigma }, order }: BeatContext, reel: Reel): Scene {
  const { label, narration, steps = 1, pace, opening, range, weight, under, motion = stepping } = reel;
  const glide = { order, arrival: TIME.arrival, change: TIME.action, ...reel.glide };
  const setup: TreeSetup = { sigma, units: Units.plain(sigma), peaks: new Map(), plain: true, ...reel.setup, glide };
  const shot = remembered(reel.shot);
  const picture = (cursor: number): TemplateResult => html`
    <div class="film">
      ${tree(setup, motion(cursor, shot), label)}
      ${under ? under(cursor) : nothing}
    </div>
  `;
  return { steps, pace, opening, range, weight, shape: "wide", picture, narration };
}

/** Every beat's picture stands in this one template, so that Lit keeps the stage's element from beat to beat. */
export const onStage = (picture: TemplateResult, inset?: TemplateResult): TemplateResult => html`${picture}${inset}`;
