// A qdigest from Trino, Presto or Velox: drawn in its own units and questioned, but not judged.
import { html, nothing, type TemplateResult } from "lit";
import { MAX_DECIMALS, num, percent, plural, bytes as size, Units } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { SQL_TYPES, trinoBytes } from "../../core/trino.js";
import { factTable } from "../../pictures/table.js";
import type { TreeSetup, TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { type Context, type Scene, still } from "../../scene/view.js";
import { choiceChip } from "../../ui/chips.js";
import { number } from "../../ui/controls.js";
import { answer, detailRow, rows } from "../../ui/side.js";

const BINS = 64;
/** Floats are shown to this many digits, which a `real` has too. */
const DIGITS = 7;
/** A smaller number is written with an exponent. */
const TINY = 1e-6;

const DOUBT = html`
  <p>
    Each time Trino stores a digest and reads it again, some wide buckets become half as wide. A reading can then lie
    outside its bucket. We read the bytes as Trino does, so we give the same answers.
  </p>
  <p>Trino folds buckets by a rule of its own, so we do not check the paper’s rules.</p>
  <p>A very wide bucket may not fit our tree. It is then drawn in the narrowest bucket that covers it.</p>
`;

const isRounded = (value: rust.TrinoValue): boolean =>
  typeof value === "number" && !Number.isInteger(value) && Number(value.toPrecision(DIGITS)) !== value;

function textOf(value: rust.TrinoValue): string {
  if (typeof value === "bigint") return String(value).replace("-", "−");
  if (Number.isInteger(value)) return num(value);
  const rounded = Number(value.toPrecision(DIGITS));
  return Math.abs(value) < TINY ? String(rounded).replaceAll("-", "−") : num(rounded, MAX_DECIMALS);
}

const rangeOf = (...ends: rust.TrinoValue[]): string => [...new Set(ends.map(textOf))].join(" to ");

function pictureOf(
  drawing: rust.TrinoDrawing | undefined,
  title: string[],
  quantile: rust.TrinoValue = 0,
): TemplateResult {
  if (!drawing) {
    return tree({ sigma: 2, units: Units.plain(2), peaks: new Map(), thumbnail: true }, { panes: [] });
  }
  const { sigma, scale, buckets } = drawing;
  const counts = new Map(buckets);
  const units = new Units(scale);
  const setup: TreeSetup = {
    sigma,
    units,
    peaks: counts,
    plain: units.constant,
    histogram: { bins: BINS, rule: "spread", whiskers: false, down: false, withoutTruth: true },
  };
  const pins: TreeState["pins"] = [{ value: units.place(Number(quantile)), label: [textOf(quantile)], tone: "approx" }];
  return tree(setup, { panes: [{ counts, slots: 0, title }], pins });
}

export function trinoScene(context: Context): Scene {
  const { buckets: pasted, form, q } = context.settings;
  const bytes = trinoBytes(pasted);
  const likeliest = rust.trinoContents(bytes);
  const types = SQL_TYPES.filter((type) => canRead(bytes, type));
  const type = types.find((one) => one === form) ?? likeliest.type;
  const { n, error, theta, extremes, buckets } = rust.trinoContents(bytes, type);
  const names = Object.fromEntries(types.map((one) => [one, one === likeliest.type ? `${one} (likeliest)` : one]));
  const controls = choiceChip("Type", names, type, (form) => context.go({ form }), html`Type: <b>${type}</b>`);
  if (!extremes) return { ...still(pictureOf(undefined, []), "This qdigest has no readings."), shape: "widest" };

  const quantile = rust.trinoQuantile(bytes, type, q);
  const lowest = rust.trinoLowerBound(bytes, type, q);
  const drawing = rust.trinoDrawing(bytes, type);
  const held = `${plural(n, "reading")} in ${plural(buckets.length, "bucket")}`;
  const picture = pictureOf(drawing, [`qdigest(${type}): ${held}`, held], quantile);
  const range = rangeOf(...extremes);
  const narration = drawing
    ? `This qdigest holds ${held}, with values of ${range}. If that looks wrong, choose another type.`
    : `As the type ${type}, the values are ${range}, which no axis can show. Try another type.`;
  const facts = [
    ["Size", size(bytes.length)],
    ["Rank error allowed", percent(error, 4)],
    ["θ, by its buckets", percent(theta, 2)],
  ];
  const side = html`
    ${answer({
      about: q === 0.5 ? "Trino’s median" : `Trino’s ${num(q, MAX_DECIMALS)}-quantile`,
      value: textOf(quantile),
      more: `Its buckets suggest ${rangeOf(lowest, quantile)}, but that is not certain.`,
    })}
    ${isRounded(quantile) ? html`<p class="note">Before rounding, it is ${String(quantile)}.</p>` : nothing}
    <div class="asks">${number(context, "q", "Quantile q", "any")}</div>
    ${factTable([], facts)}
    ${rows(detailRow("Why it is not certain", () => DOUBT))}
  `;
  return { ...still(picture, narration), shape: "widest", controls, side: () => side };
}

/** For bytes that are whole. A `real` has too few bits for some values. */
function canRead(bytes: Uint8Array, type: rust.SqlType): boolean {
  try {
    return rust.trinoContents(bytes, type).type === type;
  } catch {
    return false;
  }
}
