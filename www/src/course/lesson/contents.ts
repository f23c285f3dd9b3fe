// The story's progress strip, and the list of chapters that opens from it.
import { html, nothing, type TemplateResult } from "lit";
import type { Context } from "../../scene/view.js";
import { icon } from "../../ui/icons.js";
import { whereabouts } from "../../ui/whereabouts.js";
import type { Beat } from "./chapter.js";
import { type Place, turnTo } from "./place.js";
import { CHAPTER_NUMBERS, CHAPTERS, isOptional, withDeeper } from "./story.js";

/** A chapter, which unfolds into its beats. One chapter is unfolded at a time. */
function chapterRow(context: Context, place: Place, chapter: number): TemplateResult {
  const { title, beats } = CHAPTERS[chapter - 1];
  const beatRow = (beat: Beat): TemplateResult => html`
    <button
      type="button"
      class="item"
      aria-current=${beat === place.beat ? "step" : "false"}
      @click=${() => turnTo(context, place, { chapter, beat: beat.name })}
    >
      ${beat.title}
      ${beats.includes(beat) ? nothing : html`<span class="note">optional</span>`}
    </button>
  `;
  return html`
    <details name="chapters" ?open=${chapter === place.chapter}>
      <summary class="item">
        <span class="number">${chapter}</span>
        ${title}
        ${icon("down")}
      </summary>
      ${withDeeper(beats).map(beatRow)}
    </details>
  `;
}

const chaptersThatAre = (optional: boolean): number[] => CHAPTER_NUMBERS.filter((one) => isOptional(one) === optional);

function contents(context: Context, place: Place): TemplateResult {
  const group = (heading: string, optional: boolean): TemplateResult => html`
    <div role="group" aria-label=${heading}>
      <p class="note">${heading}</p>
      ${chaptersThatAre(optional).map((chapter) => chapterRow(context, place, chapter))}
    </div>
  `;
  return html`
    <div class="contents">
      ${group("The story", false)}
      ${group("Optional chapters", true)}
    </div>
  `;
}

/** The optional chapters have a strip of their own, so that the story's is full at its end. */
export function progressStrip(context: Context, place: Place): TemplateResult {
  const { chapter, beats, main } = place;
  const optional = isOptional(chapter);
  const reached = (beats.indexOf(main) + 1) / beats.length;
  return whereabouts({
    shares: chaptersThatAre(optional).map((one) => (one === chapter ? reached : Number(one < chapter))),
    label: `${chapter} · ${CHAPTERS[chapter - 1].title}${optional ? " (optional)" : ""}`,
    name: "Chapters",
    content: () => contents(context, place),
  });
}
