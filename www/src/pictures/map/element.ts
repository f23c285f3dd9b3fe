// The routing tree on its map. Each layer has its own canvas and is painted only when it changes.
import { html, nothing, type TemplateResult } from "lit";
import { num, plural } from "../../core/format.js";
import type { Palette } from "../../core/palette.js";
import { define, reactive } from "../../ui/element.js";
import { Guide } from "../guide.js";
import { Picture } from "../picture.js";
import { describeSensor, ROUTE_KEYS, walkRoutes, walksRoutes } from "../routes.js";
import type { Table } from "../table.js";
import { follow, mayScroll, placeIn, Viewport } from "../viewport.js";
import { CanvasPen } from "./canvas.js";
import type { Room } from "./field.js";
import { type Highlight, type MapLayers, Painter } from "./paint.js";
import { ellipse, type Pen } from "./pen.js";
import { type Fit, Projection } from "./projection.js";
import { describeRectangle, moveRectangle, RECTANGLE_KEYS } from "./rectangle.js";
import { SvgPen } from "./svg.js";
import { tableOf } from "./table.js";

/** While the view moves, the painted layers move with it. They are painted anew once it has rested this long. */
const REST = 140;
/** Among this few, any sensor can be dragged. Among more, only the selected one and the base station. */
const FEW = 150;
/** A network of more sensors is worked out and painted in separate frames. */
const MANY = 200_000;
/** How near a press must come to the base station to hold it, and how far a tap may move. */
const BASE_REACH = 6;
const TAP = 4;
/** A swipe that goes more than this many times as far down as across scrolls the page, and draws no rectangle. */
const STEEP = 2;
/** How far the ring stands from the sensor that the keys have reached. */
const WALKED_RING = 6;

type Place = [number, number];

export interface MapDrawing {
  map: MapLayers;
  /** How many levels the query has reached, and how many have answered. Both default to all. */
  spread?: number;
  returned?: number;
  highlight?: Highlight;
  /** The number of the sensor that is picked, and so can be dragged. */
  selected?: number;
  overlay?(pen: Pen, projection: Projection, palette: Palette, font: number): void;
  table?: Table;
  pick?(sensor: number | undefined): void;
  point?(sensor: number | undefined): void;
  /** Is called with each sensor that the keys go to. Without it, Enter picks that sensor. */
  walk?(sensor: number): void;
  /** How near a click must come to a sensor, in pixels. */
  reach?: number;
  /** Places are shares of the field. `range` is shown around a dragged sensor. */
  edit?: { range: number; move(sensor: number, to: Place): void; add(at: Place): void };
  box?(from: Place, to: Place): void;
  /** The edges of the rectangle that `box` last gave, for the keys to move. */
  rectangle?: number[];
}

function fitOf({ labels, fills }: MapLayers): Fit {
  if (labels) return "spread";
  return fills ? "filling" : "true";
}

class NetworkMap extends Picture {
  static override properties = reactive("drawing", "dragged", "walked");
  drawing!: MapDrawing;
  private dragged?: Place;
  private readonly guide = new Guide(this);
  /** The number of the sensor that the keys have reached. */
  private walked?: number;
  private pressed = false;
  private room?: Room;
  private projection?: Projection;
  private painted?: { map: MapLayers; highlight?: Highlight; projection: Projection; spread: number; returned: number };
  private transform = { k: 1, x: 0, y: 0 };
  private resting = 0;
  override readonly viewport = new Viewport(
    this,
    () => this.glide(),
    () => !this.pressed,
  );

  constructor() {
    super();
    this.addEventListener("pointerdown", (event) => this.press(event));
    this.addEventListener("pointermove", (event) => this.hover(event));
    this.addEventListener("pointerleave", (event) => this.hover(event));
    this.addEventListener("dblclick", (event) => {
      if (this.projection && this.onMap(event)) this.drawing.edit?.add(this.projection.shares(placeIn(this, event)));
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
      this.projection = undefined;
      this.requestUpdate();
    }, REST);
  }

  private get layers(): HTMLElement {
    return this.querySelector(".layers") as HTMLElement;
  }

  private reachOf({ pointerType }: PointerEvent, { radius }: Projection): number {
    return this.drawing.reach ?? Math.max(pointerType === "touch" ? 22 : 12, radius + 4);
  }

  private hover(event: PointerEvent): void {
    const { projection, drawing } = this;
    if (!projection || !drawing.point || event.pointerType === "touch" || event.buttons > 0) return;
    const over = event.type === "pointermove" && this.onMap(event);
    drawing.point(over ? projection.nearest(placeIn(this, event), this.reachOf(event, projection)) : undefined);
  }

  private press(event: PointerEvent): void {
    const { projection, drawing } = this;
    if (!projection || event.button !== 0 || !event.isPrimary || !this.onMap(event)) return;
    const start = placeIn(this, event);
    const { selected } = drawing;
    this.walked = undefined;
    const reach = this.reachOf(event, projection);
    const away = (number: number): number =>
      Math.hypot(projection.x(number) - start[0], projection.y(number) - start[1]);
    const base = projection.topology.numbers[0];
    const onBase = away(base) < BASE_REACH ? base : undefined;
    const held = selected !== undefined && away(selected) < reach ? selected : onBase;
    const sensor = held ?? projection.nearest(start, reach);
    const swiping = mayScroll(this, event) && !this.viewport.zoomedByUser;
    const gripped = (number: number): boolean =>
      projection.present <= FEW && (!swiping || away(number) < projection.radius + TAP);
    const movable = drawing.edit && sensor !== undefined && (held !== undefined || gripped(sensor));
    let moved = false;
    this.pressed = Boolean(movable || (drawing.box && !swiping));
    const move = (place: Place): void => {
      const [across, down] = place.map((at, axis) => Math.abs(at - start[axis]));
      if (!moved && Math.hypot(across, down) <= TAP) return;
      if (!moved && drawing.box && !this.viewport.pinched) this.pressed ||= down < STEEP * across;
      moved = true;
      if (movable) this.dragged = place;
      else if (this.pressed) this.drawing.box?.(projection.shares(start), projection.shares(place));
    };
    follow(this, event, move, (released) => {
      if (released && movable && this.dragged) drawing.edit?.move(sensor, projection.shares(this.dragged));
      else if (released && !moved) drawing.pick?.(sensor);
      this.dragged = undefined;
      this.pressed = false;
    });
  }

  private progress(projection: Projection): [spread: number, returned: number] {
    return [this.drawing.spread ?? projection.depth, this.drawing.returned ?? projection.depth];
  }

  /** Paints the links of finished levels, past those that are there already. */
  private settle(
    pen: Pen,
    painter: Painter,
    projection: Projection,
    from?: { spread: number; returned: number },
  ): void {
    const [spread, returned] = this.progress(projection).map(Math.floor);
    const covered = this.drawing.map.traffic && !this.drawing.map.groups ? returned : 0;
    if (!from) painter.ground(pen);
    painter.routes(pen, (from?.spread ?? 0) + 1, Math.min(spread, projection.depth - covered));
    painter.messages(pen, projection.depth - returned + 1, projection.depth - (from?.returned ?? 0));
  }

  private moving(pen: Pen, painter: Painter, projection: Projection): void {
    const { palette, dragged, drawing, walked } = this;
    const [spread, returned] = this.progress(projection);
    const [front, level] = [Math.ceil(spread), projection.depth - Math.floor(returned)];
    if (spread % 1) painter.routes(pen, front, front, spread % 1);
    const reached = returned === 0 && spread > 0 ? projection.points(projection.levels(front, front)) : [];
    if (projection.spread) pen.rings(reached, projection.radius + 2 + 3 * (spread % 1 || 1), palette.ink, 2);
    else pen.dots(reached, projection.radius + 1, palette.ink, spread % 1 || 1);
    if (returned % 1) painter.messages(pen, level, level, returned % 1);
    drawing.overlay?.(pen, projection, palette, this.font);
    if (walked !== undefined && walked !== drawing.selected) {
      pen.rings([projection.x(walked), projection.y(walked)], projection.radius + WALKED_RING, palette.ink, 2);
    }
    if (!dragged || !drawing.edit) return;
    const { range } = drawing.edit;
    const reach = projection.scales.map((scale) => range * scale);
    ellipse(pen, dragged, reach, palette.test, 2);
    pen.dots(dragged, projection.radius + 3, palette.test);
  }

  private get outdated(): boolean {
    return this.projection?.topology !== this.drawing.map.topology;
  }

  private look(room: Room): void {
    const { width, height, viewport } = this;
    const { topology } = this.drawing.map;
    if (this.projection && this.projection.topology.sites.size[0] !== topology.sites.size[0]) viewport.reset();
    viewport.limit(width, height, Math.max(Math.sqrt(topology.off.length) / 2, 4));
    this.transform = viewport.transform;
    this.projection = new Projection(topology, room, this.transform, fitOf(this.drawing.map));
  }

  /** The element's padding is the part of the map that chips or a key float over. */
  private measureRoom(): Room {
    const { width, height, font } = this;
    const { paddingTop, paddingBottom } = getComputedStyle(this);
    const [top, bottom] = [paddingTop, paddingBottom].map(Number.parseFloat);
    return { width, height, font, clear: [0, top, width, height - top - bottom] };
  }

  /** In a very large network, finding what is in sight and painting it each get a frame of their own. */
  protected override async scheduleUpdate(): Promise<void> {
    const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 20));
    if (this.room && this.outdated && this.drawing.map.topology.off.length > MANY) {
      await pause();
      this.look(this.room);
      await pause();
    }
    super.scheduleUpdate();
  }

  protected override willUpdate(changes: Map<string, unknown>): void {
    super.willUpdate(changes);
    this.guide.keys = this.keys;
    if (changes.has("width")) this.viewport.reset();
    if (this.width === 0) return;
    const resized = ["width", "height", "ratio", "palette"].some((size) => changes.has(size));
    if (resized || !this.room) this.room = this.measureRoom();
    if (resized || this.outdated) this.look(this.room);
  }

  /** A layer takes its memory only when something is painted on it. */
  private penOn(canvas: HTMLCanvasElement): CanvasPen {
    this.sharpen(canvas);
    return new CanvasPen(canvas, this.ratio);
  }

  protected override updated(): void {
    const { projection, painted } = this;
    const { map, highlight } = this.drawing;
    if (!projection) return;
    const [links, sensors, lit, moving] = this.querySelectorAll("canvas");
    const painter = new Painter(map, projection, this.palette, this.font);
    const [spread, returned] = this.progress(projection).map(Math.floor);
    const same = painted?.map === map && painted.projection === projection;
    this.settle(
      this.penOn(links),
      painter,
      projection,
      same && spread >= painted.spread && returned >= painted.returned ? painted : undefined,
    );
    const plain = ({ shades, groups, bare }: MapLayers): boolean => !shades && !groups && !bare;
    const sameSensors = same || (painted?.projection === projection && plain(painted.map) && plain(map));
    if (!sameSensors) painter.sensors(this.penOn(sensors).clear());
    // An empty layer is hidden, so that the browser need not blend it in.
    const blank = !highlight?.groups && highlight?.ringed === undefined;
    lit.style.visibility = blank ? "hidden" : "";
    if (!blank && (!same || painted.highlight !== highlight)) painter.highlight(this.penOn(lit).clear(), highlight);
    if (painted?.projection !== projection) this.layers.style.transform = "";
    this.moving(this.penOn(moving).clear(), painter, projection);
    this.painted = { map, highlight, projection, spread, returned };
  }

  svg(): string {
    const [pen, projection] = [new SvgPen(), this.painted?.projection as Projection];
    const painter = new Painter(this.drawing.map, projection, this.palette, this.font);
    this.settle(pen, painter, projection);
    painter.sensors(pen);
    if (this.drawing.highlight) painter.highlight(pen, this.drawing.highlight);
    this.moving(pen, painter, projection);
    return pen.document(this.width, this.height);
  }

  override canvases(): HTMLCanvasElement[] {
    return [...this.layers.querySelectorAll("canvas")].filter(({ style }) => style.visibility !== "hidden");
  }

  table(): Table {
    return this.drawing.table ?? tableOf(this.drawing.map);
  }

  /** The keys that work on this map, in words. Without any, it is only an image. */
  private get keys(): string {
    const { map, rectangle, box, pick, walk } = this.drawing;
    if (box && rectangle) return RECTANGLE_KEYS;
    if (map.bare) return "";
    return pick && !walk ? `${ROUTE_KEYS} Enter picks the sensor.` : ROUTE_KEYS;
  }

  override advice(): string {
    return this.keys === RECTANGLE_KEYS ? `To move the rectangle with keys, Tab to the picture “${this.label}”.` : "";
  }

  private describe(sensor: number): string {
    const { topology, traffic, groups = [] } = this.drawing.map;
    const index = topology.numbers.indexOf(sensor);
    if (index < 0) return `Sensor ${sensor} is not in the routing tree.`;
    const states = groups.filter((group) => group.has(index)).map(({ label }) => label);
    const sent = traffic && index > 0 ? [`with a message of ${plural(traffic.bytes[index], "byte")}`] : [];
    return describeSensor(topology, index, [...states, ...sent]);
  }

  /** Acts on a key, and gives what to say about it. For a key that is not the map's, it gives nothing. */
  private take(event: KeyboardEvent): string | undefined {
    const { map, pick, walk, selected, rectangle, box } = this.drawing;
    if (box && rectangle) {
      const edges = event.shiftKey ? undefined : moveRectangle(rectangle, event.key);
      if (edges) box([edges[0], edges[1]], [edges[2], edges[3]]);
      return edges && describeRectangle(edges);
    }
    const sensor = this.walked ?? selected;
    if (walksRoutes(event)) {
      const { numbers } = map.topology;
      const index = sensor === undefined ? -1 : numbers.indexOf(sensor);
      this.walked = numbers[walkRoutes(map.topology, index < 0 ? undefined : index, event.key)];
      walk?.(this.walked);
      return this.describe(this.walked);
    }
    if (event.key === "Enter" && pick) {
      this.walked = sensor ?? this.projection?.nearest([this.width / 2, this.height / 2], Number.POSITIVE_INFINITY);
      pick(this.walked);
      return this.walked === undefined ? "" : `You picked sensor ${this.walked}.`;
    }
    if (event.key !== "Escape" || selected === undefined) return undefined;
    this.walked = undefined;
    pick?.(undefined);
    return "No sensor is picked.";
  }

  private key(event: KeyboardEvent): void {
    const words = this.take(event);
    if (words === undefined) return;
    event.preventDefault();
    this.guide.tell(words);
  }

  private leave(): void {
    this.walked = undefined;
    this.guide.leave();
  }

  protected override render(): TemplateResult {
    const { projection, guide } = this;
    const thinned = projection && projection.drawn.length < projection.present;
    const drawn = num(projection?.drawn.length ?? 0);
    return html`
      <div
        class="view"
        role=${guide.role}
        aria-label=${this.label}
        aria-roledescription=${guide.keys ? "picture" : nothing}
        tabindex=${guide.keys ? 0 : -1}
        @keydown=${this.key}
        @focus=${() => guide.enter()}
        @blur=${this.leave}
      >
        <div class="layers" aria-hidden="true">
          <canvas></canvas>
          <canvas></canvas>
          <canvas></canvas>
          <canvas></canvas>
        </div>
      </div>
      ${guide.note()}
      ${thinned ? html`<p class="tip">${drawn} sensors are drawn. Zoom in for the rest.</p>` : nothing}
      ${this.viewport.resetButton()}
    `;
  }
}

define("qd-map", NetworkMap);

export const networkMap = (drawing: MapDrawing, label = "The routing tree"): TemplateResult =>
  html`<qd-map .label=${label} .drawing=${drawing}></qd-map>`;
