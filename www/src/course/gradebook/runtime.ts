// The SCORM 1.2 run-time API of the learning platform around this page.

type Call = "Initialize" | "Finish" | "GetValue" | "SetValue" | "Commit";
type Api = Record<`LMS${Call}`, (...words: string[]) => unknown>;

/** Windows may open each other in a circle. */
const MOST_OPENERS = 8;

/** Looks in a window and its parents, and then in whatever opened those. */
function findApi(start: Window | null, openers = 0): Api | undefined {
  if (!start || openers > MOST_OPENERS) return undefined;
  const chain = [start];
  for (let at = start; at.parent && at.parent !== at; at = at.parent) chain.push(at.parent);
  for (const window of chain) {
    try {
      const { API } = window as Window & { API?: Api };
      if (API?.LMSInitialize) return API;
    } catch {
      // A window of another origin is passed over.
    }
  }
  return chain.map((window) => findApi(window.opener, openers + 1)).find(Boolean);
}

export class Runtime {
  private constructor(private readonly api: Api) {}

  /** Gives nothing if there is no platform, or if it will not begin. */
  static begin(): Runtime | undefined {
    const api = findApi(window);
    const runtime = api && new Runtime(api);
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

  /** Sets all values and commits them. Says whether all of that succeeded. */
  commit(values: Record<string, string>): boolean {
    const taken = Object.entries(values).map(([element, value]) => this.succeeds("SetValue", element, value));
    return this.succeeds("Commit", "") && taken.every(Boolean);
  }

  finish(): void {
    this.call("Finish", "");
  }
}

/** SCORM gives the hours four digits. */
const MOST_HOURS = 9999;

/** Milliseconds as HHHH:MM:SS. */
export function timespan(milliseconds: number): string {
  const seconds = Math.min(Math.round(milliseconds / 1000), MOST_HOURS * 3600);
  const digits = (value: number, width: number): string => String(Math.floor(value)).padStart(width, "0");
  return `${digits(seconds / 3600, 4)}:${digits((seconds / 60) % 60, 2)}:${digits(seconds % 60, 2)}`;
}
