// One digest's message as tuples and in a coded format, bucket by bucket.
import { html } from "lit";
import { bytes, num, plural } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { bits, FIELD_TONES } from "../../pictures/bits.js";
import { stepping, type TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { nameOf } from "../../pictures/tree/geometry.js";
import { FEW_VALUES } from "../../pictures/tree/layout.js";
import type { Given } from "../../scenario/settings.js";
import { remembered, type View } from "../../scene/view.js";
import { bucketsOf, DIGEST_MODELS, paneOf } from "../models.js";
import { back } from "./sensor.js";

const MAX_BUCKETS = 1000;
const FIELDS: Record<rust.FieldKind, string> = {
  id: "id or path",
  count: "count",
  shape: "the tree’s shape",
  ceiling: "largest inner count",
  padding: "padding",
};

const CODED = {
  compact: { title: "Compact", counts: "the count", note: "Counts are sent less one." },
  packed: {
    title: "Packed",
    counts: "how its readings divide",
    note: "Each bucket says how its readings divide, so the lowest ones need no count.",
  },
};

function spent({ fields }: rust.EncodedMessage, id: number, ...kinds: rust.FieldKind[]): string {
  const lengths = fields.map((field, at) =>
    field.bucket === id && kinds.includes(field.kind) ? field.end - (fields[at - 1]?.end ?? 0) : 0,
  );
  return num(
    lengths.reduce((sum, length) => sum + length, 0),
    1,
  );
}

export const bitsOf = (source: "sensor" | "compress" | "merge", initial?: Given): View => ({
  initial,
  controls: (context) => back(context, source === "sensor" ? "the network" : source.toUpperCase()),
  async scene(context) {
    const model = await DIGEST_MODELS[source](context);
    const { summary, sigma, sensors, units } = model;
    const buckets = bucketsOf(summary.digest);
    if (buckets.length > MAX_BUCKETS)
      throw new Error(
        `This digest has ${num(buckets.length)} buckets. Bits are drawn for at most ${num(MAX_BUCKETS)}.`,
      );
    const format = context.settings.wire === "packed" ? "packed" : "compact";
    const [tuples, coded] = (["tuples", format] as const).map((wire) =>
      rust.encodeWithFields(summary.digest, wire, sensors),
    );
    const { title, counts, note } = CODED[format];
    const pane = paneOf(model, context.settings.k);
    const pick = (id: number): void => context.seek(buckets.findIndex((bucket) => bucket.id === id) + 1);
    const idsAt = (step: number): number[] => (step > 0 ? [buckets[step - 1].id] : []);
    const setup = { sigma, units, pick, peaks: pane.counts, numbered: sigma <= FEW_VALUES };
    const state = remembered(
      (step: number): TreeState => ({
        panes: [{ ...pane, marks: new Map(idsAt(step).map((id) => [id, "ink"])) }],
        focus: idsAt(step)[0],
      }),
    );
    const names = new Map(buckets.map(({ id, count }) => [id, `⟨${id}, ${count}⟩`]));
    const key = Object.entries(FIELDS)
      .filter(([kind]) => format === "compact" || kind !== "ceiling")
      .map(([kind, name]) => html`<li><i class=${FIELD_TONES[kind as rust.FieldKind]}></i>${name}</li>`);
    return {
      steps: buckets.length + 1,
      shape: "even",
      pace: [300, 1200],
      picture: (cursor) => tree(setup, stepping(cursor, state)),
      narration(step) {
        const sizes = `${bytes(tuples.bytes.length)} as tuples and ${bytes(coded.bytes.length)} in the ${format} format`;
        if (step === 0)
          return `${plural(buckets.length, "bucket")}: ${sizes}${coded.bytes.length > tuples.bytes.length ? ", which is made for larger digests" : ""}. Click a bucket or a field to link the two.`;
        const { id, count } = buckets[step - 1];
        return `Bucket ${id}, ${nameOf(id, sigma, units)}, holds ${num(count)}. Its tuple spends ${spent(tuples, id, "id")} bits on the id and ${spent(tuples, id, "count")} on the count;
          ${format} spends ${spent(coded, id, "id", "shape")} on its place and ${spent(coded, id, "count")} on ${counts}.`;
      },
      side: (step) => html`<h2>The paper’s tuples: ${bytes(tuples.bytes.length)}</h2>
        <div class="grows tall rows" tabindex="0" role="group" aria-label="Tuples">
          ${bits("The message as tuples", { message: tuples, lit: idsAt(step)[0], pick, rows: names })}</div>
        <h2>${title}: ${bytes(coded.bytes.length)}</h2>
        <div class="grows">${bits(`The ${format} message`, { message: coded, lit: idsAt(step)[0], pick })}</div>
        <ul class="key row">${key}</ul>
        <p class="note">${note} ${title} fields share bits, so their borders are rounded here.</p>`,
    };
  },
});
