// The SCORM 1.2 run-time API of the learning platform around this page.

type Call = "Initialize" | "Finish" | "GetValue" | "SetValue" | "Commit";
type Api = Record<`LMS${Call}`, (...words: string[]) => unknown>;
/** Values by the names of their elements, such as "cmi.core.exit". */
export type Values = Record<string, string>;

/** Windows may open each other in a circle. */
const MOST_OPENERS = 8;

/** The platform's page. */
type Holder = Window & { API: Api };

/** Looks in a window and its parents, and then in whatever opened those. */
function findHolder(start: Window | null, openers = 0): Holder | undefined {
  if (!start || openers > MOST_OPENERS) return undefined;
  const chain = [start];
  for (let at = start; at.parent && at.parent !== at; at = at.parent) chain.push(at.parent);
  for (const window of chain) {
    try {
      if ((window as Partial<Holder>).API?.LMSInitialize) return window as Holder;
    } catch {
      // A window of another origin is passed over.
    }
  }
  return chain.map((window) => findHolder(window.opener, openers + 1)).find(Boolean);
}

export class Runtime {
  /** `loadedAt` is the time when the platform's page was loaded. It answers with what its server held then. */
  private constructor(
    private readonly api: Api,
    readonly loadedAt: number,
  ) {}

  /** Gives nothing if there is no platform, or if it will not begin. */
  static begin(): Runtime | undefined {
    const holder = findHolder(window);
    const runtime = holder && new Runtime(holder.API, holder.performance.timeOrigin);
    // After the frame alone was reloaded, a platform may still be in session: it then refuses to begin, but answers.
    const begun = runtime?.succeeds("Initialize", "") || runtime?.get("cmi.core.student_id");
    return begun ? runtime : undefined;
  }

  /** Platforms answer with text, numbers or booleans, and throw once their window is gone. */
  private call(name: Call, ...words: string[]): string {
    try {
      return String(this.api[`LMS${name}`](...words) ?? "");
    } catch {
      return "";
    }
  }

  private succeeds(name: Call, ...words: string[]): boolean {
    return this.call(name, ...words) === "true";
  }

  get(element: string): string {
    return this.call("GetValue", element);
  }

  /** Says whether the platform took all the values. */
  set(values: Values): boolean {
    return Object.entries(values)
      .map(([element, value]) => this.succeeds("SetValue", element, value))
      .every(Boolean);
  }

  /** False means that it failed. True proves nothing: Moodle and Open edX say so without waiting for their server. */
  commit(): boolean {
    return this.succeeds("Commit", "");
  }

  /** Ends the session when the page closes, after `last` has had its turn. */
  finishOnLeaving(last?: () => void): void {
    addEventListener("pagehide", () => {
      last?.();
      this.call("Finish", "");
    });
    // A page that comes back from the browser's cache has finished its session, and must begin another.
    addEventListener("pageshow", ({ persisted }) => {
      if (persisted) location.reload();
    });
  }
}
