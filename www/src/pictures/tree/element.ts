// The value tree as an element. It glides between the states that a scene gives, and from one scene to the next.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { FONT_FAMILY } from "../../core/fonts.js";
import { clamp, ease, lerp, reducedMotion } from "../../core/motion.js";
import { define, reactive } from "../../ui/element.js";
import { withPlainIds } from "../gradients.js";
import { Guide } from "../guide.js";
import { Picture } from "../picture.js";
import { contains } from "../shapes.js";
import { Stage } from "../stage.js";
import type { Table } from "../table.js";
import { followTips } from "../tips.js";
import { placeIn, Viewport } from "../viewport.js";
import type { Height } from "./band.js";
import { closeUpOf, moreHints, sightSwitch } from "./closeup.js";
import { compose } from "./compose.js";
import type { Motion, TreeSetup, TreeState } from "./drawing.js";
import { edgesOf } from "./geometry.js";
import { histograms, type TreeHistogram } from "./histogram.js";
import { countInputs, editorAt, grips, pressBucket, pressDigest, pressReadings, targetButtons } from "./inputs.js";
import { gutterOf, type Sight } from "./layout.js";
import { FEW_VALUES, MARGIN } from "./measures.js";
import { bucketAt, holderOf, lightUp, type Pointed, pointedAt, reachOf } from "./pointing.js";
import type { Shot } from "./scenery.js";
import { type Between, Settling, type Way } from "./settling.js";
import { Sheet } from "./sheet.js";
import { Walk } from "./walking.js";

/** The milliseconds in which the picture follows a changed setting, and in which the buckets fall. */
const SETTLING = 260;
const FALLING = 1300;
/** The share of that fall at which they land. */
const LANDING = 0.72;
/** A bin's numbers take a sort, which for more readings than this would hold up the pointer. */
const MAX_SORTED = 20_000;
/** The closest zoom shows this many values. */
const CLOSEST = 8;
const DOUBLE_CLICK_ZOOM = 4;
/** A value that is narrower than this many ems is too narrow to work with, and so the reader may zoom. */
const NARROW_VALUE = 1.9;
/** A tip stands above the pointer, unless that is within so many ems of the top. */
const TIP_ROOM = 4;
/** How many drawn states are kept. One step goes through up to this many. */
const KEPT_SHEETS = 4;

class ValueTree extends Picture {
  static override properties = reactive("setup", "motion", "pointed");
  setup!: TreeSetup;
  motion!: Motion;
  /** The state that is shown, or on its way. */
  sheet?: Sheet;
  private pointed?: Pointed;
  private place: [number, number] = [0, 0];
  /** Whether the present press holds a reading, a bucket's dots or a digest. */
  private holding = false;
  private readonly guide = new Guide(this);
  private walk = new Walk();
  /** Whether the last press was a drag, and so its click means nothing. */
  private dragged = false;
  private stages?: Stage[];
  private shown?: Between;
  private kept: { state: TreeState; key: string; sheet: Sheet }[] = [];
  /** A glide of the picture's own, after a setting has changed. */
  private settling?: Settling;
  override readonly viewport = new Viewport(
    this,
    () => this.requestUpdate(),
    () => !this.holding,
  );

  constructor() {
    super();
    this.addEventListener("pointerdown", (event) => this.press(event));
    this.addEventListener("lostpointercapture", (event) => {
      if (event.target === this) this.holding = false;
    });
    followTips(this, (event) => this.point(event));
    this.addEventListener("click", (event) => {
      const spot =
        this.sheet && !this.onControl(event) ? bucketAt(this.sheet, placeIn(this, event), reachOf(event)) : undefined;
      if (!spot?.count || this.dragged || !this.setup.pick) return;
      // The tip would cover what the pick shows.
      this.pointed = undefined;
      this.setup.pick(spot.id);
    });
    this.addEventListener("dblclick", (event) => {
      const place = placeIn(this, event);
      const free = this.sheet && !this.onControl(event) && editorAt(this.sheet, place) < 0;
      if (free) this.viewport.zoomBy(DOUBLE_CLICK_ZOOM, place);
    });
  }

  svg(): string {
    const plots = [...this.querySelectorAll<TreeHistogram>("qd-histogram")];
    const insets = plots.map((plot) => `<g opacity="${plot.style.opacity}">${plot.inset()}</g>`);
    const paper = `<rect width="${this.width}" height="${this.height}" fill="${this.palette.paper}"/>`;
    return withPlainIds(this.serialized()).replace(/<svg[^>]*>/, (start) => start + paper + insets.join(""));
  }

  table(): Table {
    const { sigma, units } = this.setup;
    const { panes, scenery }: Shot = this.motion.to;
    if (scenery?.table) return scenery.table;
    const named = (name: string): string[] => (panes.length > 1 ? [name] : []);
    const rows = panes.flatMap(({ counts, title = [] }) =>
      [...counts]
        .sort((a, b) => a[0] - b[0])
        .map(([id, count]) => {
          const [left, right] = edgesOf(id, sigma);
          return [...named(title.at(-1) ?? ""), id, units.at(left + 1), units.at(right), count];
        }),
    );
    return { head: [...named("digest"), "bucket", "from", "to", "count"], rows };
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    while (this.settling) await this.settling.done;
    return super.getUpdateComplete();
  }

  private onControl(event: Event): boolean {
    return Boolean((event.target as Element).closest("button, input, .grip"));
  }

  private press(event: PointerEvent): void {
    if (event.button !== 0 || !event.isPrimary || this.onControl(event)) return;
    this.dragged = false;
    const dragged = (): void => {
      this.dragged = true;
    };
    this.holding = [pressDigest(this, event), pressBucket(this, event, dragged), pressReadings(this, event)].includes(
      true,
    );
    if (this.sheet && editorAt(this.sheet, placeIn(this, event)) >= 0) this.pointed = undefined;
  }

  private point(event?: PointerEvent): void {
    if (!this.sheet || !event) {
      this.pointed = undefined;
      return;
    }
    this.place = placeIn(this, event);
    const editable = editorAt(this.sheet, this.place) >= 0;
    // A tap among the readings changes them, and asks for no tip.
    const busy = this.onControl(event) || (editable && event.type === "pointerup");
    const pointed = busy ? undefined : pointedAt(this.sheet, this.place, reachOf(event));
    this.classList.toggle("editable", editable);
    if (JSON.stringify(pointed) !== JSON.stringify(this.pointed)) this.pointed = pointed;
  }

  private key(event: KeyboardEvent): void {
    const { sheet, walk } = this;
    if (!sheet) return;
    const { panes } = this.motion.to;
    if (event.key === "Escape" && this.pointed) {
      this.pointed = undefined;
      event.preventDefault();
    }
    const words = walk.take(event, sheet, panes);
    if (words === undefined) return;
    event.preventDefault();
    this.guide.tell(words);
    const { box } = sheet.trays.find(({ pane, id }) => pane === walk.bucket?.pane && id === walk.bucket.id) ?? {};
    if (box) this.place = [box.x + box.width / 2, box.y + box.height / 2];
    this.pointed = event.key === "Enter" ? undefined : walk.bucket;
  }

  /** What the keys have lit goes out when the focus leaves. */
  private leave(): void {
    if (this.pointed === this.walk.bucket) this.pointed = undefined;
    this.guide.leave();
  }

  override advice(): string {
    const { handles = [], editors = [], targets = [] } = this.sheet ?? {};
    if (this.setup.pick || targets.length > 0) return `To tap with keys, Tab to the picture “${this.label}”.`;
    if (handles.length > 0) return `To drag with keys, Tab to the slider “${handles[0].handle.name}”.`;
    return editors.length > 0 ? "To change the readings with keys, Tab to their fields in the picture." : "";
  }

  private get zooms(): boolean {
    if (this.setup.thumbnail || (this.setup.glide && !this.motion.to.focus)) return false;
    return this.setup.sigma > FEW_VALUES || this.width < NARROW_VALUE * this.font * this.setup.sigma;
  }

  /** Where the axis starts and ends. */
  private get ends(): [number, number] {
    return [MARGIN + gutterOf(this.setup, this.width, this.font), this.width - MARGIN];
  }

  private closeUpOf({ focus }: TreeState): Sight | undefined {
    return this.zooms ? closeUpOf(this.setup.sigma, focus, this.width / this.font) : undefined;
  }

  /** What the reader has zoomed to, or else the close-up of the focus, or else the whole tree. */
  private sightOf(state: TreeState): Sight {
    const { sigma } = this.setup;
    const { manual, transform } = this.viewport;
    const closeUp = this.closeUpOf(state);
    if (!manual && closeUp) return closeUp;
    if (!this.viewport.zoomedByUser) return { window: [0, sigma], top: 0 };
    const [left, right] = this.ends;
    const along = (x: number): number => clamp((sigma * (transform.invertX(x) - left)) / (right - left), 0, sigma);
    // A close-up that is only moved keeps its levels.
    const asClose = closeUp && Math.round(sigma / transform.k) <= Math.ceil(closeUp.window[1] - closeUp.window[0]);
    return { window: [along(left), along(right)], top: asClose ? closeUp.top : 0 };
  }

  /** A close-up that the reader has moved follows the steps again once a step is about something out of sight. */
  private keepFocusInSight(before: TreeState, state: TreeState): void {
    if (!state.focus || state.focus === before.focus || !this.closeUpOf(state)) return;
    const [from, to] = edgesOf(state.focus, this.setup.sigma);
    const [left, right] = this.sightOf(state).window;
    if (to <= left || from >= right) this.viewport.reset();
  }

  private sheetOf(state: TreeState, height: Height = this.setup.histogram?.down ? "down" : "up"): Sheet {
    const { width, font } = this;
    const sight = this.sightOf(state);
    const switched = this.closeUpOf(state) !== undefined || this.viewport.zoomedByUser;
    const key = [width, this.height, font, height, switched, sight.top, ...sight.window].join();
    const found = this.kept.find((one) => one.state === state && one.key === key && one.sheet.setup === this.setup);
    if (found) return found.sheet;
    const blank = new Sheet(this.setup, this.palette, font, { x: 0, y: 0, width, height: this.height });
    const sheet = compose(blank, state, { sight, height, switched });
    this.kept = [{ state, key, sheet }, ...this.kept].slice(0, KEPT_SHEETS);
    return sheet;
  }

  /** How the picture comes from the last scene to this one, unless it does so at once. */
  private wayFrom(before: TreeSetup): Way | undefined {
    const { histogram, glide, abrupt, sigma } = this.setup;
    if (glide && before.glide) {
      const { order, arrival, change, via, entrance } = glide;
      if (order > before.glide.order && entrance) {
        const duration = change + entrance.duration;
        return { duration, via: [this.sheetOf(entrance.state), change / duration] };
      }
      if (order > before.glide.order) return { duration: arrival };
      if (order < before.glide.order) return { duration: before.glide.arrival, backwards: true };
      return { duration: change, via: via && [this.sheetOf(via), 1 / 2] };
    }
    if (before.sigma !== sigma) return undefined;
    if (Boolean(before.histogram?.down) === Boolean(histogram?.down))
      return abrupt ? undefined : { duration: SETTLING };
    return {
      duration: FALLING,
      via: [this.sheetOf(this.motion.to, "landed"), histogram?.down ? LANDING : 1 - LANDING],
    };
  }

  private settle(way: Way): void {
    const from = { shapes: this.stages?.[0].snapshot() ?? [], plots: this.sheet?.plots ?? [] };
    const settling = new Settling(from, way, () => {
      if (this.settling !== settling) return;
      this.settling = undefined;
      this.requestUpdate();
    });
    this.settling = settling;
  }

  protected override willUpdate(changes: Map<string, unknown>): void {
    super.willUpdate(changes);
    const { viewport, width, setup, motion } = this;
    if (width === 0) return;
    if (changes.has("palette")) [this.kept, this.settling] = [[], undefined];
    // Printing scales the histograms by these.
    if (changes.has("width")) this.style.setProperty("--tree-width", String(width));
    if (changes.has("height")) this.style.setProperty("--tree-height", String(this.height));
    const before = changes.get("setup") as TreeSetup | undefined;
    const elsewhere = before && (before.sigma !== setup.sigma || before.glide?.order !== setup.glide?.order);
    if (changes.has("width") || elsewhere) viewport.reset();
    if (elsewhere) this.walk = new Walk();
    const [start, end] = this.ends;
    viewport.limit(end, this.height, this.zooms ? setup.sigma / CLOSEST : 1, start);
    this.keepFocusInSight((changes.get("motion") as Motion | undefined)?.to ?? motion.to, motion.to);
    const [left, right] = this.sightOf(motion.to).window;
    const k = setup.sigma / (right - left);
    if (!viewport.manual && (k > 1 || viewport.transform.k > 1))
      viewport.place(k, start - k * lerp(start, end, left / setup.sigma));

    const way = before && this.sheet && !reducedMotion() ? this.wayFrom(before) : undefined;
    // A tip would speak of a picture that is no longer there.
    if (elsewhere || (before && setup.glide) || motion.progress < 1) this.pointed = undefined;
    if (way) this.settle(way);
    else if (changes.has("motion") && motion.progress < 1) this.settling = undefined;
    this.sheet = this.sheetOf(motion.to);
    this.guide.keys = Walk.keysOf(this.sheet, motion.to.panes);
    this.shown = this.settling?.towards(this.sheet) ?? [this.sheetOf(motion.from), this.sheet, motion.progress];
    if (this.settling) requestAnimationFrame(() => this.requestUpdate());
  }

  protected override updated(changes: Map<string, unknown>): void {
    if (!this.shown || !this.sheet) return;
    if (changes.has("pointed")) this.setup.point?.(holderOf(this.sheet, this.pointed)?.id);
    const [from, to, progress] = this.shown;
    this.stages ??= [...this.querySelectorAll(":scope > svg > g")].map((group) => new Stage(group));
    this.stages[0].show(from.shapes, to.shapes, progress);
    const pointed = progress < 1 ? undefined : (this.pointed ?? this.motion.pointed);
    const [lit] = lightUp(this.sheet, pointed);
    if (this.querySelector(":scope > svg:focus")) this.walk.ringSensor(this.sheet, lit);
    this.stages[1].show([], lit.shapes, 1);
  }

  /** What is pointed at, in words, beside the pointer. */
  private tip(sheet: Sheet): unknown {
    const [x, y] = this.place;
    const plot = sheet.plots.findIndex(({ box }) => contains(box, this.place));
    const bin = this.pointed && !("dot" in this.pointed) && plot >= 0 ? this.binAt(plot, x) : undefined;
    const [, text] = lightUp(sheet, this.pointed);
    const rise = y > TIP_ROOM * this.font ? "calc(-100% - 18px)" : "22px";
    const style = `left:${x}px;top:${y}px;translate:${(-100 * x) / this.width}% ${rise}`;
    return text ? html`<p class="tip" .style=${style}>${text}${bin ? html`<br />${bin}` : nothing}</p>` : nothing;
  }

  private binAt(plot: number, x: number): string | undefined {
    const histogram = this.querySelectorAll<TreeHistogram>("qd-histogram")[plot];
    const truth = histogram?.target.truth;
    if (!truth || this.viewport.transform.k > 1 || truth.measured.length > MAX_SORTED) return undefined;
    const { box, sight } = histogram.target;
    return histogram.spec().hover?.(this.setup.units.at(0.5 + (sight.sigma * (x - box.x)) / box.width));
  }

  protected override render(): unknown {
    const { width, height, sheet, shown, setup, guide } = this;
    if (!sheet || !shown) return nothing;
    const [from, to, progress] = shown;
    return html`
      ${histograms(from.plots, to.plots, ease(progress), setup.units)}
      <svg
        width=${width}
        height=${height}
        viewBox="0 0 ${width} ${height}"
        role=${guide.role}
        aria-label=${this.label}
        aria-roledescription=${guide.keys ? "picture" : nothing}
        tabindex=${guide.keys || this.zooms ? 0 : -1}
        font-family=${FONT_FAMILY}
        text-anchor="middle"
        dominant-baseline="central"
        @keydown=${this.key}
        @focus=${() => guide.enter()}
        @blur=${this.leave}
      >
        <g aria-hidden="true"></g>
        <g aria-hidden="true" class="unprinted lit"></g>
      </svg>
      ${guide.note()}
      <div>${guard([sheet], () => countInputs(sheet))}</div>
      ${guard([sheet], () => grips(this, sheet))}
      ${guard([sheet], () => targetButtons(sheet))}
      ${moreHints(this.sightOf(this.motion.to).window, setup.sigma, sheet.bleeds)}
      ${sightSwitch(this.viewport, this.closeUpOf(this.motion.to) !== undefined)}
      ${progress < 1 ? nothing : this.tip(sheet)}
    `;
  }
}

define("qd-tree", ValueTree);

/** Tells the stylesheet how much height the picture needs. */
function sizeOf({ crowded, strip, thumbnail }: TreeSetup): string {
  if (thumbnail) return "thumbnail";
  if (crowded) return "many";
  return strip ? "strip" : "one";
}

export function tree(setup: TreeSetup, shown: Motion | Shot, label = "The value tree"): TemplateResult {
  const motion = "progress" in shown ? shown : { from: shown, to: shown, progress: 1 };
  return html`
    <qd-tree
      ?data-picks=${setup.pick}
      ?inert=${setup.thumbnail}
      data-size=${sizeOf(setup)}
      .label=${label}
      .setup=${setup}
      .motion=${motion}
    ></qd-tree>
  `;
}
