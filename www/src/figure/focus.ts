// Where a figure's focus goes: to the heading of a new page, and somewhere near when its element disappears.
import { framed } from "../core/frame.js";
import type { Session } from "./session.js";

const HEADING = "h2.heading";
/** The first of these takes over from an element that has gone. The outcome leads, so a spare Enter turns no page. */
const HEIRS = [".reply .outcome", ".column .primary", ".task button", HEADING, ".figure"];

type Figure = HTMLElement & { readonly session: Session; publisher?: unknown };

export class Focus {
  /** Tells the page that is shown from all others. */
  page = "";
  /** The element that has the focus, or that had it when it disappeared. */
  private holder?: Element;
  /** Whether that element is in the side card, where the reader then stays. */
  private inCard = false;
  private moved?: HTMLElement;

  constructor(private readonly figure: Figure) {
    figure.addEventListener("focusin", (event) => {
      this.holder = event.target as Element;
      this.inCard = this.holder.closest(".side") !== null;
    });
    // Some browsers send this event when an element is removed, and others do not.
    figure.addEventListener("focusout", () => queueMicrotask(() => this.release()));
    // A picture or a popup draws itself, so its buttons can go without the figure being drawn.
    for (const type of ["focusout", "keydown", "keyup"]) {
      figure.addEventListener(type, () => setTimeout(() => this.recover()));
    }
    figure.addEventListener("keydown", (event) => {
      if (event.key === "Tab") this.skipStillText();
    });
  }

  /** Words that scroll must be a stop for Tab. Other words would be a stop at which a screen reader says nothing. */
  private skipStillText(): void {
    for (const text of this.figure.querySelectorAll<HTMLElement>(".column > [tabindex]")) {
      text.tabIndex = text.scrollHeight > text.clientHeight ? 0 : -1;
    }
  }

  private get active(): Element | null {
    return (this.figure.getRootNode() as Document).activeElement;
  }

  /** Whether the reader is with this figure, and not elsewhere in a page or a frame around it. */
  get attended(): boolean {
    if (framed && !document.hasFocus()) return false;
    return Boolean(this.figure.publisher) || this.figure.contains(this.active) || this.lost;
  }

  private get lost(): boolean {
    return this.holder?.isConnected === false && document.activeElement === document.body;
  }

  private release(): void {
    if (this.holder?.isConnected && this.holder !== this.active) this.holder = undefined;
  }

  /** Is called whenever the figure has been drawn. The first page of all leaves the focus where it is. */
  follow(): void {
    const { scene, computing, context } = this.figure.session;
    const before = this.page;
    if (scene && !computing) {
      const { page = "" } = this.figure.querySelector<HTMLElement>(".words")?.dataset ?? {};
      this.page = `${context.settings.view} ${page}`;
    }
    if (before && before !== this.page && this.attended) {
      // Some headings are drawn by an element of their own, a moment later.
      if (!this.moveTo([HEADING])) setTimeout(() => this.moveTo([HEADING]));
    }
    this.recover();
  }

  private recover(): void {
    if (!this.lost || !this.attended) return;
    if (this.inCard && this.moveTo([".side"])) return;
    // While the next scene is computed, it is too early to say where the reader goes on.
    this.moveTo(this.figure.session.computing ? [".figure"] : HEIRS);
  }

  /** Gives the element that a screen reader has read since the last call, because the focus was moved to it. */
  takeMove(): Element | undefined {
    const { moved } = this;
    this.moved = undefined;
    return moved;
  }

  /** Moves the focus to the first of these that is there, and tells whether one was. */
  private moveTo(selectors: string[]): boolean {
    const target = selectors.map((selector) => this.figure.querySelector<HTMLElement>(selector)).find(Boolean);
    if (!target) return false;
    if (target.tabIndex < 0) target.tabIndex = -1;
    target.focus({ preventScroll: true });
    // Firefox would leave the caret on the last page, and Orca would follow it there.
    if (target.matches(HEADING)) getSelection()?.collapse(target, 0);
    this.moved = target;
    return true;
  }
}
