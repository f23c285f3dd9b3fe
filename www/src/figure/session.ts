// One figure's state: its scenario, the scene computed from it, and the cursor. It draws nothing.
import { loadFonts } from "../core/fonts.js";
import { messageOf } from "../core/format.js";
import { load } from "../core/rust.js";
import { Cancelled, Work } from "../core/work.js";
import type { Data } from "../scenario/data.js";
import type { Publisher, Scenario } from "../scenario/formats.js";
import { changed, type Given, LASTING, pick, readSettings } from "../scenario/settings.js";
import type { SceneState } from "../scene/state.js";
import { Timeline } from "../scene/timeline.js";
import type { Context, Scene, View } from "../scene/view.js";
import { settingsOf, viewOf } from "./views.js";

/** Shorter work shows no progress bar. */
const PROGRESS_DELAY = 150;

/** The settings that say where one is. A scene from another place is no use, even while the next is computed. */
const PLACE = ["view", "chapter", "topic", "exercise"] as const;

export interface Host {
  requestUpdate(): void;
  announce(name: string, detail?: unknown): void;
  importData(): void;
  stills(changes: Given): Promise<string[]>;
  publisher?: Publisher;
}

/** Where the cursor goes when the next scene arrives: to the scenario's own step, or it stays. */
type Cursor = "scenario" | "stays";

/** How the scene stands to the scenario. */
type State =
  /** It is being computed, and `share` of that is done, or NaN. "slow" shows a progress bar. */
  | { name: "computing" | "slow"; cursor: Cursor; share: number }
  /** It is behind: nothing was opened yet, or the work failed or was cancelled. */
  | { name: "stopped"; cursor: Cursor }
  | { name: "shown"; cursor: "stays" };

export class Session implements SceneState {
  readonly work = new Work();
  readonly timeline: Timeline;
  readonly settingsOf = settingsOf;
  scenario: Scenario = { given: {}, data: {} };
  view: View = viewOf({});
  context: Context = this.contextOf(this.scenario, 0);
  scene?: Scene;
  problem = "";
  /** How often the scene has asked to be drawn again. */
  redraws = 0;
  /** Settles when the scene has caught up with the scenario. */
  settled: Promise<void> = Promise.resolve();
  private state: State = { name: "stopped", cursor: "scenario" };
  /** Counts the scenarios, so that work for an earlier one can be told apart. */
  private turn = 0;
  private readonly notes = new Map<string, Given>();

  constructor(private readonly host: Host) {
    this.timeline = new Timeline(
      () => host.requestUpdate(),
      () => this.stepped(),
    );
  }

  /** How much of long work is done; NaN if that is unknown, and nothing if there is none. */
  get progress(): number | undefined {
    return this.state.name === "slow" ? this.state.share : undefined;
  }

  /** Whether a newer scene is on its way. */
  get computing(): boolean {
    return "share" in this.state;
  }

  /** Shows a scenario from its own step on. */
  open(scenario: Scenario, problems: string[] = []): void {
    this.timeline.stop();
    this.adopt(scenario, problems.join(" "), "scenario");
  }

  change(given: Given, data: Data = this.scenario.data, cursor: Cursor = "scenario"): void {
    const before = this.scenario.given;
    const keys = Object.keys({ ...before, ...given }) as (keyof Given)[];
    const differing = keys.filter((key) => before[key] !== given[key]);
    this.adopt({ given, data }, "", cursor === "stays" ? this.state.cursor : cursor);
    this.host.announce("change", { keys: differing });
  }

  showProblem(problem: string): void {
    this.problem = problem;
    this.host.requestUpdate();
  }

  cancel(): void {
    this.stop();
    this.work.cancel();
    this.showProblem("Cancelled. The picture shows what was finished before.");
  }

  release(): void {
    this.stop();
    this.timeline.stop();
    this.work.release();
    this.scene = undefined;
  }

  private stop(): void {
    this.turn++;
    this.state = { name: "stopped", cursor: this.state.cursor };
  }

  private stepped(): void {
    this.scenario = { ...this.scenario, given: { ...this.scenario.given, step: this.timeline.step + 1 } };
    this.host.announce("step");
  }

  private adopt(scenario: Scenario, problem: string, cursor: Cursor): void {
    const view = viewOf(scenario.given);
    const elsewhere = PLACE.some((key) => scenario.given[key] !== this.scenario.given[key]);
    const sameStage = view.stage !== undefined && view.stage === this.view.stage;
    if (elsewhere && !sameStage) this.scene = undefined;
    this.scenario = scenario;
    this.view = view;
    this.state = { name: "computing", cursor, share: Number.NaN };
    this.context = this.contextOf(scenario, ++this.turn);
    this.showProblem(problem);
    this.settled = this.compute(this.turn);
  }

  private contextOf({ given, data }: Scenario, turn: number): Context {
    const set = (changes: Given): void => this.change(changed(this.scenario.given, changes), undefined, "stays");
    const work = (): Work => {
      if (turn !== this.turn) throw new Cancelled();
      return this.work;
    };
    return {
      settings: settingsOf(given),
      data,
      work: { run: (...call) => work().run(...call), memo: (...call) => work().memo(...call) },
      set,
      type: (key, text, also) => {
        const read = readSettings([[key, text]]);
        if (read.problems.length > 0) this.showProblem(read.problems[0]);
        else if (this.problem || read.given[key] !== this.context.settings[key]) set({ ...also, ...read.given });
      },
      go: (changes) => this.change(changed(this.scenario.given, { step: undefined, steps: undefined, ...changes })),
      open: (next) => this.change(changed(pick(this.scenario.given, LASTING), next)),
      seek: (step) => this.timeline.seek(step),
      note: (name) => this.notes.set(name, this.scenario.given),
      noted: (name) => this.notes.get(name),
      play: () => void this.settled.then(() => this.timeline.play()),
      move: (by) => this.timeline.move(by),
      advance: () => void this.settled.then(() => this.timeline.move(1)),
      resume: () => this.timeline.resume(),
      redraw: () => {
        this.redraws++;
        this.host.requestUpdate();
      },
      importData: () => this.host.importData(),
      stills: (changes) => this.host.stills(changes),
      publisher: this.host?.publisher,
      showProblem: (problem) => this.showProblem(problem),
      announce: (name, detail) => this.host.announce(name, detail),
      progress: (share, scene) => {
        work();
        if ("share" in this.state) this.state = { ...this.state, share };
        if (scene) this.show(scene, { ...this.state, cursor: "stays" });
        this.host.requestUpdate();
      },
    };
  }

  private async compute(turn: number): Promise<void> {
    const waiting = setTimeout(() => {
      if (turn !== this.turn || this.state.name !== "computing") return;
      this.state = { ...this.state, name: "slow" };
      this.host.requestUpdate();
    }, PROGRESS_DELAY);
    let scene: Scene | undefined;
    try {
      await Promise.all([load(), loadFonts()]);
      if (turn === this.turn) scene = await this.view.scene(this.context);
    } catch (error) {
      if (turn === this.turn && !(error instanceof Cancelled)) {
        this.problem = `${this.problem} ${messageOf(error)}`.trim();
        this.host.announce("problem", this.problem);
        if (!this.scene) scene = await this.fallback(turn);
      }
    }
    clearTimeout(waiting);
    if (turn !== this.turn) return;
    if (scene) {
      // Whatever still runs was for an earlier scenario.
      this.work.cancel();
      this.show(scene, { name: "shown", cursor: "stays" });
      this.host.announce("ready");
    } else this.state = { name: "stopped", cursor: this.state.cursor };
    this.host.requestUpdate();
  }

  /** The view's own worked case, for a scenario that cannot be computed. */
  private async fallback(turn: number): Promise<Scene | undefined> {
    const given = pick(this.scenario.given, [...LASTING, ...PLACE, "beat"]);
    const context = this.contextOf({ given, data: this.scenario.data }, turn);
    try {
      await load();
      const scene = await viewOf(given).scene(context);
      if (turn !== this.turn) return undefined;
      this.scenario = { ...this.scenario, given };
      this.view = viewOf(given);
      this.context = context;
      this.problem += " The opening case is shown instead.";
      return scene;
    } catch {
      return undefined;
    }
  }

  /** The first and the last step that the player may reach, counted from 0. */
  private rangeOf(scene: Scene): [number, number] {
    const { steps } = this.context.settings;
    if (steps) {
      const ends = steps.split("-").map((step) => Math.min(Number(step), scene.steps) - 1);
      return [Math.min(...ends), Math.max(...ends)];
    }
    // A link with an empty `steps` asks for all of them, whatever the scene prefers.
    if (scene.range && this.scenario.given.steps === undefined) return scene.range;
    return [0, scene.steps - 1];
  }

  private show(scene: Scene, next: State): void {
    const { timeline } = this;
    const fresh = this.state.cursor === "scenario";
    const { autoplay } = this.context.settings;
    const { step } = this.scenario.given;
    const opening = autoplay ? 0 : (scene.steps + (scene.opening ?? 0)) % scene.steps;
    const atEnd = timeline.step === timeline.last && timeline.last > timeline.first;
    const kept = atEnd ? scene.steps - 1 : timeline.step;

    const anew = fresh || !this.scene;
    timeline.pace = scene.pace ?? [800, 700];
    timeline.timing = scene;
    timeline.reset(this.rangeOf(scene), anew ? (step === undefined ? opening : step - 1) : kept);
    if (anew || timeline.first === timeline.last) {
      timeline.poster =
        step === undefined && timeline.step === timeline.last && timeline.step > timeline.first ? "shown" : "none";
    }
    this.scene = scene;
    this.state = next;
    if (step !== undefined && step !== timeline.step + 1) this.stepped();
    if (fresh && autoplay) timeline.play();
  }
}
