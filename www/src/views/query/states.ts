// A query as states of the value tree: θ's line, the post-order list, each visit, and the answer.
import { num, percent, plural } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import type { Handle, Pane, Strip, TreeState } from "../../pictures/tree/drawing.js";
import { countsOf, edgesOf } from "../../pictures/tree/geometry.js";
import type { Form } from "../../ui/form.js";
import type { DigestModel } from "../models.js";
import type { QueryModel } from "./queries.js";
import { inDoubt, sortedBy } from "./sorted.js";

/** The steps before the first bucket: θ's line, and the list. */
export const PRELUDE = 2;

export class QueryStates {
  readonly last: number;

  constructor(
    private readonly form: Form,
    private readonly digest: DigestModel,
    private readonly model: QueryModel,
    private readonly pane: Pane,
  ) {
    this.last = PRELUDE + model.walk.visits.length;
  }

  at(step: number): TreeState {
    if (step === 0) return this.theta();
    const { cut } = this.model.lines;
    return step === this.last && cut ? this.answer(cut) : this.walking(step);
  }

  private sorted(cut: rust.Cut): { panes: Pane[]; strip: Strip } {
    return sortedBy(cut, this.pane, this.model.walk.list, this.digest.sigma, this.model.n);
  }

  private theta(): TreeState {
    const { cut, worst, units, overview } = this.model;
    const { panes, strip } = this.sorted(cut);
    const [edge] = cut.lines;
    const theta = `θ = ${num(inDoubt(worst))}/${num(strip.n)}`;
    const atWorst = inDoubt(cut) === inDoubt(worst);
    const line: Handle = {
      name: "The line",
      at: edge,
      text: `after ${units.text(units.at(edge))}, with ${plural(inDoubt(cut), "reading")} in doubt`,
      label: atWorst
        ? [`this digest’s worst place: ${theta} = ${percent(overview.confidence.theta)}`, `worst: ${theta}`, "worst"]
        : undefined,
      move: (to) => {
        if (Math.round(to) !== edge) this.form.set({ line: Math.round(to) });
      },
    };
    return {
      panes,
      lines: [line],
      pins: atWorst
        ? []
        : [{ value: worst.lines[0] + 0.5, label: [`the worst place: ${theta}`, "worst"], tone: "doubt" }],
      strip,
      bound: true,
    };
  }

  /** Asks for the quantile with this rank. Its q is rounded down, to no more digits than it needs. */
  private askRank(rank: number): void {
    const { n } = this.model;
    const scale = 10 ** Math.max(String(n).length, 2);
    const q = Math.floor((Math.round(rank) * scale) / n) / scale;
    if (q !== this.form.settings.q) this.form.set({ q });
  }

  /** The handle on the strip that sets a quantile's rank. */
  private wanted(): Handle | undefined {
    const { lines, walk, query, n } = this.model;
    const { ranks } = lines;
    if (!ranks || query.kind !== "quantile") return undefined;
    const place = num(ranks.wanted, 2);
    return {
      name: "The wanted rank",
      at: ranks.wanted,
      text: `${num(walk.target)} of ${num(n)}`,
      label: [`drag the wanted rank: ${query.q} × ${num(n)} = ${place}`, `drag the rank: ${place}`, `rank ${place}`],
      move: (rank) => this.askRank(rank),
    };
  }

  /** The lines of a rank or a range. */
  private ends(): Handle[] {
    const { query, units, lines } = this.model;
    const [first, second] = lines.cut?.lines ?? [];
    const { sigma } = this.digest;
    const valueBefore = (edge: number): number =>
      units.scale.rounds ? units.round(units.at(edge + 0.5)) : Math.round(edge);
    // Where readings are rounded onto the tree, the measurement at an edge serves for both of its sides.
    const valueAfter = (edge: number): number => valueBefore(edge) + (units.scale.rounds ? 0 : 1);
    const line = (name: string, at: number, word: string, x: number, move: Handle["move"]): Handle => ({
      name,
      at,
      text: units.text(x),
      label: [`${word} ${units.text(x)}`, units.text(x)],
      move,
    });
    if (query.kind === "rank") {
      return [line("The line", first, "below", query.x, (to) => this.form.set({ x: valueAfter(to) }))];
    }
    if (query.kind !== "range") return [];
    const { low, high } = query;
    const moveLow = (to: number): void =>
      this.form.set({ low: Math.min(valueAfter(Math.min(to, sigma - 1)), high), high });
    const moveHigh = (to: number): void => this.form.set({ low, high: Math.max(valueBefore(to), low) });
    return [line("The low end", first, "from", low, moveLow), line("The high end", second, "to", high, moveHigh)];
  }

  private rightEndOf(id: number, word = "right end"): Handle {
    const { sigma, units } = this.digest;
    const [, end] = edgesOf(id, sigma);
    const text = units.text(units.at(end));
    return { name: "The line", at: end, text, label: [`${word} ${text}`, text] };
  }

  private walking(step: number): TreeState {
    const { query, walk, n, overview, lines } = this.model;
    const finished = step === this.last;
    const visited = walk.visits.slice(0, Math.max(step - PRELUDE + 1, 0));
    const current = finished ? undefined : visited.at(-1)?.bucket.id;
    const tones = new Map<number, Tone>(visited.map(({ bucket, counted }) => [bucket.id, counted ? "approx" : "soft"]));
    const marks = new Map<number, Tone>(walk.list.map(({ id }) => [id, tones.get(id) ?? "soft"]));
    if (current) marks.set(current, "ink");
    if (finished) {
      const doubted = query.kind === "consensus" ? overview.confidence.path : walk.uncertain;
      for (const id of doubted) marks.set(id, "doubt");
    }
    if (!lines.cut) {
      const plotting = query.kind === "histogram" && !finished;
      const plotted = plotting ? countsOf(visited.map(({ bucket }) => bucket)) : undefined;
      return { panes: [{ ...this.pane, marks, plotted }] };
    }
    return {
      panes: [{ ...this.pane, marks }],
      lines: current && query.kind === "quantile" ? [this.rightEndOf(current)] : this.ends(),
      strip: {
        n,
        buckets: walk.list.map((one) => ({ ...one, tone: tones.get(one.id), current: one.id === current })),
        wanted: this.wanted(),
      },
    };
  }

  /** The last step of a rank or a range. */
  private countAnswer(cut: rust.Cut): TreeState {
    const { panes, strip } = this.sorted(cut);
    const value = this.model.walk.result?.answer.value ?? 0;
    const label = `answer ${num(value)}`;
    const ticks: Strip["ticks"] =
      value === cut.exact
        ? [{ at: value, label: `${label}, which is true`, tone: "exact" }]
        : [...(strip.ticks ?? []), { at: value, label, tone: "approx" }];
    return { panes, lines: this.ends(), strip: { ...strip, ticks } };
  }

  private answer(cut: rust.Cut): TreeState {
    const { walk, lines, units } = this.model;
    const { result, visits, focus } = walk;
    const { ranks } = lines;
    if (!ranks || !result || !focus) return this.countAnswer(cut);
    const { panes, strip } = this.sorted(cut);
    const [from, to] = focus;
    const stop = visits[visits.length - 1].bucket.id;
    panes[0].marks?.set(stop, "ink");
    const certain = units.interval(result.answer.low, result.answer.high);
    return {
      panes,
      lines: [this.rightEndOf(stop, "answer")],
      interval: { from, to, label: [`certainly ${from < to ? certain : "here"}`] },
      pins: [{ value: units.place(result.exact), label: [`true ${units.text(result.exact)}`], tone: "exact" }],
      strip: {
        ...strip,
        buckets: strip.buckets.map((one) => ({ ...one, current: one.id === stop })),
        ticks: [],
        ranks,
        wanted: this.wanted(),
      },
    };
  }
}
