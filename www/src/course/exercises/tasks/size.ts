// "Size a message": the picture shows what a message of the student's size holds, and what it promises.
import type { rust } from "../../../core/rust.js";
import { type MessageSpec, message } from "../../../pictures/message.js";
import { still } from "../../../scene/view.js";
import { type Attempt, type EvidenceOf, type Task, toneOf } from "./task.js";

/** The message of the size that this review is about. */
export function sizedMessage(review: rust.Review): MessageSpec {
  const { allowed, ...size } = review.evidence as EvidenceOf<"size">;
  return { allowed, size: { ...size, tone: toneOf(review) } };
}

export function sizeTask({ exercise, review, typed, reviewOf }: Attempt): Task {
  const { allowed } = sizedMessage(reviewOf(exercise.solution));
  // The tuples and the error of a typed size would tell whether it is right.
  const spec = review ? sizedMessage(review) : { allowed, proposed: typed?.kind === "size" ? typed.bytes : undefined };
  return { scene: still(message(spec), "A larger message holds more tuples, and promises a smaller error.") };
}
