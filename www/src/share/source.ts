// What sharing needs of a figure.
import type { Scenario } from "../scenario/formats.js";
import type { Given } from "../scenario/settings.js";
import type { SceneState } from "../scene/state.js";

export interface Publisher {
  address: string;
  title(scenario: Scenario): string;
  /** The whole app with a scenario inside, as HTML. */
  offline(scenario: Scenario): string;
}

export interface SharedFigure extends Element {
  readonly session: SceneState;
  readonly theme: "light" | "dark";
  /** Set by the app, which alone has an address to share and a source to copy. */
  readonly publisher?: Publisher;
  drawn(): Promise<void>;
  importData(): void;
  /** Lends a hidden copy of a fixed size, with these changes. */
  withCopy<T>(changes: Given, use: (copy: SharedFigure) => Promise<T>): Promise<T>;
}
