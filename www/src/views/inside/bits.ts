// One digest's message as tuples and in a coded format, bucket by bucket.
import { html, nothing, type TemplateResult } from "lit";
import { bytes, num, plural } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { bits, FIELD_TONES } from "../../pictures/bits.js";
import { stepping, type TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { nameOf } from "../../pictures/tree/geometry.js";
import { FEW_VALUES } from "../../pictures/tree/measures.js";
import type { Given } from "../../scenario/settings.js";
import { type Context, remembered, type Scene, type View } from "../../scene/view.js";
import { answer } from "../../ui/side.js";
import { bucketsOf, DIGEST_MODELS, paneOf } from "../models.js";
import { sizeChip } from "../network/controls.js";
import { backChip } from "./back.js";

const MAX_BUCKETS = 1000;
const FIELDS: Record<rust.FieldKind, string> = {
  id: "id or path",
  count: "count",
  shape: "the tree’s shape",
  ceiling: "largest inner count",
  padding: "padding",
};

const CODED = {
  compact: { counts: "the count", note: "The compact format sends each count minus one." },
  packed: {
    counts: "how its readings divide",
    note: "The packed format says how each bucket’s readings divide, so the lowest buckets need no count.",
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
    <ul class="key">
      ${kinds.map((kind) => html`<li><i class=${FIELD_TONES[kind]}></i>${FIELDS[kind]}</li>`)}
    </ul>
  `;
}

/** By the source of a digest, the view that it comes from. */
const ORIGINS = { sensor: "Network", compress: "Compress", merge: "Merge" };

type Source = keyof typeof ORIGINS;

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
  const { counts, note } = CODED[format];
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
    return `This digest takes ${sizes}. Choose a bucket to find its bits.`;
  }

  const describeBucket = ({ id, count }: rust.Bucket): string =>
    `Bucket ${id}, ${nameOf(id, sigma, units)}, holds ${num(count)}. ` +
    `Its tuple spends ${spent(tuples, id, "id")} bits on the id and ${spent(tuples, id, "count")} on the count; ` +
    `${format} spends ${spent(coded, id, "id", "shape")} on its place and ${spent(coded, id, "count")} on ${counts}.`;

  const names = new Map(buckets.map(({ id, count }) => [id, `⟨${id}, ${count}⟩`]));
  const codedAt = remembered(
    (step: number): TemplateResult => html`
      <h2>The ${format} message: ${bytes(coded.bytes.length)}</h2>
      <div class="coded" .style=${`--bytes:${coded.bytes.length}`}>
        ${bits(`The ${format} message`, { message: coded, lit: litAt(step), pick })}
      </div>
      ${fieldKey(format)}
    `,
  );
  const sizes = answer({
    about: `${plural(buckets.length, "bucket")} in the ${format} format`,
    value: plural(coded.bytes.length, "byte"),
    baseline: `${num(tuples.bytes.length)} as tuples`,
    more: coded.bytes.length > tuples.bytes.length ? "This format is made for larger digests." : undefined,
  });
  const side = (step: number): TemplateResult => html`
    ${sizes}
    <h2>The paper’s tuples: an id and a count</h2>
    <div class="grows rows" tabindex="0" role="group" aria-label="Tuples">
      ${bits("The message as tuples", { message: tuples, lit: litAt(step), pick, rows: names })}
    </div>
    <p class="note">${note} Its fields share bits, so the picture rounds their borders.</p>
  `;

  return {
    steps: buckets.length + 1,
    shape: "even",
    pace: [300, 1200],
    picture: (cursor) => html`
      ${tree(setup, stepping(cursor, state))}
      ${codedAt(Math.ceil(cursor))}
    `,
    narration: (step) => (step === 0 ? describeMessage() : describeBucket(buckets[step - 1])),
    side,
  };
}

export const bitsOf = (source: Source, initial?: Given): View => ({
  initial,
  controls: (context) => html`
    ${backChip(context, ORIGINS[source])}
    ${source === "sensor" ? sizeChip(context) : nothing}
  `,
  scene: (context) => scene(context, source),
});
