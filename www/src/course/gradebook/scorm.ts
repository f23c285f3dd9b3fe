// Marks in a learning platform's gradebook, through SCORM 1.2.
import { forget, recall, remember } from "../../core/storage.js";
import { type Assignment, fingerprint } from "../../scenario/assignment.js";
import { BrowserGradebook } from "./browser.js";
import { Gradebook, type Notice } from "./gradebook.js";
import { type Marks, marksIn, merged, scoreOf, sharesOf, storedForm } from "./marks.js";
import { Runtime, timespan } from "./runtime.js";

const SCORE = "cmi.core.score.raw";
const STATUS = "cmi.core.lesson_status";
const MARKS = "cmi.suspend_data";
const PLACE = "cmi.core.lesson_location";

/** A share as a percentage with two decimals. */
const percentageOf = (share: number): number => Math.round(share * 10_000) / 100;

export class ScormGradebook extends Gradebook {
  /** Where the student left off. */
  place: string;
  /** A review, a look beforehand, or an attempt without credit. */
  private readonly reviewing: boolean;
  /** The key in local storage of this student's work that the platform has not confirmed. */
  private readonly unsentKey: string;
  /** What the platform is known to hold. */
  private confirmed: { score: number; status: string };
  private failed = false;
  /** Goes into the stored marks, so that each commit differs from the one before. */
  private commits = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly assignment: Assignment,
  ) {
    super(runtime.get("cmi.core.student_id"));
    const status = runtime.get(STATUS);
    this.reviewing =
      /review|browse/.test(runtime.get("cmi.core.lesson_mode")) || runtime.get("cmi.core.credit") === "no-credit";
    this.unsentKey = `unsent.${fingerprint(assignment)}.${this.student}`;
    this.confirmed = {
      score: Number(runtime.get(SCORE)) || 0,
      status: /^(completed|passed)$/.test(status) ? status : "incomplete",
    };
    this.place = runtime.get(PLACE);
    // Without an id, what this browser holds may be another student's.
    this.kept = merged(marksIn(runtime.get(MARKS)), this.student ? marksIn(recall(this.unsentKey)) : undefined);
    // Moodle takes an attempt that never set its status for completed.
    this.commit();
    addEventListener("online", () => {
      if (this.failed) this.commit();
    });
    addEventListener("pagehide", () => {
      this.commit();
      runtime.finish();
    });
    // A page that comes back from the browser's cache has finished its session, and must begin another.
    addEventListener("pageshow", ({ persisted }) => {
      if (persisted) location.reload();
    });
  }

  override get notice(): Notice | undefined {
    if (this.reviewing) return { text: "The course opened this for review. Nothing is recorded." };
    if (!this.failed) return undefined;
    const where =
      this.student && recall(this.unsentKey)
        ? "It is kept in this browser, and is sent when you next open the assignment here."
        : "Keep this page open until it is.";
    return { text: `Your work could not be saved to the course. ${where}`, urgent: true, retry: () => this.commit() };
  }

  override add(more: Partial<Marks>): number {
    this.kept = merged(this.kept, more);
    this.commit();
    return scoreOf(this.kept, this.assignment);
  }

  override bookmark(link: string): void {
    if (link === this.place) return;
    this.place = link;
    this.commit();
  }

  private commit(): void {
    if (!this.reviewing) this.failed = !this.send();
    this.changed();
  }

  private send(): boolean {
    const { kept, assignment, confirmed } = this;
    // Moodle reopens a completed attempt for review only, so it is incomplete while anything can still be earned.
    const finished = sharesOf(kept, assignment).every((share) => share === 1);
    const score = Math.max(percentageOf(scoreOf(kept, assignment)), confirmed.score);
    const status = finished && confirmed.status === "incomplete" ? "completed" : confirmed.status;
    // Moodle sends only the values that changed since its last try, whether that arrived or not.
    if (this.failed) this.runtime.commit({ [SCORE]: String(confirmed.score), [STATUS]: confirmed.status });
    const graded = score > 0 || Object.keys(kept.best).length > 0;
    this.commits++;
    const saved = this.runtime.commit({
      [MARKS]: JSON.stringify({ ...storedForm(kept), commits: this.commits }),
      [PLACE]: this.place,
      ...(graded && { "cmi.core.score.min": "0", "cmi.core.score.max": "100", [SCORE]: String(score) }),
      [STATUS]: status,
      "cmi.core.session_time": timespan(performance.now()),
      "cmi.core.exit": "suspend",
    });
    if (saved) {
      this.confirmed = { score, status };
      forget(this.unsentKey);
    } else {
      remember(this.unsentKey, JSON.stringify(storedForm(kept)));
    }
    return saved;
  }
}

/** For a package that finds no platform. Nobody knows whose this work is, so it is never sent later. */
class UnconnectedGradebook extends BrowserGradebook {
  override get notice(): Notice {
    const text =
      "No learning platform was found, so your score is not recorded. Your work is kept in this browser only. " +
      "For a grade, open the assignment from your course.";
    return { text, urgent: true };
  }
}

export function platformGradebook(assignment: Assignment): Gradebook {
  const runtime = Runtime.begin();
  return runtime
    ? new ScormGradebook(runtime, assignment)
    : new UnconnectedGradebook(`assignment.${fingerprint(assignment)}`, assignment.name);
}
