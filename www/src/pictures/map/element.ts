// The routing tree on its map. Each layer has its own canvas and is painted only when it changes.
import { html, nothing, type TemplateResult } from "lit";
import { num } from "../../core/format.js";
import type { Palette } from "../../core/palette.js";
import { define, reactive } from "../../ui/element.js";
import { Picture } from "../picture.js";
import type { Cell, Table } from "../table.js";
import { follow, placeIn, Viewport } from "../viewport.js";
import { type Chartered, Painter } from "./paint.js";
import { CanvasPen, type Pen, SvgPen } from "./pen.js";
import { Sight } from "./sight.js";

/** While the view moves, the painted layers move with it. They are painted anew once it has rested this long. */
const REST = 140;
/** Among this few, any sensor can be dragged. Among more, only the selected one and the base station. */
const FEW = 150;
const MANY = 200_000;

type Place = [number, number];

export interface MapDrawing {
  map: Chartered;
  /** How many levels the query has reached, and how many have answered. Both default to all. */
  spread?: number;
  returned?: number;
  overlay?(pen: Pen, sight: Sight, palette: Palette, font: number): void;
  table?: Table;
  pick?(sensor: number | undefined): void;
  /** How near a click must come to a sensor, in pixels. */
  reach?: number;
  /** Places are shares of the field. `range` is shown around a dragged sensor. */
  edit?: { range: number; move(sensor: number, to: Place): void; add(at: Place): void };
  box?(from: Place, to: Place): void;
}

class NetworkMap extends Picture {
  static override properties = reactive("drawing", "dragged");
  drawing!: MapDrawing;
  private dragged?: Place;
  private pressed = false;
  private sight?: Sight;
  private painted?: { map: Chartered; sight: Sight; spread: number; returned: number };
  private transform = { k: 1, x: 0, y: 0 };
  private resting = 0;
  private readonly viewport = new Viewport(
    this,
    () => this.glide(),
    () => !this.pressed,
  );

  constructor() {
    super();
    this.addEventListener("pointerdown", (event) => this.press(event));
    this.addEventListener("dblclick", (event) => {
      if (this.sight && this.onMap(event)) this.drawing.edit?.add(this.sight.shares(placeIn(this, event)));
    });
  }

  private onMap(event: Event): boolean {
    return !(event.target as Element).closest("button");
  }

  private glide(): void {
    const [now, then] = [this.viewport.transform, this.transform];
    const k = now.k / then.k;
    this.layers.style.transform = `translate(${now.x - k * then.x}px, ${now.y - k * then.y}px) scale(${k})`;
    clearTimeout(this.resting);
    this.resting = setTimeout(() => {
      this.sight = undefined;
      this.requestUpdate();
    }, REST);
  }

  private get layers(): HTMLElement {
    return this.querySelector(".layers") as HTMLElement;
  }

  private press(event: PointerEvent): void {
    const { sight, drawing } = this;
    if (!sight || event.button !== 0 || !event.isPrimary || !this.onMap(event)) return;
    const start = placeIn(this, event);
    const { selected } = drawing.map;
    const reach = drawing.reach ?? (event.pointerType === "touch" ? 22 : 12);
    const away = (number: number): number => Math.hypot(sight.x(number) - start[0], sight.y(number) - start[1]);
    const base = sight.geography.numbers[0];
    const held = selected !== undefined && away(selected) < reach ? selected : away(base) < 6 ? base : undefined;
    const sensor = held ?? sight.nearest(start, reach);
    const movable = drawing.edit && sensor !== undefined && (held !== undefined || sight.present <= FEW);
    let moved = false;
    this.pressed = Boolean(movable || drawing.box);
    const move = (place: Place): void => {
      moved ||= Math.hypot(place[0] - start[0], place[1] - start[1]) > 4;
      if (moved && movable) this.dragged = place;
      else if (moved) this.drawing.box?.(sight.shares(start), sight.shares(place));
    };
    follow(this, event, move, (released) => {
      if (released && movable && this.dragged) drawing.edit?.move(sensor, sight.shares(this.dragged));
      else if (released && !moved) drawing.pick?.(sensor);
      [this.dragged, this.pressed] = [undefined, false];
    });
  }

  /** A finger that holds a sensor or draws a rectangle must not scroll the page. */
  private readonly holdStill = {
    passive: false,
    handleEvent: (event: TouchEvent): void => {
      if (this.pressed) event.preventDefault();
    },
  };

  private progress(sight: Sight): [spread: number, returned: number] {
    return [this.drawing.spread ?? sight.depth, this.drawing.returned ?? sight.depth];
  }

  /** Paints the links of finished levels, past those that are there already. */
  private settle(pen: Pen, painter: Painter, sight: Sight, from?: { spread: number; returned: number }): void {
    const [spread, returned] = this.progress(sight).map(Math.floor);
    const covered = this.drawing.map.traffic && !this.drawing.map.groups ? returned : 0;
    if (!from) painter.ground(pen);
    painter.routes(pen, (from?.spread ?? 0) + 1, Math.min(spread, sight.depth - covered));
    painter.messages(pen, sight.depth - returned + 1, sight.depth - (from?.returned ?? 0));
  }

  private moving(pen: Pen, painter: Painter, sight: Sight): void {
    const { palette, dragged, drawing } = this;
    const [spread, returned] = this.progress(sight);
    const [front, level] = [Math.ceil(spread), sight.depth - Math.floor(returned)];
    if (spread % 1) painter.routes(pen, front, front, spread % 1);
    if (returned === 0 && spread > 0)
      pen.dots(sight.points(sight.levels(front, front)), sight.radius + 1, palette.test, spread % 1 || 1);
    if (returned % 1) painter.messages(pen, level, level, returned % 1);
    drawing.overlay?.(pen, sight, palette, this.font);
    if (!dragged || !drawing.edit) return;
    pen.dots(dragged, drawing.edit.range * sight.scale, palette.test, 0.18);
    pen.dots(dragged, sight.radius + 3, palette.test);
  }

  private get outdated(): boolean {
    return this.sight?.geography !== this.drawing.map.geography;
  }

  private look(): void {
    const { width, height, viewport } = this;
    const { geography } = this.drawing.map;
    if (this.sight && this.sight.geography.sites.size[0] !== geography.sites.size[0]) viewport.reset();
    viewport.limit(width, height, Math.max(Math.sqrt(geography.off.length) / 2, 4));
    this.transform = viewport.transform;
    this.sight = new Sight(geography, width, height, this.transform);
  }

  /** In a very large network, finding what is in sight and painting it each get a frame of their own. */
  protected override async scheduleUpdate(): Promise<void> {
    const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 20));
    if (this.width > 0 && this.outdated && this.drawing.map.geography.off.length > MANY) {
      await pause();
      this.look();
      await pause();
    }
    super.scheduleUpdate();
  }

  protected override willUpdate(changes: Map<string, unknown>): void {
    super.willUpdate(changes);
    if (changes.has("width")) this.viewport.reset();
    if (this.width > 0 && (this.outdated || ["width", "height", "ratio"].some((size) => changes.has(size))))
      this.look();
  }

  protected override updated(): void {
    const { sight, painted } = this;
    const { map } = this.drawing;
    if (!sight) return;
    const [links, sensors, moving] = [...this.querySelectorAll("canvas")].map((canvas) => {
      this.sharpen(canvas);
      return new CanvasPen(canvas, this.ratio);
    });
    const painter = new Painter(map, sight, this.palette, this.font);
    const [spread, returned] = this.progress(sight).map(Math.floor);
    const same = painted?.map === map && painted.sight === sight;
    this.settle(
      links,
      painter,
      sight,
      same && spread >= painted.spread && returned >= painted.returned ? painted : undefined,
    );
    if (!same) painter.sensors(sensors.clear());
    if (painted?.sight !== sight) this.layers.style.transform = "";
    this.moving(moving.clear(), painter, sight);
    this.painted = { map, sight, spread, returned };
  }

  svg(): string {
    const [pen, sight] = [new SvgPen(), this.painted?.sight as Sight];
    const painter = new Painter(this.drawing.map, sight, this.palette, this.font);
    this.settle(pen, painter, sight);
    painter.sensors(pen);
    this.moving(pen, painter, sight);
    return pen.document(this.width, this.height);
  }

  table(): Table {
    const { geography, traffic, groups = [], shades } = this.drawing.map;
    const { numbers, parents, sites, measured, subtreeSizes } = geography;
    function* rows(): Generator<Cell[]> {
      for (const [index, number] of numbers.entries()) {
        const place = [...sites.points.subarray(2 * number, 2 * number + 2)].map((x) => Number(x.toPrecision(6)));
        const state = groups
          .filter((group) => group.has(index))
          .map((group) => group.label)
          .join(", ");
        const reading = (shades?.values ?? measured)[index];
        yield [
          number,
          ...place,
          numbers[parents[index]] ?? "",
          subtreeSizes[index],
          reading,
          traffic?.bytes[index] ?? "",
          state,
        ];
      }
    }
    return (
      this.drawing.table ?? {
        head: ["sensor", "east", "south", "parent", "subtree", "reading", "bytes sent", "state"],
        rows: rows(),
      }
    );
  }

  private enter(event: KeyboardEvent): void {
    if (event.key !== "Enter") return;
    event.preventDefault();
    this.drawing.pick?.(this.sight?.nearest([this.width / 2, this.height / 2], Number.POSITIVE_INFINITY));
  }

  protected override render(): TemplateResult {
    const { sight, drawing } = this;
    const thinned = sight && sight.drawn.length < sight.present;
    const label = drawing.pick ? `${this.label}. Enter picks the sensor in the middle.` : this.label;
    return html`<div class="view" role="img" aria-label=${label} tabindex=${drawing.pick ? 0 : nothing}
        @keydown=${this.enter} @touchmove=${this.holdStill}>
        <div class="layers"><canvas></canvas><canvas></canvas><canvas></canvas></div></div>
      ${thinned ? html`<p class="tip">${num(sight.drawn.length)} sensors are drawn. Zoom in for the rest.</p>` : nothing}
      ${this.viewport.buttons()}`;
  }
}

define("qd-map", NetworkMap);

export const networkMap = (drawing: MapDrawing, label = "The routing tree"): TemplateResult =>
  html`<qd-map .label=${label} .drawing=${drawing}></qd-map>`;
