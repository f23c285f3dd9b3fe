// Marks in a learning platform's gradebook, through SCORM 1.2.
import type { Assignment } from "../../scenario/assignment.js";
import {
  fitted,
  type Held,
  interactionsOf,
  MARKS,
  PLACE,
  percentageOf,
  SCORE,
  STATUS,
  sessionValues,
  suspendData,
} from "./cmi.js";
import { Copy } from "./copy.js";
import { Gradebook, type Notice, type Standing } from "./gradebook.js";
import { covers, isComplete, type Marks, merged, scoreOf } from "./marks.js";
import type { Runtime } from "./runtime.js";

/** A commit may freeze the page until the server answers. Marks wait this many milliseconds, so the reply is drawn. */
const MARKS_DELAY = 250;
/** A new place alone is not worth a frozen page more often than this. */
const PLACE_DELAY = 60_000;
/** After a commit, marks wait this many times as long as it took, so a slow server leaves the page usable. */
const REST = 3;

export class ScormGradebook extends Gradebook {
  private readonly copy: Copy;
  /** The work at the launch, if the platform's server had all of it. Only that proves that it was saved there. */
  private readonly readBack?: Marks;
  private place?: string;
  /** What has changed in this tab since its last commit. Nothing else is written: another tab may know better. */
  private readonly unsent = { marks: false, place: false };
  /** Whether the last commit is known not to have arrived. */
  private failed = false;
  /** Whether the next commit must also carry the values that the platform believes it has sent. */
  private repeat: boolean;
  private commits = 0;
  private timer?: number;
  private restUntil = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly assignment: Assignment,
    private readonly held: Held,
  ) {
    super(held.student);
    this.copy = new Copy(assignment, held.student);
    const copied = this.copy.marks;
    // A new attempt goes on from work that was never read back, but it has not been handed in.
    if (copied?.handedIn && !held.marks) this.copy.replace({ ...copied, handedIn: false });
    this.kept = merged(held.marks, this.copy.marks);

    // If only the frame was reloaded, the platform's page repeats what we told it, and not what its server has.
    this.repeat = this.copy.changedSince(runtime.loadedAt);
    if (held.marks && !this.repeat && covers(held.marks, fitted(this.kept))) {
      this.readBack = this.kept;
      this.copy.release(this.kept);
    }
    runtime.set(sessionValues());
    if (!this.readBack || held.score < this.score || held.status !== this.status) this.sendSoon();
    this.listen();
  }

  override get notice(): Notice | undefined {
    if (!this.failed) return undefined;
    const where = covers(this.copy.marks, this.kept)
      ? "It is kept in this browser, and is sent when you next open the assignment here."
      : "Keep this page open until it is.";
    return { text: `Your work could not be saved to the course. ${where}`, urgent: true, retry: () => this.send() };
  }

  override get standing(): Standing {
    const complete = isComplete(this.kept, this.assignment);
    const handIn = complete ? undefined : () => this.handIn();
    if (this.unsent.marks) return { text: "Saving…", saved: false, handIn };
    const sent = covers(this.copy.marks, this.kept) ? "Saved here and sent to the course" : "Sent to the course";
    const where = this.readBack && covers(this.readBack, this.kept) ? "Saved in the course" : sent;
    return { text: complete ? `Handed in · ${where}` : where, saved: true, handIn };
  }

  override add(more: Partial<Marks>): number {
    if (!covers(this.kept, more)) {
      this.kept = merged(this.kept, this.copy.marks, more);
      this.copy.add(this.kept);
      this.sendSoon();
    }
    return scoreOf(this.kept, this.assignment);
  }

  /** The first place is the one where the page opened, so it is no news. */
  override bookmark(link: string): void {
    const moved = this.place !== undefined && link !== this.place;
    this.place = link;
    if (!moved) return;
    this.unsent.place = true;
    this.timer ??= setTimeout(() => this.send(), PLACE_DELAY);
  }

  /** Moodle takes nothing after a completed attempt, so a score that was lost on its way must go with this commit. */
  private handIn(): void {
    this.repeat = true;
    this.restUntil = 0;
    this.add({ handedIn: true });
  }

  private listen(): void {
    this.copy.watch((marks) => {
      this.kept = merged(this.kept, marks);
      this.changed();
    });
    addEventListener("online", () => this.send());
    // A phone may end a hidden page without warning.
    document.addEventListener("visibilitychange", () => {
      if (document.hidden) this.send();
    });
    this.runtime.finishOnLeaving(() => {
      this.send();
      this.runtime.set(sessionValues());
    });
  }

  private get score(): number {
    return Math.max(percentageOf(this.kept, this.assignment), this.held.score);
  }

  private statusOf(marks: Marks): string {
    if (/^(completed|passed)$/.test(this.held.status)) return this.held.status;
    return isComplete(marks, this.assignment) ? "completed" : "incomplete";
  }

  private get status(): string {
    return this.statusOf(this.kept);
  }

  private sendSoon(): void {
    this.unsent.marks = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.send(), Math.max(MARKS_DELAY, this.restUntil - performance.now()));
    this.changed();
  }

  private send(): void {
    const { runtime, unsent } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!unsent.marks && !unsent.place) return;
    const started = performance.now();
    const taken = !unsent.marks || this.setMarks();
    runtime.set({ ...(this.place && { [PLACE]: this.place }), ...sessionValues() });
    const arrived = runtime.commit() && taken && navigator.onLine;
    this.restUntil = performance.now() + REST * (performance.now() - started);
    if (unsent.marks) {
      this.failed = !arrived;
      this.repeat = !arrived;
    }
    unsent.marks = this.failed;
    unsent.place = false;
    this.changed();
  }

  /** Says whether the platform took all that SCORM obliges it to take. */
  private setMarks(): boolean {
    const { runtime, assignment } = this;
    this.kept = merged(this.kept, this.copy.marks);
    const graded = Object.keys(this.kept.best).length > 0 || this.score > 0 || this.kept.handedIn;
    if (this.repeat && graded) this.stepBack();
    this.commits++;
    // Open edX records the grade when it hears the status, so the score comes first.
    const taken = runtime.set({
      [MARKS]: suspendData(this.kept, this.commits),
      ...(graded && { [SCORE]: String(this.score) }),
      [STATUS]: this.status,
    });
    if (graded) runtime.set({ "cmi.core.score.min": "0", "cmi.core.score.max": "100" });
    runtime.set(interactionsOf(this.kept, assignment));
    return taken;
  }

  /**
   * Moodle sends only the values that changed since its last try, whether that arrived or not. So other values are
   * committed first. The score is lower by only a hundredth, in case this commit is the last that arrives.
   */
  private stepBack(): void {
    const { runtime } = this;
    runtime.set({ [SCORE]: Math.max(this.score - 0.01, 0).toFixed(2), [STATUS]: this.statusOf(merged()) });
    runtime.set(interactionsOf(merged(), this.assignment));
    runtime.commit();
  }
}
