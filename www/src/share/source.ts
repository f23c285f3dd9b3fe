// What sharing needs of a figure.
import type { Publisher, Scenario } from "../scenario/formats.js";
import type { Given } from "../scenario/settings.js";
import type { SceneState } from "../scene/state.js";
import type { View } from "../scene/view.js";

export interface SharedFigure extends Element {
  readonly session: SceneState & { readonly view: View };
  readonly theme: "light" | "dark";
  readonly publisher?: Publisher;
  drawn(): Promise<void>;
  importData(): void;
  /** Lends a hidden copy of a fixed size, with these changes. */
  withCopy<T>(changes: Given, use: (copy: SharedFigure) => Promise<T>): Promise<T>;
}

/** What a preview needs of the figure that it has made. */
export interface CopiedFigure {
  readonly session: { open(scenario: Scenario): void; release(): void };
}
