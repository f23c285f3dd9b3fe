// The browser's copy of one student's work on a package. It outlasts a commit that was lost, and joins their tabs.
import { forget, onRemembered, recall, remember } from "../../core/storage.js";
import { type Assignment, fingerprint } from "../../scenario/assignment.js";
import { type Marks, marksIn, merged, storedForm } from "./marks.js";

export class Copy {
  /** Without an id there is no copy, because what this browser holds may be another student's. */
  private readonly key?: string;

  constructor(assignment: Assignment, student: string) {
    if (student) this.key = `unsent.${fingerprint(assignment)}.${student}`;
  }

  get marks(): Marks | undefined {
    return this.key ? marksIn(recall(this.key)) : undefined;
  }

  /** Whether it holds work that is newer than this time. */
  changedSince(time: number): boolean {
    return this.key !== undefined && this.marks !== undefined && JSON.parse(recall(this.key) ?? "").at > time;
  }

  add(more: Partial<Marks>): void {
    this.replace(merged(this.marks, more));
  }

  replace(marks: Marks): void {
    if (this.key) remember(this.key, JSON.stringify({ ...storedForm(marks), at: Date.now() }));
  }

  /** Forgets the work. A new attempt has the same cases, so it still needs to know which of them are spent. */
  release({ reached, spent }: Marks): void {
    if (!this.key) return;
    if (Object.keys(spent).length === 0) forget(this.key);
    else remember(this.key, JSON.stringify(storedForm(merged({ reached, spent }))));
  }

  /** Calls back with what another tab writes. */
  watch(hear: (marks?: Marks) => void): void {
    if (this.key) onRemembered(this.key, (record) => hear(marksIn(record)));
  }
}
