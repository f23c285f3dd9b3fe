// The library, for browsers and Node. docs/library.md describes it.

export { contest, continuous, type LossyEpoch, lossy, type Plane, type PlaneOptions, plane, rivals } from "./beyond.js";
export { ready } from "./checks.js";
export { type Evaluation, type Exercise, type ExerciseKind, exercise, exerciseKinds, reproduce } from "./course.js";
export { type Answer, Digest, type DigestJson, type MergeOptions, type Message, type Wire } from "./digest.js";
export type { ErrorCode, LibraryError } from "./errors.js";
export { type CheckOptions, checkDigest, type Verdict } from "./grading.js";
export { type NetworkOptions, type Run, radioRange, simulate } from "./network.js";
export { type PackageOptions, scormPackage } from "./package.js";
export { Quantiles, type QuantilesJson } from "./quantiles.js";
export { Stream, type StreamJson } from "./stream.js";
export { readTable, type TableOptions } from "./table.js";
export { readTrinoDigest, type TrinoDigest, type TrinoOptions } from "./trino.js";
