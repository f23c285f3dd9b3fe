// The `check` view: someone's own digest, drawn, judged and questioned.
import { html, nothing, type TemplateResult } from "lit";
import { messageOf, num, plural, Units } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import { rust } from "../../core/rust.js";
import { looksLikeTrino } from "../../core/trino.js";
import { type Pane, peaksOf, stepping, type TreeSetup, type TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, nameOf, packed } from "../../pictures/tree/geometry.js";
import { type Given, pick } from "../../scenario/settings.js";
import { type Context, remembered, type Scene, still, type View } from "../../scene/view.js";
import { answer, detailRow, rows } from "../../ui/side.js";
import { withoutBrackets } from "../readings.js";
import { rules } from "../trace/rules.js";
import { Tuples, tupleSection } from "../trace/tuples.js";
import { answers } from "./answers.js";
import { CASE, controls, isExample } from "./controls.js";
import { choices, FORMATS } from "./forms.js";
import { trinoScene } from "./trino.js";

function verdict({ valid, faults, ours, departures }: rust.Check, subject: string): TemplateResult {
  const about = `${subject} is`;
  if (!valid)
    return answer({
      about,
      value: "Not valid",
      tone: "bad",
      more: `It is wrong in ${plural(faults.length, "place")}.`,
    });
  const likeness = departures.length > 0 ? "It differs from ours, which is allowed." : "It is the same as ours.";
  return answer({ about, value: "Valid", tone: "good", more: ours ? likeness : "It keeps both rules." });
}

/** A bare tree, so that no earlier verdict stands beside input that it is not about. */
function withoutVerdict(sigma: number, value: string, reason: string): Scene {
  const setup: TreeSetup = { sigma, units: Units.plain(sigma), peaks: new Map(), numbered: true };
  const picture = tree(setup, { panes: [{ counts: new Map(), slots: 0 }] });
  const side = html`
    ${answer({ about: "Your digest is", value, tone: "soft" })}
    ${FORMATS}
  `;
  return { ...still(picture, reason), shape: "widest", side: () => side };
}

async function scene(context: Context): Promise<Scene> {
  const { buckets, known, form, sigma, k = 1 } = context.settings;
  if (!buckets.trim()) {
    return withoutVerdict(sigma, "Empty", "Paste the buckets that your program prints, such as 1:1, 6:2.");
  }
  try {
    if (looksLikeTrino(buckets)) return trinoScene(context);
    const listed = withoutBrackets(known);
    const readings = listed.trim() ? rust.parseValues(listed, sigma) : undefined;
    const { ways, likely } = rust.checkDigest(buckets, sigma, k, readings);
    const chosen = ways.find(({ read }) => read.form === form) ?? (likely === 1 ? ways[0] : undefined);
    if (!chosen) {
      const question = `Your text can be read in ${num(likely)} ways. Choose the one that your program means.`;
      return { ...withoutVerdict(sigma, "Unclear", question), prompt: () => choices(context, ways.slice(0, likely)) };
    }
    const others = ways.filter((way) => way !== chosen);
    return judged(context, chosen, others, readings);
  } catch (error) {
    context.showProblem(messageOf(error));
    return withoutVerdict(sigma, "Unreadable", "Correct the input, and your buckets will appear here.");
  }
}

function judged(context: Context, chosen: rust.Checked, others: rust.Checked[], readings?: Float64Array): Scene {
  const { read, advice, overdue } = chosen;
  const { check } = read;
  const { sigma, k = 1 } = context.settings;
  const { valid, n, threshold, faults, departures } = check;
  const example = isExample(context.settings);
  const subject = example ? "This example" : "Your digest";
  const owner = example ? "Example" : "Yours";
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
    title: [`${owner}: ${plural(n, "reading")} · ${slots}`, `${owner} · ${slots}`, owner],
  };
  const compared = ours && readings && departures.length > 0;
  const beside: Pane[] = [];
  if (compared) {
    beside.push({
      counts: ours,
      peaks,
      slots: rust.threshold(readings.length, k),
      title: ["Ours, with the differences outlined", "Ours"],
      marks: new Map(marked(departures, "ink")),
    });
  }
  const name = (id: number): string => nameOf(id, sigma);
  const tuples = new Tuples(name, context.redraw);
  const setup: TreeSetup = {
    sigma,
    units: Units.plain(sigma),
    peaks,
    numbered: true,
    crowded: Boolean(compared),
    point: tuples.follow,
  };

  /** The first step shows all faults, and each later one shows one. */
  const faultyAt = (step: number): number[] =>
    step > 0 ? faults[step - 1].buckets : faults.flatMap((one) => one.buckets);
  const state = remembered((step: number): TreeState => {
    const fault = faults[step - 1];
    const ids = faultyAt(step);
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
    if (example && !valid)
      return "This example has a common mistake. Step forward to see it, or paste your own buckets.";
    if (faults.length === 1) return `Your digest is not valid. ${faults[0].text}`;
    if (!valid)
      return `Your digest is not valid. Step forward to see the ${num(faults.length)} places where it is wrong.`;
    const fits = ours ? ", and they can stand for the readings" : "";
    const differs = compared ? ` It differs from ours in ${plural(departures.length, "outlined bucket")}.` : "";
    return `${subject} is valid: its buckets keep both rules${fits}.${differs}`;
  }

  const side = (step: number): TemplateResult => html`
    ${verdict(check, subject)}
    ${example ? nothing : html`<p class="note">${read.account}</p>`}
    ${advice.map((sentence) => html`<p>${sentence}</p>`)}
    ${rules(check.violations, threshold, name)}
    <p class="note">The paper calls these rules properties.</p>
    ${tupleSection("Its buckets", tuples.list(counts, { marked: [faultyAt(step), "faulty"] }))}
    ${rows(
      others.length > 0 ? detailRow("Other ways to read your text", () => choices(context, others)) : nothing,
      detailRow("Ask this digest", () => answers(context, packed(counts, sigma), valid, readings)),
      detailRow("What you can paste", () => FORMATS),
    )}
  `;
  return {
    steps: faults.length + 1,
    shape: "widest",
    pace: [500, 4000],
    picture: (cursor) => tree(setup, tuples.light(stepping(cursor, state))),
    narration,
    side,
  };
}

export const checkOf = ({ buckets }: Given): View => ({
  initial: buckets === undefined ? CASE : pick(CASE, ["sigma", "k"]),
  controls,
  scene,
});
