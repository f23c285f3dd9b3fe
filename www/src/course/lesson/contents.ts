// The story's progress strip, and the list of chapters that opens from it.
import { html, nothing, type TemplateResult } from "lit";
import type { Context } from "../../scene/view.js";
import { icon } from "../../ui/icons.js";
import { whereabouts } from "../../ui/whereabouts.js";
import type { Beat } from "./chapter.js";
import { type Place, turnTo } from "./place.js";
import { CHAPTERS, isOptional } from "./story.js";

/** A chapter, which unfolds into its beats. One chapter is unfolded at a time. */
function chapterRow(context: Context, place: Place, chapter: number): TemplateResult {
  const { title, beats } = CHAPTERS[chapter - 1];
  const beatRow = (beat: Beat, at: number): TemplateResult => html`
    <button
      type="button"
      class="item"
      aria-current=${beat === place.beat ? "step" : "false"}
      @click=${() => turnTo(context, { chapter, beat: at + 1 })}
    >
      ${beat.title}
    </button>
  `;
  return html`
    <details name="chapters" ?open=${chapter === place.chapter}>
      <summary class="item">
        <span class="number">${chapter}</span>
        ${title}
        ${icon("down")}
      </summary>
      ${beats.map(beatRow)}
    </details>
  `;
}

function contents(context: Context, place: Place): TemplateResult {
  const group = (heading: string, chapters: number[]): unknown => {
    if (chapters.length === 0) return nothing;
    return html`
      <div role="group" aria-label=${heading}>
        <p class="note">${heading}</p>
        ${chapters.map((chapter) => chapterRow(context, place, chapter))}
      </div>
    `;
  };
  const main = place.route.filter((chapter) => !isOptional(chapter));
  return html`
    <div class="contents">
      ${place.assignment ? group("Your chapters", place.route) : group("The story", main)}
      ${place.assignment ? nothing : group("Optional chapters", place.route.filter(isOptional))}
    </div>
  `;
}

/** The optional chapters have a strip of their own, so that the story's is full at its end. */
function sharesOf({ chapter, beats, beat, route, assignment }: Place): number[] {
  const chapters = assignment ? route : route.filter((one) => isOptional(one) === isOptional(chapter));
  const here = chapters.indexOf(chapter);
  return chapters.map((_, at) => (at === here ? (beats.indexOf(beat) + 1) / beats.length : Number(at < here)));
}

export function progressStrip(context: Context, place: Place): TemplateResult {
  const { chapter, assignment } = place;
  const optional = isOptional(chapter) && !assignment ? " (optional)" : "";
  return whereabouts({
    shares: sharesOf(place),
    label: `${chapter} · ${CHAPTERS[chapter - 1].title}${optional}`,
    name: "Chapters",
    content: () => contents(context, place),
  });
}
