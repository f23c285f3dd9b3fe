// One run of all experiments, network by network. The reader can stop it, and keeps what it has found.
import type { Kind, Results } from "../../core/claims.js";
import { rust } from "../../core/rust.js";
import { type Setup, setupOf } from "../../scenario/plan.js";
import { INITIAL } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";

export const KINDS: Kind[] = ["random", "terrain"];
export const TERRAINS = ["basin", "jacksboro", "tile"] as const;
const PORTIONS: rust.Portion[] = ["first", "budgets", "sizes", "compact"];

export const terrainOf = ({ settings }: Context): (typeof TERRAINS)[number] =>
  TERRAINS.find((one) => one === settings.readings) ?? "basin";

export class Run {
  readonly setups: Record<Kind, Setup>;
  /** It is "over" when it is complete, and also when newer settings have taken its place. */
  state: "running" | "stopped" | "over" = "running";
  private portionsDone = 0;
  private readonly measured: Record<Kind, rust.Measurement[]> = { random: [], terrain: [] };
  private interrupt?: () => void;

  constructor(private readonly context: Context) {
    const { sensors, range, seed } = context.settings;
    const setup = (readings: "random" | (typeof TERRAINS)[number]): Setup =>
      setupOf({ ...INITIAL, sensors, range, seed, readings }, context.data);
    this.setups = { random: setup("random"), terrain: setup(terrainOf(context)) };
  }

  get networksDone(): number {
    return Math.floor(this.portionsDone / PORTIONS.length);
  }

  get share(): number {
    return this.portionsDone / PORTIONS.length / this.context.settings.networks;
  }

  results(): Results {
    return { random: rust.summarize(this.measured.random), terrain: rust.summarize(this.measured.terrain) };
  }

  stop(): void {
    this.state = "stopped";
    this.interrupt?.();
  }

  /** Measures until all is done or the run is stopped. `report` is told whether there is something new to draw. */
  async measure(report: (isNew: boolean) => void): Promise<void> {
    try {
      for (let network = 0; network < this.context.settings.networks; network++) {
        for (const portion of PORTIONS) {
          const found = await this.unlessStopped(this.measurePortion(network, portion));
          if (!found) return;
          for (const kind of KINDS) this.measured[kind].push(...found[kind]);
          this.portionsDone++;
          // The first network is drawn after each portion, and the others once they are complete.
          report(network === 0 || portion === PORTIONS.at(-1));
        }
      }
    } finally {
      if (this.state === "running") this.state = "over";
      this.context.redraw();
    }
  }

  private unlessStopped<T>(work: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      this.interrupt = () => resolve(undefined);
      work.then(resolve, reject);
    });
  }

  private async measurePortion(network: number, portion: rust.Portion): Promise<Record<Kind, rust.Measurement[]>> {
    const { work, settings } = this.context;
    // The very first charts do not wait for a worker to start.
    const long = this.portionsDone > 0 || this.setups.random.long;
    const measure = (kind: Kind): Promise<rust.Measurement[]> => {
      const { plan, identity } = this.setups[kind];
      const job = (): Promise<rust.Measurement[]> =>
        work.run(long, "measurePortion", { ...plan, seed: settings.seed + network }, portion);
      return work.memo(`${kind} ${network} ${portion}`, identity, job);
    };
    return { random: await measure("random"), terrain: await measure("terrain") };
  }
}
