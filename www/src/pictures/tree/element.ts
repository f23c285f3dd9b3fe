// The value tree as an element: its panes, and a camera that keeps the buckets of each step legible.
import { html, nothing, type SVGTemplateResult, svg, type TemplateResult } from "lit";
import { lerp } from "../../core/motion.js";
import { mix } from "../../core/palette.js";
import { define, reactive } from "../../ui/element.js";
import { FONT_FAMILY, Picture } from "../picture.js";
import type { Table } from "../table.js";
import { Viewport } from "../viewport.js";
import { axis, leafInputs } from "./axis.js";
import type { TreeDrawing } from "./drawing.js";
import { edgesOf } from "./geometry.js";
import { drawPane, type Stage } from "./pane.js";

const MARGIN = 6;

class ValueTree extends Picture {
  static override properties = reactive("drawing");
  drawing!: TreeDrawing;
  private readonly viewport = new Viewport(this, () => this.requestUpdate());

  svg(): string {
    return this.serialized();
  }

  table(): Table {
    const { panes, layout, units } = this.drawing;
    const rows = panes.flatMap(({ counts, title }) =>
      [...counts]
        .sort((a, b) => a[0] - b[0])
        .map(([id, count]) => {
          const [left, right] = edgesOf(id, layout.sigma);
          return [
            ...(panes.length > 1 ? [title ?? ""] : []),
            id,
            units?.at(left + 1) ?? left + 1,
            units?.at(right) ?? right,
            count,
          ];
        }),
    );
    return { head: [...(panes.length > 1 ? ["digest"] : []), "bucket", "from", "to", "count"], rows };
  }

  /** The zoom at which the narrowest bucket has room for its count. */
  private get legible(): number {
    return (1.85 * this.font * this.drawing.layout.length) / (this.width - 2 * MARGIN);
  }

  /** The middle and the width of what to show of `ids`, as shares of the axis. */
  private framing(ids: number[]): [number, number] {
    const { layout } = this.drawing;
    if (ids.length === 0 || this.legible < 1.15 || !(layout.stretched || layout.whole)) return [0.5, 1];
    const ends = ids.flatMap((id) => layout.across(id));
    const [from, to] = [Math.min(...ends), Math.max(...ends)];
    return [(from + to) / 2, Math.min(Math.max(1.15 * (to - from), 1 / this.legible), 1)];
  }

  private aim(changes: Map<string, unknown>): void {
    const { viewport, width, drawing } = this;
    const { before = [], after = [], progress = 1 } = drawing.focus ?? {};
    const earlier = changes.get("drawing") as TreeDrawing | undefined;
    if (changes.has("width") || (earlier && earlier.layout.length !== drawing.layout.length)) viewport.reset();
    viewport.limit(width, this.height, drawing.layout.whole && this.legible < 1 ? 1 : Math.max(3 * this.legible, 4));
    const [from, to] = [this.framing(before), this.framing(after)];
    const middle = lerp(from[0], to[0], progress);
    const k = viewport.manual ? viewport.transform.k : 1 / lerp(from[1], to[1], progress);
    const seen = viewport.transform.applyX(middle * width);
    const lost = earlier && after.length > 0 && (seen < 0 || seen > width);
    if (!viewport.manual || lost) viewport.place(k, Math.max(Math.min(width * (0.5 - k * middle), 0), width * (1 - k)));
  }

  protected override willUpdate(changes: Map<string, unknown>): void {
    super.willUpdate(changes);
    if (this.width > 0) this.aim(changes);
  }

  private stageOf(index: number): Stage {
    const { drawing, palette, width, height } = this;
    const { panes, layout, together = 0, pins } = drawing;
    const font = this.font * (layout.whole && this.legible < 0.3 && height > 26 * this.font ? 1.2 : 1);
    const beside = layout.whole && this.legible < 0.5;
    const half = [index / 2, (index + 1) / 2].map((share, end) =>
      panes.length > 1 ? lerp(share, end, together) : end,
    );
    const [across, down] = beside ? [half, [0, 1]] : [[0, 1], half];
    const left = across[0] * width + MARGIN + (across[0] > 0 ? 20 * across[0] : 0);
    const right = across[1] * width - MARGIN - 20 * (1 - across[1]);
    const below = font * (layout.whole && panes[index].editor ? 4.1 : pins ? 3.2 : 1.7);
    const above = panes[index].title || !layout.whole || this.legible > 1 ? Math.max(2.1 * font, 34) : 2;
    const { k, x } = this.viewport.transform;
    const { marks = drawing.marks, reach = 1 } = panes[index];
    const place = (edge: number): number => lerp(left, right, k * layout.x(edge) + x / width);
    return {
      drawing: { ...drawing, marks },
      palette,
      font,
      reach,
      left,
      right,
      top: down[0] * height + above,
      bottom: down[1] * height - below,
      x: place,
    };
  }

  private pane(index: number): SVGTemplateResult {
    const { palette, font, drawing } = this;
    const { band, together = 0, layout, units } = drawing;
    const [pane, stage] = [drawing.panes[index], this.stageOf(index)];
    const { left, top, bottom, x } = stage;
    const note =
      layout.stretched && this.width > 40 * font ? `${units?.name ?? "value"} axis, stretched to fit the buckets` : "";
    const frame = svg`${axis(stage)}${layout.whole && pane.editor && together === 0 ? leafInputs(stage, pane.editor) : nothing}
      <text x=${left} y=${top - 17} text-anchor="start" font-weight="600" fill=${palette[pane.tone ?? "ink"]}>${pane.title}<tspan
        dx=${pane.title ? font : 0} font-weight="400" fill=${palette.soft}>${index === 0 ? note : ""}</tspan></text>`;
    return svg`${
      band
        ? svg`<rect x=${x(band[0] - 1)} y=${top} width=${Math.max(x(band[1]) - x(band[0] - 1), 2)} height=${bottom - top}
            fill=${mix(palette.approx, palette.paper, 0.1)} />`
        : nothing
    }
      <g font-size=${stage.font} opacity=${index > 0 ? 1 - together : 1}>${frame}</g>
      <g opacity=${index > 0 ? 1 - 0.4 * together : 1}>${drawPane(stage, pane, index > 0 && together > 0)}</g>`;
  }

  /** A bar that shows which part of the axis is in sight. */
  private scrollbar(): unknown {
    const { k, x } = this.viewport.transform;
    if (k < 1.01) return nothing;
    return svg`<rect width=${this.width} height="3" fill=${this.palette.line} />
      <rect x=${-x / k} width=${this.width / k} height="3" fill=${this.palette.soft} />`;
  }

  protected override render(): unknown {
    const { width, height, drawing } = this;
    if (width === 0) return nothing;
    const editable = drawing.layout.whole && drawing.panes[0].editor;
    return html`<svg width=${width} height=${height} viewBox="0 0 ${width} ${height}" role=${editable ? "group" : "img"}
      aria-label=${this.label} font-family=${FONT_FAMILY} font-size=${this.font} text-anchor="middle" dominant-baseline="central">
        <rect width=${width} height=${height} fill=${this.palette.paper} />
        ${drawing.panes.map((_, index) => this.pane(index))}${this.scrollbar()}
      </svg>${!drawing.layout.whole || this.legible > 1 ? this.viewport.buttons() : nothing}`;
  }
}

define("qd-tree", ValueTree);

export const tree = (drawing: TreeDrawing, label = "The value tree"): TemplateResult =>
  html`<qd-tree ?data-tall=${drawing.numbered && drawing.panes.length > 1} .label=${label} .drawing=${drawing}></qd-tree>`;
