// Which part of the axis is in sight, and what tells the reader that there is more.
import { html, nothing } from "lit";
import { clamp } from "../../core/motion.js";
import type { Viewport } from "../viewport.js";
import { edgesOf, levelOf } from "./geometry.js";
import type { Sight, Window } from "./layout.js";
import { FEW_VALUES } from "./measures.js";

/** A picture is wide from so many ems on. */
const WIDE_FROM = 40;
/** In ems: a value that is narrower than `least` is too small for its dots, and a close-up gives it `wanted`. */
const VALUE = { least: 1.9, wanted: 2.2 };
/** So many values of the neighbours show at the side of a close-up. */
const PEEK = 0.6;
/** In a large tree, a bucket under so many ems is too narrow to see. Around it, so many of its size are shown. */
const HAIRLINE = { narrowerThan: 2, aroundIfWide: 8, aroundIfNarrow: 4 };

/** In a small tree, the values around the focus, and the levels from its parent down. */
function aroundFamily(sigma: number, focus: number, ems: number): Sight | undefined {
  if (ems >= WIDE_FROM || ems / sigma >= VALUE.least) return undefined;
  const [from, to] = edgesOf(focus, sigma);
  const values = Math.max(2 ** Math.floor(Math.log2(ems / VALUE.wanted)), to - from);
  if (values >= sigma) return undefined;
  // It stands still while the focus stays among the same values.
  const start = clamp(Math.floor(from / values) * values - PEEK / 2, 0, sigma - values - PEEK);
  const top = Math.max(Math.min(levelOf(focus) - 1, levelOf(sigma) - 2), 0);
  return { window: [start, start + values + PEEK], top };
}

/** In a large tree, the subtree around the focus. */
function aroundHairline(sigma: number, focus: number, ems: number): Sight | undefined {
  if (ems / 2 ** levelOf(focus) > HAIRLINE.narrowerThan) return undefined;
  const around = ems > WIDE_FROM ? HAIRLINE.aroundIfWide : HAIRLINE.aroundIfNarrow;
  const ancestor = Math.max(Math.floor(focus / around), 1);
  return { window: edgesOf(ancestor, sigma), top: levelOf(ancestor) };
}

/** The close-up of a bucket in a picture that is so many ems wide, unless the whole tree shows it well enough. */
export function closeUpOf(sigma: number, focus: number | undefined, ems: number): Sight | undefined {
  if (!focus) return undefined;
  return (sigma <= FEW_VALUES ? aroundFamily : aroundHairline)(sigma, focus, ems);
}

/** The way from a close-up to the whole tree and back, or the way back from the reader's own zoom. */
export function sightSwitch(viewport: Viewport, hasCloseUp: boolean): unknown {
  if (viewport.zoomedByUser) return viewport.resetButton();
  if (!hasCloseUp) return nothing;
  const toggle = (): void => (viewport.manual ? viewport.fit() : viewport.showAll());
  const words = viewport.manual ? "Close-up" : "Show all";
  return html`<button type="button" class="sight" @click=${toggle}>${words}</button>`;
}

/** The sides on which the tree goes on fade out, and a bar shows which part of the axis is in sight. */
export function moreHints([from, to]: Window, sigma: number, fades: boolean): unknown {
  if (to - from >= sigma) return nothing;
  const extent = `--from:${(100 * from) / sigma}%;--width:${(100 * (to - from)) / sigma}%`;
  return html`
    <div class="fade left" ?hidden=${!fades || from <= 0}></div>
    <div class="fade right" ?hidden=${!fades || to >= sigma}></div>
    <div class="extent" .style=${extent}></div>
  `;
}
