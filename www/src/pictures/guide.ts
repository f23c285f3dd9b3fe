// How a picture that takes keys presents itself to a screen reader, and to the eye.
import { html, nothing } from "lit";

/** The keys that the reader has used, in words. No picture explains those again. */
const knownKeys = new Set<string>();

export class Guide {
  /** The keys that work on the picture, in words. Without any, it is only an image. */
  keys = "";

  constructor(private readonly picture: HTMLElement & { requestUpdate(): void }) {}

  /**
   * Screen readers pass the arrows on to a tree. Orca takes an "application" for a document: it keeps the arrows, and
   * does not even say the name. The tree has no items, because Orca loses its place when a fold takes one away.
   */
  get role(): string {
    return this.keys ? "tree" : "img";
  }

  /** The keys, until the reader has used one of them. */
  private get unknown(): string {
    return knownKeys.has(this.keys) ? "" : this.keys;
  }

  /** The picture has got the focus. */
  enter(): void {
    this.say(this.unknown);
  }

  /** The focus has left, so whatever has not been said yet is of no more use. */
  leave(): void {
    this.say("");
  }

  /** Says what a key has done. */
  tell(words: string): void {
    knownKeys.add(this.keys);
    this.say(words);
  }

  /** The figure's voice says it. */
  private say(words: string): void {
    this.picture.dispatchEvent(new CustomEvent("qd-say", { detail: words, bubbles: true }));
    this.picture.requestUpdate();
  }

  /** The keys for the eye. The note shows only while the keyboard has the focus on the element before it. */
  note(): unknown {
    return this.unknown ? html`<p class="keys" aria-hidden="true">${this.keys}</p>` : nothing;
  }
}
