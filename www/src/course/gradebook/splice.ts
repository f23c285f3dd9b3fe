// The SPLICE protocol. A host hears only what it stored itself and what was earned in this visit, never what local
// storage holds: students share browsers.
import { framed, tellHost } from "../../core/frame.js";
import { type Counted, covers, type Marks, marksIn, merged, scoreOf, storedForm } from "./marks.js";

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

/** A report replaces what the host has stored, so it waits this many milliseconds for the host to say what that is. */
const PATIENCE = 2000;
/** After an error, the host is asked again at this interval. */
const RETRY_PAUSE = 10_000;

interface Response {
  state?: unknown;
  error?: { code?: unknown };
}

/** Sends "change" when anything about it changes, and "restored" when the host has brought new marks. */
class Host extends EventTarget {
  /** What the host has stored for this student. There is none if it is silent, has no storage or has none yet. */
  stored?: Marks;
  /** Whether it has ever answered with a state, even an empty one. */
  answers = false;
  /** Whether it could not load its state when it last answered. */
  failing = false;
  /** Whether there is something that it has not been told. */
  waiting = false;
  private earned = merged();
  /** The ids of the messages that asked for the state. */
  private readonly questions = new Set<string>();
  /** Runs while an answer is awaited. */
  private patience?: number;
  private retry?: number;
  private subject?: { counted: Counted; name: string };

  get credited(): Marks {
    return merged(this.stored, this.earned);
  }

  /** Asks for the state, and again when the student comes back, since they may have worked in another tab. */
  connect(): void {
    if (!framed || this.questions.size > 0) return;
    addEventListener("message", ({ source, data }) => {
      const answered = data?.subject === "SPLICE.getState.response" && this.questions.has(data.message_id);
      if (source === parent && answered) this.hear(data);
    });
    const refresh = (): void => {
      if (this.answers && !document.hidden && !this.patience) this.ask();
    };
    addEventListener("focus", refresh);
    document.addEventListener("visibilitychange", refresh);
    this.ask();
  }

  /** The answer may never come. */
  ask(): void {
    this.questions.add(tellHost("SPLICE.getState", {}));
    clearTimeout(this.patience);
    this.patience = setTimeout(() => this.stopWaiting(), PATIENCE);
  }

  /** Gives the score. All that is added in one go makes one report. */
  report(more: Partial<Marks>, counted: Counted, name: string): number {
    this.earned = merged(this.earned, more);
    this.subject = { counted, name };
    this.waiting = true;
    queueMicrotask(() => this.tell());
    return scoreOf(this.credited, counted);
  }

  private hear({ state, error }: Response): void {
    // Canvas answers every subject that it does not know with this error. It stores nothing that could be lost.
    this.failing = Boolean(error) && error?.code !== "unsupported_subject";
    if (!error) this.restore(marksInState(state));
    this.stopWaiting();
  }

  private restore(marks?: Marks): void {
    this.answers = true;
    if (!marks) return;
    const news = !covers(this.stored, marks);
    this.stored = merged(this.stored, marks);
    // A report that went out before this answer has replaced what the host had.
    if (this.subject && (news || !covers(marks, this.credited))) this.waiting = true;
    if (news) this.dispatchEvent(new Event("restored"));
  }

  private stopWaiting(): void {
    clearTimeout(this.patience);
    clearTimeout(this.retry);
    this.patience = undefined;
    if (this.failing) this.retry = setTimeout(() => this.ask(), RETRY_PAUSE);
    this.tell();
  }

  private tell(): void {
    if (this.subject && this.waiting && !this.patience) {
      const { counted, name } = this.subject;
      const score = scoreOf(this.credited, counted);
      // Only a full score is sure not to be lower than one that the host could not load.
      this.waiting = this.failing && score < 1;
      const state = { [name || FILE_NAME]: storedForm(this.credited) };
      if (!this.waiting) tellHost("SPLICE.reportScoreAndState", { score, state });
    }
    this.dispatchEvent(new Event("change"));
  }
}

export const host = new Host();
