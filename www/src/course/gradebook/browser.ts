// Marks in local storage, and with a host that speaks SPLICE.
import { framed } from "../../core/frame.js";
import { recall, remember } from "../../core/storage.js";
import { Gradebook, type Notice, type Standing } from "./gradebook.js";
import { type Counted, type Marks, marksIn, merged, storedForm } from "./marks.js";
import { host } from "./splice.js";

/** Where no platform names the student, the browser makes a name up once. */
function madeUpStudent(): string {
  const student = recall("student") ?? Math.random().toString(36).slice(2);
  remember("student", student);
  return student;
}

export class BrowserGradebook extends Gradebook {
  /** Whether local storage is missing or full. */
  private forgetful = recall("student") === undefined;

  /** `key` is its place in local storage, and `name` the one in a host's state. */
  constructor(
    private readonly key: string,
    private readonly name: string,
  ) {
    super(madeUpStudent());
    host.addEventListener("change", () => this.changed());
    host.addEventListener("restored", () => this.dispatchEvent(new Event("restored")));
    host.connect();
  }

  override get marks(): Marks {
    return merged(host.stored ?? marksIn(recall(this.key)), this.kept);
  }

  override get notice(): Notice | undefined {
    if (host.failing && host.waiting) {
      const text = "The course page could not load your earlier work, so new answers wait here. Keep this page open.";
      return { text, urgent: true, retry: () => host.ask() };
    }
    const { best } = host.credited;
    const uncredited = Object.entries(this.marks.best).some(([key, score]) => score > (best[key] ?? 0));
    const text = "Your earlier work is saved in this browser. The course page gets only what you solve in this visit.";
    return framed && uncredited ? { text } : undefined;
  }

  override get standing(): Standing {
    if (host.failing) return { text: "The course page could not load your earlier work.", saved: false };
    if (host.answers) return { text: host.waiting ? "Saving…" : "Sent to the course page", saved: !host.waiting };
    if (this.forgetful) return { text: "This browser cannot save your work.", saved: false };
    return { text: "Saved in this browser", saved: true };
  }

  override add(more: Partial<Marks>, counted: Counted): number {
    const stored = recall(this.key);
    // What cannot be read may be a later release's, and is set aside instead of overwritten.
    if (stored && !marksIn(stored)) remember(`${this.key}.unread`, stored);
    if (!host.stored) {
      const record = JSON.stringify(storedForm(merged(this.marks, more)));
      remember(this.key, record);
      this.forgetful = recall(this.key) !== record;
    }
    const reported = host.report(more, counted, this.name);
    const shown = super.add(more, counted);
    return framed ? reported : shown;
  }
}
