// The launches of a package that earn nothing: a look beforehand, and the review of a closed attempt.
import type { Assignment } from "../../scenario/assignment.js";
import { type Held, percentageOf } from "./cmi.js";
import { Copy } from "./copy.js";
import { Gradebook, type Notice } from "./gradebook.js";
import { covers, isComplete, type Marks, merged, scoreOf } from "./marks.js";

export class PreviewGradebook extends Gradebook {
  override get notice(): Notice {
    return { text: "This is a preview with other cases. Nothing is recorded. For a grade, go back and choose Enter." };
  }
}

export class ReviewGradebook extends Gradebook {
  override readonly closed = true;
  private readonly copy: Copy;
  /** Whether the platform closed the attempt before the student did, or before all their work had arrived. */
  private readonly cutShort: boolean;

  constructor(
    private readonly assignment: Assignment,
    held: Held,
  ) {
    super(held.student);
    this.copy = new Copy(assignment, held.student);
    this.kept = merged(held.marks);
    const { best, read } = merged(this.copy.marks);
    const arrived = covers(this.kept, { best, read }) && held.score >= percentageOf(this.kept, assignment);
    const ended = /^(completed|passed|failed)$/.test(held.status);
    this.cutShort = ended && !(arrived && isComplete(this.kept, assignment));
    // The copy takes the work into a new attempt.
    if (this.cutShort) this.copy.add(this.kept);
    else if (arrived) this.copy.release(merged(this.kept, this.copy.marks));
  }

  override get notice(): Notice {
    if (!this.cutShort) return { text: "You are reviewing your answers. Nothing is recorded." };
    const text =
      "The course closed this attempt too early. Nothing is recorded now. " +
      "Start a new attempt in this browser, and your work will be there. If you cannot, tell your teacher.";
    return { text, urgent: true };
  }

  /** The score and the last answers stay as they were. A solution that is seen here earns nothing in a new attempt. */
  override add({ reached, spent }: Partial<Marks>): number {
    super.add({ reached, spent }, this.assignment);
    if (spent) this.copy.add({ reached: this.kept.reached, spent });
    return scoreOf(this.kept, this.assignment);
  }
}
