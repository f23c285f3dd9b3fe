// A figure's one live region. It says what is new once the figure has come to rest, and says nothing twice.
import { picturesIn } from "../pictures/picture.js";
import { asSentences, inWords, sentencesOf } from "../ui/speech.js";
import type { Focus } from "./focus.js";
import type { Session } from "./session.js";

/** An action may change the figure several times. The voice waits until it has rested for so many milliseconds. */
const REST = 200;
/** A screen reader could not keep up with steps that take fewer milliseconds than this. */
const SPEAKABLE = 1000;
/** After so many milliseconds the words are taken away, so that a reader of the page does not meet them twice. */
const LINGERING = 8000;

/** Where the parts of a figure stand that the voice reads. */
const WORDS = ".column > .words > *";
const NARRATION = "[role=status]";
const REPLY = ".reply > :not([role=status])";
const QUESTION = ".task > :is(p.question:not(.settled), .given)";

export class Voice {
  readonly region = Object.assign(document.createElement("div"), { className: "voice unseen" });
  /** The text of each part, as it was last heard. */
  private heard = new Map<string, string>();
  /** The page, the scene and the step that were last heard. */
  private last?: { page: string; scene: unknown; step: number };
  /** All that can change the figure's words, as it was last drawn. */
  private followed: unknown[] = [];
  /** What a picture has asked to be said. */
  private remark = "";
  /** Whether the reader last typed or slid something, and did not press it. */
  private adjusting = false;
  /** The timer that runs while the figure has a change that the voice has not looked at. */
  private waiting?: number;
  private lingering?: number;

  constructor(
    private readonly figure: HTMLElement,
    private readonly session: Session,
    private readonly focus: Focus,
  ) {
    this.region.setAttribute("aria-live", "polite");
    figure.addEventListener("qd-say", (event) => {
      this.remark = (event as CustomEvent<string>).detail;
      this.wake();
    });
    // There is no listener for clicks, since a screen reader would then call all that the figure holds "clickable".
    const note = (event: Event): void => {
      this.adjusting = !["Enter", " "].includes((event as KeyboardEvent).key);
    };
    for (const type of ["input", "keydown"]) figure.addEventListener(type, note, { capture: true });
  }

  /** Is called whenever the figure has been drawn, which may be in every frame. */
  follow(): void {
    const { scene, timeline, computing, redraws } = this.session;
    if (!scene || computing || this.figure.inert) return;
    const state = [scene, redraws, timeline.step, timeline.held, timeline.playing];
    if (state.every((part, at) => part === this.followed[at])) return;
    this.followed = state;
    // A screen reader reads a page that has just loaded by itself.
    if (this.last) this.wake();
    else this.listen();
  }

  /** A beat is heard when it has played to its end. The lab tells each step, if there is time and someone listens. */
  private get hushed(): boolean {
    const { playing, held, pace, speed } = this.session.timeline;
    if (!playing || held) return false;
    const fast = (pace[0] + pace[1]) / speed < SPEAKABLE;
    return fast || !this.focus.attended || this.figure.querySelector(WORDS) !== null;
  }

  private wake(): void {
    clearTimeout(this.waiting);
    this.waiting = setTimeout(() => {
      this.waiting = undefined;
      if (this.session.computing) return;
      if (this.hushed) this.say([]);
      else this.speak();
    }, REST);
  }

  /** The text of a part. A screen reader says an alert by itself, and also `focused`. */
  private textOf(part: string, focused?: Element): string {
    const found = [...this.figure.querySelectorAll<HTMLElement>(part)];
    const unsaid = found.filter((one) => one !== focused && !one.querySelector("[role=alert]"));
    // biome-ignore lint/performance/useDomNodeTextContent: The rendered lines say where the voice should pause.
    return asSentences(unsaid.map((one) => one.innerText).join("\n"));
  }

  /** Takes note of the figure as it is now, and gives the text that each part had before. */
  private listen(): Map<string, string> {
    const { scene, timeline } = this.session;
    const before = this.heard;
    this.last = { page: this.focus.page, scene, step: timeline.step };
    this.heard = new Map([NARRATION, REPLY, QUESTION].map((part) => [part, this.textOf(part)]));
    return before;
  }

  private speak(): void {
    const { last, focus, figure, session } = this;
    const before = this.listen();
    const moved = focus.takeMove();
    const read = (part: string): string => this.textOf(part, moved);
    if (focus.page !== last?.page && focus.attended && figure.querySelector(WORDS)) {
      const advice = picturesIn(figure).map((picture) => picture.advice());
      this.say([...[WORDS, NARRATION, QUESTION, REPLY].map(read), advice.find(Boolean) ?? ""]);
      return;
    }
    const stepped = session.timeline.step !== last?.step;
    const fresh = (part: string): string => (this.heard.get(part) === before.get(part) ? "" : read(part));
    // After a changed setting, only some sentences of the narration are news.
    const known = stepped || focus.page !== last?.page ? [] : sentencesOf(before.get(NARRATION) ?? "");
    const narration = sentencesOf(fresh(NARRATION)).filter((sentence) => !known.includes(sentence));
    const news = [...narration, fresh(REPLY), fresh(QUESTION)];
    if (news.some(Boolean)) this.say(news);
    // Two steps may have the same narration, and the same mistake made twice gets its reply twice.
    else if (stepped) this.say([`Step ${session.timeline.step + 1} of ${session.scene?.steps}.`, read(NARRATION)]);
    else this.say(!this.adjusting && session.scene !== last?.scene ? [read(REPLY)] : []);
  }

  /** Says a picture's remark, if there is one, and then these texts. A sentence that comes twice is said last. */
  private say(texts: string[]): void {
    const sentences = [this.remark, ...texts].flatMap(sentencesOf);
    const all = sentences.filter((sentence, at) => sentences.lastIndexOf(sentence) === at);
    this.remark = "";
    if (all.length === 0) return;
    // A new element is announced even if it has the words of the last one.
    this.region.replaceChildren(Object.assign(document.createElement("p"), { textContent: inWords(all.join(" ")) }));
    clearTimeout(this.lingering);
    this.lingering = setTimeout(() => this.region.replaceChildren(), LINGERING);
  }
}
