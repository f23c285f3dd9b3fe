// The inputs that views build their controls from. Each is tied to one setting.
import { html, noChange, nothing, type TemplateResult } from "lit";
import { Directive, directive, type PropertyPart } from "lit/directive.js";
import { live } from "lit/directives/live.js";
import { rust } from "../core/rust.js";
import { type Given, type Key, type Settings, shows } from "../scenario/settings.js";
import type { Form } from "./form.js";
import { iconButton } from "./icons.js";

/** How long typing may pause before a number counts as finished. */
const TYPING_PAUSE = 400;

export const textOf = (event: Event): string => (event.target as HTMLInputElement).value;

/** Writes a number into an input when it changes, unless the input already says the same in other digits. */
const shown = directive(
  class extends Directive {
    private last?: unknown;
    render(_value: unknown): unknown {
      return noChange;
    }
    override update(part: PropertyPart, [value]: [unknown]): unknown {
      const input = part.element as HTMLInputElement;
      if (value !== this.last && (input.value === "" || Number(input.value) !== value))
        input.value = String(value ?? "");
      this.last = value;
      return noChange;
    }
  },
);

let typing = 0;

function numberInput(form: Form, key: Key, label: string, value: unknown, step: number | "any"): TemplateResult {
  const finish = (event: Event): void => {
    clearTimeout(typing);
    form.type(key, textOf(event));
  };
  const wait = (event: Event): void => {
    const text = textOf(event);
    clearTimeout(typing);
    if (text) typing = setTimeout(() => form.type(key, text), TYPING_PAUSE);
  };
  return html`
    <input type="number" aria-label=${label} step=${step} .value=${shown(value)} @input=${wait} @change=${finish} />
  `;
}

export const field = (label: string, content: TemplateResult): TemplateResult => html`
  <div class="field">
    <span>${label}</span>
    <div>${content}</div>
  </div>
`;

export const number = (
  form: Form,
  key: Key,
  label: string,
  step: number | "any" = 1,
  value: unknown = form.settings[key],
): TemplateResult => field(label, numberInput(form, key, label, value, step));

/** The track of a slider over whole numbers. `text` is its value in words. */
export function track(
  label: string,
  text: string,
  [low, high]: [number, number],
  value: number,
  slide: (value: number) => void,
): TemplateResult {
  return html`
    <input
      type="range"
      aria-label=${label}
      aria-valuetext=${text}
      min=${low}
      max=${high}
      .value=${live(String(value))}
      .style=${`--share:${(value - low) / (high - low || 1)}`}
      @input=${(event: Event) => slide(Number(textOf(event)))}
    />
  `;
}

/** A slider over `stops`. Its number can be typed over with any other. */
export function slider(form: Form, key: Key, label: string, stops: number[], unit?: string): TemplateResult {
  const value = Number(form.settings[key]);
  const below = stops.findLastIndex((stop) => stop <= value);
  const slide = (at: number): void => form.set({ [key]: stops[at] });
  const digits = Math.max(...[value, ...stops].map((stop) => String(stop).length));
  const spoken = unit ? `${value} ${unit}` : String(value);
  return html`
    <div class="slider" .style=${`--digits:${digits}`}>
      <span class="name">${label}</span>
      ${numberInput(form, key, unit ? `${label} (${unit})` : label, value, stops.every(Number.isInteger) ? 1 : "any")}
      ${unit ? html`<span class="unit">${unit}</span>` : nothing}
      ${track(`${label}, slider`, spoken, [0, stops.length - 1], Math.max(below, 0), slide)}
    </div>
  `;
}

/** Round numbers from `low` to `high`, about evenly spaced on a logarithmic scale. */
export function roundStops(low: number, high: number): number[] {
  const decade = [1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 7, 8];
  const all = Array.from({ length: 24 }, (_, at) => decade.map((digits) => Number(`${digits}e${at - 10}`))).flat();
  return all.filter((stop) => stop >= low && stop <= high && (low < 1 || Number.isInteger(stop)));
}

export const evenStops = (high: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, at) => Number(((at * high) / count).toPrecision(6)));

export const optionsOf = (options: Record<string, string>, value: string): TemplateResult[] =>
  Object.entries(options).map(
    ([key, text]) => html`<option value=${key} .selected=${live(key === value)}>${text}</option>`,
  );

export function menu(
  label: string,
  options: Record<string, string>,
  value: string,
  choose: (value: string) => void,
): TemplateResult {
  return html`
    <label class="field">
      <span>${label}</span>
      <select aria-label=${label} @change=${(event: Event) => choose(textOf(event))}>
        ${optionsOf(options, value)}
      </select>
    </label>
  `;
}

type Options<K extends Key> = Partial<Record<Settings[K] & string, string>>;

export const select = <K extends Key>(form: Form, key: K, label: string, options: Options<K>): TemplateResult =>
  menu(label, options as Record<string, string>, String(form.settings[key]), (value) => form.type(key, value));

/** A row of buttons, of which one is pressed. */
export function switches<K extends Key>(
  form: Form,
  key: K,
  label: string,
  options: Options<K>,
  change = form.set,
): TemplateResult {
  const one = ([option, text]: [string, unknown]): TemplateResult => html`
    <button type="button" aria-pressed=${form.settings[key] === option} @click=${() => change({ [key]: option })}>
      ${text}
    </button>
  `;
  return html`<div class="switches" role="group" aria-label=${label}>${Object.entries(options).map(one)}</div>`;
}

export const check = (label: string, checked: boolean, change: (checked: boolean) => void): TemplateResult => html`
  <label class="check">
    <input type="checkbox" .checked=${live(checked)} @change=${() => change(!checked)} />
    ${label}
  </label>
`;

export const text = (form: Form, key: "values" | "a" | "b" | "known", label: string): TemplateResult => html`
  <label class="field grows">
    <span>${label}</span>
    <input
      type="text"
      spellcheck="false"
      autocomplete="off"
      .value=${live(form.settings[key])}
      @input=${(event: Event) => form.type(key, textOf(event))}
    />
  </label>
`;

export const button = (label: string, click: () => void, kind = ""): TemplateResult =>
  html`<button type="button" class=${kind} @click=${click}>${label}</button>`;

export function sigma(form: Form): TemplateResult {
  const powers = Array.from({ length: 32 }, (_, at) => at + 1);
  const nameOf = (power: number): string => (power <= 16 ? String(2 ** power) : `2^${power}`);
  const options = Object.fromEntries(powers.map((power) => [2 ** power, nameOf(power)]));
  return menu("Largest value σ", options, String(form.settings.sigma), (value) => form.type("sigma", value));
}

export const seed = (form: Form): TemplateResult =>
  field(
    "Seed",
    html`${numberInput(form, "seed", "Seed", form.settings.seed, 1)}
    ${iconButton("dice", "New seed", () => form.set({ seed: rust.freshSeed() }))}`,
  );

/** A button that leads to another view. The way back is among the controls, so without those it is left out. */
export const viewLink = (form: Form, label: string, changes: Given, kind = ""): TemplateResult =>
  shows(form.settings, "controls") ? button(label, () => form.go(changes), kind) : html``;
