// What trees, maps and charts have in common: they fill the room they get, and export as SVG and as a table.
import { PALETTES, type Palette, paletteOf } from "../core/palette.js";
import { LightElement, reactive } from "../ui/element.js";
import type { Table } from "./table.js";
import type { Viewport } from "./viewport.js";

/** A canvas is printed with at least so many of its own pixels to one of the page. */
const PRINT_RATIO = 2;

export abstract class Picture extends LightElement {
  static override properties = reactive("label", "width", "height", "ratio", "palette");

  /** What the picture shows, for screen readers and file names. */
  label = "";
  width = 0;
  height = 0;
  /** Pan and zoom, in a picture that has them. */
  readonly viewport?: Viewport;
  protected ratio = devicePixelRatio;
  protected font = 14;
  protected palette: Palette = paletteOf(this);
  private connection?: AbortController;
  /** A picture in a closed section has no size until it opens. */
  private readonly observer = new ResizeObserver(() => this.measure());

  /** The picture as it stands, as a document of its own. */
  abstract svg(): string;
  abstract table(): Table;
  /** The picture as it stands, from the bottom layer up, if it is all painted on canvases. */
  canvases?(): HTMLCanvasElement[];

  /** How to do a task in this picture without a pointer. It is said when a beat or an exercise opens. */
  advice(): string {
    return "";
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.classList.add("drawn");
    this.palette = paletteOf(this);
    this.connection = new AbortController();
    this.observer.observe(this);
    const { signal } = this.connection;
    this.watchRatio(signal);
    addEventListener("beforeprint", () => this.repaint(PALETTES.light, Math.max(this.ratio, PRINT_RATIO)), { signal });
    addEventListener("afterprint", () => this.repaint(paletteOf(this), devicePixelRatio), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.observer.disconnect();
    this.connection?.abort();
  }

  protected override willUpdate(_changes: Map<string, unknown>): void {
    if (!this.hasUpdated) this.measure();
  }

  private measure(): void {
    if (this.clientWidth === 0 || this.clientHeight === 0) return;
    this.font = Number.parseFloat(getComputedStyle(this).fontSize);
    this.width = this.clientWidth;
    this.height = this.clientHeight;
  }

  /** It draws at once, since the browser prints as soon as its event is over. */
  private repaint(palette: Palette, ratio: number): void {
    this.palette = palette;
    this.ratio = ratio;
    this.performUpdate();
  }

  private watchRatio(signal: AbortSignal): void {
    this.ratio = devicePixelRatio;
    const query = matchMedia(`(resolution: ${this.ratio}dppx)`);
    query.addEventListener("change", () => this.watchRatio(signal), { once: true, signal });
  }

  /** Gives a canvas one pixel for each of the screen's. */
  protected sharpen(canvas: HTMLCanvasElement): void {
    const width = Math.round(this.width * this.ratio);
    const height = Math.round(this.height * this.ratio);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  }

  /** The element's own `<svg>`, without what is only there for the pointer and the keys. */
  protected serialized(): string {
    const copy = this.querySelector(":scope > svg")?.cloneNode(true) as SVGSVGElement;
    copy.setAttribute("role", "img");
    for (const name of ["tabindex", "aria-roledescription"]) copy.removeAttribute(name);
    for (const part of copy.querySelectorAll("[aria-hidden]")) part.removeAttribute("aria-hidden");
    for (const part of copy.querySelectorAll(".unprinted")) part.remove();
    return new XMLSerializer().serializeToString(copy).replaceAll(/<!--.*?-->/g, "");
  }
}

export const picturesIn = (root: Element): Picture[] => [...root.querySelectorAll<Picture>(".drawn")];

/** Every picture that has room to be drawn, as SVG. One that another holds is part of that. */
export const svgsIn = (root: Element): string[] =>
  picturesIn(root)
    .filter((picture) => picture.width > 0 && !picture.parentElement?.closest(".drawn"))
    .map((picture) => picture.svg());
