// One digest's message as tuples and in a coded format, bucket by bucket.
import { html, type TemplateResult } from "lit";
import { bytes, num, plural } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { bits, FIELD_TONES } from "../../pictures/bits.js";
import { stepping, type TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { nameOf } from "../../pictures/tree/geometry.js";
import { FEW_VALUES } from "../../pictures/tree/measures.js";
import type { Given } from "../../scenario/settings.js";
import { type Context, remembered, type Scene, type View } from "../../scene/view.js";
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

/** How many bits a message spends on these kinds of field for one bucket. */
function spent({ fields }: rust.EncodedMessage, id: number, ...kinds: rust.FieldKind[]): string {
  let bits = 0;
  let start = 0;
  for (const { bucket, kind, end } of fields) {
    if (bucket === id && kinds.includes(kind)) bits += end - start;
    start = end;
  }
  return num(bits, 1);
}

function fieldKey(format: keyof typeof CODED): TemplateResult {
  const kinds = (Object.keys(FIELDS) as rust.FieldKind[]).filter((kind) => format === "compact" || kind !== "ceiling");
  return html`
    <ul class="key row">
      ${kinds.map((kind) => html`<li><i class=${FIELD_TONES[kind]}></i>${FIELDS[kind]}</li>`)}
    </ul>
  `;
}

type Source = "sensor" | "compress" | "merge";

async function scene(context: Context, source: Source): Promise<Scene> {
  const model = await DIGEST_MODELS[source](context);
  const { summary, sigma, sensors, units } = model;
  const buckets = bucketsOf(summary.digest);
  if (buckets.length > MAX_BUCKETS) {
    throw new Error(`This digest has ${num(buckets.length)} buckets. Bits are drawn for at most ${num(MAX_BUCKETS)}.`);
  }
  const format = context.settings.wire === "packed" ? "packed" : "compact";
  const tuples = rust.encodeWithFields(summary.digest, "tuples", sensors);
  const coded = rust.encodeWithFields(summary.digest, format, sensors);
  const { title, counts, note } = CODED[format];
  const pane = paneOf(model, context.settings.k);
  // The first step shows the whole message, and each later one a bucket.
  const litAt = (step: number): number | undefined => (step > 0 ? buckets[step - 1].id : undefined);
  const pick = (id: number): void => context.seek(buckets.findIndex((bucket) => bucket.id === id) + 1);
  const setup = { sigma, units, pick, peaks: pane.counts, numbered: sigma <= FEW_VALUES };
  const state = remembered((step: number): TreeState => {
    const lit = litAt(step);
    return { panes: [{ ...pane, marks: new Map(lit === undefined ? [] : [[lit, "ink"]]) }], focus: lit };
  });

  function describeMessage(): string {
    const sizes = `${bytes(tuples.bytes.length)} as tuples and ${bytes(coded.bytes.length)} in the ${format} format`;
    const remark = coded.bytes.length > tuples.bytes.length ? ", which is made for larger digests" : "";
    return `${plural(buckets.length, "bucket")}: ${sizes}${remark}. Click a bucket or a field to link the two.`;
  }

  const describeBucket = ({ id, count }: rust.Bucket): string =>
    `Bucket ${id}, ${nameOf(id, sigma, units)}, holds ${num(count)}. ` +
    `Its tuple spends ${spent(tuples, id, "id")} bits on the id and ${spent(tuples, id, "count")} on the count; ` +
    `${format} spends ${spent(coded, id, "id", "shape")} on its place and ${spent(coded, id, "count")} on ${counts}.`;

  const names = new Map(buckets.map(({ id, count }) => [id, `⟨${id}, ${count}⟩`]));
  const side = (step: number): TemplateResult => html`
    <h2>The paper’s tuples: ${bytes(tuples.bytes.length)}</h2>
    <div class="grows tall rows" tabindex="0" role="group" aria-label="Tuples">
      ${bits("The message as tuples", { message: tuples, lit: litAt(step), pick, rows: names })}
    </div>
    <h2>${title}: ${bytes(coded.bytes.length)}</h2>
    <div class="grows">${bits(`The ${format} message`, { message: coded, lit: litAt(step), pick })}</div>
    ${fieldKey(format)}
    <p class="note">${note} ${title} fields share bits, so their borders are rounded here.</p>
  `;

  return {
    steps: buckets.length + 1,
    shape: "even",
    pace: [300, 1200],
    picture: (cursor) => tree(setup, stepping(cursor, state)),
    narration: (step) => (step === 0 ? describeMessage() : describeBucket(buckets[step - 1])),
    side,
  };
}

export const bitsOf = (source: Source, initial?: Given): View => ({
  initial,
  controls: (context) => back(context, source === "sensor" ? "the network" : source.toUpperCase()),
  scene: (context) => scene(context, source),
});
