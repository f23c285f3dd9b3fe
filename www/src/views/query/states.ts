// A query as states of the value tree: θ's line, the post-order list, each visit, and the answer.
import { num, percent, plural } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import { rust } from "../../core/rust.js";
import type { Handle, Pane, Strip, TreeState } from "../../pictures/tree/drawing.js";
import { edgesOf } from "../../pictures/tree/geometry.js";
import type { Form } from "../../ui/form.js";
import type { DigestModel } from "../models.js";
import type { QueryModel } from "./queries.js";
import { sortedBy } from "./sorted.js";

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
    return step === this.last && this.model.lines.cut ? this.answer(this.model.lines.cut) : this.walking(step);
  }

  private sorted(cut: rust.Cut): { panes: Pane[]; strip: Strip } {
    return sortedBy(cut, this.pane, this.model.walk.list, this.digest.sigma, this.model.n);
  }

  private theta(): TreeState {
    const { cut, worst, units, overview } = this.model;
    const { panes, strip } = this.sorted(cut);
    const [edge] = cut.lines;
    const theta = `θ = ${num(worst.counts[1])}/${num(strip.n)}`;
    const atWorst = cut.counts[1] === worst.counts[1];
    const line: Handle = {
      name: "The line",
      at: edge,
      text: `after ${units.text(units.at(edge))}, with ${plural(cut.counts[1], "reading")} in doubt`,
      label: atWorst
        ? [`this digest’s worst place: ${theta} = ${percent(overview.confidence.theta)}`, `worst: ${theta}`, "worst"]
        : undefined,
      move: (to) => Math.round(to) !== edge && this.form.set({ line: Math.round(to) }),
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

  private wanted(): Handle | undefined {
    const {
      lines: { ranks },
      walk,
      query,
      n,
    } = this.model;
    if (!ranks || query.kind !== "quantile") return undefined;
    const place = num(ranks.wanted, 2);
    return {
      name: "The wanted rank",
      at: ranks.wanted,
      text: `${num(walk.target)} of ${num(n)}`,
      label: [`wanted: ${query.q} × ${num(n)} = ${place}`, `wanted: ${place}`],
      move: (rank) => this.askRank(rank),
    };
  }

  /** A quantile's line can only stand at a bucket's right end, and goes to the nearest. */
  private answerLine(edge: number): Handle {
    const { sigma, summary, units } = this.digest;
    const ends = [...new Set(this.model.walk.list.map(({ id }) => edgesOf(id, sigma)[1]))];
    const goTo = (end = edge): unknown => end !== edge && this.askRank(rust.cutAt(summary, end).counts[0]);
    const text = units.text(units.at(edge));
    return {
      name: "The line",
      at: edge,
      text,
      label: [`answer ${text}`, text],
      move: (to) => goTo(ends.toSorted((a, b) => Math.abs(a - to) - Math.abs(b - to))[0]),
      nudge: (by) => goTo(ends[ends.indexOf(edge) + by]),
    };
  }

  /** The lines of a rank or a range. */
  private ends(): Handle[] {
    const { query, units, lines } = this.model;
    const [first, second] = lines.cut?.lines ?? [];
    const { sigma } = this.digest;
    /** The number at an edge: the value after it, or with a `shift` of 0 the one before. */
    const numberAt = (edge: number, shift: number): number =>
      units.scale.rounds ? units.round(units.at(edge + 0.5)) : Math.round(edge) + shift;
    const line = (name: string, at: number, word: string, x: number, move: Handle["move"]): Handle => ({
      name,
      at,
      text: units.text(x),
      label: [`${word} ${units.text(x)}`, units.text(x)],
      move,
    });
    if (query.kind === "rank")
      return [line("The line", first, "below", query.x, (to) => this.form.set({ x: numberAt(to, 1) }))];
    if (query.kind !== "range") return [];
    const { low, high } = query;
    return [
      line("The low end", first, "from", low, (to) =>
        this.form.set({ low: Math.min(numberAt(Math.min(to, sigma - 1), 1), high), high }),
      ),
      line("The high end", second, "to", high, (to) => this.form.set({ low, high: Math.max(numberAt(to, 0), low) })),
    ];
  }

  private walking(step: number): TreeState {
    const { query, walk, n, overview } = this.model;
    const visited = walk.visits.slice(0, Math.max(step - PRELUDE + 1, 0));
    const current = step < this.last ? visited.at(-1)?.bucket.id : undefined;
    const counted = new Map(
      visited.map(({ bucket, counted }): [number, Tone] => [bucket.id, counted ? "approx" : "soft"]),
    );
    const marks = new Map(walk.list.map(({ id }): [number, Tone] => [id, counted.get(id) ?? "soft"]));
    if (current) marks.set(current, "ink");
    if (step === this.last)
      for (const id of query.kind === "consensus" ? overview.confidence.path : walk.uncertain) marks.set(id, "doubt");
    const plotted =
      query.kind === "histogram" && step < this.last
        ? new Map(visited.map(({ bucket }) => [bucket.id, bucket.count]))
        : undefined;
    const end = current && query.kind === "quantile" ? edgesOf(current, this.digest.sigma)[1] : undefined;
    const text = end ? this.model.units.text(this.model.units.at(end)) : "";
    if (!this.model.lines.cut) return { panes: [{ ...this.pane, marks, plotted }] };
    return {
      panes: [{ ...this.pane, marks }],
      lines: end ? [{ name: "The line", at: end, text, label: [`right end ${text}`, text] }] : this.ends(),
      strip: {
        n,
        buckets: walk.list.map((one) => ({ ...one, tone: counted.get(one.id), current: one.id === current })),
        wanted: this.wanted(),
      },
    };
  }

  private answer(cut: rust.Cut): TreeState {
    const {
      walk: { result, visits, focus },
      lines: { ranks },
      units,
    } = this.model;
    const { panes, strip } = this.sorted(cut);
    if (!ranks || !result || !focus) {
      const value = result?.answer.value ?? 0;
      const ticks = [...(strip.ticks ?? []), { at: value, label: `answer ${num(value)}`, tone: "approx" as const }];
      const both = [{ at: value, label: `answer ${num(value)}, which is true`, tone: "exact" as const }];
      return { panes, lines: this.ends(), strip: { ...strip, ticks: value === cut.exact ? both : ticks } };
    }
    const stop = visits[visits.length - 1].bucket.id;
    panes[0].marks?.set(stop, "ink");
    const certain = units.interval(result.answer.low, result.answer.high);
    return {
      panes,
      lines: [this.answerLine(cut.lines[0])],
      interval: { from: focus[0], to: focus[1], label: [`certainly ${focus[0] < focus[1] ? certain : "here"}`] },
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
