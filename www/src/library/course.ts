// The paper's evaluation, and the exercises.

import { type Claim, claimsOf, type Results } from "../core/claims.js";
import { KINDS, understand } from "../core/exercises.js";
import { rust } from "../core/rust.js";
import { SETTINGS } from "../scenario/settings.js";
import { number, oneOf, options, refuse } from "./checks.js";
import { type NetworkOptions, planOf } from "./network.js";

export type ExerciseKind = rust.Kind;
export const exerciseKinds = Object.keys(KINDS) as ExerciseKind[];

export interface Exercise extends rust.Exercise {
  /** Throws if the answer is not understood. */
  mark(answer: string): rust.Marking;
  /** What the answer says, whether or not that is right. Throws if it is not understood. */
  understand(answer: string): rust.Understood;
}

/** The same case that the page and its worksheet show for this kind, level and seed. */
export function exercise(given: { kind: ExerciseKind; level?: number; seed?: number }): Exercise {
  const { kind, level = 1, seed = 1 } = options(given, ["kind", "level", "seed"]);
  const chosen = [oneOf("kind", kind, exerciseKinds), number("level", level), number("seed", seed)] as const;
  const task = rust.exercise(...chosen);
  const text = (answer: string): string => (typeof answer === "string" ? answer : refuse("answer", answer, "text"));
  return {
    ...task,
    mark: (answer) => rust.mark(...chosen, text(answer)),
    understand: (answer) => understand(kind, task, text(answer)),
  };
}

export interface Evaluation extends Pick<NetworkOptions, "sensors" | "seed" | "range"> {
  /** "basin" unless set. The paper's numbers for Death Valley stand only beside a height map of your own. */
  terrain?: NetworkOptions["readings"];
  networks?: number;
}

/** Measures so many networks, whose seeds count up from the plan's. */
function measure(plan: rust.Plan, networks: number): rust.Summary[] {
  const seeds = Array.from({ length: networks }, (_, at) => plan.seed + at);
  return rust.summarize(seeds.flatMap((seed) => rust.measure({ ...plan, seed })));
}

/** The paper's section 5, on random readings and on terrain: its claims beside ours, and every figure's points. */
export function reproduce(given: Evaluation = {}): { claims: Claim[]; results: Results } {
  const {
    terrain = "basin",
    networks = 5,
    sensors = 8000,
    ...rest
  } = options(given, ["terrain", "networks", "sensors", "seed", "range"]);
  const { parse, allowed } = SETTINGS.networks;
  if (!parse(String(number("networks", networks)))) refuse("networks", networks, allowed);
  const randomPlan = planOf({ ...rest, sensors, readings: "random" });
  const terrainPlan = planOf({ ...rest, sensors, readings: terrain });
  const results = { random: measure(randomPlan, networks), terrain: measure(terrainPlan, networks) };
  return { claims: claimsOf(results, typeof terrain === "object"), results };
}
