import { LitElement } from "lit";

/** An element that draws into the tree it stands in, so that one stylesheet serves all. */
export class LightElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}

/** A page may well load the script twice. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}

/** Properties that are not attributes and cause a new rendering. */
export const reactive = (...names: string[]): Record<string, { attribute: false }> =>
  Object.fromEntries(names.map((name) => [name, { attribute: false }]));
