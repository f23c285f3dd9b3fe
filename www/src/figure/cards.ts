// The cards of a figure, in one of three layouts: the lab's, that of a beat or an exercise, and that of a page.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { assignmentNotice, assignmentStrip, isAssigned } from "../course/parts.js";
import { type PANELS, shows } from "../scenario/settings.js";
import type { Column, Context, Scene } from "../scene/view.js";
import { popup } from "../ui/popup.js";
import { player } from "./player.js";
import type { Session } from "./session.js";

export class Cards {
  /** `tools` is the figure's menu, where no header has it. Pictures are made anew when their `look` changes. */
  constructor(
    private readonly session: Session,
    private readonly look: string,
    private readonly tools: unknown,
  ) {}

  render(): TemplateResult {
    const { layout = "lab" } = this.session.view;
    if (layout === "text" && this.shows("side")) return this.text();
    return html`
      ${this.assigned((context) => html`<div class="whereabouts">${assignmentStrip(context)}</div>`)}
      ${this.assigned(assignmentNotice)}
      ${layout === "page" ? this.page() : this.lab()}
    `;
  }

  /** Draws something only for a student in an assignment. */
  private assigned(draw: (context: Context) => unknown): unknown {
    const { context } = this.session;
    return guard([context], () => (isAssigned(context.settings) ? draw(context) : nothing));
  }

  private shows(panel: (typeof PANELS)[number]): boolean {
    return shows(this.session.context.settings, panel);
  }

  private controls(): unknown {
    const { view, context, scene } = this.session;
    if (!this.shows("controls")) return nothing;
    const allSettings = (): TemplateResult => {
      const content = (): unknown => view.more?.(context);
      return popup({ name: "All settings", face: "All settings", button: "chip", kind: "settings", content });
    };
    return guard(
      [context, scene],
      () => html`
        ${view.tabs?.(context)}
        ${view.controls?.(context)}
        ${scene?.controls}
        ${view.more ? allSettings() : nothing}
      `,
    );
  }

  /** The row of controls and tools, unless it would be empty. */
  private row(name: string, instead?: unknown): unknown {
    const { view, scene } = this.session;
    const controlled = this.shows("controls") && (instead || view.controls || view.more || scene?.controls);
    if (!controlled && this.tools === nothing) return nothing;
    return html`
      <div class=${name}>
        ${instead ?? this.controls()}
        ${this.tools === nothing ? nothing : html`<div class="tools">${this.tools}</div>`}
      </div>
    `;
  }

  private picture(): TemplateResult {
    const { scene, timeline, redraws } = this.session;
    const { cursor } = timeline;
    const drawing = guard([scene, cursor, redraws], () => scene?.picture(cursor));
    return html`<section class="picture" aria-label="Picture">${keyed(this.look, drawing)}</section>`;
  }

  /** Draws what depends on the step only when that changes, and not in every frame of an animation. */
  private atStep(draw: (step: number) => unknown): unknown {
    const { scene, context, timeline, redraws } = this.session;
    const { step, held, playing } = timeline;
    return keyed(
      this.look,
      guard([scene ?? context, step, held, playing, redraws], () => draw(step)),
    );
  }

  /** The figure's voice says it, together with whatever else an action has changed. */
  private narration(scene: Scene | undefined, kind: string): TemplateResult {
    return html`<p role="status" aria-live="off" class=${kind}>${scene?.narration(this.session.timeline.step)}</p>`;
  }

  private transport(): unknown {
    const { scene, timeline } = this.session;
    if (!scene) return nothing;
    const prompt = scene.prompt?.(timeline.step);
    const played = this.shows("player") && !scene.timeless && timeline.last > timeline.first;
    if (!played && !prompt && !this.shows("narration")) return nothing;
    return html`
      <div class="transport">
        <div class="caption">
          ${this.narration(scene, this.shows("narration") ? "narration" : "unseen")}
          ${prompt}
        </div>
        ${played ? player(timeline, scene.invitation) : nothing}
      </div>
    `;
  }

  private side(step: number): unknown {
    const content = this.session.scene?.side?.(step);
    if (!content) return nothing;
    return html`<section class="side surface" aria-label="Details" tabindex="0">${content}</section>`;
  }

  private lab(): TemplateResult {
    const { scene, view } = this.session;
    const transport = this.transport();
    return html`
      ${view.tabs ? this.row("chips above") : nothing}
      <div class="stage lab ${scene?.shape ?? ""}">
        <div class="main surface ${scene?.bleeds ? "bleeds" : ""}">
          ${view.tabs ? nothing : this.row("chips")}
          ${this.picture()}
          ${transport}
        </div>
        ${this.shows("side") ? this.atStep((step) => this.side(step)) : nothing}
        ${scene && transport === nothing ? this.narration(scene, "unseen") : nothing}
      </div>
    `;
  }

  private column({ name, words, task, reply, replaces, narrated, actions }: Column): TemplateResult {
    const { scene, timeline } = this.session;
    const prompt = scene?.prompt?.(timeline.step);
    const text = html`
      <div class="words ${replaces ? "replaced" : ""}" data-page=${name} tabindex="0">
        ${words}
      </div>
    `;
    return html`
      ${keyed(name, text)}
      ${task || prompt ? html`<div class="task">${task}${prompt}</div>` : nothing}
      <div class="reply" tabindex=${reply || narrated ? 0 : nothing}>
        ${this.narration(scene, narrated && this.shows("narration") ? "" : "unseen")}
        ${reply}
      </div>
      ${actions ? html`<div class="onward" role="group">${actions}</div>` : nothing}
    `;
  }

  private text(): TemplateResult {
    const { scene, view, context, timeline } = this.session;
    const column = (step: number): unknown => {
      const content = scene ? scene.column?.(step, timeline.playing) : view.waiting?.(context);
      return content ? this.column(content) : nothing;
    };
    return html`
      <div class="stage text">
        ${this.row("whereabouts", isAssigned(context.settings) ? this.assigned(assignmentStrip) : undefined)}
        <section class="column" aria-label="Text">
          ${this.assigned(assignmentNotice)}
          ${this.atStep(column)}
        </section>
        <div class="main surface ${scene?.bleeds ? "bleeds" : ""}">${this.picture()}</div>
      </div>
    `;
  }

  private page(): TemplateResult {
    return html`
      <div class="stage page">
        <div class="main">
          ${this.row("chips")}
          ${this.picture()}
        </div>
        ${this.narration(this.session.scene, "unseen")}
      </div>
    `;
  }
}
