// The start of a package: finding the platform, however late it is ready, and joining it.
import { framed } from "../../core/frame.js";
import { type Assignment, assignmentOf, fingerprint, partAt } from "../../scenario/assignment.js";
import { fromLink } from "../../scenario/formats.js";
import type { Given } from "../../scenario/settings.js";
import { BrowserGradebook } from "./browser.js";
import { type Held, heldBy, STATUS } from "./cmi.js";
import type { Notice } from "./gradebook.js";
import { type Marks, merged } from "./marks.js";
import { type Progress, setLaunched } from "./progress.js";
import { Runtime } from "./runtime.js";
import { ScormGradebook } from "./scorm.js";
import { PreviewGradebook, ReviewGradebook } from "./uncredited.js";

/** No case is shown for this many milliseconds, because the cases follow from the id that the platform gives. */
const PATIENCE = 5000;
/** The pauses between two looks for the platform, during that time and after it. */
const PAUSE = { first: 100, later: 1000 };

/** Settles when a package has found its platform, or has waited long enough to begin without it. */
export let launching = Promise.resolve();

/** For a package that has no platform yet. What it holds from earlier visits may be anyone's, so that is never sent. */
class UnconnectedGradebook extends BrowserGradebook {
  looking = framed || Boolean(opener);
  place = "";

  get thisVisit(): Marks {
    return this.kept;
  }

  override get notice(): Notice {
    if (this.looking) return { text: "Connecting to your course…" };
    const text =
      "No course was found yet, so your score is not recorded. Your work is kept in this browser only. " +
      "If this message stays, open the assignment from your course again.";
    return { text, urgent: true };
  }

  override bookmark(link: string): void {
    this.place = link;
  }

  stopLooking(): void {
    this.looking = false;
    this.changed();
  }
}

function progressWith(runtime: Runtime, assignment: Assignment, held: Held): Progress {
  const mode = runtime.get("cmi.core.lesson_mode");
  const credited = !/review|browse/.test(mode) && runtime.get("cmi.core.credit") !== "no-credit";
  if (credited) return { gradebook: new ScormGradebook(runtime, assignment, held), assignment };
  // At the end of any session, Moodle completes an attempt whose status was never set.
  if (held.status === "not attempted") {
    runtime.set({ [STATUS]: "browsed" });
    runtime.commit();
  }
  runtime.finishOnLeaving();
  if (mode === "review") return { gradebook: new ReviewGradebook(assignment, held), assignment };
  // With cases of its own, a preview gives no solution away.
  const seed = fingerprint(assignment, "a preview");
  return { gradebook: new PreviewGradebook(held.student), assignment: { ...assignment, seed } };
}

/** What counts of the work that was done before the platform was found. */
function broughtAlong(early: Marks, known: Marks, { seed }: Assignment): Marks {
  // These cases were not the student's own, so it does not matter which were reached or spent.
  if (seed === undefined) return { ...early, reached: {}, spent: {} };
  const earns = ([key]: [string, number]): boolean =>
    (early.answers[key]?.[1] ?? seed) - seed >= (known.spent[key] ?? 0);
  return { ...early, best: Object.fromEntries(Object.entries(early.best).filter(earns)) };
}

/** `open` shows the settings that the student goes on with. It is called once more if the platform is found late. */
export function launch(given: Given, open: (given: Given) => void): void {
  const assignment = assignmentOf(given);
  if (!assignment) {
    open(given);
    return;
  }

  const join = (runtime: Runtime, early = merged(), earlyPlace = ""): void => {
    const held = heldBy(runtime);
    const progress = progressWith(runtime, assignment, held);
    const { gradebook } = progress;
    gradebook.add(broughtAlong(early, gradebook.marks, assignment), assignment);
    setLaunched(progress);
    const place = fromLink(earlyPlace || held.place).given;
    open(partAt(assignment, place) === undefined ? given : { ...given, ...place });
  };

  const runtime = Runtime.begin();
  if (runtime) {
    join(runtime);
    return;
  }

  const unconnected = new UnconnectedGradebook(`assignment.${fingerprint(assignment)}`, assignment.name);
  setLaunched({ gradebook: unconnected, assignment });
  launching = new Promise((begin) => {
    const started = performance.now();
    const look = (): void => {
      const found = Runtime.begin();
      // A student who has been waiting goes on where they left off. One who has begun stays where they are.
      if (found) join(found, unconnected.thisVisit, unconnected.looking ? "" : unconnected.place);
      else setTimeout(look, unconnected.looking ? PAUSE.first : PAUSE.later);
      if (unconnected.looking && performance.now() - started > PATIENCE) unconnected.stopLooking();
      if (found || !unconnected.looking) begin();
    };
    setTimeout(look, PAUSE.first);
  });
  open(given);
}
