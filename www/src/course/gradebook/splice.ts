// The SPLICE protocol. A host hears only what it stored itself and what was earned in this visit, never what local
// storage holds: students share browsers.
import { framed, tellHost } from "../../core/frame.js";
import { type Counted, type Marks, marksIn, merged, scoreOf, storedForm } from "./marks.js";

/** Hosts such as OpenDSA take the state's first key for the exercise's name, which is that of its file. */
const FILE_NAME = /([^/]+)(?<!\/index)\.html?$/.exec(location.pathname)?.[1] ?? "q-digest";

/** Reads a state under any name, or a bare one, as earlier releases sent it. */
function marksInState(state: unknown): Marks | undefined {
  try {
    const named = typeof state === "string" ? JSON.parse(state) : state;
    return marksIn(named) ?? Object.values(named).map(marksIn).find(Boolean);
  } catch {
    return undefined;
  }
}

class Host extends EventTarget {
  /** What the host has stored for this student. There is none if it is silent, has no storage or has none yet. */
  stored?: Marks;
  private earned = merged();
  /** The id of the message that asked for the state. */
  private questionId?: string;
  private lastReport?: { counted: Counted; name: string };

  get credited(): Marks {
    return merged(this.stored, this.earned);
  }

  /** Asks for the state, once. The answer may never come. */
  ask(): void {
    if (!framed || this.questionId) return;
    this.questionId = tellHost("SPLICE.getState", {});
    addEventListener("message", ({ source, data }) => {
      const answered = data?.subject === "SPLICE.getState.response" && data.message_id === this.questionId;
      if (source !== parent || !answered || data.error) return;
      this.stored = marksInState(data.state);
      // A report that went out before this answer has replaced what the host had.
      if (this.stored && this.lastReport) this.report({}, this.lastReport.counted, this.lastReport.name);
      this.dispatchEvent(new Event("change"));
    });
  }

  report(more: Partial<Marks>, counted: Counted, name: string): number {
    this.earned = merged(this.earned, more);
    this.lastReport = { counted, name };
    const score = scoreOf(this.credited, counted);
    tellHost("SPLICE.reportScoreAndState", { score, state: { [name || FILE_NAME]: storedForm(this.credited) } });
    return score;
  }
}

export const host = new Host();
