// The q-digest against other sketches: error against the largest message.
import { html, type TemplateResult } from "lit";
import { bytes, listed, percent } from "../../core/format.js";
import { RIVALS } from "../../core/rivals.js";
import type { rust } from "../../core/rust.js";
import { chart, type Series } from "../../pictures/chart.js";
import { factTable } from "../../pictures/table.js";
import { setupOf } from "../../scenario/plan.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { number, select } from "../../ui/controls.js";
import { ownData, range, readings, sensors } from "../network/controls.js";

/** Smaller errors, and none at all, are drawn at the foot of the logarithmic axis. */
const FLOOR = 1e-4;
const ALL = Object.keys(RIVALS) as rust.Rival[];
const METRICS = { worst: "Worst of 99 percentiles", typical: "Median of 99 percentiles", median: "At the median" };
const LOOKS: Record<rust.Rival, Pick<Series, "tone" | "glyph">> = {
  paper: { tone: "approx", glyph: "dot" },
  compact: { tone: "approx", glyph: "triangle" },
  tdigest: { tone: "test", glyph: "diamond" },
  kll: { tone: "good", glyph: "square" },
  ddsketch: { tone: "doubt", glyph: "cross" },
  gk: { tone: "ink", glyph: "square" },
  sample: { tone: "good", glyph: "ring" },
  histogram: { tone: "bad", glyph: "triangle" },
  medians: { tone: "soft", glyph: "diamond" },
  list: { tone: "exact", glyph: "square" },
};

type Scores = Partial<Record<rust.Rival, rust.Score[]>>;

function sceneOf({ settings: { metric, sizes, budget } }: Context, scores: Scores): Scene {
  const sizeOf = (score: rust.Score): number => (sizes === "own" ? score.ownBytes : score.tightBytes);
  const points = (rival: rust.Rival): number[][] =>
    (scores[rival] ?? []).flatMap((score) =>
      score[metric] === undefined ? [] : [[Math.max(sizeOf(score), 1), score[metric]]],
    );
  /** The largest setting that fits, not the luckiest. */
  const fitting = (rival: rust.Rival): number[] | undefined => points(rival).findLast(([size]) => size <= budget);
  const beating = (rival: rust.Rival): string[] =>
    ALL.slice(2)
      .filter((other) => (fitting(other)?.[1] ?? 1) < (fitting(rival)?.[1] ?? 0))
      .map((other) => RIVALS[other].name);
  const table = {
    head: [
      "summary",
      "guarantee",
      "setting",
      "own bytes",
      "tight bytes",
      "worst error",
      "median of errors",
      "error at the median",
    ],
    rows: ALL.flatMap((rival) =>
      (scores[rival] ?? []).map((score) => [
        RIVALS[rival].name,
        RIVALS[rival].guarantee,
        score.knob,
        score.ownBytes,
        score.tightBytes,
        score.worst ?? "",
        score.typical ?? "",
        score.median,
      ]),
    ),
  };

  const pictures = [undefined, ...ALL].map((lit) => {
    const series = ALL.map((rival): Series => {
      const { name, guarantee } = RIVALS[rival];
      const rows = points(rival).map(([size, error]) => [size, Math.max(error, FLOOR)]);
      if (lit && rival !== lit && rival !== "paper") return { mark: "line", tone: "line", rows };
      return {
        ...LOOKS[rival],
        label: rows.length > 0 ? name : undefined,
        mark: rows.length > 1 ? "line" : "points",
        dashed: guarantee !== "certain",
        rows,
      };
    }).sort((a, b) => Number(a.tone !== "line") - Number(b.tone !== "line"));
    return chart("Rank error against the largest message", {
      x: { label: "largest message (bytes)", log: true },
      y: { label: "rank error", log: true, percent: true, min: FLOOR },
      series: [{ mark: "upright", tone: "soft", dashed: true, rows: [[budget]] }, ...series],
      table,
    });
  });

  function narration(step: number): string {
    if (step > 0) return RIVALS[ALL[step - 1]].about;
    if (!scores.list) return "Each summary runs on the same tree and readings, at several sizes.";
    if (!fitting("paper")) return `No q-digest of at most ${bytes(budget)} was run. Compare at a larger size.`;
    const [paper, compact] = [beating("paper"), beating("compact")].map((names) =>
      names.length > 0 ? listed(names) : "none",
    );
    return `At ${bytes(budget)}, the paper’s q-digest loses to ${paper}. The compact one loses to ${compact}.`;
  }

  function side(step: number): TemplateResult {
    const rows = ALL.map((rival, at) => {
      const { name, guarantee } = RIVALS[rival];
      const [size, error] = fitting(rival) ?? [];
      return [
        at + 1 === step ? html`<b class="test">${name}</b>` : name,
        guarantee,
        size ? bytes(size) : "",
        size ? percent(error, 2) : points(rival).length > 0 ? "too large" : "–",
      ];
    });
    return html`${factTable([`Within ${bytes(budget)}`, "Bound", "Sent", "Error"], rows)}
      <p class="note">Solid lines have a certain bound on the rank; dashed ones a probable one or none. An exact answer is drawn at the foot.
        ${sizes === "own" ? "The libraries write 8-byte numbers and headers, which no sensor would." : "Values and counts are charged at the width that this network needs."}</p>`;
  }

  return {
    steps: ALL.length + 1,
    shape: "even",
    pace: [1, 5000],
    picture: (cursor) => pictures[Math.ceil(cursor)],
    narration,
    side,
  };
}

export const rivals: View = {
  initial: { sensors: 4000 },
  controls: (context) =>
    html`${select(context, "metric", "Rank error", METRICS)}${select(context, "sizes", "Bytes", { tight: "At true width", own: "As libraries write" })}${readings(context)}`,
  more: (context) =>
    html`${number(context, "budget", "Compare at (B)")}${sensors(context)}${range(context)}${number(context, "seed", "Seed")}${ownData(context)}`,
  async scene(context) {
    const { plan, identity } = setupOf({ ...context.settings, budget: 1, k: undefined, wire: "tuples" }, context.data);
    const scores: Scores = {};
    for (const [at, rival] of ALL.entries()) {
      context.progress(at / ALL.length, sceneOf(context, { ...scores }));
      scores[rival] = await context.work.memo(rival, identity, () => context.work.run(true, "compete", plan, rival));
    }
    return sceneOf(context, scores);
  },
};
