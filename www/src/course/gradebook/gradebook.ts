// Where a student's marks are kept. This one keeps them for the visit only, as a preview should.
import { type Counted, type Marks, merged, scoreOf } from "./marks.js";

/** What the student must know about where their work goes. */
export interface Notice {
  text: string;
  /** Whether a grade is at risk. */
  urgent?: boolean;
  retry?(): void;
}

/** Sends "change" when its marks or its notice change. */
export class Gradebook extends EventTarget {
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
