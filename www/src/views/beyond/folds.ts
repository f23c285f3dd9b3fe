// The paper's fold beside the path fold: which leaves less doubt, from the same readings and bytes?
import { html, nothing, type TemplateResult } from "lit";
import { bytes, num, percent, plural } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { type Handle, peaksOf, type TreeSetup } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf } from "../../pictures/tree/geometry.js";
import { setupOf } from "../../scenario/plan.js";
import type { Given } from "../../scenario/settings.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { number } from "../../ui/controls.js";
import { answer, linkRow, rows } from "../../ui/side.js";
import { bucketsOf, slotsOf } from "../models.js";
import {
  FOLDS,
  ownData,
  range,
  readings,
  readingsChip,
  sensors,
  sensorsChip,
  size,
  wire,
} from "../network/controls.js";
import { inDoubt, sortedBy } from "../query/sorted.js";
import { compared, question, type Way } from "./parts.js";

/** A small MERGE in which one subtree would fit its bucket's slots, but stays because of what lies above it. */
const STEPPED: Given = {
  view: "network",
  inside: "merge",
  fold: "path",
  stride: "pair",
  sensors: 24,
  range: 42,
  sigma: 16,
  readings: "random",
  budget: 10,
  seed: 147,
};

interface Folded {
  summary: rust.DigestWithReadings;
  worst: rust.Cut;
  theta: number;
}

/** The base station's digest by the paper's fold, and by the path fold. */
export async function foldsOf({ settings, data, work }: Context): Promise<Folded[]> {
  const both: Folded[] = [];
  for (const fold of ["family", "path"] as const) {
    const { plan, identity, long } = setupOf({ ...settings, k: undefined, fold }, data);
    const { summary } = await work.memo(`${fold} fold`, identity, () => work.run(long, "report", plan));
    const worst = await work.memo(`${fold} cut`, [summary], () => work.run(long, "cutAt", summary));
    both.push({ summary, worst, theta: rust.theta(summary.digest) });
  }
  return both;
}

const HOW_THEY_DIFFER = html`
  <p class="soft">
    The line asks how many readings are below a value. Buckets to its left are <b class="approx">surely below</b>, and
    those to its right are surely above. Those that it cuts are <b class="doubt">in doubt</b>.
  </p>
  <p class="soft">The paper’s fold limits each cut bucket alone. The path fold limits their sum.</p>
`;

function side(context: Context, [family, path]: Folded[]): TemplateResult {
  const backToWorst = linkRow("Back to the worst places", () => context.set({ line: undefined }));
  return html`
    ${question("Can another way to fold leave less doubt?")}
    ${answer({
      about: "In doubt at worst, with the path fold",
      value: percent(path.theta),
      baseline: `instead of ${percent(family.theta)}`,
      more: `Both digests have the same readings, and both fit in ${bytes(context.settings.budget)}.`,
    })}
    ${size(context)}
    ${HOW_THEY_DIFFER}
    ${rows(
      context.settings.line === undefined ? nothing : backToWorst,
      linkRow("Watch a small path fold", () => context.open(STEPPED)),
    )}
  `;
}

async function scene(context: Context): Promise<Scene> {
  const { settings, data, work } = context;
  const { sigma, budget, line } = settings;
  const both = await foldsOf(context);
  const { units: unitsOf, long } = setupOf(settings, data);
  const units = unitsOf(both[0].summary.scale);
  const n = both[0].summary.measured.length;
  const lists = both.map(({ summary }) => bucketsOf(summary.digest));
  const counts = lists.map(countsOf);
  // Both trees get the same layout and the same scale of fill, so that they can be compared by eye.
  const slots = Math.max(...counts.map((one) => slotsOf(one, sigma)));
  const setup: TreeSetup = { sigma, units, peaks: peaksOf(...counts), abrupt: line !== undefined };
  const cuts: rust.Cut[] = [];
  for (const { summary, worst } of both) {
    cuts.push(line === undefined ? worst : await work.run(long, "cutAt", summary, Math.min(line, sigma)));
  }

  const way = (name: string, at: number): Way => {
    const cut = cuts[at];
    const { worst, theta } = both[at];
    const doubt = `${num(inDoubt(cut))} in doubt`;
    const handle: Handle = {
      name: `${name}: the line`,
      at: cut.lines[0],
      text: doubt,
      label: inDoubt(cut) === inDoubt(worst) ? [`${doubt} at worst`, doubt] : [doubt],
      move: (to) => context.set({ line: Math.round(to) }),
    };
    const title = [`${plural(counts[at].size, "bucket")} in ${bytes(budget)}`];
    const { panes } = sortedBy(cut, { counts: counts[at], slots, title }, lists[at], sigma, n);
    const picture = tree(setup, { panes, lines: [handle] }, name);
    return { name, result: `up to ${percent(theta)} in doubt`, tone: "doubt", picture };
  };
  const picture = compared(...Object.values(FOLDS).map(way));

  function narration(): string {
    const [family, path] = cuts.map((cut) => num(inDoubt(cut)));
    if (line !== undefined)
      return `Here the paper’s fold leaves ${family} readings in doubt, and the path fold ${path}.`;
    return (
      `At worst, a line leaves ${family} of ${num(n)} readings in doubt ` +
      `with the paper’s fold, and ${path} with the path fold. Drag a line.`
    );
  }

  return { steps: 1, shape: "widest", picture: () => picture, narration, side: () => side(context, both) };
}

export const folds: View = {
  initial: { sensors: 8000, budget: 160 },
  controls: (context) => html`
    ${sensorsChip(context)}
    ${readingsChip(context)}
  `,
  more: (context) => html`
    ${sensors(context)}
    ${readings(context)}
    ${size(context)}
    ${wire(context)}
    ${range(context)}
    ${number(context, "seed", "Seed")}
    ${ownData(context)}
  `,
  scene,
};
