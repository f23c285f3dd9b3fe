// What a control needs: the settings, and the ways to change them.
import type { Given, Key, Settings } from "../scenario/settings.js";

export interface Form {
  settings: Settings;
  /** Changes settings and keeps the player where it is. */
  set(changes: Given): void;
  /** Reads a setting from what was typed, or says what is wrong with it. */
  type(key: Key, text: string, also?: Given): void;
  /** Changes settings and starts the new scene afresh. */
  go(changes: Given): void;
}

/** A form whose controls make these changes as well as their own. */
export const withChanges = (form: Form, also: Given): Form => ({
  ...form,
  set: (changes) => form.set({ ...also, ...changes }),
  type: (key, typed) => form.type(key, typed, also),
});
