// In a browser that is too old, this makes every `<q-digest>` show a message, and ends the script.
import { isNewEnough, TOO_OLD, tooOldNotice } from "../core/browser.js";

class Apology extends HTMLElement {
  constructor() {
    super();
    this.attachShadow({ mode: "open" }).append(tooOldNotice());
  }
}

if (!isNewEnough()) {
  if (!customElements.get("q-digest")) customElements.define("q-digest", Apology);
  throw new Error(TOO_OLD);
}
