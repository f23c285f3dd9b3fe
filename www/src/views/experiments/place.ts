// Keeps the step and the place in the article together: a new step scrolls to its claim, and scrolling sets the step.
import { html, nothing, type TemplateResult } from "lit";
import { define, LightElement, reactive } from "../../ui/element.js";

/** The reader is at the last claim whose top has passed this share of the window's height. */
const READING_LINE = 0.4;

class ReadingPlace extends LightElement {
  static override properties = reactive("step");
  /** The step after the last claim stands for the top of the page. */
  step = 0;
  declare seek: (step: number) => void;
  /** The step that the page is scrolled to. */
  private shown?: number;
  /** Where the last jump ended. Near the page's end that may be short of its claim, which must not change the step. */
  private landed?: number;

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("scroll", this.follow, { passive: true });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("scroll", this.follow);
  }

  private claims(): Element[] {
    return [...(this.parentElement?.querySelectorAll(".claim") ?? [])];
  }

  private readonly follow = (): void => {
    if (scrollY === this.landed) return;
    this.landed = undefined;
    const claims = this.claims();
    const reached = claims.findLastIndex((claim) => claim.getBoundingClientRect().top < READING_LINE * innerHeight);
    const step = scrollY <= 0 || reached < 0 ? claims.length : reached;
    if (step === this.shown) return;
    this.shown = step;
    this.seek(step);
  };

  protected override updated(): void {
    if (this.step === this.shown) return;
    this.shown = this.step;
    const claim = this.claims().at(this.step);
    const margin = claim ? Number.parseFloat(getComputedStyle(claim).scrollMarginTop) : 0;
    // scrollIntoView would also scroll the page around a frame.
    scrollTo(0, claim ? scrollY + claim.getBoundingClientRect().top - margin : 0);
    this.landed = scrollY;
  }

  protected override render(): unknown {
    return nothing;
  }
}

define("qd-reading-place", ReadingPlace);

/** Stands beside the claims, in a page that the window scrolls. */
export const readingPlace = (step: number, seek: (step: number) => void): TemplateResult =>
  html`<qd-reading-place hidden .step=${step} .seek=${seek}></qd-reading-place>`;
