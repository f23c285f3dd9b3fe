// Which gradebook a scenario's work goes to.
import { type Assignment, assignmentOf, fingerprint, partAt } from "../../scenario/assignment.js";
import { fromLink } from "../../scenario/formats.js";
import type { Given } from "../../scenario/settings.js";
import { BrowserGradebook } from "./browser.js";
import { Gradebook } from "./gradebook.js";
import { platformGradebook, ScormGradebook } from "./scorm.js";

export interface Progress {
  gradebook: Gradebook;
  /** There is none in free practice. */
  assignment?: Assignment;
}

const gradebooks = new Map<string, Gradebook>();
/** A package's own assignment. No address can change it. */
let launched: Progress | undefined;

/** Connects a package to its platform, and gives the settings that the student goes on with. */
export function launch(given: Given): Given {
  const assignment = assignmentOf(given);
  if (!assignment) return given;
  const gradebook = platformGradebook(assignment);
  launched = { gradebook, assignment };
  const left = gradebook instanceof ScormGradebook ? fromLink(gradebook.place).given : {};
  return partAt(assignment, left) < 0 ? given : { ...given, ...left };
}

export function progressOf(settings: Given): Progress {
  if (launched) return launched;
  const assignment = assignmentOf(settings);
  const previewed = assignment && settings.preview;
  const key = assignment ? `${previewed ? "preview" : "assignment"}.${fingerprint(assignment)}` : "progress";
  const gradebook =
    gradebooks.get(key) ?? (previewed ? new Gradebook("preview") : new BrowserGradebook(key, settings.name ?? ""));
  gradebooks.set(key, gradebook);
  return { gradebook, assignment };
}
