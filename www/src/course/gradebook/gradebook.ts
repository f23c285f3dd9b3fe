// Where a student's marks are kept. This one keeps them for the visit only, as a preview should.
import { type Counted, type Marks, merged, scoreOf } from "./marks.js";

/** What the student must know about where their work goes. */
export interface Notice {
  text: string;
  /** Whether a grade is at risk. */
  urgent?: boolean;
  retry?(): void;
}

export interface Standing {
  text: string;
  /** Whether nothing is waiting to be saved. */
  saved: boolean;
  /** Completes the assignment at its present score. */
  handIn?(): void;
}

/** Sends "change" when its marks or its words change, and "restored" when a host has brought stored marks. */
export class Gradebook extends EventTarget {
  /** Whether it shows a closed attempt, to which nothing can be added. */
  readonly closed: boolean = false;
  protected kept: Marks = merged();

  constructor(readonly student: string) {
    super();
  }

  /** What the student is shown. */
  get marks(): Marks {
    return this.kept;
  }

  get notice(): Notice | undefined {
    return { text: "A preview records nothing." };
  }

  /** Where the work is, in a few words. It is shown while there is no notice. */
  get standing(): Standing | undefined {
    return undefined;
  }

  /** Adds to the marks, and gives the score as it is reported. */
  add(more: Partial<Marks>, counted: Counted): number {
    this.kept = merged(this.kept, more);
    this.changed();
    return scoreOf(this.marks, counted);
  }

  /** Notes where the student is, as a link, for the next visit. */
  bookmark(_link: string): void {}

  protected changed(): void {
    this.dispatchEvent(new Event("change"));
  }
}
