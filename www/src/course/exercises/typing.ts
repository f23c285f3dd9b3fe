// What the student is typing into an exercise's field, and how that is understood before it is handed in.
import { understand } from "../../core/exercises.js";
import { messageOf } from "../../core/format.js";
import type { rust } from "../../core/rust.js";

/** These answers are long lists, which cannot be understood in the middle of each item. */
const LISTS: rust.Kind[] = ["merge", "adversary"];

/** It outlasts a change of other settings, such as showing the hint. */
export class Typing {
  /** Whether the student has gone back to the field since the last answer was handed in. */
  edited = false;
  /** The text in the field, once the student has changed it. */
  text?: string;
  /** How that is understood, or why it is not. */
  echo = "";
  understood = false;
  /** What the picture shows of it. A list keeps its last meaning while the next item is typed. */
  meaning?: rust.Meaning;

  constructor(
    private readonly kind: rust.Kind,
    private readonly exercise: rust.Exercise,
  ) {}

  write(text: string): void {
    const isEmpty = text.trim() === "";
    this.edited = true;
    this.text = text;
    try {
      ({ text: this.echo, meaning: this.meaning } = understand(this.kind, this.exercise, text));
      this.understood = true;
    } catch (error) {
      this.echo = isEmpty ? "" : messageOf(error);
      this.understood = false;
      if (isEmpty || !LISTS.includes(this.kind)) this.meaning = undefined;
    }
  }

  /** The reply now says all that there is to say about the text. */
  handedIn(answer: string): void {
    this.edited = false;
    this.text = answer;
    this.echo = "";
    this.meaning = undefined;
  }
}
