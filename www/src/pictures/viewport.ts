// Pan and zoom, by pointer, touch, keys and buttons, without taking the page's own scrolling away.
import { type Selection, select } from "d3-selection";
import { type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";
import { html, nothing, type TemplateResult } from "lit";
import { iconButton } from "../ui/icons.js";

const PANS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** How many pixels an arrow key pans. */
const STRIDE = 80;
/** How far a pointer must go sideways to move a view that the picture chose. */
const SWIPE = 12;

export class Viewport {
  transform: ZoomTransform = zoomIdentity;
  /** Whether the user has chosen the present view. */
  manual = false;
  /** Whether a second finger has joined the present press. */
  pinched = false;
  private readonly behaviour = zoom<HTMLElement, unknown>();
  private readonly selection: Selection<HTMLElement, unknown, null, undefined>;
  private quiet = false;

  /** `free` tells that the present press holds nothing in the picture, and so may pan it or scroll the page. */
  constructor(
    private readonly element: HTMLElement,
    private readonly moved: () => void,
    free: () => boolean = () => true,
  ) {
    this.selection = select(element);
    this.behaviour
      .filter((event: MouseEvent | TouchEvent) => free() && this.wants(event))
      .on("zoom", ({ transform }: { transform: ZoomTransform }) => {
        this.transform = transform;
        this.manual ||= !this.quiet;
        element.classList.toggle("zoomed", this.zoomedByUser);
        if (!this.quiet) moved();
      });
    this.selection.call(this.behaviour).on("dblclick.zoom", null);
    element.addEventListener("keydown", (event) => this.key(event));
    element.addEventListener("pointerdown", (event) => {
      this.pinched = !event.isPrimary;
      this.pan(event, free);
    });
    keepPageStill(element, () => !free());
  }

  /**
   * The library's own mouse pan never learns of a release outside the frame, and would go on for ever. Its touch pan
   * would keep a finger from scrolling the page past the picture. So the library only gets the wheel and pinches.
   */
  private pan(press: PointerEvent, free: () => boolean): void {
    const taken = (press.target as Element).closest("button, input, .pickable, .grip");
    if (taken || !press.isPrimary || press.button !== 0 || this.transform.k === 1) return;
    let last = placeIn(this.element, press);
    follow(this.element, press, (place) => {
      const { k } = this.transform;
      if (this.pinched) return;
      if (!this.manual && Math.abs(place[0] - last[0]) < SWIPE) return;
      if (free()) this.behaviour.translateBy(this.selection, (place[0] - last[0]) / k, (place[1] - last[1]) / k);
      last = place;
    });
  }

  private wants(event: MouseEvent | TouchEvent): boolean {
    if ((event.target as Element).closest("button, input, .grip") || !this.zoomable) return false;
    if ("touches" in event) return event.touches.length > 1;
    return event.type === "wheel" && (event.ctrlKey || !pageMayScroll(this.element));
  }

  private key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || (event.target as Element).matches("input")) return;
    const pan = event.shiftKey ? PANS[event.key] : undefined;
    const stride = STRIDE / this.transform.k;
    if (pan) this.behaviour.translateBy(this.selection, pan[0] * stride, pan[1] * stride);
    else if (event.key === "+" || event.key === "=") this.zoomBy(2);
    else if (event.key === "-") this.zoomBy(0.5);
    else return;
    event.preventDefault();
  }

  limit(width: number, height: number, most: number, left = 0): void {
    const extent: [[number, number], [number, number]] = [
      [left, 0],
      [width, height],
    ];
    this.behaviour
      .extent(extent)
      .translateExtent(extent)
      .scaleExtent([1, Math.max(most, 1)]);
    this.element.classList.toggle("zoomable", this.zoomable);
  }

  /** Sets the view on the picture's own behalf. */
  place(k: number, x: number, y = 0): void {
    this.quiet = true;
    this.behaviour.transform(this.selection, zoomIdentity.translate(x, y).scale(k));
    this.quiet = false;
  }

  reset(): void {
    this.place(1, 0);
    this.manual = false;
  }

  zoomBy(factor: number, around?: [number, number]): void {
    this.behaviour.scaleBy(this.selection, factor, around);
  }

  get zoomedByUser(): boolean {
    return this.manual && this.transform.k > 1;
  }

  get zoomable(): boolean {
    return this.behaviour.scaleExtent()[1] > 1;
  }

  /** Leaves a view that the picture chose, for the whole. */
  showAll(): void {
    this.behaviour.transform(this.selection, zoomIdentity);
  }

  /** Lets the picture choose the view again. */
  fit(): void {
    this.reset();
    this.moved();
  }

  /** For the figure's menu. */
  buttons(): TemplateResult {
    return html`
      <div>
        ${iconButton("minus", "Zoom out", () => this.zoomBy(0.5))}
        ${iconButton("plus", "Zoom in", () => this.zoomBy(2))}
      </div>
    `;
  }

  /** The way back, which stands on the picture while the reader has zoomed in. */
  resetButton(): unknown {
    if (!this.zoomedByUser) return nothing;
    return html`<div class="zoom">${iconButton("fit", "Reset the zoom", () => this.fit())}</div>`;
  }
}

/** Whether the page around a picture may have somewhere to scroll to. That of a host always may. */
function pageMayScroll(element: HTMLElement): boolean {
  const alone = element.getRootNode() === document && parent === window;
  return !alone || document.documentElement.scrollHeight > innerHeight;
}

/** Whether a press may be the start of a swipe that scrolls. Such a press only holds what it is right on. */
export const mayScroll = (element: HTMLElement, press: PointerEvent): boolean =>
  press.pointerType === "touch" && pageMayScroll(element);

/** Keeps a finger from scrolling the page while it holds something. */
function keepPageStill(element: HTMLElement, holding: () => boolean): void {
  const stay = (event: Event): void => {
    if (holding() && event.cancelable) event.preventDefault();
  };
  element.addEventListener("touchmove", stay, { passive: false });
  // A touch stays with the shape on which it began, and no longer reaches the element once that shape is removed.
  const watchShape = ({ target }: Event): void => target?.addEventListener("touchmove", stay, { passive: false });
  element.addEventListener("touchstart", watchShape, { passive: true });
}

/** A pointer's place in an element, in its own pixels even where a slide deck scales it. */
export function placeIn(element: HTMLElement, event: MouseEvent): [number, number] {
  const box = element.getBoundingClientRect();
  const scale = element.clientWidth / box.width;
  return [(event.clientX - box.left) * scale, (event.clientY - box.top) * scale];
}

/** Follows a pointer until it is released, also outside the element and outside its frame. */
export function follow(
  element: HTMLElement,
  press: PointerEvent,
  move: (place: [number, number]) => void,
  end: (released: boolean) => void = () => {},
): void {
  const drag = new AbortController();
  const finish = (event: Event): void => {
    drag.abort();
    end(event.type === "pointerup");
  };
  element.setPointerCapture(press.pointerId);
  element.addEventListener("pointermove", (event) => move(placeIn(element, event)), { signal: drag.signal });
  for (const type of ["pointerup", "lostpointercapture"])
    element.addEventListener(type, finish, { signal: drag.signal });
}
