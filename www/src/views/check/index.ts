// The `check` view: someone's own digest, drawn, judged and questioned.
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { messageOf, plural, Units } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import { rust } from "../../core/rust.js";
import { type Pane, peaksOf, stepping, type TreeSetup, type TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, packed } from "../../pictures/tree/geometry.js";
import { type Given, pick, readSettings } from "../../scenario/settings.js";
import { type Context, remembered, type Scene, still, type View } from "../../scene/view.js";
import { number, sigma, text, textOf } from "../../ui/controls.js";
import { withChanges } from "../../ui/form.js";
import { answers } from "./answers.js";

/** What the view opens on: the output of a program that folds on "<" in place of "≤". */
const CASE: Given = {
  buckets: "{2: 1, 3: 2, 10: 4, 11: 6, 14: 1, 15: 2}",
  known: "1, 3x4, 4x6, 5, 6, 7, 8x2",
  sigma: 8,
  k: 5,
};

function verdictOf({ valid, faults, ours, departures }: rust.Check): string {
  if (!valid) return `Not valid: ${plural(faults.length, "fault")}`;
  if (!ours) return "Valid: both properties hold";
  return departures.length > 0 ? "Valid, though it differs from ours" : "Valid, and the same as ours";
}

/** A bare tree, so that no earlier verdict stands beside input that it is not about. */
function withoutVerdict(sigma: number, heading: string, reason: string): Scene {
  const setup: TreeSetup = { sigma, units: Units.plain(sigma), peaks: new Map(), numbered: true };
  const picture = tree(setup, { panes: [{ counts: new Map(), slots: 0 }] });
  return { ...still(picture, reason), shape: "widest", side: () => html`<h2 class="finding">${heading}</h2>` };
}

async function scene(context: Context): Promise<Scene> {
  const { buckets, known, sigma, k = 1 } = context.settings;
  if (!buckets.trim()) {
    const hint = "Paste the buckets that your program prints, such as 1:1, 6:2.";
    return withoutVerdict(sigma, "Nothing to check yet", hint);
  }
  try {
    const listed = known.replace(/[[\]()]/g, "");
    const readings = listed.trim() ? rust.parseValues(listed, sigma) : undefined;
    return judged(context, rust.checkDigest(buckets, sigma, k, readings), readings);
  } catch (error) {
    context.showProblem(messageOf(error));
    return withoutVerdict(sigma, "This cannot be read", "Mend the input, and the buckets appear here.");
  }
}

function judged(context: Context, { check, advice, overdue }: rust.Checked, readings?: Float64Array): Scene {
  const { sigma, k = 1 } = context.settings;
  const { valid, n, threshold, faults, departures } = check;
  const counts = countsOf(check.buckets);
  const ours = check.ours && countsOf(check.ours);
  const marked = (ids: number[], tone: Tone): [number, Tone][] => ids.map((id) => [id, tone]);
  const slots = `⌊${n}/${k}⌋ = ${plural(threshold, "slot")}`;
  const peaks = peaksOf(
    counts,
    ours ?? [],
    overdue.map(({ parent, sum }) => [parent.id, sum]),
  );
  const yours: Pane = {
    counts,
    peaks,
    slots: threshold,
    title: [`Yours: ${plural(n, "reading")} · ${slots}`, `Yours · ${slots}`, "Yours"],
  };
  const compared = ours && readings && departures.length > 0;
  const beside: Pane[] = [];
  if (compared) {
    beside.push({
      counts: ours,
      peaks,
      slots: rust.threshold(readings.length, k),
      title: ["Ours, outlined where yours differs", "Ours"],
      marks: new Map(marked(departures, "ink")),
    });
  }
  const setup: TreeSetup = {
    sigma,
    units: Units.plain(sigma),
    peaks,
    numbered: true,
    crowded: Boolean(compared),
  };

  const state = remembered((step: number): TreeState => {
    const fault = faults[step - 1];
    const ids = (fault ? [fault] : faults).flatMap((one) => one.buckets);
    const tests = overdue.filter(({ siblings }) => siblings.some(({ id }) => ids.includes(id)));
    const marks = new Map(valid ? marked(departures, "ink") : marked(ids, "bad"));
    return {
      panes: [{ ...yours, marks }, ...(fault ? [] : beside)],
      tests: tests.length > 0 ? { tests, phase: "overdue" } : undefined,
      focus: fault?.buckets[0],
    };
  });

  function narration(step: number): string {
    if (step > 0) return faults[step - 1].text;
    if (!valid) {
      const hint = faults.length > 1 ? "All faults are red; step on to see each alone. " : "";
      return hint + faults[0].text;
    }
    const fits = ours ? ", and can stand for these readings" : "";
    const differs = compared
      ? ` It departs from ours in ${plural(departures.length, "bucket")}, which are outlined.`
      : "";
    return `Your ${plural(counts.size, "bucket")} keep both properties${fits}.${differs}`;
  }

  const side = html`
    <h2 class="finding ${valid ? "good" : "bad"}">${valid ? "✓" : "✗"} ${verdictOf(check)}</h2>
    ${advice.map((sentence) => html`<p>${sentence}</p>`)}
    ${answers(context, packed(counts, sigma), valid, readings)}
  `;
  return {
    steps: faults.length + 1,
    shape: "widest",
    pace: [500, 4000],
    picture: (cursor) => tree(setup, stepping(cursor, state)),
    narration,
    side: () => side,
  };
}

/** The σ and the k that pasted JSON or a Python dict states. */
function statedIn(pasted: string): Given {
  const matches = [...pasted.matchAll(/["'](sigma|k)["']\s*:\s*(\d+)/g)];
  return readSettings(matches.map(([, key, value]): [string, string] => [key, value])).given;
}

function controls(context: Context): TemplateResult {
  const { settings } = context;
  // Once anything is changed, the case is the reader's own, and its link must hold all of it.
  const own = pick(settings, ["buckets", "known", "sigma", "k"]);
  const paste = (event: Event): void => {
    const buckets = textOf(event);
    const isOpeningCase = settings.buckets === CASE.buckets && settings.known === CASE.known;
    const isKeystroke = Math.abs(buckets.length - settings.buckets.length) <= 1;
    // The opening case's readings are not those of someone else's buckets.
    const known = isOpeningCase && !isKeystroke ? "" : own.known;
    context.go({ ...own, ...statedIn(buckets), buckets, known });
  };
  const form = withChanges(context, own);
  return html`
    <label class="field grows pasted">
      <span>Buckets: id:count, tuples, JSON or a Python dict</span>
      <textarea rows="1" spellcheck="false" .value=${live(settings.buckets)} @input=${paste}></textarea>
    </label>
    ${sigma(form)}
    ${number(form, "k", "k")}
    ${text(form, "known", "Readings, if known")}
  `;
}

export const checkOf = ({ buckets }: Given): View => ({
  initial: buckets === undefined ? CASE : pick(CASE, ["sigma", "k"]),
  controls,
  scene,
});
