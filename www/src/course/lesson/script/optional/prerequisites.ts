// The note with which an optional chapter starts.
import { html, type TemplateResult } from "lit";
import { listed, wordFor } from "../../../../core/format.js";

export const buildsOn = (...chapters: number[]): TemplateResult =>
  html`<p class="note">This builds on ${wordFor(chapters.length, "chapter")} ${listed(chapters.map(String))}.</p>`;
