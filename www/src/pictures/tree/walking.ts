// Going through the picture with keys: from bucket to bucket, or along the routes of the story's field.
import { num, plural } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import { describeSensor, ROUTE_KEYS, walkRoutes, walksRoutes } from "../routes.js";
import type { Disc } from "../shapes.js";
import type { Pane, TreeSetup } from "./drawing.js";
import { parentOf, ROOT, rangeOf } from "./geometry.js";
import { FEW_VALUES, STROKE } from "./measures.js";
import type { Sheet, Target } from "./sheet.js";

const BUCKET_KEYS = "The up and down arrows go through the buckets, from the widest to the narrowest.";
const MARKS: Partial<Record<Tone, string>> = { doubt: "in doubt", bad: "marked as wrong" };
/** The ring around a sensor, in its radii. */
const RING = 1.5;

interface Stop {
  pane: number;
  id: number;
}

/** The occupied buckets, level by level. A tree that has only ids to show offers all its buckets. */
function stopsOf(panes: Pane[], { sigma, numbered }: TreeSetup): Stop[] {
  return panes.flatMap(({ counts }, pane) => {
    const occupied = [...counts.keys()].filter((id) => counts.get(id)).sort((a, b) => a - b);
    const bare = occupied.length === 0 && numbered && sigma <= FEW_VALUES;
    return (bare ? Array.from({ length: 2 * sigma - 1 }, (_, at) => at + 1) : occupied).map((id) => ({ pane, id }));
  });
}

function describeBucket(panes: Pane[], { sigma, units, plain, pick }: TreeSetup, { pane, id }: Stop): string {
  const { counts, slots, title, marks, notes } = panes[pane];
  const count = (one: number): number => counts.get(one) ?? 0;
  const digest = panes.length > 1 ? `${title?.at(-1) ?? `Digest ${pane + 1}`}: ` : "";
  const range = rangeOf(id, sigma, units);
  const name = plain ? `At ${range}` : `Bucket ${num(id)}, at ${range}`;
  if (counts.size === 0) return `${digest}${name}.`;
  const room = id < sigma && slots > 0 ? ` in ${plural(slots, "slot")}` : "";
  const mark = marks?.get(id);
  const note = [notes?.get(id)].flat()[0] ?? (mark && MARKS[mark]);
  const held = `${digest}${name}: ${plural(count(id), plain ? "dot" : "reading")}${room}${note ? `, ${note}` : ""}.`;
  if (!pick || id === ROOT) return held;
  const neighbour = id % 2 === 0 ? id + 1 : id - 1;
  return `${held} Its neighbour has ${num(count(neighbour))}, and the bucket above has ${num(count(parentOf(id)))}.`;
}

export class Walk {
  /** The bucket that the keys have reached. It keeps the reader's place even after its dots have moved up. */
  bucket?: Stop;
  /** The index of the sensor that the keys have reached. */
  private sensor?: number;

  /** The keys that work on this picture, in words. Without any, it is only an image. */
  static keysOf(sheet: Sheet, panes: Pane[]): string {
    const { pick, lifts } = sheet.setup;
    if (panes.some(({ counts }) => counts.size > 0) || stopsOf(panes, sheet.setup).length > 0) {
      return pick ? `${BUCKET_KEYS} Enter ${lifts ? "moves the dots up" : "picks one"}.` : BUCKET_KEYS;
    }
    if (!sheet.field) return "";
    return sheet.targets.length > 0 ? `${ROUTE_KEYS} Enter taps the sensor.` : ROUTE_KEYS;
  }

  /** Draws a ring on `lit` around the sensor that the keys have reached. */
  ringSensor(sheet: Sheet, lit: Sheet): void {
    const place = this.placeIn(sheet);
    const look = { fill: "none", stroke: sheet.palette.ink, "stroke-width": STROKE.heavy };
    if (place) lit.disc("labels", "walked", { ...place, r: RING * place.r }, look);
  }

  private placeIn({ field }: Sheet): Disc | undefined {
    return this.sensor === undefined ? undefined : field?.places[this.sensor];
  }

  /** Acts on a key, and gives what to say about it. For a key that is not its own, it gives nothing. */
  take(event: KeyboardEvent, sheet: Sheet, panes: Pane[]): string | undefined {
    const stops = stopsOf(panes, sheet.setup);
    if (stops.length === 0) return this.amongSensors(event, sheet);
    if (event.key === "Enter") return this.pick(sheet.setup, panes);
    if (event.shiftKey || (event.key !== "ArrowUp" && event.key !== "ArrowDown")) return undefined;
    const { pane, id } = this.bucket ?? { pane: -1, id: 0 };
    const ahead = (stop: Stop): number => stop.pane - pane || stop.id - id;
    const next =
      event.key === "ArrowDown" ? stops.find((one) => ahead(one) > 0) : stops.findLast((one) => ahead(one) < 0);
    this.bucket = next ?? stops[event.key === "ArrowDown" ? 0 : stops.length - 1];
    return describeBucket(panes, sheet.setup, this.bucket);
  }

  private pick({ pick, lifts }: TreeSetup, panes: Pane[]): string | undefined {
    const { bucket } = this;
    if (!pick) return undefined;
    if (!bucket || !panes[bucket.pane]?.counts.get(bucket.id)) return "First go to a bucket with the up or down arrow.";
    if (lifts && bucket.id === ROOT) return "These dots are at the top, so they cannot move up.";
    pick(bucket.id);
    return "";
  }

  /** The button that lies over the sensor. */
  private targetIn(sheet: Sheet): Target | undefined {
    const place = this.placeIn(sheet);
    return sheet.targets.find(({ x, y }) => x === place?.x && y === place.y);
  }

  private amongSensors(event: KeyboardEvent, sheet: Sheet): string | undefined {
    const { field } = sheet;
    if (!field) return undefined;
    if (event.key === "Enter" && sheet.targets.length > 0) {
      const target = this.targetIn(sheet);
      target?.press();
      return target ? "" : "First go to a sensor with the down arrow.";
    }
    if (!walksRoutes(event)) return undefined;
    this.sensor = walkRoutes(field.topology, this.sensor, event.key);
    return describeSensor(field.topology, this.sensor, [field.readingOf(this.sensor)]);
  }
}
