// What the reader does to the value tree: changing the readings under the axis, and dragging lines.
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import { clamp, lerp } from "../../core/motion.js";
import { textOf } from "../../ui/controls.js";
import { contains, type Disc } from "../shapes.js";
import { TAP } from "../tips.js";
import { follow, mayScroll, placeIn } from "../viewport.js";
import type { Dot, Editor } from "./drawing.js";
import type { Layout } from "./layout.js";
import { bucketAt, nearest, reachOf } from "./pointing.js";
import type { Grip, Sheet } from "./sheet.js";

/** How far beside the readings or a digest, and above a ring, a press still counts. */
const SLACK = { area: 3, aboveRing: 3 };
/** Along more places than `from`, an arrow key moves a line by a share of them, and otherwise by one. */
const LONG_TRACK = { from: 200, share: 0.01 };
const ARROWS: Record<string, 1 | -1> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/** The element, which always has the latest sheet. */
export type Surface = HTMLElement & { readonly sheet?: Sheet };

const valueAt = (layout: Layout, x: number): number =>
  clamp(Math.floor(layout.edge(x)) + 1, Math.floor(layout.window[0]) + 1, Math.ceil(layout.window[1]));

function shift(editor: Editor, ...changes: [value: number, by: number][]): void {
  editor.change(...changes.map(([value, by]): [number, number] => [value, (editor.counts.get(value) ?? 0) + by]));
}

export const editorAt = (sheet: Sheet, place: [number, number]): number =>
  sheet.editors.findIndex(({ layout }) => layout.band && contains(layout.band, place, SLACK.area));

/** A tap on a ring removes it, a tap elsewhere adds one, and a drag moves it. Tells whether the press holds. */
export function pressReadings(surface: Surface, press: PointerEvent): boolean {
  const { sheet } = surface;
  const start = placeIn(surface, press);
  const index = sheet ? editorAt(sheet, start) : -1;
  if (!sheet || index < 0) return false;
  const { editor, layout } = sheet.editors[index];
  // A press above a stack, or in the column of another value, adds a reading however near a ring is.
  const inColumn = ({ x, r, dot }: Disc & { dot: Dot }): boolean =>
    dot.value === valueAt(layout, start[0]) || Math.abs(x - start[0]) < r + SLACK.aboveRing;
  const rings = [...sheet.rings.values()].filter((one) => inColumn(one) && start[1] > one.y - one.r - SLACK.aboveRing);
  const ring = nearest(rings, start, reachOf(press));
  let value = ring?.dot.value ?? valueAt(layout, start[0]);
  // Where the readings are too many for rings, a finger holds their column.
  const onReading = sheet.rings.size > 0 ? ring : editor.counts.get(value);
  const holds = Boolean(onReading) || !mayScroll(surface, press);
  let moved = false;
  // The scene may lag behind the pointer, so every change starts from the counts at the press.
  const origin = value;
  const move = ([x, y]: [number, number]): void => {
    moved ||= Math.hypot(x - start[0], y - start[1]) > TAP;
    const to = valueAt(layout, x);
    if (!holds || !moved || to === value || !editor.counts.get(origin)) return;
    value = to;
    if (to === origin) shift(editor);
    else shift(editor, [origin, -1], [to, 1]);
  };
  follow(surface, press, move, (released) => {
    if (released && !moved) shift(editor, [value, ring ? -1 : 1]);
  });
  return holds;
}

/**
 * Lets a bucket's dots follow the pointer, and tells whether it holds any. If they are let go above the bucket, it is
 * picked, as by a click.
 */
export function pressBucket(surface: Surface, press: PointerEvent, dragged: () => void): boolean {
  const { sheet } = surface;
  const start = placeIn(surface, press);
  const spot = sheet?.setup.lifts ? bucketAt(sheet, start, reachOf(press)) : undefined;
  if (!sheet || !spot?.count) return false;
  const dots = surface.querySelectorAll<SVGElement>(`[data-in="${spot.id}"]`);
  const carry = (translate: string): void => {
    for (const dot of dots) dot.style.translate = translate;
  };
  let end: [number, number] | undefined;
  const move = ([x, y]: [number, number]): void => {
    if (!end && Math.hypot(x - start[0], y - start[1]) < TAP) return;
    end = [x, y];
    carry(`${x - start[0]}px ${y - start[1]}px`);
  };
  follow(surface, press, move, (released) => {
    carry("");
    if (end) dragged();
    if (released && end && end[1] < spot.box.y) sheet.setup.pick?.(spot.id);
  });
  return true;
}

/** Lets one of two digests follow the pointer, and tells whether it holds one. Let go on the other, they unite. */
export function pressDigest(surface: Surface, press: PointerEvent): boolean {
  const { sheet } = surface;
  const start = placeIn(surface, press);
  const paneAt = (place: [number, number]): number =>
    sheet?.panes.findIndex((box) => contains(box, place, SLACK.area)) ?? -1;
  const held = paneAt(start);
  if (!sheet?.setup.unite || sheet.panes.length !== 2 || held < 0) return false;
  if (mayScroll(surface, press) && !bucketAt(sheet, start, reachOf(press))?.count) return false;
  const frame = surface.getBoundingClientRect();
  const shapes = [...surface.querySelectorAll<SVGElement>("svg :is(rect, circle, line, .ground path, text)")].filter(
    (shape) => {
      const { x, y, width, height } = shape.getBoundingClientRect();
      return paneAt([x + width / 2 - frame.x, y + height / 2 - frame.y]) === held;
    },
  );
  const carry = (translate: string): void => {
    for (const shape of shapes) shape.style.translate = translate;
  };
  let end = start;
  const move = (place: [number, number]): void => {
    end = place;
    carry(`${end[0] - start[0]}px ${end[1] - start[1]}px`);
  };
  follow(surface, press, move, (released) => {
    carry("");
    if (released && paneAt(end) === 1 - held) sheet.setup.unite?.();
  });
  return true;
}

/** Left and right go to the next value's box. With Shift, they take one reading along. */
function carry(event: KeyboardEvent, editor: Editor, value: number, sigma: number): void {
  if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
  event.preventDefault();
  const to = value + ARROWS[event.key];
  if (to < 1 || to > sigma) return;
  if (event.shiftKey && editor.counts.get(value)) shift(editor, [value, -1], [to, 1]);
  const input = event.target as Element;
  const next = to < value ? input.previousElementSibling : input.nextElementSibling;
  (next as HTMLElement | null)?.focus();
}

function countInput(editor: Editor, layout: Layout, value: number, sigma: number): TemplateResult {
  const left = `clamp(1.8em, ${layout.xOfValue(value)}px, 100% - 1.8em)`;
  const type = (event: Event): void => {
    if (textOf(event)) editor.change([value, textOf(event)]);
  };
  return html`
    <input
      type="number"
      min="0"
      class="count"
      aria-label="${editor.name} of ${value}"
      title="Up and down change the count. Shift with left or right moves one reading."
      .style=${`left:${left};top:${layout.axis}px`}
      .value=${live(String(editor.counts.get(value) ?? 0))}
      @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
      @keydown=${(event: KeyboardEvent) => carry(event, editor, value, sigma)}
      @input=${type}
    />
  `;
}

/** A box for the count of each value in sight. It shows only while it has the focus. */
export function countInputs({ editors, setup }: Sheet): TemplateResult[] {
  return editors
    .filter(({ layout }) => layout.detailed)
    .flatMap(({ editor, layout }) => {
      const first = Math.floor(layout.window[0]) + 1;
      const length = Math.ceil(layout.window[1]) - first + 1;
      return Array.from({ length }, (_, at) => countInput(editor, layout, first + at, setup.sigma));
    });
}

function slider(surface: Surface, { handle, x, y, reach, track, ends }: Grip): TemplateResult {
  const [low, high] = ends;
  // A drag outlives the scene in which it began.
  const latest = (): Grip["handle"] =>
    surface.sheet?.handles.find((other) => other.handle.name === handle.name)?.handle ?? handle;
  const drag = ([to]: [number, number]): void =>
    latest().move?.(clamp(lerp(low, high, (to - track.x) / track.width), low, high));
  const press = (event: PointerEvent): void => {
    event.stopPropagation();
    if (event.button === 0) follow(surface, event, drag);
  };
  const key = (event: KeyboardEvent): void => {
    if (event.shiftKey) return;
    const by = ARROWS[event.key];
    const stride = high - low > LONG_TRACK.from ? LONG_TRACK.share * (high - low) : 1;
    if (by && handle.nudge) handle.nudge(by);
    else if (by) handle.move?.(clamp(handle.at + by * stride, low, high));
    else if (event.key === "Home") handle.move?.(low);
    else if (event.key === "End") handle.move?.(high);
    else return;
    event.preventDefault();
  };
  return html`
    <div
      class="grip"
      role="slider"
      tabindex="0"
      aria-label=${handle.name}
      aria-valuenow=${handle.at}
      aria-valuemin=${low}
      aria-valuemax=${high}
      aria-valuetext=${handle.text}
      .style=${`left:${x}px;top:${y}px;--reach:${reach}px`}
      @pointerdown=${press}
      @keydown=${key}
    ></div>
  `;
}

/** An invisible slider over each line's grip. */
export const grips = (surface: Surface, { handles }: Sheet): unknown =>
  repeat(
    handles,
    ({ handle }) => handle.name,
    (grip) => slider(surface, grip),
  );

/** An invisible button over each target. The keys reach it by walking the picture, so it is no stop for Tab. */
export const targetButtons = ({ targets }: Sheet): TemplateResult[] =>
  targets.map(
    ({ name, pressed, press, x, y, r }) => html`
      <button
        type="button"
        class="target"
        tabindex="-1"
        aria-label=${name}
        aria-pressed=${pressed}
        .style=${`left:${x}px;top:${y}px;--size:${2 * r}px`}
        @click=${press}
      ></button>
    `,
  );
