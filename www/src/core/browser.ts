// Whether the browser is new enough. This runs before all else, also in browsers that are not, so it imports nothing.

export const TOO_OLD =
  "This browser is too old for the q-digest lab. " +
  "Please open it in Safari 16.4, Chrome 111, Edge 111 or Firefox 121, or in a later version. " +
  "An iPhone or iPad needs iOS 16.4.";

/** Of all that the page needs, each of these came last to one engine. docs/access.md says to which. */
export const isNewEnough = (): boolean =>
  "adoptedStyleSheets" in document &&
  CSS.supports("color", "color-mix(in srgb, red, blue)") &&
  CSS.supports("selector(:has(a))");

/** The message, as an element. It has its own style, because the stylesheet cannot be used. */
export function tooOldNotice(): HTMLElement {
  const notice = document.createElement("p");
  notice.setAttribute("role", "alert");
  notice.textContent = TOO_OLD;
  notice.style.cssText = "max-width: 32em; margin: 2em auto; padding: 0 1em; font: 18px/1.5 system-ui, sans-serif";
  return notice;
}
