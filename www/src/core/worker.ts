// The worker. Each message is a job, and gets one reply.
import { initSync as startCore } from "../../generated/qdigest.js";
import { initSync as startReaders } from "../../generated/readers.js";
import { carryOut, type Job, moduleOf } from "./jobs.js";

/** The buffers of a result's typed arrays, which are handed over instead of copied. */
function buffers(value: unknown, depth: number): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  if (depth === 0 || typeof value !== "object" || value === null) return [];
  return Object.values(value).flatMap((part) => buffers(part, depth - 1));
}

self.onmessage = ({ data: job }: MessageEvent<Job>) => {
  // A failure to start is not caught. The page sees it as the worker's error, and does the job itself.
  if (job.module) (moduleOf(job) === "core" ? startCore : startReaders)({ module: job.module });
  try {
    const result = carryOut(job);
    postMessage({ result }, { transfer: buffers(result, 3) });
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) });
  }
};
