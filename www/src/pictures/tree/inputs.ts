// What the reader does to the value tree: changing the readings under the axis, and dragging lines.
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import { lerp } from "../../core/motion.js";
import { textOf } from "../../ui/controls.js";
import { contains } from "../shapes.js";
import { follow, placeIn } from "../viewport.js";
import type { Editor } from "./drawing.js";
import type { Layout } from "./layout.js";
import { bucketAt, nearest } from "./pointing.js";
import type { Sheet } from "./sheet.js";

/** A press that moves less than this is a tap. */
const TAP = 5;
const ARROWS: Record<string, 1 | -1> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/** The element, which always has the latest sheet. */
export type Surface = HTMLElement & { readonly sheet?: Sheet };

const valueAt = (layout: Layout, x: number): number =>
  Math.min(Math.max(Math.floor(layout.edge(x)), Math.floor(layout.window[0])) + 1, Math.ceil(layout.window[1]));

function shift(editor: Editor, ...changes: [value: number, by: number][]): void {
  editor.change(...changes.map(([value, by]): [number, number] => [value, (editor.counts.get(value) ?? 0) + by]));
}

export const editorAt = (sheet: Sheet, place: [number, number]): number =>
  sheet.editors.findIndex(({ layout }) => layout.band && contains(layout.band, place, 3));

/** A tap on a ring removes it, a tap elsewhere adds one, and a drag moves it. Tells whether the press was for this. */
export function pressReadings(surface: Surface, press: PointerEvent, done: () => void): boolean {
  const { sheet } = surface;
  const start = placeIn(surface, press);
  const index = sheet ? editorAt(sheet, start) : -1;
  if (!sheet || index < 0) return false;
  const { editor, layout } = sheet.editors[index];
  const ring = nearest(sheet.rings.values(), start, press.pointerType === "touch" ? 4 : 2);
  let value = ring?.dot.value ?? valueAt(layout, start[0]);
  let moved = false;
  // The scene may lag behind the pointer, so every change starts from the counts at the press.
  const origin = value;
  const move = ([x, y]: [number, number]): void => {
    moved ||= Math.hypot(x - start[0], y - start[1]) > TAP;
    const to = valueAt(layout, x);
    if (!moved || to === value || !editor.counts.get(origin)) return;
    value = to;
    if (to === origin) shift(editor);
    else shift(editor, [origin, -1], [to, 1]);
  };
  follow(surface, press, move, (released) => {
    if (released && !moved) shift(editor, [value, ring ? -1 : 1]);
    done();
  });
  return true;
}

/** Lets a bucket's dots follow the pointer. Let go well above their bucket, they are picked; a tap is left to the click. */
export function pressBucket(surface: Surface, press: PointerEvent, dragged: () => void): void {
  const { sheet } = surface;
  const start = placeIn(surface, press);
  const spot = sheet?.setup.lifts ? bucketAt(sheet, start) : undefined;
  if (!sheet || !spot?.count) return;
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
}

/** Lets one of two digests follow the pointer. Let go on the other, they unite. */
export function pressDigest(surface: Surface, press: PointerEvent): void {
  const { sheet } = surface;
  const start = placeIn(surface, press);
  const paneAt = (place: [number, number]): number => sheet?.panes.findIndex((box) => contains(box, place, 3)) ?? -1;
  const held = paneAt(start);
  if (!sheet?.setup.unite || sheet.panes.length !== 2 || held < 0) return;
  const frame = surface.getBoundingClientRect();
  const shapes = [...surface.querySelectorAll<SVGElement>("svg :is(rect, circle, line, text)")].filter((shape) => {
    const { x, y, width, height } = shape.getBoundingClientRect();
    return paneAt([x + width / 2 - frame.x, y + height / 2 - frame.y]) === held;
  });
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
}

/** A box for the count of each value in sight. It shows only while it has the focus. */
export function countInputs({ editors, setup }: Sheet): TemplateResult[] {
  return editors.flatMap(({ editor, layout }) => {
    const first = Math.floor(layout.window[0]) + 1;
    const values = layout.detailed
      ? Array.from({ length: Math.ceil(layout.window[1]) - first + 1 }, (_, at) => first + at)
      : [];
    return values.map((value) => {
      const carry = (event: KeyboardEvent): void => {
        const to = value + ({ ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0);
        if (to === value) return;
        event.preventDefault();
        if (to < 1 || to > setup.sigma) return;
        if (event.shiftKey && editor.counts.get(value)) shift(editor, [value, -1], [to, 1]);
        const input = event.target as Element;
        ((to < value ? input.previousElementSibling : input.nextElementSibling) as HTMLElement | null)?.focus();
      };
      const left = `clamp(1.8em, ${layout.x(value - 0.5)}px, 100% - 1.8em)`;
      return html`<input type="number" min="0" class="count" .style=${`left:${left};top:${layout.axis}px`}
        aria-label="${editor.name} of ${value}" .value=${live(String(editor.counts.get(value) ?? 0))}
        title="Up and down change the count. Shift with left or right moves one reading."
        @focus=${(event: Event) => (event.target as HTMLInputElement).select()} @keydown=${carry}
        @input=${(event: Event) => textOf(event) && editor.change([value, textOf(event)])} />`;
    });
  });
}

/** An invisible slider over each line's grip. */
export function grips(surface: Surface, { handles }: Sheet): unknown {
  const grip = ({ handle, x, y, reach, track, ends }: Sheet["handles"][number]): TemplateResult => {
    const latest = (): typeof handle =>
      surface.sheet?.handles.find((other) => other.handle.name === handle.name)?.handle ?? handle;
    const clamp = (at: number): number => Math.min(Math.max(at, ends[0]), ends[1]);
    const press = (event: PointerEvent): void => {
      event.stopPropagation();
      if (event.button === 0)
        follow(surface, event, ([to]) => latest().move?.(clamp(lerp(...ends, (to - track.x) / track.width))));
    };
    const key = (event: KeyboardEvent): void => {
      const by = ARROWS[event.key];
      const length = ends[1] - ends[0];
      if (event.shiftKey) return;
      if (by && handle.nudge) handle.nudge(by);
      else if (by) handle.move?.(clamp(handle.at + by * (length > 200 ? length / 100 : 1)));
      else if (event.key === "Home" || event.key === "End") handle.move?.(ends[+(event.key === "End")]);
      else return;
      event.preventDefault();
    };
    return html`<div class="grip" role="slider" tabindex="0" aria-label=${handle.name} aria-valuenow=${handle.at}
      aria-valuemin=${ends[0]} aria-valuemax=${ends[1]} aria-valuetext=${handle.text}
      .style=${`left:${x}px;top:${y}px;--reach:${reach}px`} @pointerdown=${press} @keydown=${key}></div>`;
  };
  return repeat(handles, ({ handle }) => handle.name, grip);
}
