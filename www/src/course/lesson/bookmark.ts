// Where the reader left the story.
import { recall, remember } from "../../core/storage.js";
import { fromLink, toLink } from "../../scenario/formats.js";
import { type Given, pick } from "../../scenario/settings.js";

export function bookmark(): Given | undefined {
  const given = pick(fromLink(recall("story") ?? "").given, ["chapter", "beat", "bet", "guess"]);
  return given.chapter ? { view: "lesson", ...given } : undefined;
}

export const setBookmark = (given: Given): void => remember("story", toLink({ given, data: {} }));
