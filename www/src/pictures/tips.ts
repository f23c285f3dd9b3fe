// When a picture shows a tip: under a mouse that hovers, and where a finger has tapped. A drag shows none.

/** A press that moves less than so many pixels is a tap. */
export const TAP = 5;

/** Calls `point` with the event that asks for a tip, and without one when the tip must go. */
export function followTips(picture: HTMLElement, point: (event?: PointerEvent) => void): void {
  /** The press, for as long as it may still turn out to be a tap. */
  let tap: PointerEvent | undefined;
  const hide = (): void => point();

  picture.addEventListener("pointerdown", (event) => {
    tap = event.isPrimary ? event : undefined;
  });
  picture.addEventListener("pointermove", (event) => {
    if (event.buttons === 0) point(event);
    else if (tap && Math.hypot(event.clientX - tap.clientX, event.clientY - tap.clientY) >= TAP) {
      tap = undefined;
      hide();
    }
  });
  picture.addEventListener("pointerup", (event) => {
    if (!tap || event.pointerType !== "touch") return;
    tap = undefined;
    point(event);
    // A finger leaves as soon as it is lifted, so its tip stays until the next press, wherever that is.
    document.addEventListener("pointerdown", hide, { capture: true, once: true });
  });
  picture.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") hide();
  });
}
