// One figure's state: its scenario, the scene computed from it, and the cursor. It draws nothing.
import { messageOf } from "../core/format.js";
import { load } from "../core/rust.js";
import { Cancelled, Work } from "../core/work.js";
import type { Data } from "../scenario/data.js";
import type { Scenario } from "../scenario/formats.js";
import { changed, FRAMING, type Given, INITIAL, pick, readSettings, type Settings } from "../scenario/settings.js";
import { viewOf } from "../views/index.js";
import { Timeline } from "./timeline.js";
import type { Context, Scene, View } from "./view.js";

/** Shorter work shows no progress bar. */
const PATIENCE = 150;

/** The settings that say where one is. A scene from another place is no use, even while the next is computed. */
const PLACE = ["view", "chapter", "topic", "exercise"] as const;

export interface Host {
  requestUpdate(): void;
  announce(name: string, detail?: unknown): void;
  importData(): void;
  still(changes: Given): Promise<string>;
}

export const settingsOf = (given: Given): Settings => ({ ...INITIAL, ...viewOf(given).initial, ...given });

export class Session {
  readonly work = new Work();
  readonly timeline: Timeline;
  scenario: Scenario = { given: {}, data: {} };
  view: View = viewOf({});
  context: Context = this.contextOf(this.scenario, 0);
  /** The last scene that could be computed. */
  scene?: Scene;
  problem = "";
  /** How much of long work is done; NaN if that is unknown, and nothing if there is none. */
  progress?: number;
  /** Settles when the scene has caught up with the scenario. */
  settled: Promise<void> = Promise.resolve();
  private reached = Number.NaN;
  private turn = 0;
  /** Whether the cursor still has to be placed for the scenario's scene. */
  private fresh = true;
  private placing = false;

  constructor(private readonly host: Host) {
    this.timeline = new Timeline(
      () => host.requestUpdate(),
      () => this.placing || this.stepped(),
    );
  }

  /** Shows a scenario from its own step on. */
  open(scenario: Scenario, problems: string[] = []): void {
    this.fresh = true;
    this.timeline.stop();
    this.adopt(scenario, problems.join(" "));
  }

  /** Applies a change that the user made. */
  change(given: Given, data: Data = this.scenario.data, fresh = true): void {
    const before = this.scenario.given;
    const keys = Object.keys({ ...before, ...given }) as (keyof Given)[];
    const differing = keys.filter((key) => before[key] !== given[key]);
    this.fresh ||= fresh;
    this.adopt({ given, data }, "");
    this.host.announce("change", { keys: differing });
  }

  complain(problem: string): void {
    this.problem = problem;
    this.host.requestUpdate();
  }

  cancel(): void {
    this.turn++;
    this.work.cancel();
    this.progress = undefined;
    this.complain("Cancelled. The picture shows what was finished before.");
  }

  release(): void {
    this.turn++;
    this.timeline.stop();
    this.work.release();
    this.scene = undefined;
  }

  private stepped(): void {
    this.scenario = { ...this.scenario, given: { ...this.scenario.given, step: this.timeline.step + 1 } };
    this.host.announce("step");
  }

  private adopt(scenario: Scenario, problem: string): void {
    const view = viewOf(scenario.given);
    if (PLACE.some((key) => scenario.given[key] !== this.scenario.given[key])) this.scene = undefined;
    [this.scenario, this.view, this.progress, this.reached] = [scenario, view, undefined, Number.NaN];
    this.context = this.contextOf(scenario, ++this.turn);
    this.complain(problem);
    this.settled = this.compute(this.turn);
  }

  private contextOf({ given, data }: Scenario, turn: number): Context {
    const set = (changes: Given): void => this.change(changed(this.scenario.given, changes), undefined, false);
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
        if (read.problems.length > 0) this.complain(read.problems[0]);
        else if (this.problem || read.given[key] !== this.context.settings[key]) set({ ...also, ...read.given });
      },
      go: (changes) => this.change(changed(this.scenario.given, { step: undefined, steps: undefined, ...changes })),
      open: (next) => this.change(changed(pick(this.scenario.given, FRAMING), next)),
      seek: (step) => this.timeline.seek(step),
      importData: () => this.host.importData(),
      still: (changes) => this.host.still(changes),
      complain: (problem) => this.complain(problem),
      announce: (name, detail) => this.host.announce(name, detail),
      progress: (share, scene) => {
        work();
        this.reached = share;
        if (this.progress !== undefined) this.progress = share;
        if (scene) this.show(scene, false);
        this.host.requestUpdate();
      },
    };
  }

  private async compute(turn: number): Promise<void> {
    const waiting = setTimeout(() => {
      if (turn !== this.turn) return;
      this.progress = this.reached;
      this.host.requestUpdate();
    }, PATIENCE);
    let scene: Scene | undefined;
    try {
      await load();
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
    this.progress = undefined;
    if (scene) {
      // Whatever still runs was for an earlier scenario.
      this.work.cancel();
      this.show(scene);
    }
    this.host.requestUpdate();
  }

  /** The view's own worked case, for a scenario that cannot be computed. */
  private async fallback(turn: number): Promise<Scene | undefined> {
    const given = pick(this.scenario.given, [...FRAMING, ...PLACE]);
    const context = this.contextOf({ given, data: this.scenario.data }, turn);
    try {
      await load();
      const scene = await viewOf(given).scene(context);
      if (turn !== this.turn) return undefined;
      [this.scenario, this.view, this.context] = [{ ...this.scenario, given }, viewOf(given), context];
      this.problem += " The opening case is shown instead.";
      return scene;
    } catch {
      return undefined;
    }
  }

  private show(scene: Scene, whole = true): void {
    const { timeline, fresh } = this;
    const { steps, autoplay } = this.context.settings;
    const [from = 1, to = scene.steps] = steps
      ? steps
          .split("-")
          .map(Number)
          .sort((a, b) => a - b)
      : [];
    const { step } = this.scenario.given;
    const opening = autoplay ? 0 : (scene.steps + (scene.opening ?? 0)) % scene.steps;
    const atEnd = timeline.step === timeline.last && timeline.last > timeline.first;
    const kept = atEnd ? scene.steps - 1 : timeline.step;

    this.placing = true;
    [timeline.first, timeline.last] = [Math.min(from, scene.steps) - 1, Math.min(to, scene.steps) - 1];
    timeline.pace = scene.pace ?? [800, 700];
    const anew = fresh || !this.scene;
    timeline.seek(anew ? (step === undefined ? opening : step - 1) : kept);
    if (anew || timeline.first === timeline.last) {
      timeline.poster =
        step === undefined && timeline.step === timeline.last && timeline.step > timeline.first ? "shown" : "none";
    }
    [this.scene, this.fresh, this.placing] = [scene, false, false];
    if (step !== undefined && step !== timeline.step + 1) this.stepped();
    if (fresh && autoplay) timeline.play();
    if (whole) this.host.announce("ready");
  }
}
