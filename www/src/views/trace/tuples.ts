// The link between a list of tuples and the value tree: pointing at a bucket in one lights it in the other.
import { html, nothing, type TemplateResult } from "lit";
import { num } from "../../core/format.js";
import type { Motion } from "../../pictures/tree/drawing.js";
import type { Counts } from "../../pictures/tree/geometry.js";

const MAX_TUPLES = 24;

interface ListOptions {
  /** Which digest of the picture is listed. */
  pane?: number;
  /** The buckets to mark, and the class that marks them. */
  marked?: [ids: number[], kind: "changed" | "faulty"];
}

export class Tuples {
  private inList: Motion["pointed"];
  private onTree?: number;

  constructor(
    private readonly name: (id: number) => string,
    private readonly redraw: () => void,
  ) {}

  /** Is told which bucket is pointed at on the tree. */
  readonly follow = (id: number | undefined): void => {
    if (id === this.onTree) return;
    this.onTree = id;
    this.redraw();
  };

  /** The tree's motion, with the bucket lit whose tuple is pointed at. */
  light(motion: Motion): Motion {
    const { inList } = this;
    // A tuple may fold away under the pointer.
    const listed = inList && motion.to.panes[inList.pane]?.counts.has(inList.id);
    return listed ? { ...motion, pointed: inList } : motion;
  }

  list(counts: Counts, { pane = 0, marked: [marked, kind] = [[], "changed"] }: ListOptions = {}): TemplateResult {
    const point = (id?: number) => (): void => {
      this.inList = id === undefined ? undefined : { pane, id };
      this.redraw();
    };
    const tuple = (id: number): TemplateResult => html`
      <li
        class="${marked.includes(id) ? kind : ""} ${id === this.onTree ? "pointed" : ""}"
        title="Bucket ${id} covers ${this.name(id)}"
        @pointerenter=${point(id)}
        @pointerdown=${point(id)}
        @mouseleave=${point()}
      >
        ⟨${id}, ${counts.get(id)}⟩
      </li>
    `;
    const ids = [...counts.keys()].sort((a, b) => a - b);
    return html`
      <ul>
        ${ids.slice(0, MAX_TUPLES).map(tuple)}
        ${ids.length > MAX_TUPLES ? html`<li class="more">and ${num(ids.length - MAX_TUPLES)} more</li>` : nothing}
      </ul>
    `;
  }
}

/** One list or several under a heading. They scroll if the card is too low for them. */
export const tupleSection = (title: string, lists: unknown): TemplateResult => html`
  <section class="tuples" aria-label=${title} tabindex="0">
    <h2>${title} <span class="soft">as ⟨id, count⟩</span></h2>
    ${lists}
  </section>
`;
