// In a browser that is too old, this shows a message in place of the app, and ends the script.
import { isNewEnough, TOO_OLD, tooOldNotice } from "../core/browser.js";

if (!isNewEnough()) {
  document.querySelector("main > noscript")?.replaceWith(tooOldNotice());
  throw new Error(TOO_OLD);
}
