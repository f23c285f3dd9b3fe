// What sharing needs of a figure.
import type { Publisher } from "../scenario/formats.js";
import type { Given } from "../scenario/settings.js";
import type { SceneState } from "../scene/state.js";

export interface SharedFigure extends Element {
  readonly session: SceneState;
  readonly theme: "light" | "dark";
  readonly publisher?: Publisher;
  drawn(): Promise<void>;
  importData(): void;
  /** Lends a hidden copy of a fixed size, with these changes. */
  withCopy<T>(changes: Given, use: (copy: SharedFigure) => Promise<T>): Promise<T>;
}
