// The best score for each kind and level. It is kept in local storage, and by a host that speaks SPLICE.
import { framed, tellHost } from "../../core/frame.js";
import { recall, remember } from "../../core/storage.js";

const VERSION = 1;

/** Scores from 0 to 1, by keys such as "fold/2". */
type Best = Record<string, number>;

/** Gives nothing for a state that is damaged or of another version. */
function bestIn(state: unknown): Best | undefined {
  try {
    const { version, best } = typeof state === "string" ? JSON.parse(state) : state;
    const scores = Object.entries(best).filter(
      ([key, score]) => /^[a-z]+\/\d$/.test(key) && typeof score === "number" && score >= 0 && score <= 1,
    );
    return version === VERSION ? (Object.fromEntries(scores) as Best) : undefined;
  } catch {
    return undefined;
  }
}

class Progress extends EventTarget {
  private readonly earned: Best = {};
  /** What the host has stored for this student. It replaces local storage, which students may share. */
  private hosted?: Best;
  private asked?: string;

  /** Asks the host for its state, once. The answer may never come. */
  restore(): void {
    if (!framed || this.asked) return;
    this.asked = tellHost("SPLICE.getState", {});
    addEventListener("message", ({ source, data }) => {
      if (
        source !== parent ||
        data?.subject !== "SPLICE.getState.response" ||
        data.message_id !== this.asked ||
        data.error
      )
        return;
      this.hosted = bestIn(data.state) ?? {};
      this.dispatchEvent(new Event("change"));
    });
  }

  get best(): Best {
    const best = { ...(this.hosted ?? bestIn(recall("progress"))) };
    for (const [key, score] of Object.entries(this.earned)) best[key] = Math.max(score, best[key] ?? 0);
    return best;
  }

  /** Notes a score, and reports and returns the mean of the best ones for the `assigned` keys. */
  record(key: string, score: number, assigned: string[]): number {
    this.earned[key] = Math.max(score, this.earned[key] ?? 0);
    const [state, stored] = [{ version: VERSION, best: this.best }, recall("progress")];
    // What cannot be read may be a later release's, and is set aside instead of overwritten.
    if (stored && !bestIn(stored)) remember("progress.unread", stored);
    if (!this.hosted) remember("progress", JSON.stringify(state));
    const total = assigned.reduce((sum, one) => sum + (state.best[one] ?? 0), 0) / assigned.length;
    tellHost("SPLICE.reportScoreAndState", { score: total, state });
    this.dispatchEvent(new Event("change"));
    return total;
  }
}

export const progress = new Progress();
