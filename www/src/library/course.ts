// The paper's evaluation, and the exercises.

import { type Claim, claimsOf, type Results } from "../core/claims.js";
import { KINDS } from "../core/exercises.js";
import { rust } from "../core/rust.js";
import { SETTINGS } from "../scenario/settings.js";
import { number, oneOf, options, refuse } from "./checks.js";
import { type NetworkOptions, planOf } from "./network.js";

export type ExerciseKind = rust.Kind;
export const exerciseKinds = Object.keys(KINDS) as ExerciseKind[];

export interface Exercise extends rust.Exercise {
  /** Throws if the answer cannot be read. */
  mark(answer: string): rust.Marking;
}

/** The same case that the page and its worksheet show for this kind, level and seed. */
export function exercise(given: { kind: ExerciseKind; level?: number; seed?: number }): Exercise {
  const { kind, level = 1, seed = 1 } = options(given, ["kind", "level", "seed"]);
  const which = [oneOf("kind", kind, exerciseKinds), number("level", level), number("seed", seed)] as const;
  return {
    ...rust.exercise(...which),
    mark: (answer) => rust.mark(...which, typeof answer === "string" ? answer : refuse("answer", answer, "text")),
  };
}

export interface Evaluation extends Pick<NetworkOptions, "sensors" | "seed" | "range"> {
  /** "basin" unless set. The paper's numbers for Death Valley stand only beside a height map of your own. */
  terrain?: NetworkOptions["readings"];
  networks?: number;
}

/** The paper's section 5, on random readings and on terrain: its claims beside ours, and every figure's points. */
export function reproduce(given: Evaluation = {}): { claims: Claim[]; results: Results } {
  const {
    terrain = "basin",
    networks = 5,
    sensors = 8000,
    ...rest
  } = options(given, ["terrain", "networks", "sensors", "seed", "range"]);
  if (!SETTINGS.networks.parse(String(number("networks", networks))))
    refuse("networks", networks, SETTINGS.networks.allowed);
  const plans = (["random", terrain] as const).map((readings) => planOf({ ...rest, sensors, readings }));
  const [random, onTerrain] = plans.map((plan) =>
    rust.summarize(Array.from({ length: networks }, (_, at) => rust.measure({ ...plan, seed: plan.seed + at })).flat()),
  );
  const results = { random, terrain: onTerrain };
  return { claims: claimsOf(results, typeof terrain === "object"), results };
}
