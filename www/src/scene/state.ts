// A figure's state, as the dialogs and the exports see it.
import type { Data } from "../scenario/data.js";
import type { Scenario } from "../scenario/formats.js";
import type { Given, Settings } from "../scenario/settings.js";
import type { Timeline } from "./timeline.js";
import type { Context, Scene } from "./view.js";

export interface SceneState {
  readonly scenario: Scenario;
  readonly context: Context;
  /** The last scene that could be computed. */
  readonly scene?: Scene;
  readonly timeline: Timeline;
  /** Applies a change that the user made. */
  change(given: Given, data?: Data): void;
  /** These settings, filled up with the initial ones of their view. */
  settingsOf(given: Given): Settings;
}
