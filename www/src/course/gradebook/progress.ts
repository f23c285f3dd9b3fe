// Which gradebook a scenario's work goes to.
import { type Assignment, assignmentOf, fingerprint } from "../../scenario/assignment.js";
import type { Given } from "../../scenario/settings.js";
import { BrowserGradebook } from "./browser.js";
import { Gradebook } from "./gradebook.js";

export interface Progress {
  gradebook: Gradebook;
  /** There is none in free practice. */
  assignment?: Assignment;
}

const gradebooks = new Map<string, Gradebook>();
/** A package's own assignment. No address can change it. */
let launched: Progress | undefined;

/** From now on, all work goes here. */
export function setLaunched(progress: Progress): void {
  launched = progress;
}

/** The name under which this work is kept. Stored work depends on it, so it never changes. */
function storageKey(assignment: Assignment | undefined, previewed: boolean): string {
  if (!assignment) return "progress";
  return `${previewed ? "preview" : "assignment"}.${fingerprint(assignment)}`;
}

export function progressOf(settings: Given): Progress {
  if (launched) return launched;
  const assignment = assignmentOf(settings);
  const previewed = Boolean(assignment && settings.preview);
  const key = storageKey(assignment, previewed);
  let gradebook = gradebooks.get(key);
  if (!gradebook) {
    gradebook = previewed ? new Gradebook("preview") : new BrowserGradebook(key, settings.name ?? "");
    gradebooks.set(key, gradebook);
  }
  return { gradebook, assignment };
}
